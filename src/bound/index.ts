/** The public interface of the bound. The search is built on this alone. */
export type { Status } from "./budget.js";
export type { Work } from "./certifier.js";
export type { Clusters } from "./clusters.js";
export { drive, driveAsync } from "./drive.js";
export type { WeightedCut } from "./duals.js";
export { lowerBound, lowerBoundAsync, lowerBoundSteps } from "./lower-bound.js";
export type { BoundOptions, EdgeClass, Effort, IterationInfo, Method, StepRuleName } from "./options.js";
export { EFFORTS, METHODS, STEP_RULES } from "./options.js";
export { MAX_PAIR_CITIES } from "./reduced-costs.js";
export type { BoundResult, ClassReport } from "./result.js";
export type { Step, StepRule, StepSetting, StepState } from "./step-rule.js";
export type { Candidates, WarmStart } from "./warm-start.js";
export { Workspace } from "./workspace.js";
