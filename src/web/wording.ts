/** What the page says of results. Every claim names the tours that it holds for. */
import type { Status, Verdict } from "../index.js";
import { shownLength, shownValue } from "../report/index.js";
import { gapShare, type Search, type State } from "./state.js";

export const ENDINGS: Record<Status, string> = {
  converged: "done",
  optimal: "a tour",
  interrupted: "stopped",
  infeasible: "no tour",
  cutoff: "done",
  "iteration-limit": "done",
  "time-limit": "stopped",
};

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}

export function describeSearch({ progress, result }: Search, hasFixedEdges: boolean): string {
  const tour = hasFixedEdges ? "tour with your edges" : "tour";
  const known = result ?? progress;
  if (!known) return "Searching…";
  const { length, bound, nodes, seconds } = known;
  const work = `${nodes} ${nodes === 1 ? "subproblem" : "subproblems"}, ${seconds.toFixed(1)}\u00a0s`;
  if (result?.status === "infeasible") return `There is no ${tour}. That is proved (${work}).`;
  if (result?.optimal) return `The shortest ${tour} has length ${shownLength(length)}. It is proved optimal (${work}).`;
  return [
    result ? "Stopped." : "Searching…",
    length < Infinity ? `The best ${tour} so far has length ${shownLength(length)}.` : `No ${tour} is known yet.`,
    bound > -Infinity ? `None is shorter than ${shownValue(bound)}.` : "",
    length - bound < Infinity ? `The gap is ${percent(gapShare({ length, bound }))} of the length (${work}).` : "",
  ].join(" ");
}

export function describeBranch({ runs, fixed }: State): string {
  const run = runs.find(({ name }) => name === "branch");
  if (!run?.outcome || fixed.length === 0) return "";
  const { bound, iterations, status } = run.outcome;
  if (status === "infeasible") return "No tour keeps these edges, so a search would drop this branch.";
  const before = runs.find(({ name }) => name === run.method)?.outcome?.bound;
  const start =
    before === undefined ? "" : `, from ${shownValue(before)} for all tours, in ${iterations} more iterations`;
  return `For the tours that keep these edges, the bound is ${shownValue(bound)}${start}.`;
}

export function describeVerdict(
  file: string,
  { valid, reason, optimal, infeasible, length = 0, bound = 0, holdsFor }: Verdict,
): string {
  if (!valid) return `${file} is not accepted: ${reason}.`;
  const claim = infeasible
    ? "there is no tour"
    : optimal
      ? `its tour of length ${shownLength(length)} is a shortest one`
      : `no tour is shorter than ${shownValue(bound)}`;
  return `${file} is valid: ${claim}. It holds for ${holdsFor}.`;
}
