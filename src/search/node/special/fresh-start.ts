/**
 * A root whose cuts got their weights from steps far longer than its present gap, as where a tour needs a huge cost.
 * Great weights that cancel each other move too slowly, and a split inherits them. Other random choices seldom end so.
 */
import { firstStage } from "../stages.js";
import type { SpecialCase } from "./special-case.js";

/** A gap that has shrunk by this factor has had duals of quite another size. */
const GREAT_SHRINKING = 100;
/** Such a root has many orders of magnitude to go, so a pass must close this share of its gap. */
const WORTH_A_PASS = 0.3;
const MOST_STARTS = 4;
/** Where two starts have ended within this share of the gap, the gap is real. */
const SAME_END = 0.1;

export const freshStart: SpecialCase = ({ problem }) => {
  let gapWhenCutsBegan = 0;
  const abandoned: number[] = [];
  return function* ({ node, result, pass }) {
    if (node.stage === "first-cuts") gapWhenCutsBegan = pass.gap;
    const isStuck = node.stage === "wide-gap" && pass.survivors !== "few" && pass.gapClosed < WORTH_A_PASS;
    const hasShrunk = pass.gap * GREAT_SHRINKING < gapWhenCutsBegan && gapWhenCutsBegan < Infinity;
    if (!(pass.isRoot && pass.mayRestart && isStuck && hasShrunk) || problem.hasSideConditions) return undefined;
    const isRepeat = abandoned.some((value) => Math.abs(value - result.value) < SAME_END * pass.gap);
    if (isRepeat || abandoned.push(result.value) > MOST_STARTS) return undefined;
    yield;
    return firstStage(problem.method);
  };
};
