/** The data syntax of AMPL and GLPK: statements that end in semicolons, of which one parameter holds a table. */

import { InputError, quote } from "../../instance/errors.js";
import { annotated, type Read } from "../annotate.js";
import { openingOf } from "../bytes/byte-arrays.js";
import { decodeText } from "../bytes/decode.js";
import { accountFor, type Leftover } from "../leftovers.js";
import type { CheckedReadOptions } from "../read-options.js";
import { typedTableInstance } from "./choose.js";
import { listTable } from "./table.js";

const WORD = /'[^']*'|"[^"]*"|[^\s,[\]]+/g;
/** A single value, the names of a set, or a mark. */
const HARMLESS = /^(data|end|param \w+ ?:= ?\S+|set \w+ ?:=[^()]*|)$/;

export function isAmpl(bytes: Uint8Array): boolean {
  return /^\s*param\b[^;]*:=/m.test(openingOf(bytes, 2 ** 14));
}

/** `param cost: A B C :=` is a matrix, `param: x y :=` has a column for each name, and `param cost :=` has one for its own. */
function rowsOf(statement: string): string[][] | undefined {
  const [, name, titles, body] = /^\s*param\s*(\w*)\s*(?::\s*(?:\w+\s*:)?([^:]*))?:=([^:]*)$/.exec(statement) ?? [];
  if (body === undefined) return undefined;
  const wordsIn = (text: string): string[] =>
    (text.match(WORD) ?? []).map((word) => word.replace(/^(['"])(.*)\1$/, "$2"));
  const [columns, words] = [wordsIn(titles ?? name), wordsIn(body)];
  // The first line shows whether a row starts with one city, or with the two of an edge.
  const isOfEdges = !(name && titles) && wordsIn(body.trim().split("\n")[0]).length === columns.length + 2;
  const header = [...(isOfEdges ? ["from", "to"] : [name ? "" : "id"]), ...columns];
  const width = header.length;
  if (words.length % width) throw new InputError("count", `${words.length} values do not fill rows of ${width}`);
  // A point stands for a value that is not given.
  const cells = words.map((word) => (word === "." ? "null" : word));
  return [
    header,
    ...Array.from({ length: cells.length / width }, (_, row) => cells.slice(row * width, (row + 1) * width)),
  ];
}

export function amplInstance(bytes: Uint8Array, options: CheckedReadOptions): Read {
  const statements = decodeText(bytes)
    .replace(/\r\n?/g, "\n")
    .replace(/#.*|\/\*[\s\S]*?\*\//g, "")
    .split(";");
  const [table, ...others] = statements
    .filter((statement) => !HARMLESS.test(statement.trim().replace(/\s+/g, " ")))
    .sort((a, b) => b.length - a.length);
  const rows = table === undefined ? undefined : rowsOf(table);
  if (!rows)
    throw new InputError("unsupported", "of AMPL, only data with one plain table of costs, edges or points are read");
  accountFor(others.map((other): Leftover => ({ name: quote(other.trim().split(/\s*:=/)[0]), holds: "rules" })));
  return annotated(typedTableInstance(listTable(rows), { header: true, ...options }), { where: "in AMPL's syntax" });
}
