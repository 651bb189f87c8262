/** `bound --lkh PREFIX`. */

import type { BoundResult } from "../bound/result.js";
import { lkhCandidateLines, lkhPenaltyLines } from "../formats/tours/lkh.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { checkRouting, type RoutingInput } from "../instance/routing.js";
import { inPieces, writeAtomically } from "../node/files/writing.js";
import { complain } from "./output.js";

export function lkhFiles(prefix: string | undefined): [string, string] | [] {
  return prefix === undefined ? [] : [`${prefix}.pi`, `${prefix}.candidates`];
}

/** LKH adds other nodes than we do for routes and orders. */
export function checkFitsLkh(instance: Instance, options: RoutingInput): void {
  const {
    salesmen,
    path,
    before = instance.before,
    directed,
    windows,
    clusters,
    skipCosts,
  } = checkRouting(instance, options);
  if (salesmen || path || before || directed || windows || clusters || skipCosts || instance.dimension < 3)
    throw new InputError(
      "unsupported",
      "--lkh is for one closed tour of three cities or more, with no salesmen, path, order, time windows, clusters, skip costs or asymmetric budget",
    );
  if (!instance.integral) complain("warning: LKH has whole costs only, and these files are for costs that are not");
}

export async function saveForLkh(prefix: string, instance: Instance, { nearest, edges }: BoundResult): Promise<void> {
  if (!nearest) return complain("warning: the run has no 1-tree, so nothing is written for LKH");
  const [penalties = "", candidates = ""] = lkhFiles(prefix);
  await writeAtomically(penalties, [...inPieces(lkhPenaltyLines(nearest))]);
  await writeAtomically(candidates, inPieces(lkhCandidateLines(instance, nearest, edges)));
}
