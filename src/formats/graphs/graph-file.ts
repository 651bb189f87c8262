/** A weighted graph with classes of edges: as CSV, or as the JSON of graphology or networkx. */

import { MultiGraph } from "graphology";
import type { AbstractGraph } from "graphology-types";
import { InputError, quote } from "../../instance/errors.js";
import { rowsBelow } from "../invariants.js";
import type { Link } from "../json/graphs.js";
import { graphOf } from "../json/graphs.js";
import { fieldsOrNone, isJson, isRecord, parseJson } from "../json/json-text.js";
import { type DecimalMark, isNumber, type NumberReader, withDecimalMark } from "../numbers.js";
import { openTable } from "../tables/delimited.js";
import type { Table } from "../tables/table.js";
import { endColumns, findColumn } from "../tables/titles.js";
import { findLookAlikes } from "../text.js";
import { type ClassNames, readClasses } from "./class-names.js";
import { endsOf, findHeader, impliedHeader } from "./edge-list.js";

export interface GraphReading extends ClassNames {
  readonly decimal?: DecimalMark;
  /** The column or attribute that holds the classes. Default: class. */
  readonly classColumn?: string;
}

/** A multigraph whose edges have the attributes weight and class. An edge from a table is keyed by its position. */
export interface GraphFile {
  readonly graph: AbstractGraph;
  readonly classNames?: readonly string[];
  readonly warnings: readonly string[];
}

interface ClassedLink extends Link {
  readonly line?: number;
}

interface Listing {
  /** Without them, the vertices are the ends of the edges. */
  readonly names?: readonly string[];
  readonly links: readonly ClassedLink[];
}

function tableListing(table: Table, reader: NumberReader): Listing {
  const header = impliedHeader(table);
  const ends = endColumns(header) ?? [];
  const [weightColumn, classColumn] = [
    findColumn(header, ["weight", "cost", "length", "distance"]),
    findColumn(header, ["class"]),
  ];
  if (weightColumn === undefined || (header.line === 0 && !isNumber(table.opening[0]?.cells[2] ?? "")))
    throw new InputError(
      "syntax",
      "the columns source, target and weight are needed; class is optional",
      table.opening[0],
    );
  reader.distrustPoints = table.delimiter === ";";
  const others = [...header.cells.entries()].filter(
    ([column, title]) => title && ![...ends, weightColumn].includes(column),
  );
  const links = Array.from(rowsBelow(table, header), (row, index): ClassedLink => {
    const [source, target] = endsOf(row, ends);
    const weight = reader.require(row.cells[weightColumn] ?? "", row.line);
    if (!Number.isFinite(weight)) throw new InputError("value", "a weight must be finite", row);
    const cells = others.map(([column, title]) => [column === classColumn ? "class" : title, row.cells[column] ?? ""]);
    return {
      source,
      target,
      key: `${index + 1}`,
      line: row.line,
      isTwoWay: true,
      attributes: { ...Object.fromEntries(cells), weight },
    };
  });
  if (links.length === 0) throw new InputError("empty", "there are no edges");
  return { links };
}

function multiGraphOf({ names, links }: Listing, classes: readonly number[]): AbstractGraph {
  const graph = new MultiGraph();
  try {
    for (const name of names ?? new Set(links.flatMap(({ source, target }) => [source, target]))) graph.addNode(name);
    // Edges without a key would get a random one, and the output must repeat.
    for (const [index, { source, target, attributes, isTwoWay, key = `#${index + 1}` }] of links.entries())
      graph[isTwoWay ? "addUndirectedEdgeWithKey" : "addDirectedEdgeWithKey"](key, source, target, {
        weight: attributes.weight,
        class: classes[index],
      });
  } catch (error) {
    throw new InputError("syntax", (error as Error).message);
  }
  return graph;
}

/** The file says that it lists edges, as against merely having three or four columns. */
export function declaresEdges(bytes: Uint8Array): boolean {
  if (!isJson(bytes)) return findHeader(openTable(bytes)) !== undefined;
  const data = parseJson(bytes);
  return isRecord(data) && "nodes" in data;
}

/** `bytes` are from `toBytes`. */
export function parseGraph(bytes: Uint8Array, reading: GraphReading): GraphFile {
  const { decimal, classColumn } = reading;
  const listing: Listing | undefined = isJson(bytes)
    ? graphOf(fieldsOrNone(parseJson(bytes)))
    : withDecimalMark(decimal, (reader) => tableListing(openTable(bytes), reader));
  if (!listing)
    throw new InputError(
      "syntax",
      'a graph of graphology or networkx, with "nodes" and "edges" or "links", is expected',
    );
  const kind = listing.names ? "attribute" : "column";
  const title = !listing.names && classColumn?.toLowerCase() === "class" ? "class" : (classColumn ?? "class");
  const titles = new Set(listing.links.flatMap(({ attributes }) => Object.keys(attributes)));
  if (!titles.delete(title) && classColumn !== undefined)
    throw new InputError("option", `no ${kind} is called ${quote(title)}`);
  titles.delete("weight");
  const written = listing.links.map(({ attributes: { [title]: given }, line }) => ({
    text: `${typeof given === "boolean" ? +given : (given ?? "")}`,
    line,
  }));
  const { classes, names, note } = readClasses(written, reading);
  const graph = multiGraphOf(listing, classes);
  const alike = findLookAlikes(graph.nodes());
  const warnings = [...titles].map(
    (name) => `the ${kind} ${quote(name)} is not used; --class-column takes the classes from it`,
  );
  if (note) warnings.push(note);
  if (alike) warnings.push(`${alike.map(quote).join(" and ")} are read as two vertices`);
  return { graph, classNames: names, warnings };
}
