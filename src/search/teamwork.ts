/** Hands open subproblems to threads, one each. The search's own thread is one of them. */
import { driveAsync, paced, type Work } from "../bound/index.js";
import type { Expander } from "./expander.js";
import type { Crew, Hand } from "./helper.js";
import type { Incumbent } from "./incumbent.js";
import type { Pace } from "./pace.js";
import type { Search } from "./search.js";
import type { Expansion, Subproblem } from "./subproblem.js";

/** What the search's own thread has. */
export interface Lead {
  readonly search: Search;
  readonly incumbent: Incumbent;
  readonly expander: Expander;
  readonly pace: Pace;
  readonly timeLimit: number;
  mustStop(): boolean;
  /** Called after each subproblem. */
  report(): void;
}

type Expand = (node: Subproblem) => Promise<Expansion>;

const TICK_MILLISECONDS = 200;

/** The pause lets the other threads get their orders first. */
function* afterPause(work: Work<Expansion>): Work<Expansion> {
  yield;
  return yield* paced(work);
}

function expandingBy(hand: Hand, { incumbent, pace, timeLimit }: Lead): Expand {
  return async (node: Subproblem): Promise<Expansion> => {
    const { upperBound, tour, cycle } = incumbent;
    const delivery = await hand({ node, upperBound, tour, cycle, timeLimit, elapsed: pace.seconds() });
    if (delivery.cycle) incumbent.offerCycle(delivery.cycle);
    return delivery.expansion;
  };
}

/** Searches to the end, and dismisses the crew. */
export async function searchTogether(lead: Lead, crew: Crew): Promise<void> {
  const { search, expander, pace } = lead;
  const own: Expand = (node) => driveAsync(afterPause(expander.expand(node)));
  const idle = [...crew.hands.map((hand) => expandingBy(hand, lead)), own];
  const busy = new Set<Promise<void>>();
  const ticker = setInterval(() => (lead.mustStop() ? crew.interrupt() : pace.tick()), TICK_MILLISECONDS);
  try {
    do {
      while (idle.length > 0 && !lead.mustStop()) {
        const open = search.take();
        if (!open) break;
        const expand = idle.pop() ?? own;
        const job: Promise<void> = expand(open.node).then((expansion: Expansion): void => {
          search.absorb(open, expansion);
          busy.delete(job);
          idle.push(expand);
          lead.report();
        });
        busy.add(job);
      }
      if (busy.size > 0) await Promise.race(busy);
    } while (busy.size > 0 || (search.open > 0 && !lead.mustStop()));
  } finally {
    clearInterval(ticker);
    await crew.dismiss();
  }
}
