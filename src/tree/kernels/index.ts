/**
 * The hottest loops. Each is written once, on the operations of machine.ts, and runs either as it is or compiled to
 * WebAssembly, with the same results. After a change, run `npm run build:wasm`.
 */
export { scanBoxes, summariseBoxes, useSpace, useVertices, useWeights } from "./box-scan.js";
export { mergeEdges, pickEdges } from "./edge-lists.js";
export { spanningForest } from "./forest.js";
export { joinRuns, placeRuns, sortEdges } from "./kruskal.js";
export { nextPassing } from "./row-filter.js";
export { useSeams } from "./seams.js";
export { stepClusters } from "./steps.js";
export { useOwnTerms, useSharedTerms } from "./terms.js";
export { addCutWeights, countCutEdges, measureTree, roundPenalties, weighEdges } from "./weighing.js";
