/** Lists of edges: a weighted graph as CSV or graphology's JSON, and a class of an instance's edges. */
import { MultiGraph } from "graphology";
import type { AbstractGraph, SerializedGraph } from "graphology-types";
import { InputError, quote, withPlace } from "../instance/errors.js";
import { cityOfId, type Edge, type Instance } from "../instance/instance.js";
import { findColumn, isNumber, openTable, type Row, rowsBelow, type Table } from "./csv-rows.js";
import { type FileContent, isRecord, parseJson, toBytes } from "./decode.js";
import { type DecimalMark, type NumberReader, withDecimalMark } from "./numbers.js";

const SOURCE = ["source", "from", "u"];
const TARGET = ["target", "to", "v"];

function findHeader(table: Table): Row | undefined {
  return table.opening.find(
    (row: Row): boolean => findColumn(row, SOURCE) !== undefined && findColumn(row, TARGET) !== undefined,
  );
}

/** A table without a header is read as if it had this one. */
function impliedHeader(table: Table): Row {
  return findHeader(table) ?? { cells: ["source", "target", "weight", "class"], line: 0 };
}

function endsOf(row: Row, columns: readonly (number | undefined)[]): string[] {
  const ends = columns.map((column?: number): string => row.cells[column ?? 0] ?? "");
  if (ends.includes("")) throw new InputError("syntax", "an edge needs both a source and a target", row);
  return ends;
}

function csvGraph(table: Table, reader: NumberReader): AbstractGraph {
  const header = impliedHeader(table);
  const endColumns = [findColumn(header, SOURCE), findColumn(header, TARGET)];
  const weightColumn = findColumn(header, ["weight", "cost", "length", "distance"]);
  const classColumn = findColumn(header, ["class"]);
  if (weightColumn === undefined || (header.line === 0 && !isNumber(table.opening[0]?.cells[2] ?? ""))) {
    throw new InputError(
      "syntax",
      "the columns source, target and weight are needed; class is optional",
      table.opening[0],
    );
  }
  reader.distrustPoints = table.delimiter === ";";
  const graph = new MultiGraph({ type: "undirected" });
  for (const row of rowsBelow(table, header)) {
    const [source, target] = endsOf(row, endColumns);
    const weight = reader.require(row.cells[weightColumn] ?? "", row.line);
    if (weight === Infinity || weight === -Infinity) throw new InputError("value", "a weight must be finite", row);
    const written = (classColumn !== undefined && row.cells[classColumn]) || "0";
    if (!/^[012]([.,]0+)?$/.test(written))
      throw new InputError("value", `class ${quote(written)} is not 0, 1 or 2`, row);
    graph.mergeNode(source);
    graph.mergeNode(target);
    graph.addEdgeWithKey(String(graph.size + 1), source, target, { weight, class: Number(written[0]) });
  }
  if (graph.size === 0) throw new InputError("empty", "there are no edges");
  return graph;
}

function jsonGraph(data: unknown): AbstractGraph {
  if (!isRecord(data) || !Array.isArray(data.nodes) || !Array.isArray(data.edges)) {
    throw new InputError("syntax", 'a graphology export with "nodes" and "edges" is expected');
  }
  // Edges without a key would get a random one, and the output must repeat.
  const edges = data.edges.map((edge: unknown, index: number): unknown =>
    isRecord(edge) ? { key: `#${index + 1}`, ...edge } : edge,
  );
  try {
    return new MultiGraph().import({ nodes: data.nodes, edges } as SerializedGraph);
  } catch (error) {
    throw new InputError("syntax", (error as Error).message);
  }
}

/** A multigraph whose edges have the attributes weight and class. An edge from a table is keyed by its position. */
export function parseGraph(content: FileContent, decimal?: DecimalMark): AbstractGraph {
  const bytes = toBytes(content);
  if (bytes.find((byte: number): boolean => byte > 32) === "{".charCodeAt(0)) return jsonGraph(parseJson(bytes));
  return withDecimalMark(decimal, (reader: NumberReader): AbstractGraph => csvGraph(openTable(bytes), reader));
}

/** Two names that differ only in case, width, spacing or punctuation, and may be meant as one vertex. */
export function findLookAlikes(names: readonly string[]): [string, string] | undefined {
  const firstOf = new Map<string, string>();
  for (const name of names) {
    const plain = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s|[.,;]$/g, "");
    const earlier = firstOf.get(plain);
    if (earlier !== undefined) return [earlier, name];
    firstOf.set(plain, name);
  }
  return undefined;
}

/** Pairs of the instance's cities, by label or id. */
export function parseEdgeList(content: FileContent, instance: Instance): Edge[] {
  const table = openTable(toBytes(content));
  const header = impliedHeader(table);
  const columns = [findColumn(header, SOURCE), findColumn(header, TARGET)];
  const labelled = new Map(instance.labels?.map((label: string, city: number): [string, number] => [label, city]));
  const cityOf = (name: string): number => {
    if (/^\d+$/.test(name)) return cityOfId(instance.ids, Number(name), "the edge");
    const city = labelled.get(name);
    if (city === undefined)
      throw new InputError("vertex", `${quote(name)} is neither an id nor a label of the instance`);
    return city;
  };
  return Array.from(
    rowsBelow(table, header),
    (row: Row): Edge =>
      withPlace({ line: row.line }, (): Edge => {
        const [u, v] = endsOf(row, columns).map(cityOf);
        if (u === v) throw new InputError("vertex", `the edge joins city ${instance.ids[u]} to itself`);
        return [u, v];
      }),
  );
}
