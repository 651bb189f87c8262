/**
 * Hands open subproblems to threads, one each. The search's own thread is one of them. Until the search has split there
 * is only one subproblem, so the others look for tours, which narrows the gap for its passes.
 */
import { driveAsync, paced, type Work } from "../bound/index.js";
import type { Expander } from "./expander.js";
import type { Open } from "./frontier.js";
import type { Crew, Hand, Job } from "./helper.js";
import type { Incumbent } from "./incumbent.js";
import type { Pace } from "./pace.js";
import type { Search } from "./search.js";
import type { Expansion } from "./subproblem.js";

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

const TICK_MILLISECONDS = 200;

/** The pause lets the other threads get their orders first. */
function* afterPause(work: Work<Expansion>): Work<Expansion> {
  yield;
  return yield* paced(work);
}

class Team {
  private readonly idle: Hand[];
  /** The subproblems under way. Nobody waits for a hunt. */
  private expanding: number = 0;
  private isLeadIdle: boolean = true;
  private hasSplit: boolean = false;
  private isOver: boolean = false;

  constructor(
    private readonly lead: Lead,
    hands: readonly Hand[],
    private readonly end: { resolve(): void; reject(error: unknown): void },
  ) {
    this.idle = [...hands];
  }

  /** Gives work to whoever is idle. */
  handOut(): void {
    const { lead, idle } = this;
    if (this.isOver) return;
    while ((this.isLeadIdle || idle.length > 0) && !lead.mustStop()) {
      const open = lead.search.take();
      if (!open) break;
      this.expanding++;
      this.hasSplit ||= open.node.depth > 0;
      const hand = this.isLeadIdle ? undefined : idle.pop();
      this.track(hand ? this.order(hand, { node: open.node }, open) : this.expandHere(open));
    }
    this.isOver = this.expanding === 0;
    if (this.isOver) this.end.resolve();
    else if (!this.hasSplit && !lead.mustStop()) this.sendHunting();
  }

  /** The first bound's trail is too faint to be worth a thread's time. */
  private sendHunting(): void {
    const { trail } = this.lead.expander.hunter;
    if (trail && trail.guides.length > 1)
      for (const hand of this.idle.splice(0)) this.track(this.order(hand, { trail }));
  }

  private track(work: Promise<void>): void {
    work
      .then((): void => this.handOut())
      .catch((error: unknown): void => {
        this.isOver = true;
        this.end.reject(error);
      });
  }

  private async expandHere(open: Open): Promise<void> {
    this.isLeadIdle = false;
    this.absorb(open, await driveAsync(afterPause(this.lead.expander.expand(open.node))));
    this.isLeadIdle = true;
  }

  private async order(hand: Hand, job: Job, open?: Open): Promise<void> {
    const { incumbent, pace, timeLimit } = this.lead;
    const { upperBound, tour, cycle } = incumbent;
    const delivery = await hand({ ...job, upperBound, tour, cycle, timeLimit, elapsed: pace.seconds() });
    if (delivery.cycle) incumbent.offerCycle(delivery.cycle);
    if (open && delivery.expansion) this.absorb(open, delivery.expansion);
    this.idle.push(hand);
  }

  private absorb(open: Open, expansion: Expansion): void {
    this.expanding--;
    this.lead.search.absorb(open, expansion);
    this.lead.report();
  }
}

/** Searches to the end, and dismisses the crew. */
export async function searchTogether(lead: Lead, crew: Crew): Promise<void> {
  let ticker: ReturnType<typeof setInterval> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      const team = new Team(lead, crew.hands, { resolve, reject });
      ticker = setInterval((): void => {
        if (lead.mustStop()) crew.interrupt();
        lead.pace.tick();
        team.handOut();
      }, TICK_MILLISECONDS);
      team.handOut();
    });
  } finally {
    clearInterval(ticker);
    await crew.dismiss();
  }
}
