/** The paper's walk, step by step: a base that is always a lightest one for its counts. */

import { MatroidError } from "../errors.js";
import { type Base, baseOf, type Problem, startWalk } from "../problem.js";
import type { BaseWalk, Exchange, Move, Step } from "./base-walk.js";
import type { Arc } from "./class-paths.js";
import { improvingExchanges } from "./primal.js";
import { ShrinkingWalk } from "./shrinking-walk.js";

export class Walk {
  private readonly whole: BaseWalk;
  private readonly stepper: ShrinkingWalk;

  /** Starts at the greedy base, or at `base`, which must be a lightest one for its counts. */
  constructor(problem: Problem, base?: readonly number[]) {
    this.whole = startWalk(problem, base);
    if (base && improvingExchanges(this.whole).length > 0)
      throw new MatroidError("the given base is not a lightest one for its counts; improveBase makes it one");
    this.stepper = new ShrinkingWalk(this.whole, problem.matroid);
  }

  get k1(): number {
    return this.whole.counts[1];
  }

  get k2(): number {
    return this.whole.counts[2];
  }

  /** Class to its number of base elements. */
  get counts(): number[] {
    return [...this.whole.counts];
  }

  /** A copy, made in linear time. */
  base(): Base {
    return baseOf(this.whole);
  }

  /** The least change of weight over the exchanges that drop from one class and add from the other; Infinity if there is none. */
  d(from: number, to: number): number {
    return this.arc(from, to)?.change ?? Infinity;
  }

  /** The exchange behind `d`. */
  exchange(from: number, to: number): Exchange | undefined {
    const arc = this.arc(from, to);
    return arc && { drop: arc.drop, add: arc.add };
  }

  /** What `step` would add to the weight; Infinity if no base has those counts. */
  stepChange(from: number, to: number): number {
    return this.move(from, to)?.change ?? Infinity;
  }

  /** Moves one unit from one class to another. Undefined, with nothing changed, if no base has those counts. */
  step(from: number, to: number): Step | undefined {
    const [move, trace] = [this.move(from, to), [] as Step[]];
    this.whole.trace = trace;
    if (move) this.stepper.make(move);
    return trace[0];
  }

  private arc(from: number, to: number): Arc | undefined {
    this.checkClasses(from, to);
    return this.whole.arcsInto(to).find((arc) => arc.from === from);
  }

  private move(from: number, to: number): Move | undefined {
    this.checkClasses(from, to);
    if (from === to) throw new MatroidError(`a step needs two different classes, not ${from} twice`);
    return this.stepper.lightestMove([from], [to]);
  }

  private checkClasses(...indices: number[]): void {
    const { classCount } = this.whole;
    for (const index of indices)
      if (!Number.isInteger(index) || index < 0 || index >= classCount)
        throw new MatroidError(`there is no class ${index}; the classes are 0 to ${classCount - 1}`);
  }
}
