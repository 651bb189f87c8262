/** Lists of edges whose first line counts the vertices and the edges, as DIMACS and Concorde write them. */

import { InputError, quote } from "../../../instance/errors.js";
import type { Instance } from "../../../instance/instance.js";
import { EdgeCollector } from "../../graphs/edge-collector.js";
import { dataRows, isEndMark } from "../../invariants.js";
import { isDimacsProblem } from "../delimited.js";
import type { Finding, Sheet } from "../reading.js";
import { EVIDENCE, frameBelow } from "../reading.js";
import type { Row } from "../table.js";
import { sampleBelow } from "../table.js";

function isWhole(cell: string): boolean {
  return /^\d+$/.test(cell);
}

/** Concorde's form has no letters, so the rows must show that they are edges between the counted vertices. */
function countsEdges([first, ...below]: readonly Row[]): boolean {
  const isEdge = ({ cells }: Row): boolean =>
    cells.length === 3 && cells.slice(0, 2).every((cell) => isWhole(cell) && Number(cell) <= Number(first.cells[0]));
  const rows = below.filter((row) => !isEndMark(row));
  return first?.cells.length === 2 && first.cells.every(isWhole) && rows.length > 0 && rows.every(isEdge);
}

function readCountedEdges({ table, reader, options }: Sheet, counts: Row): Instance {
  const edges = new EdgeCollector(options);
  const isDimacs = isDimacsProblem(counts);
  const [vertexCount, edgeCount] = counts.cells.slice(-2).map(Number);
  const rows = (): Generator<Row> => dataRows(table, frameBelow(counts));
  // Concorde counts from 0. Others who use its form count from 1, and so name a vertex that it would not have.
  let first = +isDimacs;
  for (const { cells } of isDimacs ? [] : rows()) if (cells.slice(0, 2).map(Number).includes(vertexCount)) first = 1;
  for (let vertex = 0; vertex < vertexCount; vertex++) edges.addVertex(String(first + vertex));
  let directed = false;
  for (const row of rows()) {
    const [kind, source, target, cost, extra] = isDimacs ? row.cells : ["e", ...row.cells];
    const lacksCost = cost === undefined && (!isDimacs || kind === "a");
    if (!/^[ae]$/.test(kind) || target === undefined || extra !== undefined || lacksCost)
      throw new InputError("syntax", `two vertices and a cost expected, ${quote(row.cells.join(" "))} found`, row);
    directed ||= kind === "a";
    edges.addEdge(source, target, reader.require(cost ?? "1", row.line));
    if (edges.vertexCount > vertexCount)
      throw new InputError("vertex", `this edge has an end that is not among the ${vertexCount} vertices`, row);
  }
  if (edges.edgeCount !== edgeCount)
    throw new InputError("count", `${edgeCount} edges expected, ${edges.edgeCount} found`, counts);
  return edges.instance({ from: isDimacs ? "a DIMACS graph" : "a list in Concorde's form", directed });
}

export function countedEdges(sheet: Sheet): Finding[] {
  const rows = sampleBelow(sheet.table, 0);
  const [counts] = rows;
  if (!isDimacsProblem(counts) && (sheet.options.header || !countsEdges(rows))) return [];
  const instance = (): Instance => readCountedEdges(sheet, counts);
  return [
    { kind: "edges", evidence: EVIDENCE.stated, meaning: "a list of edges", frame: frameBelow(counts), instance },
  ];
}
