/** Works for a search that runs in another thread. All that passes between them is plain data. */
import { drive } from "../bound/index.js";
import { Expander } from "./expander.js";
import { Incumbent } from "./incumbent.js";
import { paceOf } from "./pace.js";
import type { Expansion, Subproblem } from "./subproblem.js";
import { type Setup, taskOf } from "./task.js";
import type { Trail } from "./tour-hunter.js";

/** A subproblem to expand, or a trail along which to try for one tour. */
export interface Job {
  readonly node?: Subproblem;
  readonly trail?: Trail;
}

export interface Order extends Job {
  readonly upperBound: number;
  /** The best tour so far. */
  readonly tour: number[] | undefined;
  readonly cycle: Int32Array | undefined;
  /** In seconds: the search's limit, and what has passed of it. */
  readonly timeLimit: number;
  readonly elapsed: number;
}

export interface Delivery {
  readonly expansion: Expansion | undefined;
  readonly cycle: Int32Array | undefined;
}

/** Takes one order at a time. */
export type Hand = (order: Order) => Promise<Delivery>;

export interface Crew {
  /** One for each thread but the search's own. */
  readonly hands: readonly Hand[];
  /** Makes the orders under way end soon. */
  interrupt(): void;
  dismiss(): Promise<void>;
}

export interface SearchThreads {
  hire(setup: Setup): Crew;
}

/** The search has looked for its first tours before a helper starts, so that counts on from so many expansions. */
const HEAD_START = 8;

/** Returns the function that fills an order. Of the signal, only `aborted` is read. */
export function helperFor(setup: Setup, signal: Pick<AbortSignal, "aborted">): (order: Order) => Delivery {
  const task = taskOf(setup);
  const incumbent = new Incumbent(task);
  const clock = { startedAt: 0, timeLimit: Infinity };
  const expander = new Expander(
    task,
    incumbent,
    paceOf(clock, task.form.size, signal as AbortSignal, (): void => undefined),
    HEAD_START,
  );
  return ({ node, trail, upperBound, tour, cycle, timeLimit, elapsed }: Order): Delivery => {
    clock.startedAt = performance.now() - 1000 * elapsed;
    clock.timeLimit = timeLimit;
    incumbent.upperBound = upperBound;
    if (tour) incumbent.offerTour(tour, cycle);
    const known = incumbent.cycle;
    if (trail) drive(expander.hunter.follow(trail, 1));
    const expansion = node && drive(expander.expand(node));
    return { expansion, cycle: incumbent.cycle === known ? undefined : incumbent.cycle };
  };
}
