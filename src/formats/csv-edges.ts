/** Tables with one edge a row: under a header, between names, after a line of counts, or as DIMACS writes them. */
import { InputError, quote } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { findColumn, isNumber, NO_EDGE, type Row, rowsBelow, type Table } from "./csv-rows.js";
import { EdgeCollector } from "./edge-instance.js";
import { endsOf } from "./edge-table.js";
import { describeColumns, rowsAfter } from "./header-alignment.js";
import type { NumberReader } from "./numbers.js";
import type { ReadOptions } from "./point-rows.js";

const COST_TITLES = ["weight", "cost", "aggcost", "length", "distance", "dist"];

/** `header` is on line 0 if there is none. `columns` are the two ends, and perhaps the cost. */
export function readEdgeRows(
  table: Table,
  header: Row,
  columns: readonly number[],
  reader: NumberReader,
  options: ReadOptions,
): Instance {
  const edges = new EdgeCollector(options);
  const below = rowsAfter(table, header);
  const isCost = (cell: string = ""): boolean => isNumber(cell) || NO_EDGE.test(cell);
  const numeric = [...header.cells.keys()].filter(
    (column: number): boolean =>
      !columns.includes(column) &&
      !/^(id|index|key)?$/i.test(header.line > 0 ? header.cells[column] : "-") &&
      below.some((row: Row): boolean => isCost(row.cells[column])),
  );
  const costColumn = columns[2] ?? findColumn(header, COST_TITLES) ?? numeric[0];
  if (costColumn === undefined) throw new InputError("syntax", "a list of edges needs a column of costs", below[0]);
  for (const row of rowsBelow(table, header)) {
    const [source, target] = endsOf(row, columns.slice(0, 2));
    const written = row.cells[costColumn] ?? "";
    edges.addEdge(source, target, NO_EDGE.test(written) ? Infinity : reader.require(written, row.line));
  }
  const unused = columns.length > 2 ? [] : numeric.filter((column: number): boolean => column !== costColumn);
  const warnings = unused.map(
    (column: number): string =>
      `${describeColumns(header, [column])} is not used; --columns ${columns[0] + 1},${columns[1] + 1},${column + 1} takes the costs from it`,
  );
  return edges.instance({ from: describeColumns(header, [columns[0], columns[1], costColumn]), warnings });
}

/** Without a header, two columns of words that have words in common name the ends of edges. */
export function joinsNames(rows: readonly Row[]): boolean {
  const isEdge = ({ cells }: Row): boolean =>
    cells.length > 2 && !isNumber(cells[0]) && !isNumber(cells[1]) && isNumber(cells[2]);
  const sources = new Set(rows.map((row: Row): string => row.cells[0]));
  return (
    rows.length > 0 &&
    rows.every(isEdge) &&
    (rows[0].cells.length === 3 ||
      rows.some((row: Row): boolean => row.cells[1] !== row.cells[0] && sources.has(row.cells[1])))
  );
}

/** Concorde's form: the counts of vertices and edges, and then one edge a line, with vertices from 0. */
export function countsEdges([first, ...below]: readonly Row[]): boolean {
  const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
  const isEdge = ({ cells }: Row): boolean =>
    cells.length === 3 &&
    cells.slice(0, 2).every((cell: string): boolean => isWhole(cell) && Number(cell) < Number(first.cells[0]));
  return first?.cells.length === 2 && first.cells.every(isWhole) && below.length > 0 && below.every(isEdge);
}

/** The line `p sp VERTICES ARCS` of a DIMACS file, or `p edge VERTICES EDGES`. */
export function dimacsProblem(rows: readonly Row[]): Row | undefined {
  const first = rows.find((row: Row): boolean => row.cells[0] !== "c");
  return first?.cells[0] === "p" && first.cells.length === 4 && first.cells.slice(2).every(isNumber)
    ? first
    : undefined;
}

/** `counts` is the line that ends with the counts of vertices and edges. */
export function readCountedEdges(table: Table, counts: Row, reader: NumberReader, options: ReadOptions): Instance {
  const edges = new EdgeCollector(options);
  const isDimacs = counts.cells[0] === "p";
  const [vertexCount, edgeCount] = counts.cells.slice(-2).map(Number);
  for (let vertex = 0; vertex < vertexCount; vertex++) edges.addVertex(String(vertex + +isDimacs));
  let directed = false;
  for (const row of table.rows()) {
    if (row.line <= counts.line || (isDimacs && row.cells[0] === "c")) continue;
    const [kind, source, target, cost, extra] = isDimacs ? row.cells : ["e", ...row.cells];
    if (
      !/^[ae]$/.test(kind) ||
      target === undefined ||
      extra !== undefined ||
      (cost === undefined && (!isDimacs || kind === "a"))
    )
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
