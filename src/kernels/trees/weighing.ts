/** From dual values to the edges' weights, and from a 1-tree to its subgradient. */
import {
  byte,
  clearBytes,
  copyBytes,
  flag,
  head,
  type Int,
  int,
  lesserInt,
  type Real,
  real,
  setByte,
  setInt,
  setReal,
  tail,
} from "../machine.js";
import { graph, oneTree } from "./frames.js";
import { GRID_LIMIT } from "./listed-edges.js";

/** Adding and subtracting this rounds a double to a whole number. */
const ROUNDER: Real = 6755399441055744.0;

/** Makes the loads the costs again, with a place of their own if they are to be changed. */
export function unload(willChange: boolean): void {
  graph.hasLoads = willChange;
  if (!willChange) return;
  copyBytes(graph.loads, graph.costs, 8 * graph.edgeCount);
  clearBytes(graph.inTrees, graph.edgeCount);
}

export function hasLoads(): boolean {
  return graph.hasLoads;
}

/** Puts the penalties on the grid, where none may be beyond `limit`. Returns how many had to be changed for that. */
function roundPenalties(scale: Real, limit: Real): Int {
  const penalties = oneTree.penalties;
  const rounded = oneTree.gridPenalties;
  let changed = 0;
  for (let vertex = 0, count = oneTree.size; vertex < count; vertex++) {
    let scaled = real(penalties, vertex) * scale;
    if (!(Math.abs(scaled) <= limit)) {
      scaled = limit * (flag(scaled > 0) - flag(scaled < 0));
      setReal(penalties, vertex, scaled / scale);
      changed++;
    }
    setReal(rounded, vertex, scaled + ROUNDER - ROUNDER);
  }
  return changed;
}

/** Under the penalties. Returns how many of those were beyond the grid, and have been brought back. */
export function weighEdges(scale: Real): Int {
  const changed = roundPenalties(scale, 2 * GRID_LIMIT);
  const penalties = oneTree.gridPenalties;
  const ends = graph.ends;
  const loads = graph.hasLoads ? graph.loads : graph.costs;
  const weights = graph.weights;
  for (let edge = 0, count = graph.edgeCount; edge < count; edge++) {
    const first = real(penalties, tail(ends, edge));
    setReal(weights, edge, real(loads, edge) + first + real(penalties, head(ends, edge)));
  }
  return changed;
}

/** Fills in the subgradient, which is each vertex's degree less 2, and the totals. Counts the tree's edges as used. */
export function measureTree(): void {
  const vertexCount = oneTree.size;
  const tree = oneTree.edges;
  const subgradient = oneTree.subgradient;
  const ends = graph.ends;
  const costs = graph.costs;
  const loads = graph.hasLoads ? graph.loads : costs;
  const inTrees = graph.inTrees;
  const uses = graph.uses;
  for (let vertex = 0; vertex < vertexCount; vertex++) setInt(subgradient, vertex, -2);
  let extra: Real = 0;
  let cost: Real = 0;
  for (let index = 0, edge = int(tree, 0); index < vertexCount; index++) {
    const next = int(tree, lesserInt(index + 1, vertexCount - 1));
    const u = tail(ends, edge);
    const v = head(ends, edge);
    cost += real(costs, edge);
    extra += real(loads, edge) - real(costs, edge);
    setInt(uses, edge, int(uses, edge) + 1);
    setByte(inTrees, edge, byte(inTrees, edge) + 1);
    setInt(subgradient, u, int(subgradient, u) + 1);
    setInt(subgradient, v, int(subgradient, v) + 1);
    edge = next;
  }
  let penaltyTerm: Real = 0;
  let squares: Real = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const excess: Real = int(subgradient, vertex);
    penaltyTerm += excess * real(oneTree.gridPenalties, vertex);
    squares += excess * excess;
  }
  setReal(oneTree.totals, 0, cost);
  setReal(oneTree.totals, 1, penaltyTerm);
  setReal(oneTree.totals, 2, squares);
  setReal(oneTree.totals, 3, extra);
}
