/** A command's time limit counts from the start of its process, which is where `performance.now()` starts. */

import type { BoundOptions } from "../bound/options.js";
import type { Constraint } from "../instance/conditions/constraints.js";
import { InputError } from "../instance/errors.js";
import { complain } from "./output.js";

/** About what it takes to write one number of a certificate. */
const SECONDS_PER_NUMBER = 2e-7;
/** Shortest paths are given up if they would end so many times later than the limit, or than a second. */
const PATIENCE = 2;
/** Their pace is known after so many seconds. */
const SAMPLE_SECONDS = 0.5;

function elapsed(): number {
  return performance.now() / 1000;
}

/** No answer can be given before all shortest paths are known, so where those cannot be in time, it says so at once. */
export function watchPaths(limit: number = Infinity): (share: number) => void {
  let startedAt: number | undefined;
  return (share) => {
    startedAt ??= elapsed();
    const spent = elapsed() - startedAt;
    if (spent < SAMPLE_SECONDS || spent / share <= PATIENCE * Math.max(1, limit)) return;
    const cause = `finding the shortest paths for --revisit would take about ${Math.ceil(spent / share)} s`;
    throw new InputError("limit", `${cause}, which is far over the time limit of ${limit} s; allow more`);
  };
}

/** The limits for the run, once the input has been read. They leave time to write a certificate that holds `written`. */
export function runLimits(
  limit: number | undefined,
  written: readonly Constraint[] = [],
): Pick<BoundOptions, "timeLimit" | "hurryAfter" | "since"> {
  if (limit === undefined || limit <= 0) return { timeLimit: limit };
  const spent = elapsed();
  if (spent > limit) {
    complain(
      `warning: starting and reading the input took ${spent.toFixed(2)} s, which is over the time limit of ${limit} s, so the first answer is given`,
    );
    return { timeLimit: 0 };
  }
  const numbers = written.reduce(
    (sum, { terms = [], costs }) =>
      sum + 3 * terms.length + (costs?.costs.kind === "matrix" ? costs.costs.matrix.length : 0),
    0,
  );
  const timeLimit = Math.max(spent, limit - SECONDS_PER_NUMBER * numbers);
  return { since: 0, timeLimit, hurryAfter: (spent + timeLimit) / 2 };
}
