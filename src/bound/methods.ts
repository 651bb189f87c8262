/**
 * The four methods, as sequences of phases. Each imposes only what every tour obeys, so each value is a bound.
 * Degrees alone cannot pass the Held-Karp value, however exactly they are imposed; blossoms and combs can.
 */
import type { Cut } from "../cuts/cut.js";
import type { PooledCut } from "../cuts/pool.js";
import { ascend, type Phase, reachAt } from "./ascent.js";
import type { Work } from "./certifier.js";
import { chooseSpecial, type Selection, selectBlossoms, starBlossoms } from "./choose-classes.js";
import { blossomClass, Classes, type SecondClass } from "./classes.js";
import { addCut, renewCuts } from "./cut-manager.js";
import type { WeightedCut } from "./duals.js";
import { PLANS, type Plan } from "./efforts.js";
import type { Method } from "./options.js";
import type { Run } from "./run.js";

/** Cuts that come later than this share of a phase would have no time to earn a weight. */
const LAST_SEPARATION = 0.85;
const NO_BLOSSOM = "no blossom is violated, so there is no second class and the bound is that of quasi-greedy";

export interface MethodReport {
  /** What the closing 2-quasi-greedy step of `cuts` added to the value. */
  finishGain?: number;
}

class MethodRunner {
  readonly report: MethodReport = {};
  private readonly plan: Plan;
  private readonly warm: boolean;

  constructor(
    private readonly run: Run,
    private readonly warmCuts: readonly WeightedCut[],
  ) {
    this.plan = PLANS[run.options.effort ?? "normal"];
    this.warm = run.options.warmStart !== undefined;
  }

  /** The caller's own counts go through the 2-quasi-greedy solver under every method. */
  *greedy(end: number = 1): Work<void> {
    const { statement, options } = this.run;
    if (statement.limited || options.salesmen)
      this.setClasses(options.salesmen ? (statement.special ?? []) : [], statement.limited);
    yield* this.degreePhase(end);
  }

  *quasiGreedy(end: number = 1): Work<void> {
    const { run } = this;
    if (!run.solve() && !(yield* run.recover())) return;
    this.setClasses(chooseSpecial(run, run.relaxation.tree(), run.statement.limited), run.statement.limited);
    yield* this.degreePhase(end);
  }

  *twoQuasiGreedy(): Work<void> {
    const { run, plan, warmCuts } = this;
    const { relaxation, budget } = run;
    if (run.statement.limited) return yield* this.quasiGreedy();
    const inherits = run.options.warmStart?.method === "2-quasi-greedy" && warmCuts.length > 0;
    if (inherits && !run.statement.special) {
      if (!run.solve() && !(yield* run.recover())) return;
      this.countBlossoms({ blossoms: [...warmCuts], weight: warmCuts[0].multiplier / 2 });
      return yield* this.degreePhase(1);
    }
    yield* this.quasiGreedy(0.4);
    const firstClasses = relaxation.classes;
    const special = firstClasses?.special ?? [];
    if (!budget.isOver() && budget.iterationLimit === 0) {
      const blossoms = starBlossoms(relaxation.tree(), run.model.size, special);
      if (blossoms.length > 0) this.setClasses(special, blossomClass(run.model.size, blossoms));
      yield* run.settle();
    } else if (!budget.isOver()) {
      const start = relaxation.save();
      const selection = yield* this.chooseBlossoms();
      if (selection.blossoms.length > 0) this.countBlossoms(selection);
      else {
        relaxation.classes = firstClasses;
        relaxation.restore(start);
      }
      if (selection.blossoms.length > 0 || budget.iterationLimit < Infinity)
        yield* ascend(run, { ...plan.counted, span: [0.65, 1] });
    }
    const searched = !budget.status || budget.status === "optimal";
    if (searched && !relaxation.classes?.second) run.notes.push(NO_BLOSSOM);
  }

  *cuts(): Work<void> {
    const { run, plan } = this;
    const { pool } = run.relaxation;
    // With no iterations to find cuts in, only the exact counts are left.
    if (run.budget.iterationLimit === 0 && this.warmCuts.length === 0) return yield* this.twoQuasiGreedy();
    for (const { handle, teeth, multiplier } of this.warmCuts) addCut(run, { handle, teeth }).weight += multiplier / 2;
    const resumes = this.warm && run.options.warmStart?.method === "cuts";
    // Going through the whole of `greedy` first means that the result is never below it.
    yield* this.greedy(resumes ? 0 : 0.2);
    if (run.budget.isOver()) return;
    const timing = resumes ? plan.warmCuts : plan.cuts;
    yield* ascend(run, {
      ...timing,
      span: [resumes ? 0 : 0.2, 1],
      between: this.separator(resumes ? plan.shrinkings / 2 : plan.shrinkings),
    });
    if (this.warm || run.budget.isOver() || run.statement.limited || !run.solve()) return;
    const before = run.certifier.best?.numerator ?? 0n;
    const selection = selectBlossoms(pool.cuts, run.statement.special ?? []);
    for (const blossom of selection.blossoms) addCut(run, blossom).weight -= selection.weight;
    this.countBlossoms(selection);
    yield* run.settle();
    this.report.finishGain = Number((run.certifier.best?.numerator ?? 0n) - before) / run.model.scale;
  }

  private setClasses(special: readonly number[], second: SecondClass | undefined): void {
    this.run.relaxation.classes = new Classes(special, second, this.run.steps);
  }

  /** Evaluates the starting point where that may end the run, then ascends through the share `end` of the run. */
  private *degreePhase(end: number): Work<void> {
    const { run, plan } = this;
    const { budget, relaxation, certifier } = run;
    if (!run.solve() && !(yield* run.recover())) return;
    if (budget.iterationLimit === 0) {
      if (relaxation.classes || !certifier.best) yield* run.settle();
    } else if (!certifier.best && !certifier.complete) {
      // The inherited candidates were narrowed for the parent's last and shortest steps.
      yield* run.certify(reachAt(run, plan.warm.from));
    }
    if (end > 0) yield* ascend(run, { ...(this.warm ? plan.warm : plan.degrees), span: [0, end] });
  }

  private separator(shrinkings: number): Phase["between"] {
    const { budget } = this.run;
    let lastAt = budget.iterations;
    return (done: number): void => {
      if (budget.iterations - lastAt < this.plan.separationInterval) return;
      lastAt = budget.iterations;
      renewCuts(this.run, shrinkings, done < LAST_SEPARATION);
    };
  }

  /** A short run with one multiplier per blossom shows which ones matter. Its values belong to no method. */
  private *chooseBlossoms(): Work<Selection> {
    const { run } = this;
    const { relaxation } = run;
    relaxation.classes = undefined;
    run.recording = false;
    yield* ascend(run, { ...this.plan.selection, span: [0.4, 0.65], between: this.separator(0) });
    run.recording = true;
    const selection = selectBlossoms(run.budget.status ? [] : relaxation.pool.cuts, run.statement.special ?? []);
    relaxation.pool.keepOnly((_: PooledCut): boolean => false);
    return selection;
  }

  /** Puts the blossoms under one exact count, whose dual value starts at their common weight. */
  private countBlossoms({ blossoms, weight }: Selection): void {
    const { run } = this;
    const { relaxation, model } = run;
    const plain = blossoms.map(({ handle, teeth }: Cut): Cut => ({ handle, teeth }));
    const second = plain.length > 0 ? blossomClass(model.size, plain) : undefined;
    this.setClasses(chooseSpecial(run, relaxation.tree(), second), second);
    const gridWeight = Math.floor(weight * model.scale);
    for (const { handle } of plain)
      for (const vertex of handle) relaxation.penalties[vertex] -= gridWeight / model.scale;
    relaxation.classes?.shifts.fill(2 * gridWeight, 2);
  }
}

export function* runMethod(run: Run, method: Method, warmCuts: readonly WeightedCut[]): Work<MethodReport> {
  const runner = new MethodRunner(run, warmCuts);
  if (method === "greedy") yield* runner.greedy();
  else if (method === "quasi-greedy") yield* runner.quasiGreedy();
  else if (method === "2-quasi-greedy") yield* runner.twoQuasiGreedy();
  else yield* runner.cuts();
  // A run that is stopped before its first stage ends still owes a bound.
  if (!run.certifier.best && run.budget.status !== "infeasible") yield* run.settle();
  return runner.report;
}
