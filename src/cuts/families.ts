/** The families of cuts, by the field of a result that holds them. */
import { COMBS, type WeightedCut } from "./combs/comb.js";
import { CROSSINGS, type WeightedCrossing } from "./crossing.js";
import type { CutFamily, MultipliedCut, Numbering, TwinFinder } from "./cut.js";
import { PARITY_CUTS, type WeightedParityCut } from "./parity/family.js";
import { PRECEDENCE_CUTS, type WeightedPrecedenceCut } from "./precedence/cut.js";
import { CLUSTER_CUTS, VISIT_CUTS, type WeightedClusterCut, type WeightedVisitCut } from "./selection/cuts.js";

export interface CutLists {
  /** Blossoms and combs. */
  cuts: WeightedCut[];
  /** Each after its parents. */
  parityCuts?: readonly WeightedParityCut[];
  /** The call's own, one for each limit. */
  crossings?: readonly WeightedCrossing[];
  /** They hold for the tours in the call's order. */
  precedenceCuts?: readonly WeightedPrecedenceCut[];
  /** They hold for the tours under the call's clusters or skip costs. */
  clusterCuts?: readonly WeightedClusterCut[];
  visitCuts?: readonly WeightedVisitCut[];
}

const FAMILIES: { [Field in keyof CutLists]-?: CutFamily<NonNullable<CutLists[Field]>[number]> } = {
  cuts: COMBS,
  parityCuts: PARITY_CUTS,
  crossings: CROSSINGS,
  precedenceCuts: PRECEDENCE_CUTS,
  clusterCuts: CLUSTER_CUTS,
  visitCuts: VISIT_CUTS,
};
const ENTRIES = Object.entries(FAMILIES) as [keyof CutLists, CutFamily<unknown>][];

export const CUT_FIELDS: readonly (keyof CutLists)[] = ENTRIES.map(([field]) => field);

/** All the cuts of a result, as one value that is passed on without naming a family. */
export function cutsIn(result: CutLists): CutLists {
  return { cuts: [], ...Object.fromEntries(CUT_FIELDS.map((field) => [field, result[field]])) };
}

/** Returns the fault if there is one. */
export function readCuts(
  lists: { readonly [Field in keyof CutLists]?: unknown },
  numbering: Numbering,
  twinOf?: TwinFinder,
): MultipliedCut[] | string {
  let all: MultipliedCut[] = [];
  for (const [field, family] of ENTRIES) {
    const listed = lists[field] ?? [];
    const cuts = Array.isArray(listed) ? family.read(listed, numbering, twinOf) : `${field} is not a list`;
    if (typeof cuts === "string") return cuts;
    all = all.concat(cuts);
  }
  return all;
}

/** `cuts` is always there, and another field only if it holds something. */
export function writeCuts(cuts: readonly MultipliedCut[], numbering: Numbering): CutLists {
  const lists: Record<string, readonly unknown[]> = { cuts: [] };
  for (const [field, family] of ENTRIES) {
    const written = family.write(cuts, numbering);
    if (written.length > 0) lists[field] = written;
  }
  return lists as unknown as CutLists;
}
