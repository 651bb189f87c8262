/** A command's time limit counts from the start of its process, which is where `performance.now()` starts. */

import type { BoundOptions } from "../bound/options.js";
import type { TourConditions } from "../instance/conditions/conditions.js";
import type { Constraint } from "../instance/conditions/constraints.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { complain } from "./output.js";

/** About what it takes to write one number of a certificate. */
const SECONDS_PER_NUMBER = 2e-7;

function elapsed(): number {
  return performance.now() / 1000;
}

/** No answer can be given before all shortest paths are known, so they are given up at the limit only if they need as long again. */
export function watchPaths(limit: number = Infinity): (share: number) => void {
  let startedAt: number | undefined;
  return (share) => {
    startedAt ??= elapsed();
    const [patience, left] = [Math.max(1, limit), ((elapsed() - startedAt) * (1 - share)) / share];
    if (elapsed() < patience || !(left > patience) || share === 0) return;
    const cause = `the shortest paths for --revisit may need ${Math.ceil(left)} s more`;
    throw new InputError("limit", `${cause}, and the time limit of ${limit} s is used up; allow more`);
  };
}

/** Roughly. A penalty counts several times, as it is long. */
export function numbersToWrite({ dimension, fixedEdges }: Instance, { constraints = [] }: TourConditions): number {
  const sizeOf = ({ terms = [], inside = [], costs }: Constraint): number =>
    3 * terms.length + inside.length + (costs?.costs.kind === "matrix" ? costs.costs.matrix.length : 0);
  return constraints.reduce((sum, each) => sum + sizeOf(each), 4 * (dimension + fixedEdges.length));
}

/** The limits for the run, once the input has been read. They leave time to write a certificate of so many numbers. */
export function runLimits(
  limit: number | undefined,
  numbers: number,
): Pick<BoundOptions, "timeLimit" | "hurryAfter" | "since"> {
  if (limit === undefined || limit <= 0) return { timeLimit: limit };
  const spent = elapsed();
  if (spent > limit) {
    complain(
      `warning: starting and reading the input took ${spent.toFixed(2)} s, which is over the time limit of ${limit} s, so the first answer is given`,
    );
    return { timeLimit: 0 };
  }
  const timeLimit = Math.max(spent, limit - SECONDS_PER_NUMBER * numbers);
  return { since: 0, timeLimit, hurryAfter: (spent + timeLimit) / 2 };
}
