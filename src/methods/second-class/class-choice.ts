/**
 * Chooses the second class. A *survey*, in which each blossom has a free multiplier, shows which ones matter. Walks then
 * start from several packings of those, under several common weights. Each walk's class is judged by where an ascent under
 * it ends, over all edges, and the best takes over from the others the regions in which they are better.
 */

import { ascend } from "../../ascent/ascent.js";
import { type AscentContext, certify } from "../../ascent/context.js";
import { type Timing, timing } from "../../ascent/schedule.js";
import type { CombCut } from "../../cuts/combs/comb.js";
import { combSeparator } from "../../cuts/combs/separator.js";
import { power } from "../../matroid/basics/power.js";
import type { Work } from "../../tree/work.js";
import type { MethodInput } from "../method.js";
import { type Candidate, ClassWalk, type Pace } from "./class-walk.js";
import { Proposer } from "./exchanges.js";
import { packBlossoms } from "./packing.js";
import { type Selection, selectBlossoms, weightedBlossoms } from "./selection.js";

const SURVEY_SHRINKINGS = 6;
const JUDGING = timing(125, 0.45, 0.85, { firstPricing: 2 });
const MERGING = 120;
const POLISH_ENDS = 0.95;
const ROUNDS_PER_PRICING = 3;
/** A new start from the best class drops this share of it, and changes its weight by up to this factor. */
const [DROPPED_SHARE, WEIGHT_SPREAD] = [0.4, 2];

export class ClassChoice {
  /** Undefined until there is a blossom. Its value is -Infinity until it has been judged. */
  best: Candidate | undefined;
  /** The vertices that no blossom may touch. */
  private avoided: readonly number[];
  /** The blossoms that have had weight in a survey, to that weight. */
  private readonly weights: Map<CombCut, number> = new Map();
  /** The values on the way belong to no method, so they are not kept. */
  private readonly context: AscentContext;
  /** The share of the run that the present part takes, the iterations before it, and those that it has planned. */
  private part: { span: readonly [number, number]; start: number; planned: number } = {
    span: [0, 0],
    start: 0,
    planned: 1,
  };

  constructor(
    private readonly input: MethodInput,
    private readonly pace: Pace,
  ) {
    const { bestKnown: _, ...unrecorded } = input.context;
    this.context = unrecorded;
    this.avoided = (input.hasSalesmen && input.special) || [];
  }

  get known(): CombCut[] {
    return [...this.weights.keys()];
  }

  /** Starts from a class that was chosen elsewhere, at the relaxation's penalties. */
  adopt(selection: Selection): void {
    this.best = { ...selection, penalties: this.context.oracle.relaxation.penalties.slice(), value: -Infinity };
  }

  *survey(plan: Timing, span: readonly [number, number]): Work<void> {
    const { relaxation } = this.context.oracle;
    relaxation.classes = undefined;
    if (this.best) relaxation.penalties.set(this.best.penalties);
    const separators = [combSeparator({ shrinkings: SURVEY_SHRINKINGS, random: this.input.random, wantsSlim: true })];
    yield* ascend(this.context, { ...plan, name: "selection", span, separators });
    for (const { cut, weight } of weightedBlossoms(relaxation.pool.cuts)) this.weights.set(cut, weight);
    const first = selectBlossoms(relaxation.pool.cuts, this.avoided);
    if (!this.best && first.blossoms.length > 0) this.adopt(first);
    relaxation.pool.keepOnly(() => false);
  }

  /** One walk for each factor on the present weight. All but the first start from a random packing. */
  *start(factors: readonly number[], rounds: number, span: readonly [number, number]): Work<void> {
    const first = this.best;
    if (!first) return;
    this.enter(span, factors.length, rounds);
    const ends: Candidate[] = [];
    for (const [index, factor] of factors.entries()) {
      const weight = factor * first.weight;
      const end = yield* this.walk(
        { ...first, weight, blossoms: index > 0 ? this.filled([], weight) : first.blossoms },
        rounds,
      );
      if (end) ends.push(factors.length > 1 ? yield* this.judge(end) : end);
    }
    [this.best = first] = ends.sort((a, b) => b.value - a.value);
    for (const other of ends.slice(1)) yield* this.combine(other);
  }

  /** So many times, it replaces a part of the best class at random and walks on from there. */
  *shake(times: number, rounds: number, span: readonly [number, number]): Work<void> {
    const { random } = this.input;
    this.enter(span, times, rounds);
    for (let time = 0; time < times && this.best; time++) {
      const { blossoms, weight, penalties } = this.best;
      const kept = blossoms.filter(() => random.next() >= DROPPED_SHARE);
      const changed = weight * power(WEIGHT_SPREAD, 2 * random.next() - 1);
      const end = yield* this.walk({ blossoms: this.filled(kept, weight), weight: changed, penalties }, rounds);
      if (!end) return;
      yield* this.combine(yield* this.judge(end));
    }
  }

  /** From now on, the class keeps away from the vertices. Returns the number of its blossoms that this costs. */
  avoid(vertices: readonly number[]): number {
    this.avoided = vertices;
    if (!this.best) return 0;
    const blossoms = packBlossoms(this.best.blossoms, vertices);
    const lost = this.best.blossoms.length - blossoms.length;
    if (lost > 0) this.best = { ...this.best, blossoms, value: -Infinity };
    return lost;
  }

  private enter(span: readonly [number, number], walks: number, rounds: number): void {
    const planned = walks * (rounds * this.roundLength + 2 * JUDGING.iterations + MERGING);
    this.part = { span, start: this.context.monitor.iterations, planned };
  }

  private get roundLength(): number {
    return this.pace.settle + this.pace.measure + this.pace.exchange;
  }

  /** The share of the run that is done after so many more iterations. */
  private shareAfter(more: number): number {
    const { iterations, iterationLimit } = this.context.monitor;
    if (iterationLimit < Infinity) return (iterations + more) / iterationLimit;
    const { span, start, planned } = this.part;
    return span[0] + (span[1] - span[0]) * Math.min(1, (iterations + more - start) / planned);
  }

  /** The limits leave room for so many iterations, and the class that it has would not end the run. */
  private hasRoom(iterations: number): boolean {
    const { monitor, bestKnown } = this.input.context;
    const [, end] = this.part.span;
    if (monitor.isOver() || this.shareAfter(iterations) > end || (this.best?.value ?? -Infinity) >= bestKnown.target)
      return false;
    const isLate = monitor.clock.shareDue(this.shareAfter(0)) >= end;
    if (isLate) monitor.noteHurry();
    return !isLate;
  }

  /** Adds known blossoms where they fit: the weighty and small ones first, but with much chance. */
  private filled(blossoms: readonly CombCut[], common: number): CombCut[] {
    const { random } = this.input;
    const rated = Array.from(this.weights, ([cut, weight]) => ({
      cut,
      merit: (Math.min(common, weight) / Math.sqrt(cut.handle.length)) * power(Math.E, 2 * random.next()),
    }));
    return packBlossoms([...blossoms, ...rated.sort((a, b) => b.merit - a.merit).map(({ cut }) => cut)], this.avoided);
  }

  private walkFrom(start: Omit<Candidate, "value">): ClassWalk {
    return new ClassWalk(this.context, start, this.avoided, this.pace, () => this.shareAfter(0));
  }

  /** The class with the best rough value on the way. Undefined if there is no room for a round. */
  private *walk(start: Omit<Candidate, "value">, rounds: number): Work<Candidate | undefined> {
    const oneMore = 2 * this.roundLength - this.pace.exchange;
    if (!this.hasRoom(oneMore)) return undefined;
    const { random, context } = this.input;
    const [walk, proposer] = [this.walkFrom(start), new Proposer(this.known, this.pace.shrinkings, random)];
    // Only a short walk trusts the candidates to show that it has reached the target, and does without comparisons.
    const isShort = rounds < ROUNDS_PER_PRICING;
    const target = isShort ? context.bestKnown.target : Infinity;
    let best = yield* walk.measure(isShort ? Infinity : -Infinity, target);
    for (let round = 1; round <= rounds && best.value < context.bestKnown.target; round++) {
      if (!this.hasRoom(this.roundLength) || !(yield* walk.improve(proposer))) break;
      // A record is priced too: where the candidates lack an edge, the walk finds that before it finds a better class.
      const pricedAbove = isShort ? Infinity : round % ROUNDS_PER_PRICING === 0 ? -Infinity : best.value;
      const next = isShort && round === rounds ? walk.present : yield* walk.measure(pricedAbove, target);
      if (isShort || next.value > best.value) best = next;
    }
    this.context.oracle.relaxation.pool.keepOnly(() => false);
    return best;
  }

  /** Brings the penalties near their best for the class, in iterations that are cheaper than those under exact counts. */
  *polish(plan: Timing): Work<void> {
    this.enter([this.part.span[1], POLISH_ENDS], 1, 0);
    if (this.best && this.hasRoom(plan.iterations)) this.best = yield* this.ascendUnder(this.best, plan, false);
  }

  /** With the value that an ascent under it reaches, or -Infinity if there is no room for that. */
  private *judge(candidate: Candidate): Work<Candidate> {
    return this.hasRoom(JUDGING.iterations)
      ? yield* this.ascendUnder(candidate, JUDGING, true)
      : { ...candidate, value: -Infinity };
  }

  private *ascendUnder({ blossoms, weight, penalties }: Candidate, plan: Timing, prices: boolean): Work<Candidate> {
    const { context } = this;
    const { relaxation } = context.oracle;
    relaxation.penalties.set(penalties);
    for (const cut of blossoms) relaxation.pool.add(cut, context.clusters.unit).confine(weight, weight);
    yield* ascend(context, {
      ...plan,
      name: "selection",
      span: [this.shareAfter(0), this.shareAfter(plan.iterations)],
    });
    const value =
      prices && !context.monitor.hasEnded && context.oracle.solve()
        ? yield* certify(context, this.pace.progress)
        : -Infinity;
    relaxation.pool.keepOnly(() => false);
    return { blossoms, weight, value, penalties: relaxation.penalties.slice() };
  }

  /** Keeps the best of the present class, the other, and a merger of the two. */
  private *combine(other: Candidate): Work<void> {
    const [better, worse] = this.best && this.best.value >= other.value ? [this.best, other] : [other, this.best];
    this.best = better;
    if (!worse || !this.hasRoom(2 * this.roundLength + MERGING + JUDGING.iterations)) return;
    const walk = this.walkFrom(better);
    if (!(yield* walk.merge(worse, MERGING))) return;
    const rough = yield* walk.measure();
    this.context.oracle.relaxation.pool.keepOnly(() => false);
    const merged = yield* this.judge(rough);
    if (merged.value > better.value) this.best = merged;
  }
}
