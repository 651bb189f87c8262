/** What the page knows, and how each reply of the worker changes it. */
import type { Method, SolveProgress, SolveResult, TreeView } from "../index.js";
import type { RunView } from "../report/index.js";
import type { Cities, FixedEdge, Frame, Outcome, Reply, RunName } from "./messages.js";

export interface Run {
  readonly name: RunName;
  readonly method: Method;
  /** The iterations at which the bound rose, and its values there. */
  readonly rises: [number[], number[]];
  readonly frames: Frame[];
  latest?: Frame;
  outcome?: Outcome;
}

export interface Search {
  progress?: SolveProgress;
  tour?: readonly number[];
  result?: Omit<SolveResult, "certificate">;
  /** The gap when it was first known, as a share of the length. */
  firstGap?: number;
}

export class State {
  cities: Cities | undefined;
  runs: Run[] = [];
  fixed: readonly FixedEdge[] = [];
  search: Search | undefined;
  isBusy: boolean = false;
  /** Stop was pressed, and the worker is still writing down its result. */
  isStopping: boolean = false;
  /** What the map shows. The run's frames are followed by its best 1-tree, and then by its average one. */
  shown: RunName | "tour" | undefined;
  position: number = Infinity;

  get shownRun(): Run | undefined {
    return this.runs.find(({ name }) => name === this.shown);
  }

  get lastPosition(): number {
    const run = this.shownRun;
    return (run?.frames.length ?? 0) + +(run?.outcome?.view.average !== undefined);
  }

  /** With words for the moment that it is from. */
  get moment(): { view: TreeView & Partial<RunView>; words: string } | undefined {
    const run = this.shownRun;
    if (!run) return undefined;
    const frame = run.frames[this.position] ?? (run.outcome ? undefined : run.latest);
    if (frame || !run.outcome) return frame && { view: frame.view, words: `iteration ${frame.iteration}` };
    const { view } = run.outcome;
    if (view.average && this.position > run.frames.length) return { view, words: "average 1-tree" };
    return { view: { ...view, average: undefined, regions: [] }, words: "best 1-tree" };
  }

  show(what: RunName | "tour" | undefined): void {
    this.shown = what;
    this.position = Infinity;
  }

  apply(reply: Reply): void {
    if (reply.kind === "busy") [this.isBusy, this.isStopping] = [reply.isBusy, false];
    else if (reply.kind === "cities" || reply.kind === "refusal")
      this.begin("cities" in reply ? reply.cities : undefined);
    else if (reply.kind === "cleared") this.clear(reply.what, reply.fixed);
    else if (reply.kind === "started") {
      this.runs.push({ name: reply.run, method: reply.method, rises: [[], []], frames: [] });
      this.show(reply.run);
    } else if (reply.kind === "searching" && !reply.progress) {
      this.search = {};
      this.show("tour");
    } else {
      const run = this.runs.at(-1);
      if (run) applyToRun(run, reply);
      if (this.search) applyToSearch(this.search, reply);
      // A run that has ended in a tour has no doubtful edges or cuts to show, so the map goes back to one that has.
      if (reply.kind === "bounded" && run?.name !== "branch" && this.shown === run?.name)
        this.show((this.runs.findLast(({ outcome }) => outcome?.view.average) ?? run)?.name);
    }
  }

  private begin(cities: Cities | undefined): void {
    this.cities = cities;
    this.search = undefined;
    this.clear("bounds", []);
  }

  private clear(what: "bounds" | "branch", fixed: readonly FixedEdge[]): void {
    const method = this.shownRun?.method;
    this.runs = what === "bounds" ? [] : this.runs.filter(({ name }) => name !== "branch");
    if (fixed.length + this.fixed.length > 0) this.search = undefined;
    this.fixed = fixed;
    this.show(this.runs.find(({ name }) => name === method)?.name ?? this.runs.at(-1)?.name);
  }
}

function applyToRun(run: Run, reply: Reply): void {
  const note = (iteration: number, value: number): void => {
    const [iterations, values] = run.rises;
    if (!Number.isFinite(value)) return;
    if (iterations.at(-1) !== iteration) iterations.push(iteration);
    values[iterations.length - 1] = value;
  };
  if (reply.kind === "rise") note(reply.iteration, reply.value);
  else if (reply.kind === "frame") {
    run.latest = reply.frame;
    if (reply.isKept) run.frames.push(reply.frame);
  } else if (reply.kind === "bounded") {
    run.outcome = reply.outcome;
    note(reply.outcome.iterations, reply.outcome.value);
  }
}

function applyToSearch(search: Search, reply: Reply): void {
  if (reply.kind === "tour") search.tour = reply.tour;
  else if (reply.kind === "solved") {
    search.result = reply.result;
    search.tour = reply.result.tour;
  } else if (reply.kind === "searching" && reply.progress) {
    const { length, bound } = reply.progress;
    search.progress = reply.progress;
    if (length - bound < Infinity) search.firstGap ??= gapShare({ length, bound });
  }
}

/** The gap as a share of the length. */
export function gapShare({ length, bound }: Pick<SolveProgress, "length" | "bound">): number {
  return (length - bound) / Math.abs(length);
}
