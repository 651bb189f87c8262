import type { StepRule } from "../ascent/step-rule.js";
import type { Comb } from "../cuts/combs/comb.js";
import type { SeparationLink } from "../cuts/parity/remote.js";
import { CONDITION_KEYS, type TourConditions } from "../instance/conditions/conditions.js";
import type { Crossing } from "../instance/conditions/crossings.js";
import type { Separate } from "../instance/conditions/lazy-constraints.js";
import { checkChoice, checkNumber, checkWholeNumber, InputError, type KnownKeys, quote } from "../instance/errors.js";
import type { EdgeInput } from "../instance/instance.js";
import { ALL_METHODS, EFFORTS, type Effort, type Method } from "../methods/names.js";
import type { ScannerFactory } from "../tree/pricing/pricing.js";
import type { TreeView } from "./tree-view.js";
import type { TrialOptions } from "./trials.js";
import type { WarmStart } from "./warm-start.js";
import type { Workspace } from "./workspace.js";

export const STEP_RULES = ["default", "held-wolfe-crowder", "volgenant-jonker"] as const;
export type StepRuleName = (typeof STEP_RULES)[number];

const MOST_NEAREST = 100;

/** One object, refilled for every call: copy what you keep. */
export interface IterationInfo {
  readonly iteration: number;
  /** This iteration's value on the candidate graph. It is not a bound. */
  readonly estimate: number;
  /** The best value certified over all edges so far; -Infinity before the first. */
  readonly value: number;
  /** The share of the run that is done, from 0 to 1. */
  readonly done: number;
  readonly seconds: number;
  /** This iteration's 1-tree. It can be asked for only during the call. */
  tree(): TreeView;
}

export interface BoundOptions extends TourConditions {
  /** Default: cuts, or the one method that takes `blossoms`, or several exact degrees. */
  method?: Method | undefined;
  /** Default: normal. */
  effort?: Effort | undefined;
  /** Fits the whole run into this many iterations. With 0, evaluates at zero penalties or at the warm start's. */
  iterations?: number | undefined;
  /** In seconds. */
  timeLimit?: number | undefined;
  /** The seconds after which the run is shortened to fit its time limit. Default: half of that. */
  hurryAfter?: number | undefined;
  /** The moment from which both count, in milliseconds of `performance.now()`. Default: that of the call. */
  since?: number | undefined;
  /** For the random choices of comb separation. Default: 1. */
  seed?: number | undefined;
  /** A tour uses none but these edges and the included ones. Such a call needs no pricing. */
  only?: EdgeInput | undefined;
  /** How often a tour crosses the borders of these sets of cities. */
  crossings?: readonly Crossing[] | undefined;
  /**
   * `include`, `exclude`, `only`, `crossings`, and the result's edges, name the vertices of the symmetric form and not the cities. That
   * lets a search branch on an edge at one copy of a depot, or on the end of a path.
   */
  onVertices?: boolean | undefined;
  /** Lazy constraints: called with the average 1-tree between stages, and with each tour that turns up. */
  separate?: Separate | undefined;
  /** An earlier result for the same instance. It is left unchanged. */
  warmStart?: WarmStart | undefined;
  /** Stop once the bound reaches this. */
  cutoff?: number | undefined;
  root?: number | undefined;
  /** The city whose degree is exact. `quasi-greedy` also takes a list, or chooses `exactDegrees` cities itself. */
  special?: number | readonly number[] | undefined;
  exactDegrees?: number | undefined;
  /** The second class of `2-quasi-greedy`, as in a result's `secondClass`. They must share no edge. */
  blossoms?: readonly Comb[] | undefined;
  stepRule?: StepRuleName | StepRule | undefined;
  /** Ask for the result's field of the same name. The last three need a cutoff. */
  reducedCosts?: boolean | undefined;
  eliminated?: boolean | undefined;
  survivors?: boolean | undefined;
  forced?: boolean | undefined;
  /** Without `only`, the last two are left out if more edges than this survive, which is found out sooner. Default: 2^25. */
  mostSurvivors?: number | undefined;
  /** Ask for the result's field of this name, with so many edges for each city, from 1 to 100. */
  nearest?: number | undefined;
  /** Splits to try after the run. The result's field of this name estimates what each would gain. */
  trials?: TrialOptions | undefined;
  workspace?: Workspace | undefined;
  /** From `pricingThreads` in onetree/node. */
  scanner?: ScannerFactory | undefined;
  /** From the same. `parity` then separates on those threads while the ascent goes on. */
  separators?: readonly SeparationLink[] | undefined;
  onIteration?: ((info: IterationInfo) => void) | undefined;
  signal?: AbortSignal | undefined;
}

export const OPTION_KEYS: Record<keyof BoundOptions, KnownKeys[string]> = {
  method: true,
  effort: true,
  iterations: true,
  timeLimit: true,
  hurryAfter: true,
  since: true,
  seed: true,
  only: true,
  crossings: true,
  onVertices: true,
  warmStart: true,
  cutoff: true,
  root: true,
  special: true,
  exactDegrees: true,
  blossoms: true,
  stepRule: true,
  ...CONDITION_KEYS,
  separate: true,
  reducedCosts: true,
  eliminated: true,
  survivors: true,
  forced: true,
  mostSurvivors: true,
  nearest: true,
  trials: { splits: true, iterations: true },
  workspace: true,
  scanner: true,
  separators: true,
  onIteration: true,
  signal: true,
};

/** The one method that takes the options, if they need one. */
function neededMethod({ blossoms, special, exactDegrees }: BoundOptions): [Method, string] | undefined {
  const hasDegrees = exactDegrees !== undefined || (Array.isArray(special) && special.length !== 1);
  if (blossoms !== undefined && hasDegrees)
    throw new InputError("option", "blossoms go with one special vertex, and not with several exact degrees");
  if (blossoms !== undefined) return ["2-quasi-greedy", "blossoms as its second class"];
  return hasDegrees ? ["quasi-greedy", "another number of exact degrees than one"] : undefined;
}

export function methodFor(options: BoundOptions): Method {
  return options.method ?? neededMethod(options)?.[0] ?? "cuts";
}

/** Checks the options that do not depend on the instance. */
export function checkOptions(options: BoundOptions): void {
  if (options.method !== undefined) checkChoice("method", options.method, ALL_METHODS);
  const [needed, use] = neededMethod(options) ?? [];
  if (needed && needed !== methodFor(options))
    throw new InputError("option", `only the method ${needed} takes ${use}, and not ${options.method}`);
  if (options.effort !== undefined) checkChoice("effort", options.effort, EFFORTS);
  if (options.stepRule !== undefined && typeof options.stepRule !== "function") {
    checkChoice("step rule", options.stepRule, STEP_RULES);
  }
  checkWholeNumber("iterations", options.iterations, 0);
  checkWholeNumber("exactDegrees", options.exactDegrees, 0);
  checkWholeNumber("mostSurvivors", options.mostSurvivors, 0);
  checkWholeNumber("nearest", options.nearest, 1);
  if ((options.nearest ?? 0) > MOST_NEAREST)
    throw new InputError("limit", `nearest is limited to ${MOST_NEAREST} edges for each city; ask for reducedCosts`);
  checkWholeNumber("seed", options.seed, 0);
  checkNumber("the time limit", options.timeLimit, 0);
  checkNumber("hurryAfter", options.hurryAfter, 0);
  checkNumber("since", options.since);
  checkNumber("the cutoff", options.cutoff);
  if (options.onIteration !== undefined && typeof options.onIteration !== "function") {
    throw new InputError("option", `onIteration must be a function, not ${quote(options.onIteration)}`);
  }
  if ((options.eliminated || options.survivors || options.forced) && options.cutoff === undefined) {
    throw new InputError("option", "edges can only be eliminated or forced against a cutoff; give one");
  }
}
