/** The default step rule's loops. ascent/cluster-step.ts explains the rule. */
import {
  type Address,
  add,
  all,
  clearBytes,
  divide,
  type Int,
  int,
  intLanes,
  LANES,
  lanes,
  type Real,
  real,
  setInt,
  setLanes,
  setReal,
  squareRoot,
  times,
} from "../machine.js";
import { step, steps } from "./frames.js";

/** Keeps idle variables from decaying into denormal numbers, which are slow. */
export const TINY: Real = 1e-30;
export const VARIANCE_MEMORY: Real = 0.98;

/** Updates each node's running means, and writes the direction in which it moves. */
function findDirections(count: Int, slopes: Address, directions: Address): void {
  const momenta = steps.momenta;
  const variances = steps.variances;
  for (let node = 0; node < count; node += LANES) {
    const slope = intLanes(slopes, node);
    const keptMomentum = times(all(steps.momentum), lanes(momenta, node));
    const momentum = add(add(keptMomentum, times(all(1 - steps.momentum), slope)), all(TINY));
    const keptVariance = times(all(VARIANCE_MEMORY), lanes(variances, node));
    const variance = add(add(keptVariance, times(times(all(1 - VARIANCE_MEMORY), slope), slope)), all(TINY));
    setLanes(momenta, node, momentum);
    setLanes(variances, node, variance);
    const mixed = add(times(all(steps.shareOfMomentum), momentum), times(all(1 - steps.shareOfMomentum), slope));
    setLanes(directions, node, divide(mixed, squareRoot(add(variance, all(steps.varianceFloor)))));
  }
}

/** Moves the penalties. */
export function stepClusters(vertexRate: Real, clusterRate: Real): void {
  const vertexCount = step.vertexCount;
  const parents = steps.parents;
  const scales = steps.scales;
  const slopes = step.slopes;
  const moves = step.moves;
  const penalties = step.penalties;
  const top = steps.nodeCount - 1;
  clearBytes(slopes + 4 * vertexCount, 4 * (steps.nodeCount - vertexCount));
  for (let node = 0; node < top; node++)
    setInt(slopes, int(parents, node), int(slopes, int(parents, node)) + int(slopes, node));
  findDirections(top, slopes, moves);
  setReal(moves, top, 0);
  for (let node = top - 1; node >= vertexCount; node--)
    setReal(moves, node, real(moves, int(parents, node)) + clusterRate * real(scales, node) * real(moves, node));
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const move = real(moves, int(parents, vertex)) + vertexRate * real(scales, vertex) * real(moves, vertex);
    setReal(penalties, vertex, real(penalties, vertex) + move);
  }
}
