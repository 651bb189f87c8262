/**
 * Where an order is so dense that few sets of visited stops occur, dynamic programming gives the tour and its bound. A *way*
 * is the cheapest path from the origin through one such set that ends at a given stop. The sets of one size make a layer.
 *
 * Costs are rounded down to a grid and other conditions are ignored, so the result bounds all tours. The checker has a
 * programme of its own, which shares no code with this one.
 */

import type { Work } from "../bound/index.js";
import type { Proof } from "../certificate/format.js";
import { MOST_VISITED_SETS } from "../certificate/format.js";
import type { Order } from "../instance/conditions/order.js";
import type { SymmetricForm } from "../instance/forms/form.js";
import { boundValue } from "../instance/grid.js";
import { magnitudesOf } from "../instance/magnitude.js";
import { scramble } from "../instance/random.js";
import type { Incumbent } from "./incumbent.js";
import type { SearchProblem } from "./problem.js";

const SETS_PER_PAUSE = 1024;
const NONE = -1;

/** False if there are over `most` sets. Each is reached once: a stop that has been passed over is not taken further down. */
function* hasFewSets({ origin, successors, predecessors }: Order, most: number): Work<boolean> {
  const missing = predecessors.map((earlier) => earlier.length);
  const stack = [{ open: [...missing.keys()].filter((stop) => stop !== origin && missing[stop] === 0), taken: 0 }];
  for (let count = 1; stack.length > 0; ) {
    const top = stack[stack.length - 1];
    // Every subset of the open stops gives a set of its own.
    if (count > most || 2 ** top.open.length > most) return false;
    if (top.taken > 0) for (const later of successors[top.open[top.taken - 1]]) missing[later]++;
    if (top.taken === top.open.length) stack.pop();
    else {
      const freed = successors[top.open[top.taken++]].filter((later) => --missing[later] === 0);
      stack.push({ open: top.open.slice(top.taken).concat(freed), taken: 0 });
      if (++count % SETS_PER_PAUSE === 0) yield;
    }
  }
  return true;
}

interface VisitedSet {
  readonly bits: Int32Array;
  /** The sum of its stops' hashes. It only finds the sets that are worth comparing. */
  readonly hash: number;
  readonly withSameHash: VisitedSet | undefined;
  /** The stops that may come next. */
  readonly open: readonly number[];
  /** Its latest way, from which `Layer.others` leads to the rest. */
  way: number;
}

class Layer {
  readonly sets: VisitedSet[] = [];
  /** By way: its last stop, its cost, the way of the layer before that it extends, and another way of its set. */
  readonly stops: number[] = [];
  readonly costs: number[] = [];
  readonly parents: number[] = [];
  readonly others: number[] = [];
  private readonly byHash: Map<number, VisitedSet> = new Map();

  constructor(private readonly order: Order) {}

  add(from: Pick<VisitedSet, "bits" | "hash" | "open">, stop: number, cost: number, parent: number): void {
    const [hash, place, bit] = [(from.hash + scramble(stop + 1)) & 0x3fffffff, stop >> 5, 1 << stop];
    const wordAt = (word: number): number => from.bits[word] | (word === place ? bit : 0);
    let set = this.byHash.get(hash);
    while (set?.bits.some((own, word) => own !== wordAt(word))) set = set.withSameHash;
    if (!set) {
      const { successors, predecessors } = this.order;
      const bits = from.bits.map((_, word) => wordAt(word));
      const freed = successors[stop].filter((later) =>
        predecessors[later].every((each) => (bits[each >> 5] >> each) & 1),
      );
      const open = from.open.filter((other) => other !== stop).concat(freed);
      set = { bits, hash, open, withSameHash: this.byHash.get(hash), way: NONE };
      this.byHash.set(hash, set);
      this.sets.push(set);
    }
    this.others.push(set.way);
    set.way = this.stops.push(stop) - 1;
    this.costs.push(cost);
    this.parents.push(parent);
  }

  /** The cheapest of the set's ways from which to go on to the stop, and the cost of getting there. */
  wayTo(set: VisitedSet, stop: number, arcCost: (from: number, to: number) => number): [number, number] {
    let [best, least] = [NONE, Infinity];
    for (let way = set.way; way !== NONE; way = this.others[way]) {
      const cost = this.costs[way] + arcCost(this.stops[way], stop);
      if (cost < least) [best, least] = [way, cost];
    }
    return [best, least];
  }
}

/** The shortest cycle of the doubled form with its cost on the grid, or undefined if there is none. */
function* shortestCycle(form: SymmetricForm, order: Order, scale: number): Work<[Int32Array, number] | undefined> {
  const { origin, predecessors } = order;
  const count = predecessors.length;
  const arcCost = (from: number, to: number): number => Math.floor(scale * form.cost(from, count + to));
  const open = [...predecessors.keys()].filter((stop) => predecessors[stop].length === 0);
  let layer = new Layer(order);
  layer.add({ bits: new Int32Array((count + 31) >> 5), hash: 0, open }, origin, 0, NONE);
  const trail: Record<"stops" | "parents", Int32Array>[] = [];
  for (let visited = 1; ; visited++) {
    trail.push({ stops: Int32Array.from(layer.stops), parents: Int32Array.from(layer.parents) });
    if (visited === count) break;
    const next = new Layer(order);
    for (const [index, set] of layer.sets.entries()) {
      if (index % SETS_PER_PAUSE === 0) yield;
      for (const stop of set.open) {
        const [way, cost] = layer.wayTo(set, stop, arcCost);
        if (way !== NONE) next.add(set, stop, cost, way);
      }
    }
    layer = next;
  }
  let [way, cost] = layer.sets.length > 0 ? layer.wayTo(layer.sets[0], origin, arcCost) : [NONE, Infinity];
  if (way === NONE) return undefined;
  const cycle: number[] = [];
  for (const { stops, parents } of trail.reverse()) {
    cycle.push(stops[way], count + stops[way]);
    way = parents[way];
  }
  return [Int32Array.from(cycle), cost];
}

/** Undefined if there are too many sets. */
export function* solveByVisitedSets(
  { instance, form }: SearchProblem,
  incumbent: Incumbent,
): Work<Proof["visitedSets"]> {
  const room = 2 ** 52 / form.size / (magnitudesOf(instance).greatest || 1);
  if (!form.order || room < 1 || !(yield* hasFewSets(form.order, MOST_VISITED_SETS))) return undefined;
  const scale = instance.integral ? 1 : 2 ** Math.min(900, Math.floor(Math.log2(room)));
  const shortest = yield* shortestCycle(form, form.order, scale);
  if (!shortest) return { scale, bound: null };
  incumbent.offerCycle(shortest[0]);
  return { scale, bound: boundValue(BigInt(shortest[1]), scale, instance.integral).bound };
}
