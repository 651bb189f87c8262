/**
 * Breeds cycles by edge assembly. In a generation, each cycle is crossed with another, and a better child takes its
 * place. The cycles stay in the kernels' memory, and kernels/tours/crossing.ts crosses them.
 */

import type { Random } from "../instance/random.js";
import type { Opened } from "../kernels/frame.js";
import { alternation, child, foldedView, plainView, population, stretches, view } from "../kernels/tours/frames.js";
import { identity, risingOrder } from "../matroid/basics/weight-sorter.js";
import type { TourMemory } from "./memory.js";
import type { View } from "./view.js";

/** A population is spent once no cycle has improved in so many generations. */
const PATIENCE = 4;
/** Between two looks at the clock. */
const CROSSINGS_AT_ONCE = 32;
/** The weight of one crossing in a view's rate of success, and the rate that a view is credited with at least. */
const RATE_STEP = 0.01;
const LEAST_RATE = 0.02;

export class Population {
  private readonly objectives: Float64Array;
  private readonly opened: Opened<typeof population>;
  /** By view, the share of its recent crossings that gave a better child. A view is used in proportion to that. */
  private readonly rates: number[];
  /** This generation's order, in which each member is crossed with the next. */
  private turns: Int32Array = new Int32Array(0);
  private turn: number = 0;
  private bestObjective: number = Infinity;
  private idleGenerations: number = 0;

  constructor(
    private readonly memory: TourMemory,
    views: readonly View[],
    cycles: readonly Int32Array[],
    private readonly random: Random,
  ) {
    const { arena, problem } = memory;
    const count = cycles.length;
    this.objectives = Float64Array.from(cycles, (cycle) => memory.objective(cycle));
    this.rates = views.map(() => 0.5);
    const { size } = problem;
    for (const [index, { fixed, neighbours, floors }] of views.entries())
      arena.open(index === 0 ? plainView : foldedView, {
        fixed,
        neighbours: neighbours.vertices,
        neighbourWeights: neighbours.weights,
        floors,
      });
    arena.open(view, { mostSize: size, width: views[0].neighbours.width });
    arena.open(alternation, { size });
    arena.open(stretches, { size });
    arena.open(child, { size });
    this.opened = arena.open(population, {
      size,
      memberCount: count,
      stopCount: problem.form.doubled ? size / 2 : size,
      entropies: Float64Array.from({ length: count + 1 }, (_, held) => -held * Math.log((held || 1) / count)),
    });
    for (const [member, cycle] of cycles.entries()) {
      this.opened.members.set(cycle, size * member);
      arena.kernels.enrol(member);
    }
  }

  get isSpent(): boolean {
    return this.idleGenerations >= PATIENCE && this.turn === this.turns.length;
  }

  /** The best cycles that differ in weight, the best first. */
  elite(count: number): Int32Array[] {
    const { objectives } = this;
    const ranked = [...risingOrder(objectives)];
    const distinct = ranked.filter((member, rank) => objectives[member] !== objectives[ranked[rank - 1]]);
    return distinct.slice(0, count).map((member) => this.cycleOf(member));
  }

  /** Makes the next few crossings. Returns the best member if it is better than any before. */
  breed(): Int32Array | undefined {
    const { objectives, rates, random } = this;
    const { kernels } = this.memory.arena;
    if (this.turn === this.turns.length) {
      this.turns = random.shuffle(identity(objectives.length));
      this.turn = 0;
      this.idleGenerations++;
    }
    const { turns, turn: first } = this;
    this.turn = Math.min(turns.length, first + CROSSINGS_AT_ONCE);
    kernels.seedDraws(random.below(2 ** 30));
    for (let turn = first; turn < this.turn; turn++) {
      const [own, mate] = [turns[turn], turns[(turn + 1) % turns.length]];
      const before = objectives[own];
      if (before === objectives[mate]) continue;
      const [plain, folded] = [rates[0] + LEAST_RATE, rates[rates.length - 1] + LEAST_RATE];
      const chosen = random.next() * (plain + folded) < plain ? 0 : rates.length - 1;
      objectives[own] = kernels.crossMembers(own, before, mate, chosen > 0);
      rates[chosen] += RATE_STEP * (+(objectives[own] < before) - rates[chosen]);
      if (objectives[own] < before) this.idleGenerations = 0;
    }
    const least = Math.min(...objectives);
    if (least >= this.bestObjective) return undefined;
    this.bestObjective = least;
    return this.cycleOf(objectives.indexOf(least));
  }

  private cycleOf(member: number): Int32Array {
    const { members, size } = this.opened;
    return members.slice(size * member, size * (member + 1));
  }
}
