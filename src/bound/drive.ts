/** The two ways to carry out work that pauses: straight through, or serving the event loop at each pause. */
import type { Work } from "./certifier.js";

export function drive<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export async function driveAsync<Result>(work: Work<Result>): Promise<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await new Promise((resolve: (value: unknown) => void): unknown => setTimeout(resolve, 0));
  }
}
