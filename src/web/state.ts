/** What the page knows, and how each reply of the worker and each act of the user changes it. */
import type { Edge, Method, SolveProgress, SolveResult, TreeView } from "../index.js";
import type { RunView } from "../report/index.js";
import {
  type Cities,
  type FixedEdge,
  type Frame,
  keyOf,
  type Outcome,
  type Plan,
  type Reply,
  type RunName,
} from "./messages.js";

export interface Run {
  readonly name: RunName;
  readonly method: Method;
  /** The user's edges that it keeps. */
  readonly fixed: readonly FixedEdge[];
  /** The iterations at which the bound rose, and its values there. */
  readonly rises: [number[], number[]];
  readonly frames: Frame[];
  latest?: Frame;
  outcome?: Outcome;
}

export interface Search {
  readonly plan: Plan;
  /** While it runs. */
  progress?: SolveProgress | undefined;
  tour?: readonly number[];
  result?: Omit<SolveResult, "certificate">;
  /** The gap when it was first known, as a share of the length. */
  firstGap?: number;
}

/** What the user does that the worker need not answer first. */
export type Act =
  | { readonly kind: "toggle"; readonly edge: Edge; readonly isRequired: boolean }
  | { readonly kind: "route"; readonly first: number | undefined; readonly isOpen: boolean }
  | { readonly kind: "show"; readonly what: RunName | "tour" }
  | { readonly kind: "move"; readonly position: number }
  | { readonly kind: "stopping" };

export class State {
  cities: Cities | undefined;
  runs: Run[] = [];
  fixed: readonly FixedEdge[] = [];
  first: number | undefined;
  isOpen: boolean = false;
  /** One for each plan, and the latest last. */
  private searches: Search[] = [];
  /** The one that the worker's reports are about. */
  private running: Run | undefined;
  isBusy: boolean = false;
  /** Stop was pressed, and the worker is still writing down its result. */
  isStopping: boolean = false;
  /** What the map shows. The run's frames are followed by its best 1-tree, and then by its average one. */
  shown: RunName | "tour" | undefined;
  position: number = Infinity;

  get plan(): Plan {
    const { fixed, first, isOpen, cities } = this;
    return isOpen ? { fixed, path: { start: first } } : { fixed, first: cities?.condition && first };
  }

  /** That of the present plan, or else the latest. */
  get search(): Search | undefined {
    return this.searches.find(({ plan }) => keyOf(plan) === keyOf(this.plan)) ?? this.searches.at(-1);
  }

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

  apply(event: Reply | Act): void {
    if (event.kind === "busy") this.noteBusy(event.isBusy);
    else if (event.kind === "stopping") this.isStopping = true;
    else if (event.kind === "cities") this.begin(event.cities);
    else if (event.kind === "toggle") this.toggle(event);
    else if (event.kind === "route") [this.first, this.isOpen] = [event.first, event.isOpen];
    else if (event.kind === "show") this.show(event.what);
    else if (event.kind === "move") this.position = event.position;
    else if (event.kind === "started") this.start(event);
    else if (event.kind === "searching") this.startSearch(event.plan);
    else {
      const [run, search] = [this.running, this.searches.at(-1)];
      if (run) applyToRun(run, event);
      if (search) applyToSearch(search, event);
      // A run that has ended in a tour has no doubtful edges or cuts to show, so the map goes back to one that has.
      if (event.kind === "bounded" && run?.name !== "branch" && this.shown === run?.name)
        this.offer((this.runs.findLast(({ outcome }) => outcome?.view.average) ?? run)?.name);
    }
  }

  private show(what: RunName | "tour" | undefined): void {
    this.shown = what;
    this.position = Infinity;
  }

  /** Shows it unless the user is in the middle of a replay. */
  private offer(what: RunName | undefined): void {
    if (!this.shownRun || this.position >= this.lastPosition) this.show(what);
  }

  /** A search that has broken off leaves nothing but what it had before. */
  private noteBusy(isBusy: boolean): void {
    [this.isBusy, this.isStopping] = [isBusy, false];
    if (!isBusy)
      this.searches = this.searches.filter(({ result }) => result).map((each) => ({ ...each, progress: undefined }));
  }

  private begin(cities: Cities): void {
    const isNew = cities.serial !== this.cities?.serial;
    this.cities = cities;
    if (!isNew) return;
    [this.runs, this.searches, this.fixed, this.running] = [[], [], [], undefined];
    [this.first, this.isOpen] = [undefined, false];
    this.show(undefined);
  }

  /** An edge that is fixed becomes free, and any other is fixed. */
  private toggle({ edge: given, isRequired }: Extract<Act, { kind: "toggle" }>): void {
    const edge: Edge = this.cities?.isAsymmetric || given[0] < given[1] ? given : [given[1], given[0]];
    const others = this.fixed.filter((each) => `${each.edge}` !== `${edge}`);
    this.fixed = others.length < this.fixed.length ? others : [...others, { edge, isRequired }];
    if (this.fixed.length > 0) return;
    const method = this.shownRun?.method;
    this.runs = this.runs.filter(({ name }) => name !== "branch");
    if (this.shown === "branch")
      this.show(
        this.runs.find(({ name }) => name === method)?.name ?? this.runs.at(-1)?.name ?? (this.search && "tour"),
      );
  }

  private start({ run: name, method, fixed = [] }: Extract<Reply, { kind: "started" }>): void {
    const earlier = this.runs.find((run) => run.name === name);
    this.running = { name, method, fixed, rises: [[], []], frames: [] };
    if (name === "branch" && this.fixed.length === 0) return;
    this.runs = [...this.runs.filter((run) => run !== earlier), this.running];
    if (name === "branch") this.show(name);
    else this.offer(name);
  }

  private startSearch(plan: Plan): void {
    const earlier = this.searches.find((search) => keyOf(search.plan) === keyOf(plan));
    this.searches = [...this.searches.filter((search) => search !== earlier), earlier ?? { plan }];
    this.show("tour");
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
    [search.result, search.progress] = [reply.result, undefined];
    search.tour = reply.result.tour;
  } else if (reply.kind === "progress") {
    const { length, bound } = reply.progress;
    search.progress = reply.progress;
    if (length - bound < Infinity) search.firstGap ??= gapShare({ length, bound });
  }
}

/** The gap as a share of the length. */
export function gapShare({ length, bound }: Pick<SolveProgress, "length" | "bound">): number {
  return (length - bound) / Math.abs(length);
}
