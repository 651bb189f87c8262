/**
 * Breeds cycles by edge assembly. In a generation, each cycle is crossed with another, and a better child takes its
 * place. The cycles stay in the kernels' memory, and tree/kernels/tours/crossing.ts crosses them.
 */
import type { Address, Arena } from "../bound/index.js";
import type { Random } from "../instance/random.js";
import { identity, risingOrder } from "../matroid/basics/weight-sorter.js";
import type { TourMemory } from "./memory.js";
import type { View } from "./view.js";

/** A population is spent once no cycle has improved in so many generations. */
const PATIENCE = 4;
/** Between two looks at the clock. */
const CROSSINGS_AT_ONCE = 32;
/** For counting the members that hold each edge. */
const SLOTS_PER_VERTEX = 32;
/** The weight of one crossing in a view's rate of success, and the rate that a view is credited with at least. */
const RATE_STEP = 0.01;
const LEAST_RATE = 0.02;

export class Population {
  private readonly objectives: Float64Array;
  private readonly at: Record<"members" | "holders" | "entropies" | "work", Address>;
  private readonly viewsAt: Record<"fixed" | "vertices" | "weights" | "floors", Address>[];
  private readonly holderBits: number;
  /** By view, the share of its recent crossings that gave a better child. A view is used in proportion to that. */
  private readonly rates: number[];
  /** This generation's order, in which each member is crossed with the next. */
  private turns: Int32Array = new Int32Array(0);
  private turn: number = 0;
  private bestObjective: number = Infinity;
  private idleGenerations: number = 0;

  constructor(
    private readonly memory: TourMemory,
    private readonly views: readonly View[],
    cycles: readonly Int32Array[],
    private readonly random: Random,
  ) {
    const { arena, problem } = memory;
    const count = cycles.length;
    this.objectives = Float64Array.from(cycles, (cycle) => memory.objective(cycle));
    this.rates = views.map(() => 0.5);
    this.holderBits = Math.ceil(Math.log2(SLOTS_PER_VERTEX * problem.size));
    this.viewsAt = views.map(({ fixed, neighbours: { vertices, weights }, floors }, index) =>
      arena.scratch({ fixed, vertices, weights, floors }, `view ${index}`),
    );
    this.at = arena.scratch({
      members: 4 * problem.size * count,
      holders: new Int32Array(2 ** this.holderBits),
      entropies: Float64Array.from({ length: count + 1 }, (_, held) => -held * Math.log((held || 1) / count)),
      work: memory.kernels.layOutCrossing(0),
    });
    const { kernels } = this;
    for (const [member, cycle] of cycles.entries()) {
      arena.ints.set(cycle, this.addressOf(member) / 4);
      kernels.enrol(this.addressOf(member));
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
    const { objectives, rates, random, views, kernels } = this;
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
      const view = random.next() * (plain + folded) < plain ? 0 : rates.length - 1;
      const { fixed, vertices, weights, floors } = this.viewsAt[view];
      kernels.useView(views[view].isFolded, fixed, vertices, weights, views[view].neighbours.width, floors);
      objectives[own] = kernels.crossMembers(this.addressOf(own), before, this.addressOf(mate));
      rates[view] += RATE_STEP * (+(objectives[own] < before) - rates[view]);
      if (objectives[own] < before) this.idleGenerations = 0;
    }
    const least = Math.min(...objectives);
    if (least >= this.bestObjective) return undefined;
    this.bestObjective = least;
    return this.cycleOf(objectives.indexOf(least));
  }

  private addressOf(member: number): Address {
    return this.at.members + 4 * this.memory.problem.size * member;
  }

  private cycleOf(member: number): Int32Array {
    return this.memory.arena.intsAt(this.addressOf(member), this.memory.problem.size).slice();
  }

  private get kernels(): Arena["kernels"] {
    const { at, objectives, holderBits } = this;
    const { kernels, problem } = this.memory;
    const stops = problem.form.doubled ? problem.size / 2 : problem.size;
    kernels.layOutCrossing(at.work);
    kernels.usePopulation(objectives.length, stops, at.holders, holderBits, at.entropies);
    return kernels;
  }
}
