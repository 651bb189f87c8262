/** `onetree/matroid`: lightest bases of any matroid under counts on classes of its elements. */

export { MatroidError } from "./errors.js";
export { graphicMatroid, oneTreeMatroid } from "./kinds/graphic.js";
export type {
  ConstrainedForest,
  EdgeGetter,
  ForestCounts,
  GraphOptions,
  GraphProblem,
  InfeasibleForest,
} from "./kinds/graphology.js";
export { constrainedForest, forestGraph, graphProblem } from "./kinds/graphology.js";
export { linearMatroid } from "./kinds/linear.js";
export { partitionMatroid, uniformMatroid } from "./kinds/partition.js";
export type { ExchangeSearch, ExchangeSink, Matroid } from "./matroid.js";
export type { Base, Count, Problem } from "./problem.js";
export type {
  ClassCounts,
  ConstrainedBase,
  ConstrainedResult,
  CountedBase,
  Counts,
  InfeasibleClass,
  InfeasibleCounts,
} from "./solve.js";
export { constrainedBase, greedy, quasiGreedy, twoQuasiGreedy } from "./solve.js";
export type { Exchange, Step, StepCounts, StepKind } from "./walks/base-walk.js";
export type { ImprovedBase, Optimality } from "./walks/primal.js";
export { improveBase, testOptimality } from "./walks/primal.js";
export type { TableEntry } from "./walks/table.js";
export { weightTable } from "./walks/table.js";
export { Walk } from "./walks/walk.js";
