/** `onetree/matroid`: lightest bases of any matroid under counts on two classes of its elements. */
export type { Exchange, Step, StepCounts, StepKind } from "./base-walk.js";
export { MatroidError } from "./errors.js";
export { graphicMatroid, oneTreeMatroid } from "./graphic.js";
export type { ConstrainedForest, EdgeGetter, GraphOptions, GraphProblem } from "./graphology.js";
export { constrainedForest, forestGraph, graphProblem } from "./graphology.js";
export { linearMatroid } from "./linear.js";
export type { ExchangeSearch, ExchangeSink, Matroid } from "./matroid.js";
export { partitionMatroid, uniformMatroid } from "./partition.js";
export type { ImprovedBase, Optimality } from "./primal.js";
export { improveBase, testOptimality } from "./primal.js";
export type { Base, Count, Problem } from "./problem.js";
export type { ConstrainedBase, ConstrainedResult, Counts, InfeasibleCounts } from "./solve.js";
export { greedy, quasiGreedy, twoQuasiGreedy } from "./solve.js";
export type { TableEntry } from "./table.js";
export { weightTable } from "./table.js";
export { Walk } from "./walk.js";
