/**
 * Hands open subproblems to threads, one each. The search's own thread is one of them. While there is only one
 * subproblem, another separates cuts for it, and until the search has split the rest look for tours. Threads
 * that are idle share in the trials of the search's own.
 */
import { driveAsync, type Split, type Work, type Workspace, withFewerPauses } from "../../bound/index.js";
import type { PopulationPlan } from "../heuristics/bred-tours.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchLimits } from "../limits.js";
import type { NodeProcessor } from "../node/processor.js";
import type { OpenNode } from "../open-nodes.js";
import type { SearchTree } from "../search-tree.js";
import type { Gains } from "../splits/branching-rule.js";
import type { NodeOutcome, Subproblem } from "../subproblem.js";
import { Mailboxes } from "./mailboxes.js";
import type { Job, WorkerLink, WorkerPool, WorkResult } from "./worker.js";

/** What the search's own thread has. */
export interface MainThread {
  readonly tree: SearchTree;
  readonly incumbent: Incumbent;
  readonly processor: NodeProcessor;
  readonly limits: SearchLimits;
  readonly workspace: Workspace;
  /** Its method has a separation that another thread can do. */
  readonly separates: boolean;
  mustStop(): boolean;
  /** Called while this thread has no subproblem. */
  takeOtherTours(): void;
  /** Called after each subproblem. */
  report(): void;
}

const TICK_MILLISECONDS = 200;
/** A thread must lay out the node's cuts first, which fewer splits than this do not repay. */
const LEAST_SHARE = 4;

/** The pause lets the other threads get their requests first. One that has finished does not wait long for its next. */
function* afterPause(work: Work<NodeOutcome>, pool: WorkerPool): Work<NodeOutcome> {
  yield;
  return yield* withFewerPauses(work, () => pool.hasResult?.() === true);
}

class Coordinator {
  private readonly idle: WorkerLink[];
  private readonly mailboxes: Mailboxes<WorkerLink | MainThread>;
  /** The subproblems under way. Nobody waits for a thread that only looks for tours. */
  private underWay: number = 0;
  private isMainIdle: boolean = true;
  private hasSplit: boolean = false;
  private isOver: boolean = false;

  constructor(
    private readonly main: MainThread,
    private readonly pool: WorkerPool,
    private readonly end: { resolve(): void; reject(error: unknown): void },
  ) {
    this.idle = [...pool.links];
    this.mailboxes = new Mailboxes([main, ...pool.links]);
    main.processor.sharedTrials = (node, splits) => this.shareTrials(node, splits);
    main.processor.bredTours.nursery = { hasRoom: () => this.idle.length > 0, breed: this.lend.bind(this) };
  }

  /** Gives work to whoever is idle. */
  assignWork(): void {
    const { main, idle } = this;
    if (this.isOver) return;
    if (this.isMainIdle) main.takeOtherTours();
    while ((this.isMainIdle || idle.length > 0) && !main.mustStop()) {
      const open = main.tree.take();
      if (!open) break;
      this.underWay++;
      this.hasSplit ||= open.node.depth > 0;
      const link = this.isMainIdle ? undefined : idle.pop();
      this.track(link ? this.request(link, { node: open.node }, open) : this.processHere(open));
    }
    const { links, separator } = this.pool;
    const isAlone = this.underWay === 1 && !this.isMainIdle && idle.includes(links[0]);
    main.processor.separators = isAlone && separator ? [separator] : undefined;
    this.isOver = this.underWay === 0;
    if (this.isOver) this.end.resolve();
    else if (!this.hasSplit && !main.mustStop()) this.requestTours();
  }

  /** The first bound's guide is too faint to be worth a thread's time. */
  private requestTours(): void {
    const { guide } = this.main.processor.guidedTours;
    if (!guide || guide.guides.length <= 1) return;
    for (const link of this.idle.filter((each) => each !== this.pool.links[0] || !this.main.separates)) {
      this.idle.splice(this.idle.indexOf(link), 1);
      this.track(this.request(link, { guide }));
    }
  }

  /** The thread that separates is the last to be asked. */
  private lend(population: PopulationPlan, adopt: (elite: Int32Array[]) => void): void {
    const { idle, pool, main } = this;
    const other = idle.findIndex((each) => each !== pool.links[0]);
    const [link] = idle.splice(Math.max(0, other), 1);
    if (link === pool.links[0]) main.processor.separators = undefined;
    this.track(this.request(link, { population }).then(({ elite = [] }) => adopt(elite)));
  }

  private *shareTrials(node: Subproblem, splits: readonly Split[]): Work<Gains[]> {
    const threads = Math.max(1, Math.min(this.idle.length + 1, Math.floor(splits.length / LEAST_SHARE)));
    const shareOf = (thread: number): Split[] => splits.filter((_, index) => index % threads === thread);
    const shares: Gains[][] = [];
    let waiting = threads - 1;
    for (const [index, link] of this.idle.splice(0, waiting).entries()) {
      const answered = this.request(link, { node, splits: shareOf(index + 1) }).then(({ gains = [] }) => {
        shares[index + 1] = gains;
        waiting--;
      });
      this.track(answered);
    }
    shares[0] = yield* this.main.processor.tryOut(node, shareOf(0));
    while (waiting > 0 && !this.isOver) yield;
    return splits.map((_, index) => shares[index % threads]?.[Math.floor(index / threads)] ?? [0, 0]);
  }

  private track(work: Promise<unknown>): void {
    work
      .then((): void => this.assignWork())
      .catch((error: unknown): void => {
        this.isOver = true;
        this.end.reject(error);
      });
  }

  private async processHere(open: OpenNode): Promise<void> {
    this.isMainIdle = false;
    const { main, mailboxes } = this;
    for (const cuts of mailboxes.collect(main)) main.workspace.addCuts(cuts);
    const outcome = await driveAsync(afterPause(main.processor.process(open.node), this.pool));
    mailboxes.post(main, [main.workspace.newCuts()]);
    this.absorb(open, outcome);
    this.isMainIdle = true;
  }

  private async request(link: WorkerLink, job: Job, open?: OpenNode): Promise<WorkResult> {
    const { incumbent, limits } = this.main;
    const { upperBound, tour, cycle } = incumbent;
    const news = open ? this.mailboxes.collect(link) : [];
    const result = await link({ ...job, news, upperBound, tour, cycle, secondsLeft: limits.secondsLeft });
    this.mailboxes.post(link, result.news ?? []);
    if (result.cycle) incumbent.offerCycle(result.cycle);
    if (open && result.outcome) this.absorb(open, result.outcome);
    this.idle.push(link);
    return result;
  }

  private absorb(open: OpenNode, outcome: NodeOutcome): void {
    this.underWay--;
    this.main.tree.absorb(open, outcome);
    this.main.report();
  }
}

/** Searches to the end, and closes the pool. */
export async function searchOnThreads(main: MainThread, pool: WorkerPool): Promise<void> {
  let ticker: ReturnType<typeof setInterval> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      const coordinator = new Coordinator(main, pool, { resolve, reject });
      ticker = setInterval((): void => {
        if (main.mustStop()) pool.interrupt();
        main.limits.tick();
        coordinator.assignWork();
      }, TICK_MILLISECONDS);
      coordinator.assignWork();
    });
  } finally {
    clearInterval(ticker);
    // A search that starts afresh makes its first bound alone.
    [main.processor.separators, main.processor.bredTours.nursery] = [undefined, undefined];
    await pool.close();
  }
}
