/**
 * The edges of an instance that a lightest spanning tree with class counts can need. Within one class, an edge that is
 * the heaviest on a cycle is never needed, so of class 0 a lightest forest is enough.
 */
import { MultiGraph } from "graphology";
import type { AbstractGraph } from "graphology-types";
import { lightestForest } from "../certificate/spanning-tree.js";
import { cost, type Edge, edgeKey, type Instance, listedEdgesOf } from "../instance/instance.js";

/** Vertices go by their ids. All edges at the `centres` are kept, and `classed` is class 2. An arc counts as an edge. */
export function instanceGraph(instance: Instance, centres: readonly number[], classed: readonly Edge[]): AbstractGraph {
  const { ids, dimension, costs, asymmetric } = instance;
  const listed = new Map(classed.map((edge: Edge): [number, Edge] => [edgeKey(instance, ...edge), edge]));
  const plainCost = (u: number, v: number): number =>
    listed.size > 0 && listed.has(edgeKey(instance, u, v)) ? Infinity : cost(instance, u, v);
  const cheaperWay = ([u, v]: Edge): Edge => (asymmetric && plainCost(v, u) < plainCost(u, v) ? [v, u] : [u, v]);
  const weighted = {
    geometry: costs.kind === "points" && !instance.isStrokes ? costs.geometry : undefined,
    penalties: new Float64Array(dimension),
    leastWeight: (least: number): number => least,
    weight: (u: number, v: number): number => Math.min(plainCost(u, v), asymmetric ? plainCost(v, u) : Infinity),
  };
  const stars = centres.flatMap((centre, at) =>
    [...ids.keys()].flatMap((city): Edge[] => (centres.lastIndexOf(city, at) < 0 ? [[centre, city]] : [])),
  );
  const weight = (u: number, v: number): number =>
    centres.includes(u) || centres.includes(v) ? Infinity : weighted.weight(u, v);
  const forest = (): Edge[] => (dimension > 2 ? lightestForest({ ...weighted, weight }, [], centres[0]) : []);
  const graph = new MultiGraph({ type: "undirected" });
  for (const id of ids) graph.addNode(id);
  const add = ([u, v]: Edge, own: number, edgeClass: number): void => {
    if (own < Infinity) graph.addEdgeWithKey(String(graph.size + 1), ids[u], ids[v], { weight: own, class: edgeClass });
  };
  for (const edge of listedEdgesOf(instance) ?? stars.concat(forest()))
    add(cheaperWay(edge), weighted.weight(...edge), 0);
  for (const edge of listed.values()) add(edge, cost(instance, ...edge), 2);
  return graph;
}
