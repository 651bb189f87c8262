/** Work that pauses wherever it safely can, and the ways to carry it out. */
export type Work<Result> = Generator<void, Result>;

/** Milliseconds of work between chances for the event loop to run. */
const PAUSE_INTERVAL = 40;

/** Passes on only a pause every few milliseconds, and those at which the event loop has something urgent to do. */
export function* withFewerPauses<Result>(work: Work<Result>, isUrgent?: () => boolean): Work<Result> {
  try {
    for (let lastPause = performance.now(); ; ) {
      const step = work.next();
      if (step.done) return step.value;
      if (performance.now() - lastPause < PAUSE_INTERVAL && !isUrgent?.()) continue;
      yield;
      lastPause = performance.now();
    }
  } finally {
    work.return(undefined as Result);
  }
}

/** Thrown out of a long loop that cannot pause, to the same effect as a pause at which the work is dropped. */
export class Overdue extends Error {}

/** Drops the work, and gives undefined, at the first pause at which it is overdue. */
export function* unlessOverdue<Result>(work: Work<Result>, isOverdue: () => boolean): Work<Result | undefined> {
  try {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      yield;
      if (isOverdue()) return undefined;
    }
  } catch (error) {
    if (error instanceof Overdue) return undefined;
    throw error;
  }
}

export function drive<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Serves the event loop at each pause. */
export async function driveAsync<Result>(work: Work<Result>): Promise<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await new Promise((resolve: (value: unknown) => void): unknown => setTimeout(resolve, 0));
  }
}
