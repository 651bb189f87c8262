/**
 * Cities on a line. The penalties that make every edge at the root weigh nothing prove the tour that goes out and back,
 * but an ascent takes very long to find them.
 */
import { isPlainPoints } from "../../heuristics/distinct-places.js";
import { isStart } from "../stages.js";
import type { SpecialCase } from "./special-case.js";

const greatest = (costs: readonly number[]): number => costs.reduce((most, cost) => Math.max(most, cost));

export const alongLine: SpecialCase = ({ problem, limits, tryToClose }) =>
  function* ({ node, result }) {
    if (!isStart(node.stage) || !isPlainPoints(problem) || limits.mustStop()) return undefined;
    const { form } = problem;
    const costsFrom = (u: number): number[] => Array.from(form.cityOf, (_, v) => (u === v ? 0 : form.cost(u, v)));
    const fromRoot = costsFrom(result.root);
    const span = greatest(costsFrom(fromRoot.indexOf(greatest(fromRoot))));
    // Off a line, the bound is seldom below that tour's length.
    if (result.bound >= 2 * span) return undefined;
    const penalties = fromRoot.map((cost) => -cost);
    return yield* tryToClose(node, { method: "greedy", iterations: 0, warmStart: { penalties } });
  };
