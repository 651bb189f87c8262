/** Edges as networkx writes them by default: two ends, and their attributes in Python's notation, as in 0 1 {'weight': 5}. */

import { InputError, quote } from "../../../instance/errors.js";
import type { Instance } from "../../../instance/instance.js";
import { dataRows } from "../../invariants.js";
import type { Link } from "../../json/graphs.js";
import { linksInstance } from "../../json/graphs.js";
import { isNumber, roughNumber } from "../../numbers.js";
import type { Finding, Sheet } from "../reading.js";
import { EVIDENCE } from "../reading.js";
import type { Row } from "../table.js";
import { sampleBelow } from "../table.js";

const EDGE = /^([^\s']+) ([^\s']+) \{('.*|)\}$/;
const ATTRIBUTE = /'(\w+)': (?:np\.\w+\()?([^\s,)]+)/g;

function textOf({ cells }: Row): string {
  return cells.join(" ").replace(/\s+/g, " ");
}

function linkOf(row: Row): Link {
  const [, source, target, attributes] = EDGE.exec(textOf(row)) ?? [];
  if (source === undefined)
    throw new InputError("syntax", `two vertices and {attributes} expected, ${quote(textOf(row))} found`, row);
  const entries = Array.from(attributes.matchAll(ATTRIBUTE), ([, key, value]) => [
    key,
    isNumber(value) ? roughNumber(value) : value,
  ]);
  return { source, target, attributes: Object.fromEntries(entries) };
}

export function attributedEdges({ table, options }: Sheet): Finding[] {
  const rows = sampleBelow(table, 0);
  if (!rows.some((row) => EDGE.test(textOf(row)))) return [];
  const frame = { header: undefined, firstLine: rows[0].line };
  const instance = (): Instance => {
    const links = Array.from(dataRows(table, frame), linkOf);
    return linksInstance(
      links.flatMap(({ source, target }) => [source, target]),
      links,
      undefined,
      options,
    );
  };
  return [{ kind: "edges", evidence: EVIDENCE.stated, meaning: "a list of edges", frame, instance }];
}
