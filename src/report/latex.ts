/** Tables in LaTeX: a plain tabular, or a longtable that is made to fit the width of an article's page. */
import { escapeLatex } from "../formats/text.js";
import { type Column, remarksOf, type Table } from "./table-shape.js";

/** In points: the text width of the class article, and in ems the most that a text column takes. */
const PAGE_WIDTH = 345;
const WIDEST_TEXT_EMS = 10;
/** From the largest, with how much wider than at 10 points each one's letters are drawn, and the space beside a cell. */
const FONTS = [
  { size: 10, stretch: 1, padding: 5 },
  { size: 9, stretch: 1.03, padding: 4 },
  { size: 8, stretch: 1.07, padding: 3 },
  { size: 7, stretch: 1.14, padding: 2.5 },
];
const BOLD_STRETCH = 1.15;

/** In ems of Computer Modern, rather too wide than too narrow. */
function widthOf(text: string): number {
  const widthOfLetter = (letter: string): number =>
    /[ijlf.,:;' -]/.test(letter)
      ? 0.34
      : /[\dacegorstz_/()]/.test(letter)
        ? 0.5
        : /[bdhknpquvxy]/.test(letter)
          ? 0.56
          : /[mw%A-LN-VXYZ]/.test(letter)
            ? 0.84
            : 1.05;
  return [...text].reduce((sum, letter) => sum + widthOfLetter(letter), 0);
}

function cellText({ numeric }: Column, text: string, isBold: boolean = false): string {
  const signed = numeric ? escapeLatex(text).replace(/^-/, isBold ? "{\\boldmath$$-$$}" : "$$-$$") : escapeLatex(text);
  return isBold ? `\\textbf{${signed}}` : signed;
}

function line(cells: readonly string[]): string {
  return `${cells.join(" & ")} \\\\`;
}

function alignmentOf(columns: readonly Column[]): string {
  return columns.map(({ numeric }) => (numeric ? "r" : "l")).join("");
}

export function plainLatex(table: Table): string {
  const { columns } = table;
  const row = (cells: readonly string[]): string => line(cells.map((text, place) => cellText(columns[place], text)));
  return [
    `\\begin{tabular}{${alignmentOf(columns)}}`,
    "\\toprule",
    row(columns.map(({ title }) => title)),
    "\\midrule",
    ...table.rows.map(row),
    ...(table.footer.length > 0 ? ["\\midrule", ...table.footer.map(row)] : []),
    "\\bottomrule",
    "\\end{tabular}",
    ...remarksOf(table).map((remark) => `\\par ${escapeLatex(remark)}`),
  ].join("\n");
}

/** A title is set in several lines, broken at spaces and hyphens. */
function titleLines({ title, role }: Column, ems: number): string[] {
  const lines: string[] = [];
  for (const word of (role === "spread" ? "sd" : title).match(/[^ -]{1,12}[ -]*/gu) ?? []) {
    if (lines.length > 0 && widthOf((lines.at(-1) + word).trim()) <= ems) lines[lines.length - 1] += word;
    else lines.push(word);
  }
  return lines.map((part) => part.trim());
}

interface SetColumn extends Column {
  readonly place: number;
  readonly heading: string[];
  readonly ems: number;
}

function setColumns({ columns, rows, footer, bold }: Table): SetColumn[] {
  return columns.map((column, place) => {
    // A minus sign is wider than the hyphen that stands for it.
    const widths = [...rows, ...footer].map(
      (row, index) =>
        widthOf(column.numeric ? row[place].replace(/^-/, "m") : row[place]) *
        (bold?.[index]?.[place] ? BOLD_STRETCH : 1),
    );
    const content = widths.reduce((widest, width) => Math.max(widest, width), 0);
    const ems = column.numeric ? content : Math.min(content, WIDEST_TEXT_EMS);
    const heading = titleLines(column, Math.max(ems, 3.5));
    return { ...column, place, heading, ems: Math.max(ems, ...heading.map(widthOf)) };
  });
}

function fits(columns: readonly SetColumn[], { size, stretch, padding }: (typeof FONTS)[number]): boolean {
  return columns.reduce((sum, { ems }) => sum + ems * size * stretch + 2 * padding, -2 * padding) <= PAGE_WIDTH;
}

/** What the smallest font cannot fit goes to further tables, each with the key columns. */
function panelsOf(columns: readonly SetColumn[]): SetColumn[][] {
  const keys = columns.filter(({ role }) => role === "key");
  const panels: SetColumn[][] = [];
  for (const column of columns.filter(({ role }) => role === undefined)) {
    const unit = [column, ...columns.slice(column.place + 1, column.place + 2).filter(({ role }) => role === "spread")];
    const last = panels.at(-1);
    if (last && fits([...last, ...unit], FONTS[FONTS.length - 1])) last.push(...unit);
    else panels.push([...keys, ...unit]);
  }
  return panels.map((panel) => panel.sort((a, b) => a.place - b.place));
}

function longtable(table: Table, columns: readonly SetColumn[], emWidth: number): string[] {
  const cell = (column: SetColumn, text: string, isBold?: boolean): string => {
    if (column.numeric || widthOf(text) <= column.ems) return cellText(column, text, isBold);
    const breakable = text
      .split(" ")
      .map((word) => (word.match(/[^-]{1,9}[-,]?|-/gu) ?? []).map(escapeLatex).join("\\allowbreak{}"));
    const width = (column.ems * emWidth).toFixed(1);
    return `\\parbox[t]{${width}pt}{\\raggedright\\strut ${breakable.join(" ")}\\strut}`;
  };
  const row = (cells: readonly string[], bold?: readonly boolean[]): string =>
    line(columns.map((column) => cell(column, cells[column.place], bold?.[column.place])));
  const stacked = (column: SetColumn): string =>
    `\\begin{tabular}[b]{@{}${alignmentOf([column])}@{}}${column.heading.map(escapeLatex).join("\\\\")}\\end{tabular}`;
  return [
    `\\begin{longtable}{@{}${alignmentOf(columns)}@{}}`,
    "\\toprule",
    line(columns.map((column) => (column.heading.length > 1 ? stacked(column) : escapeLatex(column.heading.join())))),
    "\\midrule\\endhead",
    "\\bottomrule\\endfoot",
    ...table.rows.map((cells, index) => row(cells, table.bold?.[index])),
    ...(table.footer.length > 0 ? ["\\midrule", ...table.footer.map((cells) => row(cells))] : []),
    "\\end{longtable}",
  ];
}

export function fittedLatex(table: Table): string {
  const panels = panelsOf(setColumns(table));
  const { size, stretch, padding } =
    FONTS.find((font) => panels.every((panel) => fits(panel, font))) ?? FONTS[FONTS.length - 1];
  return [
    "% Needs \\usepackage{booktabs,longtable}. It breaks over pages, so keep it out of a float.",
    `\\begingroup\\fontsize{${size}}{${size + 2}}\\selectfont\\setlength{\\tabcolsep}{${padding}pt}`,
    ...panels.flatMap((panel) => longtable(table, panel, size * stretch)),
    ...remarksOf(table).map((remark) => `{\\raggedright\\noindent ${escapeLatex(remark)}\\par}`),
    "\\endgroup",
  ].join("\n");
}
