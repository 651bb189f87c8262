/**
 * A long walk on a large matroid, made on the few elements that can matter in the next steps.
 *
 * Along a walk the shifts of the classes change slowly, so a base element stays in until they outweigh its least
 * exchange. For each pair of classes, only the elements with the lightest exchanges are left free, and the others are
 * contracted. Of the outside elements of a class, only a greedy base of what remains can ever enter.
 *
 * For each pair of classes, the lightest exchange of a contracted element is added as a *sentinel*: two parallel
 * elements of their own. Shifts under which the small problem's base is greedy then keep every contracted element the
 * lightest of its cocircuit, so the whole base is greedy too. A step that takes no sentinel is therefore a step of the
 * whole problem. One that would take a sentinel is made on the whole problem, which is then shrunk anew.
 */

import { additionError } from "../basics/exact-sum.js";
import { identity } from "../basics/weight-sorter.js";
import { type ExchangeSearch, type ExchangeSink, exchangeSearchOf, greedyElements, type Matroid } from "../matroid.js";
import type { Move } from "./base-walk.js";
import { BaseWalk, type Stepper } from "./base-walk.js";

/** Shrinking costs about as much as this many steps, so a shorter walk does without. */
const STEPS_BEFORE_SHRINKING = 2;
const LEAST_SHRUNK_SIZE = 2000;
/** Each pair of classes keeps some elements free, so with more classes hardly any are left to contract. */
const MOST_CLASSES = 12;

interface Minor {
  readonly walk: BaseWalk;
  /** Its element to that of the whole problem. The sentinels come after these. */
  readonly elements: Int32Array;
}

/** Exchanges as two lists. */
interface Offers {
  readonly drops: number[];
  readonly adds: number[];
}

/** For each ordered pair of classes, every base element of the first with its lightest replacement from the second. */
function offersByArc(whole: BaseWalk): Offers[] {
  const { classes, classCount } = whole.state;
  const arcs = Array.from({ length: classCount ** 2 }, (): Offers => ({ drops: [], adds: [] }));
  const offer = (drop: number, add: number): void => {
    if (classes[drop] === classes[add]) return;
    const { drops, adds } = arcs[classCount * classes[drop] + classes[add]];
    drops.push(drop);
    adds.push(add);
  };
  for (let to = 0; to < classCount; to++) whole.offerExchanges(to, { offer });
  return arcs;
}

/** Takes the `count` elements with the lightest exchanges out of `contracted`. */
function freeLightest({ drops, adds }: Offers, weights: Float64Array, count: number, contracted: Uint8Array): void {
  const changes = new Float64Array(drops.length);
  for (let at = 0; at < drops.length; at++) changes[at] = weights[adds[at]] - weights[drops[at]];
  const sorted = changes.slice().sort();
  const limit = sorted[count] ?? Infinity;
  let ties = count - sorted.indexOf(limit);
  for (let at = 0; at < drops.length; at++)
    if (changes[at] < limit || (changes[at] === limit && ties-- > 0)) contracted[drops[at]] = 0;
}

/** The lightest exchange of a contracted element, without rounding, if there is one. */
function sentinelOf({ drops, adds }: Offers, weights: Float64Array, contracted: Uint8Array): number[] {
  let [least, leastError, best] = [Infinity, 0, -1];
  for (let at = 0; at < drops.length; at++) {
    const change = weights[adds[at]] - weights[drops[at]];
    if (change > least || !contracted[drops[at]]) continue;
    const error = additionError(weights[adds[at]], -weights[drops[at]]);
    if (change < least || error < leastError) [least, leastError, best] = [change, error, at];
  }
  return best < 0 ? [] : [drops[best], adds[best]];
}

/** The elements from `size` on are pairs, of which the second replaces the first. */
function withSentinels(search: ExchangeSearch, size: number): ExchangeSearch {
  const real = new Int32Array(size);
  return {
    load: (inBase: Uint8Array): void => search.load(inBase.subarray(0, size)),
    search(entering: Int32Array, count: number, sink: ExchangeSink): void {
      let realCount = 0;
      for (let at = 0; at < count; at++) if (entering[at] < size) real[realCount++] = entering[at];
      search.search(real, realCount, sink);
      // These come last, so that they lose every tie.
      for (let at = 0; at < count; at++) if (entering[at] >= size) sink.offer(entering[at] - 1, entering[at]);
    },
  };
}

function shrink(whole: BaseWalk, minorOf: NonNullable<Matroid["minor"]>, freePerArc: number): Minor {
  const { weights, classes, classCount, inBase } = whole.state;
  const arcs = offersByArc(whole);
  const contracted = inBase.slice();
  for (const offers of arcs) freeLightest(offers, weights, freePerArc, contracted);
  const kept: number[] = [];
  for (let element = 0; element < inBase.length; element++)
    if (inBase[element] > contracted[element]) kept.push(element);
  const minorOn = minorOf(contracted);
  for (let to = 0; to < classCount; to++) {
    const entering = whole.enteringOf(to);
    for (const position of greedyElements(minorOn(entering), identity(entering.length))) kept.push(entering[position]);
  }
  const elements = Int32Array.from(kept);
  const all = kept.concat(arcs.flatMap((offers: Offers): number[] => sentinelOf(offers, weights, contracted)));
  const state = {
    weights: Float64Array.from(all, (element: number): number => weights[element]),
    classCount,
    classes: Uint16Array.from(all, (element: number): number => classes[element]),
    inBase: Uint8Array.from(all, (element: number): number => inBase[element]),
  };
  return { elements, walk: new BaseWalk(state, withSentinels(exchangeSearchOf(minorOn(elements)), elements.length)) };
}

/** It moves `whole`, whose base must be optimal for its counts, and must not be changed from outside. */
export class ShrinkingWalk implements Stepper {
  private minor: Minor | undefined;
  /** The latest move on the small problem. */
  private minorMove: Move | undefined;
  private wholeSteps: number = 0;

  /** The default for `freePerArc` balances the steps against the shrinking. With 0, nothing is shrunk. */
  constructor(
    private readonly whole: BaseWalk,
    private readonly matroid: Matroid,
    private readonly freePerArc: number = matroid.size < LEAST_SHRUNK_SIZE || whole.classCount > MOST_CLASSES
      ? 0
      : Math.ceil(Math.sqrt(matroid.size / 8)),
  ) {}

  get counts(): Int32Array {
    return this.whole.counts;
  }

  lightestMove(from: readonly number[], to: readonly number[]): Move | undefined {
    const { walk, elements = [] } = this.minor ?? {};
    const move = walk?.lightestMove(from, to);
    // It would take a sentinel.
    if (move?.exchanges.some(({ drop }) => drop >= elements.length)) this.minor = undefined;
    if (!this.minor) return this.whole.lightestMove(from, to);
    this.minorMove = move;
    return (
      move && {
        ...move,
        exchanges: move.exchanges.map(({ drop, add }) => ({ drop: elements[drop], add: elements[add] })),
      }
    );
  }

  make(move: Move): void {
    const { whole, matroid, freePerArc, minor, minorMove } = this;
    whole.make(move);
    if (minor && minorMove) minor.walk.make(minorMove);
    else if (++this.wholeSteps >= STEPS_BEFORE_SHRINKING && freePerArc > 0 && matroid.minor)
      this.minor = shrink(whole, matroid.minor.bind(matroid), freePerArc);
  }
}
