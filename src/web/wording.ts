/** What the page says of results. Every claim names the tours that it holds for. */
import { type Metric, type Status, shownTime } from "../index.js";
import { shownLength, shownValue } from "../report/index.js";
import { keyOf, type Plan, type Reply } from "./messages.js";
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

const CONDITION_WORDS = {
  schedule: " on time",
  clusters: " through one stop of each cluster",
  skipCosts: " with its skip costs",
};
const MOST_NAMED = 8;

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}

export const METRIC_NAMES: Record<Metric, string> = {
  EUC_2D: "straight lines, rounded",
  EUC_3D: "straight lines in space, rounded",
  CEIL_2D: "straight lines, rounded up",
  EXACT: "straight lines, unrounded",
  MAN_2D: "city blocks",
  MAN_3D: "city blocks in space",
  MAX_2D: "the longer of two axes",
  MAX_3D: "the longest of three axes",
  ATT: "TSPLIB's pseudo-Euclidean",
  GEO: "kilometres on the globe, from degrees and minutes",
  GEOM: "metres on the globe",
};

export function withMetricNames(message: string): string {
  return message.replace(
    new RegExp(`\\b(${Object.keys(METRIC_NAMES).join("|")})\\b`, "g"),
    (metric) => `“${METRIC_NAMES[metric as Metric]}”`,
  );
}

/** What a search was for, which need not be what is planned now. */
function nounFor({ fixed, path, first }: Plan, { cities, fixed: present }: Pick<State, "cities" | "fixed">): string {
  const from = path ? path.start : (first ?? (cities?.condition === "schedule" && !cities.hasOwnRoute ? 0 : undefined));
  const start = from === undefined ? "" : ` from ${cities?.names[from]}`;
  const areSame = keyOf({ fixed }) === keyOf({ fixed: present });
  const edges =
    fixed.length === 0
      ? areSame
        ? ""
        : " with no edge fixed"
      : areSame
        ? " with your edges"
        : " with the edges that you had fixed";
  return `${path ? "path" : "tour"}${start}${cities?.condition ? CONDITION_WORDS[cities.condition] : ""}${edges}`;
}

/** The tours that the table of bounds is for. */
export function describeBounded({ cities }: State): string {
  return `no closed ${nounFor({ fixed: [] }, { cities, fixed: [] })} is shorter`;
}

/** What a result says beyond its length. */
function detailsOf(
  { tour, skipped, travel = 0, begins, notes }: NonNullable<Search["result"]>,
  { cities }: State,
): string[] {
  if (tour.length === 0) return notes.map((note) => `${note[0].toUpperCase()}${note.slice(1)}.`);
  const names = skipped
    ?.slice(0, MOST_NAMED)
    .map((city) => cities?.names[city])
    .join(", ");
  const more = skipped && skipped.length > MOST_NAMED ? ` and ${skipped.length - MOST_NAMED} more` : "";
  return [
    ...(skipped
      ? [
          names
            ? `Of that, ${shownLength(travel)} is travel, and the rest is for skipping ${names}${more}.`
            : "It skips no stop.",
        ]
      : []),
    ...(begins
      ? [
          `The last visit begins at ${shownTime(begins[begins.length - 1], cities?.isClock)}; the route sheet has all times.`,
        ]
      : []),
  ];
}

export function describeSearch({ progress, result: ended, plan }: Search, state: State): string {
  const [tour, unit] = [nounFor(plan, state), state.cities?.unit];
  const result = progress ? undefined : ended;
  const known = result ?? progress;
  const spelt = (length: number): string =>
    `${shownLength(length)}${unit ? `\u00a0${unit}` : ""}${unit === "m" ? ` (${(length / 1000).toFixed(1)}\u00a0km)` : ""}`;
  if (!known) return "Searching…";
  const { length, bound, nodes, seconds } = known;
  const work = `${nodes} ${nodes === 1 ? "subproblem" : "subproblems"}, ${seconds.toFixed(1)}\u00a0s`;
  const details = result ? detailsOf(result, state) : [];
  if (result?.status === "infeasible") return [`There is no ${tour}. That is proved (${work}).`, ...details].join(" ");
  if (result?.optimal)
    return [`The shortest ${tour} has length ${spelt(length)}.`, ...details, `It is proved optimal (${work}).`].join(
      " ",
    );
  return [
    result ? "Stopped." : "Searching…",
    length < Infinity ? `The best ${tour} so far has length ${spelt(length)}.` : `No ${tour} is known yet.`,
    ...details,
    bound > -Infinity ? `None is shorter than ${shownValue(bound)}.` : "",
    length - bound < Infinity ? `The gap is ${percent(gapShare({ length, bound }))} of the length (${work}).` : "",
  ].join(" ");
}

export function describeBranch({ runs, fixed }: State): string {
  const run = runs.find(({ name }) => name === "branch");
  if (!run?.outcome || keyOf(run) !== keyOf({ fixed })) return "";
  const { bound, iterations, status } = run.outcome;
  if (status === "infeasible") return "No tour keeps these edges, so a search would drop this branch.";
  const before = runs.find(({ name }) => name === run.method)?.outcome?.bound;
  const start =
    before === undefined ? "" : `, from ${shownValue(before)} for all tours, in ${iterations} more iterations`;
  return `For the tours that keep these edges, the bound is ${shownValue(bound)}${start} (${run.method}).`;
}

export function describeVerdict({ file, verdict, hasSamePlaces }: Extract<Reply, { kind: "verdict" }>): string {
  const { valid, reason, optimal, infeasible, length = 0, bound = 0, holdsFor } = verdict;
  const otherOrder =
    " It may still be true of the same places in another order; if it was made for such a file, open that one.";
  if (!valid)
    return `${file} is not accepted${hasSamePlaces ? " for the cities in this order" : ""}: ${reason}.${hasSamePlaces ? otherOrder : ""}`;
  const claim = infeasible
    ? "there is no tour"
    : optimal
      ? `its tour of length ${shownLength(length)} is a shortest one`
      : `no tour is shorter than ${shownValue(bound)}`;
  return `${file} is valid: ${claim}. It holds for ${holdsFor}.`;
}
