import { checkChoice, checkNumber, checkWholeNumber, InputError, quote } from "../instance/errors.js";
import type { EdgeInput } from "../instance/instance.js";
import type { Salesmen } from "../instance/symmetric-form.js";
import type { Count } from "../matroid/problem.js";
import type { ScannerFactory } from "../tree/pricing.js";
import type { StepRule } from "./step-rule.js";
import type { WarmStart } from "./warm-start.js";
import type { Workspace } from "./workspace.js";

/** From weakest to strongest. */
export const METHODS = ["greedy", "quasi-greedy", "2-quasi-greedy", "cuts"] as const;
export const EFFORTS = ["low", "normal", "high"] as const;
export const STEP_RULES = ["default", "held-wolfe-crowder", "volgenant-jonker"] as const;
export type Method = (typeof METHODS)[number];
export type Effort = (typeof EFFORTS)[number];
export type StepRuleName = (typeof STEP_RULES)[number];

/** A count that the bounded tours keep. Give `edges` or `costAtLeast`. */
export interface EdgeClass {
  edges?: EdgeInput;
  costAtLeast?: number;
  count: Count;
}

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
}

export interface BoundOptions {
  /** Default: cuts. */
  method?: Method;
  /** Default: normal. */
  effort?: Effort;
  /** Fits the whole run into this many iterations. With 0, evaluates at zero penalties or at the warm start's. */
  iterations?: number;
  /** In seconds. */
  timeLimit?: number;
  /** For the random choices of comb separation. Default: 1. */
  seed?: number;
  /** Edges that a tour must and must not use; arcs if the instance is asymmetric. */
  include?: EdgeInput;
  exclude?: EdgeInput;
  /** A tour uses none but these edges and the included ones. Such a call needs no pricing. */
  only?: EdgeInput;
  /** An earlier result for the same instance. It is left unchanged. */
  warmStart?: WarmStart;
  /** Stop once the bound reaches this. */
  cutoff?: number;
  root?: number;
  special?: number;
  stepRule?: StepRuleName | StepRule;
  edgeClass?: EdgeClass;
  /** Bound the total length of this many routes from one depot. */
  salesmen?: Salesmen;
  /** Ask for the result's field of the same name. The last two need a cutoff. */
  reducedCosts?: boolean;
  eliminated?: boolean;
  survivors?: boolean;
  workspace?: Workspace;
  /** From `pricingThreads` in onetree/node. */
  scanner?: ScannerFactory;
  onIteration?: (info: IterationInfo) => void;
  signal?: AbortSignal;
}

/** Checks the options that do not depend on the instance. */
export function checkOptions(options: BoundOptions): void {
  if (options.method !== undefined) checkChoice("method", options.method, METHODS);
  if (options.effort !== undefined) checkChoice("effort", options.effort, EFFORTS);
  if (options.stepRule !== undefined && typeof options.stepRule !== "function") {
    checkChoice("step rule", options.stepRule, STEP_RULES);
  }
  checkWholeNumber("iterations", options.iterations, 0);
  checkWholeNumber("seed", options.seed, 0);
  checkNumber("the time limit", options.timeLimit, 0);
  checkNumber("the cutoff", options.cutoff);
  if (options.onIteration !== undefined && typeof options.onIteration !== "function") {
    throw new InputError("option", `onIteration must be a function, not ${quote(options.onIteration)}`);
  }
  if ((options.eliminated || options.survivors) && options.cutoff === undefined) {
    throw new InputError("option", "edges can only be eliminated against a cutoff; give one");
  }
}
