/** Compiles a call's options once, into what each level needs. Nothing past this door sees `BoundOptions`. */

import { heldWolfeCrowder, volgenantJonker } from "../ascent/classic-steps.js";
import { Clock } from "../ascent/clock.js";
import { clusterStep, type Smoothing } from "../ascent/cluster-step.js";
import type { Step, StepSetting } from "../ascent/step-rule.js";
import { LazyConstraints } from "../instance/conditions/lazy-constraints.js";
import { unknownKeys } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { magnitudesOf } from "../instance/magnitude.js";
import type { Arena } from "../kernels/arena.js";
import type { Effort, Method } from "../methods/names.js";
import { Model } from "../tree/model.js";
import type { ScannerFactory } from "../tree/pricing/pricing.js";
import type { EdgeQuestions } from "./edges/edge-questions.js";
import { checkPairLimits, MOST_LISTED_EDGES } from "./edges/edge-questions.js";
import {
  type BoundOptions,
  checkOptions,
  type IterationInfo,
  methodFor,
  OPTION_KEYS,
  type StepRuleName,
} from "./options.js";
import { compileStatement, type Statement } from "./statement.js";
import { planTrials, type TrialPlan } from "./trials.js";
import { readWarmStart, type WarmState } from "./warm-start.js";
import { type Workspace, workspaceFor } from "./workspace.js";

type ArenaRule = (setting: StepSetting, arena: Arena, smoothing: Smoothing) => Step;

const RULES: Record<StepRuleName, ArenaRule> = {
  default: clusterStep,
  "held-wolfe-crowder": heldWolfeCrowder,
  "volgenant-jonker": volgenantJonker,
};

export interface Call {
  readonly workspace: Workspace;
  readonly model: Model;
  readonly statement: Statement;
  readonly warm: WarmState | undefined;
  readonly method: Method;
  readonly effort: Effort;
  readonly seed: number;
  readonly stepRule: ArenaRule;
  readonly cutoff: number;
  readonly iterationLimit: number;
  readonly clock: Clock;
  readonly scanner: ScannerFactory | undefined;
  readonly separators: BoundOptions["separators"];
  readonly onIteration: ((info: IterationInfo) => void) | undefined;
  readonly questions: EdgeQuestions;
  readonly mostSurvivors: number;
  readonly lazy: LazyConstraints | undefined;
  readonly trials: TrialPlan | undefined;
  readonly notes: readonly string[];
}

/** No tour below the cutoff has a costlier edge. */
function costBelowCutoff(instance: Instance, cutoff: number): number {
  return cutoff < Infinity ? cutoff + instance.dimension * magnitudesOf(instance).negative : 0;
}

/** Room on the grid for penalties beyond the costs, and the least factor by which a finer grid is worth having. */
const GRID_HEADROOM = 4;
const LEAST_REFINEMENT = 16;
/** A constraint's multiplier may add many times their costs to the edges. */
const CONSTRAINT_HEADROOM = 32;

/** A cutoff or a list of edges may rule out the huge costs that have made the grid coarse. */
function finestModel(model: Model, { only, restrictions }: Statement, cutoff: number): Model {
  if (model.space) return model;
  let costliest = cutoff < Infinity ? costBelowCutoff(model.instance, cutoff) : Infinity;
  if (only) {
    const costs = restrictions.forced.map(([u, v]) => model.cost(u, v));
    for (let edge = 0; edge < only.count; edge++) costs.push(model.cost(only.tails[edge], only.heads[edge]));
    costliest = Math.min(
      costliest,
      costs.reduce((most, cost) => (cost > most && cost < Infinity ? cost : most), 0),
    );
  }
  if (!(costliest > 0)) return model;
  const finer = new Model(model.instance, model, 0, GRID_HEADROOM * costliest, model.headroom);
  return finer.scale >= LEAST_REFINEMENT * model.scale ? finer : model;
}

export function compileCall(instance: Instance, options: BoundOptions): Call {
  checkOptions(options);
  const { method = methodFor(options), effort = "normal", seed = 1, stepRule = "default", cutoff = Infinity } = options;
  const {
    timeLimit = Infinity,
    hurryAfter = timeLimit / 2,
    signal,
    reducedCosts,
    eliminated,
    survivors,
    forced,
  } = options;
  const clock = new Clock({ since: options.since, timeLimit, hurryAfter, signal });
  const workspace = workspaceFor(instance, options, options.workspace);
  const headroom = options.constraints?.length || options.separate ? CONSTRAINT_HEADROOM : 1;
  const usual = new Model(instance, workspace.layout, costBelowCutoff(instance, cutoff), undefined, headroom);
  const [count, areArcs] = options.onVertices ? [usual.size, false] : [instance.dimension, instance.asymmetric];
  checkPairLimits({ reducedCosts, eliminated: eliminated && !options.only }, count, areArcs);
  const statement = compileStatement(usual, options);
  const model = finestModel(usual, statement, cutoff);
  const warm = options.warmStart && readWarmStart(model, options.warmStart, workspace.reserve?.twinFinder());
  return {
    workspace,
    model,
    statement,
    // When the fixed edges leave one tour, zero duals prove it, and inherited cuts could only blur that.
    warm: warm && statement.isOnlyTour ? undefined : warm,
    method,
    effort,
    seed,
    stepRule: typeof stepRule === "function" ? (setting: StepSetting): Step => stepRule(setting) : RULES[stepRule],
    cutoff,
    iterationLimit: options.iterations ?? Infinity,
    clock,
    scanner: options.scanner,
    separators: options.separators,
    onIteration: options.onIteration,
    questions: { reducedCosts, eliminated, survivors, forced, nearest: options.nearest },
    mostSurvivors: Math.min(MOST_LISTED_EDGES, options.mostSurvivors ?? Infinity),
    lazy:
      options.separate === undefined ? undefined : new LazyConstraints(instance, model.form.routing, options.separate),
    trials: options.trials && planTrials(model, statement.naming, options.trials),
    notes: unknownKeys(options, OPTION_KEYS),
  };
}
