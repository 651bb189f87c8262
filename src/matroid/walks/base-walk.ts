/**
 * The step of Glover and Novick (Theorems 2, 4 and 5), for any number of classes.
 *
 * d(i, j) is the least change of weight over the exchanges that drop from class i and add from class j. From a base that
 * is optimal for its counts, one unit moves from class i to class j along a shortest path in the graph of the d(i, j),
 * with all its exchanges chosen on the same base. The result is optimal for the new counts. The exchanges fit together
 * because otherwise some could be paired crosswise, into a path with fewer arcs and a cycle. No cycle is negative, so that
 * path would be no heavier. Hence a tie must go to the fewest arcs, and changes of weight are compared without rounding.
 */
import { additionError } from "../basics/exact-sum.js";
import { identity, WeightSorter } from "../basics/weight-sorter.js";
import type { ExchangeSearch, ExchangeSink } from "../matroid.js";
import { type Arc, arcsOf, type ClassGraph, changeOf, lightestOf, lightestPaths } from "./class-paths.js";

export interface Exchange {
  drop: number;
  add: number;
}

/** A diagonal step leaves class 0's count alone. Any other is single if it has one exchange, and otherwise double. */
export type StepKind = "single" | "double" | "diagonal";
export type StepCounts = Record<StepKind, number>;

export interface Step {
  kind: StepKind;
  from: number;
  to: number;
  exchanges: Exchange[];
}

/** A step that has not been made, and what it would add to the weight. That is rounded once, and so has the true sign. */
export interface Move extends Omit<Step, "kind"> {
  readonly change: number;
}

/** The arrays are shared with the caller, and the walk changes `inBase`. */
export interface WalkState {
  readonly weights: Float64Array;
  readonly classCount: number;
  readonly classes: Uint16Array;
  readonly inBase: Uint8Array;
}

/** What it takes to walk to given counts. */
export interface Stepper {
  readonly counts: Int32Array;
  /** The lightest move of a unit from one of some classes to one of others. A class in both counts only for a gain. */
  lightestMove(from: readonly number[], to: readonly number[]): Move | undefined;
  /** The latest that `lightestMove` has returned. */
  make(move: Move): void;
}

export class BaseWalk implements ExchangeSink, Stepper, ClassGraph {
  readonly classCount: number;
  /** Class to its number of base elements. */
  readonly counts: Int32Array;
  /** Set to an array to have every step recorded. */
  trace: Step[] | undefined;

  /** Class to the arcs that end in it, while they are known for the present base. */
  private readonly arcs: (Arc[] | undefined)[];
  /** During the search of one class: each class to its arc so far, and those arcs. */
  private readonly arcFrom: (Arc | undefined)[];
  private found: Arc[] = [];
  /** Class to its elements, and to whether they stand lightest first. */
  private readonly members: Int32Array[];
  private readonly isSorted: Uint8Array;
  private readonly entering: Int32Array;
  private readonly sorter: WeightSorter;
  private isLoaded: boolean = false;

  constructor(
    readonly state: WalkState,
    private readonly search: ExchangeSearch,
    readonly steps: StepCounts = { single: 0, double: 0, diagonal: 0 },
  ) {
    const { classes, classCount } = state;
    this.classCount = classCount;
    const filled = new Int32Array(classCount);
    for (let element = 0; element < classes.length; element++) filled[classes[element]]++;
    this.members = Array.from(filled, (length) => new Int32Array(length));
    for (let element = classes.length - 1; element >= 0; element--)
      this.members[classes[element]][--filled[classes[element]]] = element;
    this.counts = filled;
    this.arcs = Array(classCount).fill(undefined);
    this.arcFrom = Array(classCount).fill(undefined);
    this.isSorted = new Uint8Array(classCount);
    this.entering = identity(classes.length);
    this.sorter = new WeightSorter(classes.length);
    this.restart();
  }

  /** Call after changing the weights or the base from outside. */
  restart(): void {
    const { inBase } = this.state;
    for (let index = 0; index < this.classCount; index++) {
      const members = this.members[index];
      let count = 0;
      for (let position = 0; position < members.length; position++) count += inBase[members[position]];
      this.counts[index] = count;
    }
    this.isSorted.fill(0);
    this.forgetArcs();
  }

  /** The finite d(., to), each with its exchange. */
  arcsInto(to: number): readonly Arc[] {
    const known = this.arcs[to];
    if (known) return known;
    this.found = [];
    this.offerExchanges(to, this);
    for (const { from } of this.found) this.arcFrom[from] = undefined;
    this.arcs[to] = this.found.sort((a, b) => a.from - b.from);
    return this.found;
  }

  lightestMove(from: readonly number[], to: readonly number[]): Move | undefined {
    const paths = lightestPaths(this, to, from.length === 1 ? from[0] : undefined);
    const path = lightestOf(from.map((index) => paths[index]).filter((own) => own?.arc));
    if (!path) return undefined;
    const arcs = arcsOf(path);
    const exchanges = arcs.map(({ drop, add }) => ({ drop, add }));
    return { from: arcs[0].from, to: arcs[arcs.length - 1].to, exchanges, change: changeOf(path) };
  }

  make({ from, to, exchanges }: Move): void {
    const kind = from !== 0 && to !== 0 ? "diagonal" : exchanges.length === 1 ? "single" : "double";
    this.steps[kind]++;
    this.trace?.push({ kind, from, to, exchanges });
    for (const { drop, add } of exchanges) this.exchange(drop, add);
  }

  /** Swaps without a check. The set must be a base again before the next question about exchanges. */
  exchange(drop: number, add: number): void {
    const { inBase, classes } = this.state;
    inBase[drop] = 0;
    inBase[add] = 1;
    this.counts[classes[drop]]--;
    this.counts[classes[add]]++;
    this.forgetArcs();
  }

  offer(drop: number, add: number): void {
    const { weights, classes } = this.state;
    const arc = this.arcFrom[classes[drop]];
    const change = weights[add] - weights[drop];
    if (!(arc ? change <= arc.change : change < Infinity)) return;
    const error = additionError(weights[add], -weights[drop]);
    if (!arc) {
      const first = { from: classes[drop], to: classes[add], change, error, drop, add };
      this.arcFrom[first.from] = first;
      this.found.push(first);
    } else if (change < arc.change || error < arc.error) {
      arc.change = change;
      arc.error = error;
      arc.drop = drop;
      arc.add = add;
    }
  }

  /** The elements of a class outside the base, lightest first. The array is reused. */
  enteringOf(to: number): Int32Array {
    const { weights, inBase } = this.state;
    const { entering } = this;
    const members = this.members[to];
    if (!this.isSorted[to]) this.sorter.sort(members, members.length, weights);
    this.isSorted[to] = 1;
    let count = 0;
    for (let position = 0; position < members.length; position++) {
      entering[count] = members[position];
      count += 1 - inBase[members[position]];
    }
    return entering.subarray(0, count);
  }

  /** Offers each base element with its lightest replacement from a class. */
  offerExchanges(to: number, sink: ExchangeSink): void {
    const entering = this.enteringOf(to);
    if (!this.isLoaded) this.search.load(this.state.inBase);
    this.isLoaded = true;
    if (entering.length > 0) this.search.search(entering, entering.length, sink);
  }

  private forgetArcs(): void {
    this.arcs.fill(undefined);
    this.isLoaded = false;
  }
}
