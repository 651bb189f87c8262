/** Text to cells: the rows of a delimited table, piece by piece, with the delimiter found from the text. */

import Papa from "papaparse";
import { InputError } from "../../instance/errors.js";
import { decodeMixed, decodeText } from "../bytes/decode.js";
import { checkLineEndsInCells, isEndMark } from "../invariants.js";
import { isNumber } from "../numbers.js";
import { LineScanner } from "../tsplib/line-scanner.js";
import type { Row, Table } from "./table.js";
import { BLANKS, isComment, openingRows, trimmedCells } from "./table.js";
import { WideLines } from "./wide-rows.js";

/** Commas and blanks also occur inside cells, so they come last. */
const DELIMITERS = ["\t", ";", "|", ",", BLANKS];
const SAMPLE_BYTES = 1 << 19;
const OPENING_BYTES = 1 << 15;
const PIECE_BYTES = 1 << 18;
const LONGEST_ROW = 1 << 26;
const QUOTE = 34;
const LINE_FEED = 10;
const RETURN = 13;

/** The first end of a row at or after `start + size`. A quote opens a cell only at the cell's start. */
function pieceEnd(bytes: Uint8Array, start: number, size: number, delimiter: number): number {
  if (bytes.length - start <= size) return bytes.length;
  const plainEnd = bytes.subarray(0, start + 2 * size).indexOf(LINE_FEED, start + size) + 1;
  if (plainEnd > 0 && !bytes.subarray(start, plainEnd).includes(QUOTE)) return plainEnd;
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

/** Runs of blanks become one. In a comment a quote opens nothing. */
function withSingleBlanks(text: string): string {
  return text
    .replace(/[^\S\n]+/g, " ")
    .replace(/^ | $/gm, "")
    .replace(/^# .*$/gm, (comment) => comment.replaceAll('"', ""));
}

/** The parser takes a quote after a blank for text. A whole quoted cell on one line is surely meant as one. */
function withoutBlanksAtQuotes(text: string, delimiter: string): string {
  if (delimiter === BLANKS || !text.includes(' "')) return text;
  const separator = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(new RegExp(`(?<=^|${separator}) *("[^"]*(?:""[^"]*)*")(?= *(?:${separator}|$))`, "gm"), "$1");
}

const QUOTE_FAULTS: Record<string, string> = {
  MissingQuotes: "a quote is opened and never closed",
  InvalidQuotes: 'a quote is left open, or closes inside a cell; write a cell that holds quotes as "the ""Old"" Mill"',
};

/** While the delimiter is only being tried out, the parser's complaints say nothing about the file. Returns the next line's number. */
function* rowsOfPiece(
  piece: Uint8Array,
  delimiter: string,
  firstLine: number,
  isTrial: boolean,
): Generator<Row, number> {
  const text = decodeMixed(piece).normalize().replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const tidy = delimiter === BLANKS ? withSingleBlanks(text) : withoutBlanksAtQuotes(text, delimiter);
  const { data, errors } = Papa.parse<string[]>(tidy.replace(/" +$/, '"'), { delimiter, newline: "\n" });
  const fault = isTrial ? undefined : errors[0];
  const hasQuotes = text.includes('"');
  let line = firstLine;
  for (let index = 0; index < data.length; index++) {
    if (fault && index === (fault.row ?? 0))
      throw new InputError("syntax", QUOTE_FAULTS[fault.code] ?? fault.message, { line });
    const lines = hasQuotes ? data[index].join("").split("\n").length : 1;
    const row = { written: data[index].length, cells: trimmedCells(data[index]), line };
    if (lines > 1 && !isTrial) checkLineEndsInCells(row, delimiter);
    if (row.cells.length > 0) yield row;
    line += lines;
  }
  return line;
}

function* readRows(bytes: Uint8Array, delimiter: string, pieceBytes: number, isTrial: boolean): Generator<Row> {
  const wideLines = pieceBytes === PIECE_BYTES ? new WideLines(bytes, delimiter.charCodeAt(0)) : undefined;
  for (let [start, end, line] = [0, 0, 1]; start < bytes.length; start = end) {
    const wide = wideLines?.read(start);
    end = wide?.next ?? pieceEnd(bytes, start, pieceBytes, delimiter.charCodeAt(0));
    const [piece, own] = [bytes.subarray(start, end), line];
    if (!wide) {
      line = yield* rowsOfPiece(piece, delimiter, line, isTrial);
      continue;
    }
    const [head] = rowsOfPiece(bytes.subarray(start, wide.headEnd), delimiter, line++, isTrial);
    let whole: Row | undefined;
    yield {
      line: own,
      wide: { ...wide, head },
      get cells(): string[] {
        if (!whole) [whole] = rowsOfPiece(piece, delimiter, own, isTrial);
        return whole.cells;
      },
    };
  }
}

/** Above 0 when the delimiter splits most of the last sampled rows; then higher the more cells are numbers. */
function fitOf(sample: Uint8Array, delimiter: string): number {
  const opening = openingRows(readRows(sample, delimiter, OPENING_BYTES, true), delimiter);
  const rows = opening.filter((row) => !isComment(row, delimiter) && !isEndMark(row));
  const late = rows.slice(Math.floor(rows.length / 2));
  // A triangle ends in a row of one cell.
  if (2 * late.filter((row) => row.cells.length > 1).length < Math.max(1, late.length)) return 0;
  const cells = late.flatMap((row) => row.cells.slice(0, 50).filter(Boolean));
  const numeric = cells.filter(isNumber).length / (cells.length + 1e-9);
  // Some programs pad with tabs and blanks alike, and then a tab parts only some of the numbers.
  const isPadding = delimiter === "\t" && cells.some((cell) => /\d {2,}[\d.]+$/.test(cell));
  return numeric > 0 && !isPadding && delimiter !== "," && delimiter !== BLANKS
    ? 3
    : 1 + Math.round(100 * numeric) / 100;
}

function likeliestDelimiter(sample: Uint8Array): string {
  // The blanks inside a point in WKT part no cells, and a broken quote must not hide the rows after it.
  const text = decodeMixed(sample).replace(/(SRID=\d+;)?POINT *[ZM]* *\([^()\n]*\)/gi, "0");
  const plain = new TextEncoder().encode(
    text.replace(/^[^"\r\n]*("[^"\r\n]*"[^"\r\n]*)*"[^"\r\n]*$/gm, (line) => line.replaceAll('"', "")),
  );
  const fits = DELIMITERS.map((delimiter) => fitOf(plain, delimiter));
  const best = Math.max(...fits);
  return best > 0 ? DELIMITERS[fits.indexOf(best)] : ",";
}

/** DIMACS has words between blanks, no quotes, and comments that start with c. */
function dimacsTable(bytes: Uint8Array): Table | undefined {
  function* rows(): Generator<Row> {
    for (const scanner = new LineScanner(bytes); scanner.next(); ) {
      const text = scanner.text();
      if (!/^c/i.test(text)) yield { cells: text.split(/\s+/), line: scanner.line };
    }
  }
  const [first] = rows();
  return first && isDimacsProblem(first)
    ? { delimiter: BLANKS, opening: openingRows(rows(), BLANKS), rows }
    : undefined;
}

/** The line `p sp VERTICES ARCS`, or `p edge VERTICES EDGES`. */
export function isDimacsProblem({ cells }: Row): boolean {
  return /^p [a-z]+ \d+ \d+$/.test(cells.join(" "));
}

export function openTable(content: Uint8Array): Table {
  const dimacs = dimacsTable(content);
  if (dimacs) return dimacs;
  // Excel's way to name the delimiter. Blanking it keeps the line numbers.
  const declared = /^sep=([^\r\n"])(?=[\r\n])/i.exec(decodeText(content.subarray(0, 6)));
  const bytes = declared ? content.subarray(declared[0].length) : content;
  const sample = bytes.subarray(0, pieceEnd(bytes, 0, SAMPLE_BYTES, -1));
  const delimiter = declared?.[1] ?? likeliestDelimiter(sample);
  return {
    delimiter,
    opening: openingRows(readRows(bytes, delimiter, OPENING_BYTES, false), delimiter),
    rows: () => readRows(bytes, delimiter, PIECE_BYTES, false),
    textOf: (line) => decodeMixed(sample).split(/\r\n?|\n/)[line - 1] ?? "",
  };
}
