/** The rows of a delimited table, piece by piece, with the delimiter found from the text. */
import Papa from "papaparse";
import { InputError } from "../instance/errors.js";
import { decodeLines, decodeText } from "./decode.js";
import { NumberReader } from "./numbers.js";

export interface Row {
  /** Trimmed. */
  cells: string[];
  line: number;
}

export interface Table {
  delimiter: string;
  /** The first rows, for finding the layout. */
  opening: Row[];
  /** Every row that is not empty or a # comment or a Markdown fence, from the first. */
  rows(): Generator<Row>;
  /** One of the first lines as it was written. */
  textOf?(line: number): string;
}

export const BLANKS = " ";
/** Commas and blanks also occur inside cells, so they come last. */
const DELIMITERS = ["\t", ";", "|", ",", BLANKS];
export const OPENING_ROWS = 30;
/** Forbids an edge, as JSON and databases write it. */
export const NO_EDGE = /^null$/i;
const SAMPLE_BYTES = 1 << 19;
const PIECE_BYTES = 1 << 21;
const LONGEST_ROW = 1 << 26;
const QUOTE = 34;
const LINE_FEED = 10;
const RETURN = 13;

/** The first end of a row at or after `start + size`. A quote opens a cell only at the cell's start. */
function pieceEnd(bytes: Uint8Array, start: number, size: number, delimiter: number): number {
  if (bytes.length - start <= size) return bytes.length;
  let quoted = false;
  let mayOpen = true;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    const endsLine = byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED);
    if (endsLine && !quoted && at >= start + size) return at + 1;
    if (at - start > LONGEST_ROW)
      throw new InputError("limit", "a row is over the limit of 64 MiB; is a quote left open?");
    const toggles: boolean = byte === QUOTE && (quoted || mayOpen);
    if (toggles) quoted = !quoted;
    mayOpen = toggles || endsLine || byte === delimiter;
  }
  return bytes.length;
}

function* readRows(bytes: Uint8Array, delimiter: string, pieceBytes: number): Generator<Row> {
  let line = 1;
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = pieceEnd(bytes, start, pieceBytes, delimiter.charCodeAt(0));
    const text = decodeLines(bytes.subarray(start, end)).normalize().replace(/\r\n?/g, "\n").replace(/\n$/, "");
    const spaced = delimiter === BLANKS ? text.replace(/[^\S\n]+/g, " ").replace(/^ | $/gm, "") : text;
    const parsed = Papa.parse<string[]>(spaced, { delimiter, newline: "\n" });
    const unclosed = parsed.errors.find((error: Papa.ParseError): boolean => error.code === "MissingQuotes");
    const hasQuotes = text.includes('"');
    for (const [index, raw] of parsed.data.entries()) {
      if (index === unclosed?.row) throw new InputError("syntax", "a quote is opened and never closed", { line });
      const cells = raw.map((cell: string): string => cell.trim());
      const isComment = /^(#\s|#$|```)/.test(cells[0]) && !cells.slice(1).some(Boolean);
      if (!isComment && cells.some(Boolean)) yield { cells, line };
      line += hasQuotes ? raw.join("").split("\n").length : 1;
    }
  }
}

function openingRows(bytes: Uint8Array, delimiter: string): Row[] {
  const rows: Row[] = [];
  for (const row of readRows(bytes, delimiter, SAMPLE_BYTES / 16)) if (rows.push(row) === OPENING_ROWS) break;
  return rows;
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(new NumberReader().parse(cell, 0));
}

/** Above 0 when the delimiter splits most of the last sampled rows; then higher the more cells are numbers. */
function fitOf(sample: Uint8Array, delimiter: string): number {
  let rows: Row[];
  try {
    rows = openingRows(sample, delimiter);
  } catch {
    return 0;
  }
  const late = rows.slice(Math.floor(rows.length / 2));
  if (2 * late.filter((row: Row): boolean => row.cells.length > 1).length <= late.length) return 0;
  const cells = late.flatMap((row: Row): string[] => row.cells.slice(0, 50).filter(Boolean));
  const numeric = cells.filter(isNumber).length / (cells.length + 1e-9);
  return numeric > 0 && delimiter !== "," && delimiter !== BLANKS ? 3 : 1 + Math.round(100 * numeric) / 100;
}

export function openTable(content: Uint8Array): Table {
  // Excel's way to name the delimiter. Blanking it keeps the line numbers.
  const declared = /^sep=([^\r\n"])(?=[\r\n])/i.exec(decodeText(content.subarray(0, 6)));
  const bytes = declared ? content.subarray(declared[0].length) : content;
  const sample = bytes.subarray(0, pieceEnd(bytes, 0, SAMPLE_BYTES, -1));
  const fits = DELIMITERS.map((delimiter: string): number => fitOf(sample, delimiter));
  const best = Math.max(...fits);
  const delimiter = declared?.[1] ?? (best > 0 ? DELIMITERS[fits.indexOf(best)] : ",");
  return {
    delimiter,
    opening: openingRows(bytes, delimiter),
    rows: (): Generator<Row> => readRows(bytes, delimiter, PIECE_BYTES),
    textOf: (line: number): string => decodeLines(sample).split(/\r\n?|\n/)[line - 1] ?? "",
  };
}

/** The column whose title, without case, punctuation or a unit in brackets, is the earliest of `names` to occur. */
export function findColumn(header: Row, names: readonly string[]): number | undefined {
  const titles = header.cells.map((cell: string): string =>
    cell
      .toLowerCase()
      .split(/[([]/)[0]
      .replace(/[^a-z0-9]/g, ""),
  );
  for (const name of names) {
    const column = titles.indexOf(name);
    if (column < 0) continue;
    if (titles.lastIndexOf(name) === column) return column;
    throw new InputError("ambiguous", `two columns are called ${name}; rename one`, header);
  }
  return undefined;
}

/** The rows below a header. Repeats of the header are skipped, and a row that overruns it is an error. */
export function* rowsBelow(table: Table, header: Row): Generator<Row> {
  const titles = header.cells;
  for (const row of table.rows()) {
    const { cells } = row;
    if (row.line <= header.line || (cells[0] === titles[0] && cells.join() === titles.join())) continue;
    if (cells.length > titles.length && cells.slice(titles.length).some(Boolean)) {
      throw new InputError("count", `${titles.length} cells expected, as in the header; ${cells.length} found`, row);
    }
    yield row;
  }
}
