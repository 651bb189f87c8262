/**
 * The lightest 1-tree of the complete graph, from a good guess. Scan for edges of negative alpha, let them into the
 * tree, and repeat until there are none. Adding edges only lowers seams and so only raises alphas; a vertex that had
 * no negative edge therefore needs no second scan, and the later rounds are cheap.
 */

import { nearest, slots } from "../../kernels/pricing/frames.js";
import { picked } from "../../kernels/trees/frames.js";
import { copyOf } from "../../matroid/basics/slab.js";
import { identity } from "../../matroid/basics/weight-sorter.js";
import type { EdgeWeights } from "../candidates/edge-weights.js";
import { weighFree } from "../candidates/listed-edges.js";
import { EdgeBuffer, type Edges } from "../edge-buffer.js";
import type { Space } from "../model.js";
import { buildDendrogram, type Dendrogram } from "../one-tree/dendrogram.js";
import type { Work } from "../work.js";
import type { Nearest, Scanner, ScanTask } from "./alpha-scan.js";
import { DenseScanner } from "./dense-scanner.js";
import { lightestAtRoot, type RootScope } from "./root-edges.js";
import { SpatialScanner } from "./spatial-scanner.js";

/** Makes a scanner that gives the results of SpatialScanner by other means, such as threads, or declines. */
export type ScannerFactory = (space: Space, task: ScanTask) => Scanner | undefined;

export interface PricingScope extends RootScope {
  readonly scanner?: ScannerFactory;
}

export interface PricingRequest {
  readonly weights: EdgeWeights;
  /** Edges to start from. Their values are ignored. */
  readonly guess: EdgeBuffer;
  /** Candidates wanted per vertex, and the alpha that they must stay below. */
  readonly width: number;
  readonly reach: number;
  /** The guess holds every edge that may be used, so nothing is scanned. */
  readonly complete: boolean;
}

export interface PricedTree {
  /** The 1-tree with its weights, -Infinity for a fixed edge. The root's edges come last, the heavier at the end. */
  readonly tree: EdgeBuffer;
  readonly dendrogram: Dendrogram;
  /** The alpha-nearest edges. */
  readonly candidates: Edges;
}

/** A scan's batches of vertices grow until one takes this many milliseconds, so that the caller can mind the clock. */
const BATCH_MILLISECONDS = 30;
const [FIRST_BATCH, FIRST_ROWS, LARGEST_BATCH] = [256, 32, 32_768];
/** A scan with no tree to go by only has to find one. Its vertices are all scanned again. */
const BLIND_WIDTH = 3;
const NO_EDGES: Edges = new EdgeBuffer(0);

/** As a `ScanTask` has them. */
export function openPenaltiesOf(
  { restrictions, root }: Pick<RootScope, "restrictions" | "root">,
  weights: EdgeWeights,
): Float64Array {
  const open = copyOf(weights.penalties);
  open[root] = Infinity;
  for (const ends of restrictions.forced)
    for (const vertex of ends) if (restrictions.forcedDegree[vertex] === 2) open[vertex] = Infinity;
  return open;
}

export function scannerFor(
  { model, arena, scanner }: Pick<PricingScope, "model" | "arena" | "scanner">,
  task: ScanTask,
): Scanner {
  // Boxes say nothing of a second cost.
  if (!model.space || task.weights.dense) return new DenseScanner(model, arena, task);
  return scanner?.(model.space, task) ?? new SpatialScanner(model.space, task, arena);
}

export function openVertices(openPenalties: Float64Array): Int32Array {
  const open = new Int32Array(openPenalties.length);
  let count = 0;
  for (let vertex = 0; vertex < open.length; vertex++) if (openPenalties[vertex] < Infinity) open[count++] = vertex;
  return open.subarray(0, count);
}

/** Of each run of equal numbers, one stays. */
function withoutRepeats(numbers: Int32Array): Int32Array {
  let kept = 0;
  for (let at = 0; at < numbers.length; at++)
    if (at === 0 || numbers[at] !== numbers[kept - 1]) numbers[kept++] = numbers[at];
  return numbers.slice(0, kept);
}

function chain(size: number): Edges {
  const vertices = identity(size);
  return { count: size - 1, tails: vertices, heads: vertices.subarray(1) };
}

class TreePricer {
  private edges: EdgeBuffer;
  private readonly openPenalties: Float64Array;

  constructor(
    private readonly scope: PricingScope,
    private readonly request: PricingRequest,
  ) {
    const { restrictions, root, model } = scope;
    const { guess, weights, width, complete } = request;
    this.openPenalties = openPenaltiesOf(scope, weights);
    if (!complete) scope.arena.open(nearest, { size: model.size, width });
    this.edges = new EdgeBuffer(guess.count + restrictions.forced.length);
    for (const [u, v] of restrictions.forced) if (u !== root && v !== root) this.edges.add(u, v, -Infinity);
    this.offerAll(guess);
  }

  *run(): Work<PricedTree | undefined> {
    const { model, root, arena } = this.scope;
    let dendrogram = yield* buildDendrogram(arena, model.size, this.edges);
    let pending = this.request.complete ? new Int32Array(0) : openVertices(this.openPenalties);
    for (let round = 0; pending.length > 0; round++) {
      const isBlind = round === 0 && this.request.guess.count === 0;
      this.edges = dendrogram.forest;
      pending = yield* this.scanRound(dendrogram, pending, isBlind ? BLIND_WIDTH : this.request.width);
      if (pending.length === 0) break;
      // Joining the parts somehow saves every vertex a search for the nearest other part.
      if (isBlind) this.offerAll(chain(model.size));
      dendrogram = yield* buildDendrogram(arena, model.size, this.edges);
    }
    const tree = dendrogram.forest;
    const { complete, width } = this.request;
    const atRoot = lightestAtRoot(this.scope, this.request, complete ? 2 : width + 2);
    if (tree.count < model.size - 2 || atRoot.length < 2) return undefined;
    for (const [v, weight] of atRoot.slice(0, 2)) tree.add(root, v, weight);
    const spare = atRoot.slice(2).map(([v]: number[]): number => v);
    return { tree, dendrogram, candidates: complete ? NO_EDGES : this.filledSlots(spare) };
  }

  private offerAll(edges: Edges): void {
    this.edges.append(weighFree(this.scope, this.request.weights, edges, this.scope.root));
  }

  /** Each edge in the slots once, and those from the root to `atRoot`. */
  private filledSlots(atRoot: readonly number[]): Edges {
    const { arena, model, root } = this.scope;
    const at = arena.open(picked, { count: model.size * this.request.width + atRoot.length });
    const filled = arena.kernels.pickNearest();
    const count = filled + atRoot.length;
    const [tails, heads] = [at.tails.slice(0, count), at.heads.slice(0, count)];
    tails.fill(root, filled);
    heads.set(atRoot, filled);
    return { count, tails, heads };
  }

  /** Offers the negative edges of the pending vertices, and returns the vertices that had some. */
  private *scanRound({ places, seams }: Dendrogram, pending: Int32Array, width: number): Work<Int32Array> {
    const { restrictions } = this.scope;
    const { weights, reach } = this.request;
    const task: ScanTask = {
      weights,
      blocked: restrictions.blocked,
      openPenalties: this.openPenalties,
      places,
      seams,
      width,
      reach,
    };
    const scanner = scannerFor(this.scope, task);
    const negative = new EdgeBuffer(0);
    for (let start = 0, batch = scanner instanceof DenseScanner ? FIRST_ROWS : FIRST_BATCH; start < pending.length; ) {
      yield;
      const startedAt = performance.now();
      const vertices = pending.subarray(start, start + batch);
      this.absorb(vertices, scanner.scan(vertices), negative);
      start += batch;
      batch =
        performance.now() - startedAt < BATCH_MILLISECONDS
          ? Math.min(LARGEST_BATCH, 2 * batch)
          : Math.ceil(0.75 * batch);
    }
    this.offerAll(negative);
    return withoutRepeats(negative.tails.subarray(0, negative.count));
  }

  private absorb(vertices: Int32Array, found: Nearest, negative: EdgeBuffer): void {
    const { arena } = this.scope;
    const { neighbours, alphas, tails, heads } = arena.open(slots, {
      vertices,
      width: found.alphas.length / vertices.length,
      reach: 0,
    });
    neighbours.set(found.neighbours);
    alphas.set(found.alphas);
    negative.append({ count: arena.kernels.takeSlots(), tails, heads });
  }
}

/** Yields between batches of work. Undefined if the usable edges hold no 1-tree. `reach` must not be negative. */
export function priceOneTree(scope: PricingScope, request: PricingRequest): Work<PricedTree | undefined> {
  return new TreePricer(scope, request).run();
}
