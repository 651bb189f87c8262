/**
 * The hottest loops. Each is written once, on the operations of machine.ts, and runs either as it is or compiled to
 * WebAssembly, with the same results. After a change, run `npm run build:wasm`.
 */
export { scanBoxes, summariseBoxes, useSpace, useVertices, useWeights } from "./box-scan.js";
export { mergeEdges, pairEnds, pickEdges, pickEnds } from "./edge-lists.js";
export { spanningForest } from "./forest.js";
export { buildBoxes } from "./kd-build.js";
export { joinRuns, placeRuns, sortEdges } from "./kruskal.js";
export { addPenalties, costOnPoints, dropUnusable, loopUnfree, putOnGrid, sumInParts } from "./listed-edges.js";
export { nextPassing } from "./row-filter.js";
export { tabulateSeams, useSeams } from "./seams.js";
export { listSlots, takeSlots } from "./slots.js";
export { stepClusters } from "./steps.js";
export { useOwnTerms, useSharedTerms } from "./terms.js";
export { addCutWeights, countCutEdges, measureTree, roundPenalties, weighEdges } from "./weighing.js";
