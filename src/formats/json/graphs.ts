/** Graphs as graphology and networkx write them. */

import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { EdgeCollector } from "../graphs/edge-collector.js";
import type { ReadOptions } from "../read-options.js";
import type { Candidate } from "./candidate.js";
import { chooseCostKey } from "./candidate.js";
import type { JsonFields } from "./json-text.js";
import { fieldsOrNone, isRecord } from "./json-text.js";

const COST_KEYS = ["weight", "cost", "length", "distance", "time", "duration"];

export interface Link {
  readonly source: string;
  readonly target: string;
  readonly attributes: JsonFields;
  /** Its own name, in graphology. */
  readonly key?: string | undefined;
  /** In a graph with directions, this one edge has none. */
  readonly isTwoWay?: boolean;
}

/** `directed` is undefined if the file does not say. */
export function linksInstance(
  names: readonly string[],
  links: readonly Link[],
  directed: boolean | undefined,
  options: ReadOptions,
): Instance {
  const wanted = new Set([...COST_KEYS, ...(options.columns ?? []).map(String)]);
  const present = [...wanted].filter((key) => links.some(({ attributes }) => key in attributes));
  return chooseCostKey(present, options, (key) => {
    const edges = new EdgeCollector(options);
    for (const name of names) edges.addVertex(name);
    const listed = edges.vertexCount;
    for (const { source, target, attributes, isTwoWay } of links) {
      const given = attributes[key];
      const which = (): string => `the edge from ${quote(source)} to ${quote(target)}`;
      if (source === target && typeof given !== "number") continue;
      if (typeof given !== "number" && given !== null)
        throw new InputError("value", `${which()} has no number as its ${key}`);
      edges.addEdge(source, target, given ?? Infinity);
      if (directed && isTwoWay) edges.addEdge(target, source, given ?? Infinity);
      if (edges.vertexCount > listed)
        throw new InputError("vertex", `${which()} has an end that is not among the nodes`);
    }
    return edges.instance({ from: "a graph", directed });
  });
}

/** networkx may also list, for each node in turn, the edges that leave it. */
function edgesOfAdjacency({ nodes, adjacency }: JsonFields): JsonFields[] | undefined {
  if (!Array.isArray(nodes) || !Array.isArray(adjacency)) return undefined;
  return adjacency.flatMap((leaving, node) =>
    [leaving]
      .flat()
      .map(fieldsOrNone)
      .map((edge) => ({ ...edge, source: fieldsOrNone(nodes[node]).id, target: edge.id })),
  );
}

export interface ListedGraph {
  readonly names: readonly string[];
  readonly links: readonly Link[];
  /** Undefined if the file does not say. */
  readonly directed: boolean | undefined;
}

/** graphology keeps an edge's attributes apart. networkx has them beside its ends, with keys that tell only parallel edges apart. */
export function graphOf(data: JsonFields): ListedGraph | undefined {
  const { nodes, edges = data.links ?? edgesOfAdjacency(data) } = data;
  if (!Array.isArray(nodes) || !Array.isArray(edges)) return undefined;
  const isRow = (row: unknown, city: number): boolean =>
    Array.isArray(row) && row.length === nodes.length && (row.length > 3 || !row[city]);
  if (edges.length === nodes.length && edges.every(isRow)) return undefined;
  const { type } = fieldsOrNone(data.options);
  const hasKeys = nodes.some((node) => "key" in fieldsOrNone(node));
  const nameOf = (name: unknown): string => (typeof name === "string" ? name : JSON.stringify(name ?? null));
  const links = edges.map((edge): Link => {
    const link: JsonFields = Array.isArray(edge)
      ? { source: edge[0], target: edge[1], weight: edge[2] }
      : fieldsOrNone(edge);
    const { from, to, source = from, target = to, key, undirected, attributes, ...beside } = link;
    const isOneWay = typeof data.directed === "boolean" ? data.directed : type !== "undirected" && undirected !== true;
    return {
      source: nameOf(source),
      target: nameOf(target),
      key: hasKeys && key !== undefined ? nameOf(key) : undefined,
      attributes: isRecord(attributes) ? attributes : beside,
      isTwoWay: !isOneWay,
    };
  });
  // In graphology, whose nodes have keys, an edge is one-way unless it says otherwise.
  const isStated =
    typeof data.directed === "boolean" || type !== undefined || hasKeys || links.some(({ isTwoWay }) => isTwoWay);
  const names = nodes.map((node) => nameOf(isRecord(node) ? (node.key ?? node.id ?? node.name) : node));
  return { names, links, directed: isStated ? links.some(({ isTwoWay }) => !isTwoWay) : undefined };
}

export function graphCandidate(data: JsonFields): Candidate | undefined {
  const graph = graphOf(data);
  const uses = ["nodes", "edges", "links", "adjacency"];
  return (
    graph && {
      kind: "costs",
      uses,
      read: (options) => linksInstance(graph.names, graph.links, graph.directed, options),
    }
  );
}
