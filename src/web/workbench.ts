/** One instance and its results, which stay in the worker, and the jobs on them. A result gives way only to a better one. */
import {
  ALL_METHODS,
  type BoundOptions,
  type BoundResult,
  certificateOf,
  formatRoute,
  formatTsplib,
  InputError,
  type Instance,
  type IterationInfo,
  lowerBoundAsync,
  type Method,
  type SolveResult,
  solveAsync,
  type TourConditions,
  titlesOf,
  unitOf,
} from "../index.js";
import { formatBounds, placesToDraw, runView } from "../report/index.js";
import {
  type Cities,
  type ExportRequest,
  type FixedEdge,
  type Job,
  keyOf,
  type Plan,
  type Reply,
  type RunName,
} from "./messages.js";

/** Up to so many cities, all five bounds run as soon as a file is read. */
const MOST_RUN_UNASKED = 300;
/** The 1-trees that are kept for the slider lie at iterations that grow by a factor: a greater one where they are large. */
const KEPT_GROWTH = { few: 1.06, many: 1.5, from: 2000 };
const LONGEST_SKIP = 50;
const FRAME_MILLISECONDS = 100;
const CITIES_PER_MILLISECOND = 30;

function conditionsOf({ fixed, path, first }: Plan): TourConditions {
  const edges = (isRequired: boolean): number[][] =>
    fixed.filter((each) => each.isRequired === isRequired).map(({ edge }) => edge);
  return { include: edges(true), exclude: edges(false), path, first };
}

export class Workbench {
  private readonly results: Map<RunName, BoundResult> = new Map();
  /** The edges that the result "branch" is for. */
  private branched: readonly FixedEdge[] = [];
  /** By the keys of their plans. */
  private readonly solutions: Map<string, SolveResult> = new Map();

  constructor(
    public instance: Instance,
    readonly serial: number,
    private readonly post: (reply: Reply) => void,
  ) {}

  get cities(): Cities {
    const { instance, serial } = this;
    const { name, readAs = `${instance.dimension} cities`, warnings, advice = [], ids, labels } = instance;
    return {
      ...placesToDraw(instance),
      ...{ serial, name, readAs, warnings, advice },
      names: ids.map((id, city) => labels?.[city] || String(id)),
      isAsymmetric: instance.asymmetric,
      unit: unitOf(instance),
      hasOwnRoute: (instance.before ?? instance.first ?? instance.isStrokes) !== undefined,
      condition: (["schedule", "clusters", "skipCosts"] as const).find((field) => instance[field]),
      isClock: instance.schedule?.isClock === true,
      titles: titlesOf(instance),
    };
  }

  get methodsUnasked(): readonly Method[] {
    return this.instance.dimension <= MOST_RUN_UNASKED ? ALL_METHODS : [];
  }

  async perform(job: Job, signal: AbortSignal): Promise<void> {
    if (job.kind === "branch") return this.branch(job.method, job.fixed, signal);
    if (job.kind === "solve") return this.solve(job.plan, signal);
    if (job.kind === "bound")
      for (const method of job.methods) if (!signal.aborted) await this.bound(method, { method, signal });
  }

  export({ what, run, plan, first }: ExportRequest): string {
    const { instance, results } = this;
    if (what === "instance") return formatTsplib(instance);
    if (what === "csv" || what === "latex") return formatBounds(instance, [...results.values()], what);
    const [result, solution] = [run && results.get(run), plan && this.solutions.get(keyOf(plan))];
    if (what === "certificate" && result) return JSON.stringify(certificateOf(instance, result));
    if (what === "certificate" || !solution) throw new InputError("empty", "There is no result to save yet.");
    if (what === "proof") return JSON.stringify(solution.certificate);
    const [{ tour }, isOpen] = [solution, plan?.path !== undefined];
    const start = isOpen || first === undefined || this.cities.condition ? 0 : tour.indexOf(first);
    return formatRoute(instance, [[...tour.slice(start), ...tour.slice(0, start)]], what === "sheet" ? "csv" : what, {
      isOpen,
    });
  }

  private async branch(method: Method, fixed: readonly FixedEdge[], signal: AbortSignal): Promise<void> {
    const latest = this.results.get("branch");
    const isDeeper = fixed.length > this.branched.length && latest?.method === method && latest.status !== "infeasible";
    const warmStart = isDeeper ? latest : this.results.get(method);
    this.results.delete("branch");
    this.branched = fixed;
    if (fixed.length > 0) await this.bound("branch", { method, signal, warmStart, ...conditionsOf({ fixed }) });
  }

  private async bound(run: RunName, options: BoundOptions & { method: Method }): Promise<void> {
    const [{ instance }, earlier] = [this, this.results.get(run)];
    this.post({ kind: "started", run, method: options.method, ...(run === "branch" && { fixed: this.branched }) });
    const own = await lowerBoundAsync(instance, { ...options, onIteration: this.watcher(instance.dimension) });
    const result = earlier && own.status === "interrupted" && earlier.value >= own.value ? earlier : own;
    this.results.set(run, result);
    const { bound, value, status, iterations, seconds, branchEdge } = result;
    const outcome = { bound, value, status, iterations, seconds, branchEdge, view: runView(instance, result) };
    this.post({ kind: "bounded", outcome });
  }

  private watcher(size: number): (info: IterationInfo) => void {
    const growth = size < KEPT_GROWTH.from ? KEPT_GROWTH.few : KEPT_GROWTH.many;
    const interval = Math.max(FRAME_MILLISECONDS, size / CITIES_PER_MILLISECOND) / 1000;
    let [nextKept, shownAt, best] = [0, 0, -Infinity];
    return (info) => {
      const { iteration, value, seconds } = info;
      if (value > best) this.post({ kind: "rise", iteration, value });
      best = value;
      const isKept = iteration >= nextKept;
      if (!isKept && seconds - shownAt < interval) return;
      if (isKept) nextKept = Math.min(iteration * growth, iteration + Math.max(LONGEST_SKIP, size / 4));
      shownAt = seconds;
      this.post({ kind: "frame", frame: { iteration, view: info.tree() }, isKept });
    };
  }

  /** It goes on from an earlier search of the same plan. */
  private async solve(plan: Plan, signal: AbortSignal): Promise<void> {
    const [{ instance, post, solutions }, earlier] = [this, this.solutions.get(keyOf(plan))];
    const tours = Array.from(solutions.values(), ({ tour }) => tour);
    post({ kind: "searching", plan });
    const own =
      earlier?.optimal || earlier?.status === "infeasible"
        ? earlier
        : await solveAsync(instance, {
            ...conditionsOf(plan),
            signal,
            certificate: true,
            resume: earlier?.certificate,
            otherTours: () => tours.splice(0).filter(({ length }) => length > 0),
            onProgress: (progress) => post({ kind: "progress", progress }),
            onTour: (tour) => post({ kind: "tour", tour }),
          });
    solutions.set(keyOf(plan), own);
    const { certificate: _, ...result } = own;
    post({ kind: "solved", result });
  }
}
