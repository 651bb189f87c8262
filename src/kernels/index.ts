/**
 * The hottest loops. Each is written once, on the operations of machine.ts and the frames of frame.ts, and runs either as
 * it is or compiled to WebAssembly, with the same results. CONTRIBUTING.md says how to change one.
 */

export { measureCut, offerDominoes, offerEdges, offerPart, tabulateDomino } from "./cuts/known-rows.js";
export { offerMerged } from "./cuts/merging.js";
export { listParts } from "./cuts/parts.js";
export { isCrowded, noteUses, propose } from "./cuts/proposals.js";
export { countOddEdges, countRows } from "./cuts/row-table.js";
export { bytesOfBlock, findGroups, tabulate } from "./cuts/tabulate.js";
export { addCutWeights, countCutEdges, listBorderForm, listCutsByEdge, listGraph } from "./cuts/weighing.js";
export { assignVectors, enterWindow, spanSupport } from "./cuts/window.js";
export { seedDraws } from "./draws.js";
export { scanBoxes, summariseBoxes } from "./pricing/box-scan.js";
export { buildBoxes } from "./pricing/kd-build.js";
export { findCentreSeams, scanRow } from "./pricing/row-scan.js";
export { seamBetween } from "./pricing/scan.js";
export { tabulateSeams } from "./pricing/seams.js";
export { pickNearest, takeSlots } from "./pricing/slots.js";
export { sumWeights, weighListed, weightOf } from "./pricing/terms.js";
export { crossMembers, enrol } from "./tours/crossing.js";
export { giveCycle } from "./tours/cycle.js";
export { countWaiting, descend, kick, startSearch } from "./tours/local-search.js";
export { linkGiven, walkGiven } from "./tours/view.js";
export { objectiveOfGiven } from "./tours/weights.js";
export { mergeEdges, pickOneTree, takeGraph } from "./trees/edge-lists.js";
export { spanByRanks, spanOneTree } from "./trees/forest.js";
export { joinRuns, sortLine } from "./trees/kruskal.js";
export { costOnPoints, dropUnusable, putOnGrid } from "./trees/listed-edges.js";
export { stepClusters } from "./trees/steps.js";
export { hasLoads, measureTree, unload, weighEdges } from "./trees/weighing.js";
