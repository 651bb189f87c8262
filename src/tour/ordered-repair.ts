/**
 * A quick tour in an order, at any size: a short cycle that ignores the order, in which each stop that comes too early is put
 * off until the last of its predecessors. With few pairs that changes little.
 */

import type { Candidates } from "../bound/index.js";
import type { Conditions } from "../instance/conditions/conditions.js";
import { requiredEdge } from "../instance/conditions/conditions.js";
import type { Order } from "../instance/conditions/order.js";
import type { SymmetricForm } from "../instance/forms/form.js";
import type { Edge } from "../instance/instance.js";
import type { Random } from "../instance/random.js";
import { symmetricForm } from "../instance/symmetric-form.js";
import { DisjointSets } from "../matroid/basics/disjoint-sets.js";
import { firstCycle } from "./first-cycle.js";
import { LocalSearch } from "./local-search.js";
import { TourMemory } from "./memory.js";
import { Neighbours } from "./neighbours.js";
import type { TourSetting } from "./problem.js";
import { TourProblem } from "./problem.js";

interface OrderedSetting extends Pick<TourSetting, "instance" | "form" | "include"> {
  readonly conditions: Conditions;
}

const WIDTH = 6;
const MOVE_DEPTH = 3;

/** A cycle of the doubled form. `stops` start at the origin. */
function repaired({ successors, predecessors }: Order, stops: readonly number[]): Int32Array {
  // A stop waits for its predecessors, and for its own turn.
  const waiting = predecessors.map((earlier) => earlier.length + 1);
  const cycle: number[] = [];
  for (const reached of stops) {
    const ready = --waiting[reached] === 0 ? [reached] : [];
    for (const stop of ready) {
      cycle.push(stops.length + stop, stop);
      for (const later of successors[stop]) if (--waiting[later] === 0) ready.push(later);
    }
  }
  return Int32Array.from(cycle);
}

/** On a symmetric instance those are constraints, which may contradict each other. These are as many as form paths. */
function requiredEdges({ conditions: { constraints = [] } }: OrderedSetting, { size, fixed }: SymmetricForm): Edge[] {
  const [paths, degrees] = [new DisjointSets(size), new Uint8Array(size)];
  return [...fixed, ...constraints.map(requiredEdge)].filter((edge): edge is Edge => {
    if (!edge || edge.some((end) => degrees[end] === 2) || !paths.union(...edge)) return false;
    for (const end of edge) degrees[end]++;
    return true;
  });
}

/** One for each direction that the costs allow. `guide` is on the doubled form, and may be empty. */
export function repairedCycles(setting: OrderedSetting, order: Order, guide: Candidates, random: Random): Int32Array[] {
  const { instance, form } = setting;
  const { salesmen, path } = form.routing;
  const free = symmetricForm(
    { ...instance, before: undefined, fixedEdges: instance.asymmetric ? instance.fixedEdges : [] },
    { salesmen, path },
  );
  const penalties = new Float64Array(free.size);
  const problem = new TourProblem({
    instance,
    form: free,
    include: instance.asymmetric ? setting.include : requiredEdges(setting, free),
    exclude: [],
    counted: undefined,
    penalties,
    classShift: 0,
  });
  const folded = { ...guide, ends: guide.ends.map((end) => end % free.size) };
  const memory = new TourMemory(problem);
  const search = new LocalSearch(memory, new Neighbours(problem, [folded], WIDTH), MOVE_DEPTH);
  const start = firstCycle(problem, folded, 0, random);
  const cities = free.tourOf(free.size > WIDTH ? search.improve(start) : start);
  memory.release();
  const at = cities.indexOf(order.origin);
  const others = at < 0 ? cities : [...cities.slice(at + 1), ...cities.slice(0, at)];
  return [others, ...(instance.asymmetric ? [] : [others.toReversed()])].map((stops) =>
    repaired(order, [order.origin, ...stops]),
  );
}
