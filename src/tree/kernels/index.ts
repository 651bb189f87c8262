/**
 * The hottest loops. Each is written once, on the operations of machine.ts, and runs either as it is or compiled to
 * WebAssembly, with the same results. After a change, run `npm run build:wasm`.
 */

export { listBorderForm } from "./cuts/blocks.js";
export { useCells } from "./cuts/chains.js";
export { measureCut, offerDominoes, offerEdges, offerPart, useParts } from "./cuts/known-rows.js";
export { mergingBytes, offerMerged } from "./cuts/merging.js";
export { listParts } from "./cuts/parts.js";
export { isCrowded, layOutProposals, noteUses, proposalAt, propose } from "./cuts/proposals.js";
export { clearRows, countOddEdges, countRows, layOutRows, weightOfRow } from "./cuts/row-table.js";
export { findGroups, layOutTable, tabulate, useCutParts } from "./cuts/tabulate.js";
export {
  assignVectors,
  countWindowEdges,
  layOutSupport,
  spanSupport,
  useAverageTree,
  useNodes,
} from "./cuts/window.js";
export { seedDraws } from "./draws.js";
export { listIncidence, mergeEdges, pairEnds, pickEdges, pickEnds } from "./edge-lists.js";
export { spanningForest } from "./forest.js";
export { joinRuns, placeRuns, sortEdges } from "./kruskal.js";
export { addPenalties, costOnPoints, dropUnusable, loopUnfree, putOnGrid, sumInParts } from "./listed-edges.js";
export { scanBoxes, summariseBoxes, useSpace } from "./pricing/box-scan.js";
export { buildBoxes } from "./pricing/kd-build.js";
export { findCentreSeams, scanRow, useRow } from "./pricing/row-scan.js";
export { useVertices } from "./pricing/scan.js";
export { tabulateSeams, useSeams } from "./pricing/seams.js";
export { layOutSharedTerms, shareTerms } from "./pricing/shared-terms.js";
export { listSlots, takeSlots } from "./pricing/slots.js";
export { addTerms, useTerms, useWeights } from "./pricing/terms.js";
export { stepClusters, useSmoothing } from "./steps.js";
export { crossMembers, enrol, layOutCrossing, usePopulation } from "./tours/crossing.js";
export { writeCycle } from "./tours/cycle.js";
export { countWaiting, descend, kick, layOutSearch, startSearch, useMoves } from "./tours/local-search.js";
export { useView } from "./tours/view.js";
export { objectiveOf, useTourClass, useTourEdges } from "./tours/weights.js";
export { addCutWeights, countCutEdges, listCutsByEdge, measureTree, roundPenalties, weighEdges } from "./weighing.js";
