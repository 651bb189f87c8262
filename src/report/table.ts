/** Tables for the terminal, Markdown, CSV and LaTeX. Text cells are escaped for each; number cells are our own. */
import CliTable from "cli-table3";
import Papa from "papaparse";
import { disarmFormula, escapeLatex, escapeMarkdown, escapeMarkup, oneLine } from "../formats/text.js";

export type TableFormat = "table" | "markdown" | "csv" | "latex";

export interface Column {
  readonly title: string;
  readonly numeric: boolean;
}

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly string[][];
  /** Summary rows, set off from the rest where the format can. */
  readonly footer: readonly string[][];
}

function titlesOf(table: Table): string[] {
  return table.columns.map((column: Column): string => column.title);
}

function terminalTable(table: Table): string {
  const borders = ["top", "top-mid", "top-left", "top-right", "bottom", "bottom-mid", "bottom-left", "bottom-right"];
  const sides = ["left", "left-mid", "mid", "mid-mid", "right", "right-mid"];
  const drawn = new CliTable({
    head: titlesOf(table),
    colAligns: table.columns.map((column: Column): "left" | "right" => (column.numeric ? "right" : "left")),
    chars: { ...Object.fromEntries([...borders, ...sides].map((part: string): string[] => [part, ""])), middle: "  " },
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
  });
  for (const row of [...table.rows, ...table.footer]) drawn.push(row.map(oneLine));
  const lines = drawn
    .toString()
    .split("\n")
    .map((line: string): string => line.trimEnd());
  if (table.footer.length > 0) lines.splice(-table.footer.length, 0, "");
  return lines.join("\n");
}

function markdownTable(table: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(" | ")} |`;
  const rule = `| ${table.columns.map((column: Column): string => (column.numeric ? "--:" : "---")).join(" | ")} |`;
  return [line(titlesOf(table)), rule, ...[...table.rows, ...table.footer].map(line)].join("\n");
}

function csvTable(table: Table): string {
  const safe = (row: string[]): string[] =>
    row.map((cell: string, index: number): string => (table.columns[index].numeric ? cell : disarmFormula(cell)));
  return Papa.unparse([titlesOf(table), ...[...table.rows, ...table.footer].map(safe)], { newline: "\n" });
}

function latexTable(table: Table): string {
  const cell = (text: string, index: number): string =>
    table.columns[index].numeric ? escapeLatex(text).replace(/^-/, "$$-$$") : escapeLatex(text);
  const line = (cells: readonly string[]): string => `${cells.map(cell).join(" & ")} \\\\`;
  const alignment = table.columns.map((column: Column): string => (column.numeric ? "r" : "l")).join("");
  const footer = table.footer.length > 0 ? ["\\midrule", ...table.footer.map(line)] : [];
  return [
    `\\begin{tabular}{${alignment}}`,
    "\\toprule",
    line(titlesOf(table)),
    "\\midrule",
    ...table.rows.map(line),
    ...footer,
    "\\bottomrule",
    "\\end{tabular}",
  ].join("\n");
}

export function htmlTable(table: Table): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell: string, index: number): string => `<${tag}${table.columns[index].numeric ? ' class="number"' : ""}>${escapeMarkup(cell)}</${tag}>`).join("")}</tr>`;
  const lines = (rows: readonly string[][]): string => rows.map((row: string[]): string => line("td", row)).join("\n");
  return `<table><thead>${line("th", titlesOf(table))}</thead><tbody>${lines(table.rows)}</tbody><tfoot>${lines(table.footer)}</tfoot></table>`;
}

export function renderTable(table: Table, format: TableFormat): string {
  return { table: terminalTable, markdown: markdownTable, csv: csvTable, latex: latexTable }[format](table);
}
