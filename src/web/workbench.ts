/** The instance and its results, which stay in the worker, and the jobs on them. */
import {
  ALL_METHODS,
  type BoundOptions,
  type BoundResult,
  certificateOf,
  formatTsplib,
  InputError,
  type Instance,
  type IterationInfo,
  lowerBoundAsync,
  type Method,
  parseInstanceAsync,
  type ReadOptions,
  type SolveResult,
  solveAsync,
  type TourConditions,
  verifyCertificate,
} from "../index.js";
import { formatBounds, formatGeoJson, placesToDraw, runView } from "../report/index.js";
import { EXAMPLES } from "./examples.js";
import type { Export, FixedEdge, Job, Reply, RunName } from "./messages.js";

/** Up to so many cities, all five bounds run as soon as a file is read. */
const MOST_RUN_UNASKED = 300;
/** The 1-trees that are kept for the slider lie at iterations that grow by a factor: a greater one where they are large. */
const KEPT_GROWTH = { few: 1.06, many: 1.5, from: 2000 };
const LONGEST_SKIP = 50;
const FRAME_MILLISECONDS = 100;
const CITIES_PER_MILLISECOND = 30;

/** A certificate names the instance that it is for by a fingerprint, which no instance file has. */
function certificateIn(bytes: Uint8Array): unknown {
  if (!/^\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, 64)))) return undefined;
  try {
    const data = JSON.parse(new TextDecoder().decode(bytes));
    return "fingerprint" in data && "format" in data ? data : undefined;
  } catch {
    return undefined;
  }
}

function namesOf({ labels, ids }: Instance): string[] {
  return ids.map((id, city) => labels?.[city] ?? String(id));
}

export class Workbench {
  private opened: Instance | undefined;
  private readonly results: Map<RunName, BoundResult> = new Map();
  private fixed: readonly FixedEdge[] = [];
  private solution: SolveResult | undefined;

  constructor(private readonly post: (reply: Reply) => void) {}

  private get instance(): Instance {
    if (!this.opened) throw new InputError("empty", "There are no cities yet. Choose a file or an example first.");
    return this.opened;
  }

  private get conditions(): TourConditions {
    const edges = (isRequired: boolean): number[][] =>
      this.fixed.filter((each) => each.isRequired === isRequired).map(({ edge }) => edge);
    return { include: edges(true), exclude: edges(false) };
  }

  async perform(job: Job, signal: AbortSignal): Promise<void> {
    if (job.kind === "open") return this.open(job.file, job.options, signal);
    if (job.kind === "example") return this.take(EXAMPLES[job.name](), undefined, signal);
    if (job.kind === "bound") return this.compare(job.methods, signal);
    if (job.kind === "branch") return this.branch(job.method, job.fixed, signal);
    if (job.kind === "solve") return this.solve(signal);
  }

  export(what: Export, run?: RunName): string {
    const { instance, solution, results } = this;
    if (what === "instance") return formatTsplib(instance);
    if (what === "csv" || what === "latex") return formatBounds(instance, [...results.values()], what);
    const result = run && results.get(run);
    if (what === "certificate" && result) return JSON.stringify(certificateOf(instance, result));
    if (what === "certificate" || !solution) throw new InputError("empty", "There is no result to save yet.");
    if (what === "proof") return JSON.stringify(solution.certificate);
    if (what === "geojson") return formatGeoJson(instance, solution.routes, false);
    const names = namesOf(instance);
    return solution.tour.map((city) => `${names[city].replace(/\s+/g, " ")}\n`).join("");
  }

  private async open(file: File, options: ReadOptions, signal: AbortSignal): Promise<void> {
    let instance: Instance;
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const certificate = certificateIn(bytes);
      if (certificate) return this.verify(file.name, certificate);
      instance = await parseInstanceAsync(bytes, { ...options, name: file.name.replace(/\.\w+(\.gz)?$/, "") });
    } catch (error) {
      // The earlier cities go, so that no result is taken for one of this file.
      this.opened = undefined;
      const { message, advice } = error as InputError;
      return this.post({ kind: "refusal", message: `${file.name}: ${message}`, advice, file });
    }
    await this.take(instance, file, signal);
  }

  private verify(file: string, certificate: unknown): void {
    const refuse = (reason: string): void =>
      this.post({
        kind: "verdict",
        file,
        verdict: { valid: false, reason, conditions: [], optimal: false, infeasible: false },
      });
    if (!this.opened) {
      refuse("first open the file of the cities that it is for");
      return;
    }
    try {
      this.post({ kind: "verdict", file, verdict: verifyCertificate(this.opened, certificate) });
    } catch (error) {
      refuse((error as Error).message);
    }
  }

  private async take(instance: Instance, file: File | undefined, signal: AbortSignal): Promise<void> {
    const { name, readAs = `${instance.dimension} cities`, warnings, advice = [], asymmetric: isAsymmetric } = instance;
    const cities = {
      ...placesToDraw(instance),
      name,
      names: namesOf(instance),
      readAs,
      warnings,
      advice,
      isAsymmetric,
    };
    this.opened = instance;
    this.post({ kind: "cities", cities, file });
    await this.compare(instance.dimension <= MOST_RUN_UNASKED ? ALL_METHODS : [], signal);
  }

  private clear(what: "bounds" | "branch", fixed: readonly FixedEdge[]): void {
    if (what === "bounds") this.results.clear();
    this.results.delete("branch");
    // A tour was the shortest only among those that kept the same edges.
    if (fixed.length + this.fixed.length > 0) this.solution = undefined;
    this.fixed = fixed;
    this.post({ kind: "cleared", what, fixed });
  }

  private async compare(methods: readonly Method[], signal: AbortSignal): Promise<void> {
    this.clear("bounds", []);
    for (const method of methods) if (!signal.aborted) await this.bound(method, { method, signal });
  }

  private async branch(method: Method, fixed: readonly FixedEdge[], signal: AbortSignal): Promise<void> {
    const latest = this.results.get("branch");
    const isDeeper = fixed.length > this.fixed.length && latest?.method === method && latest.status !== "infeasible";
    const warmStart = isDeeper ? latest : this.results.get(method);
    this.clear("branch", fixed);
    if (fixed.length > 0) await this.bound("branch", { method, signal, warmStart, ...this.conditions });
  }

  private async bound(run: RunName, options: BoundOptions & { method: Method }): Promise<void> {
    const { instance } = this;
    this.post({ kind: "started", run, method: options.method });
    const result = await lowerBoundAsync(instance, { ...options, onIteration: this.watcher(instance.dimension) });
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

  private async solve(signal: AbortSignal): Promise<void> {
    const { instance, post } = this;
    post({ kind: "searching" });
    this.solution = await solveAsync(instance, {
      ...this.conditions,
      signal,
      certificate: true,
      onProgress: (progress) => post({ kind: "searching", progress }),
      onTour: (tour) => post({ kind: "tour", tour }),
    });
    const { certificate: _, ...result } = this.solution;
    post({ kind: "solved", result });
  }
}
