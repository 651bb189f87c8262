/**
 * The hottest loops. Each is written once, on the operations of machine.ts, and runs either as it is or compiled to
 * WebAssembly, with the same results. After a change, run `npm run build:wasm`.
 */
export { spanningForest } from "./forest.js";
export { nextPassing } from "./row-filter.js";
export { stepClusters } from "./steps.js";
export { addCutWeights, countCutEdges, measureTree, roundPenalties, weighEdges } from "./weighing.js";
