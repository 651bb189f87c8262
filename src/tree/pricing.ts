/**
 * The lightest 1-tree of the complete graph, from a good guess. Scan for edges of negative alpha, let them into the
 * tree, and repeat until there are none. Adding edges only lowers seams and so only raises alphas; a vertex that had
 * no negative edge therefore needs no second scan, and the later rounds are cheap.
 */
import { identity } from "../matroid/weight-sorter.js";
import type { Nearest, Scanner, ScanTask } from "./alpha-scan.js";
import type { Arena } from "./arena.js";
import { buildDendrogram, type Dendrogram } from "./dendrogram.js";
import { DenseScanner } from "./dense-scanner.js";
import { EdgeBuffer, type Edges } from "./edge-buffer.js";
import { type EdgeWeights, weigh } from "./edge-weights.js";
import type { Model, Space } from "./model.js";
import type { Restrictions } from "./restrictions.js";
import { SpatialScanner } from "./spatial-scanner.js";
import type { Work } from "./work.js";

/** Makes a scanner that gives the results of SpatialScanner by other means, such as threads. */
export type ScannerFactory = (space: Space, task: ScanTask) => Scanner;

export interface PricingScope {
  readonly model: Model;
  readonly restrictions: Restrictions;
  readonly root: number;
  readonly arena: Arena;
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
const [FIRST_BATCH, LARGEST_BATCH] = [256, 32_768];
/** A scan with no tree to go by only has to find one. Its vertices are all scanned again. */
const BLIND_WIDTH = 3;

/** The root's `count` lightest edges, fixed ones first. */
function lightestAtRoot(
  { model, restrictions, root }: PricingScope,
  request: PricingRequest,
  count: number,
): [number, number][] {
  const { guess } = request;
  const lightest: [number, number][] = [];
  const offer = (v: number, weight: number): void => {
    if (weight >= (lightest[count - 1]?.[1] ?? Infinity)) return;
    if (lightest.some((kept: [number, number]): boolean => kept[0] === v)) return;
    lightest.splice(lightest.findLastIndex((kept: [number, number]): boolean => kept[1] <= weight) + 1, 0, [v, weight]);
    lightest.length = Math.min(lightest.length, count);
  };
  const offerFree = (v: number): void => {
    if (restrictions.isFree(v, root)) offer(v, weigh(request.weights, root, v, model.cost(root, v)));
  };
  for (const [u, v] of restrictions.forced) if (u === root || v === root) offer(u ^ v ^ root, -Infinity);
  for (let edge = 0; edge < guess.count; edge++) {
    if (guess.tails[edge] === root || guess.heads[edge] === root)
      offerFree(guess.tails[edge] ^ guess.heads[edge] ^ root);
  }
  for (let v = 0; v < model.size && !request.complete; v++) offerFree(v);
  return lightest;
}

function openVertices(openPenalties: Float64Array): Int32Array {
  const open = new Int32Array(openPenalties.length);
  let count = 0;
  for (let vertex = 0; vertex < open.length; vertex++) if (openPenalties[vertex] < Infinity) open[count++] = vertex;
  return open.subarray(0, count);
}

function chain(size: number): Edges {
  const vertices = identity(size);
  return { count: size - 1, tails: vertices, heads: vertices.subarray(1) };
}

function isInRow(nearest: Int32Array, width: number, u: number, v: number): boolean {
  for (let slot = u * width; slot < (u + 1) * width; slot++) if (nearest[slot] === v) return true;
  return false;
}

/** Each edge in the filled slots once, and those from the root to `atRoot`. A vertex has `width` slots. */
function filledSlots(nearest: Int32Array, width: number, root: number, atRoot: readonly number[]): Edges {
  const [tails, heads] = [0, 1].map((): Int32Array => new Int32Array(nearest.length + atRoot.length));
  let count = 0;
  for (let slot = 0; slot < nearest.length; slot++) {
    const u = (slot / width) | 0;
    const v = nearest[slot];
    if (v < 0 || (v < u && isInRow(nearest, width, v, u))) continue;
    tails[count] = u;
    heads[count++] = v;
  }
  tails.fill(root, count, count + atRoot.length);
  heads.set(atRoot, count);
  return { count: count + atRoot.length, tails, heads };
}

class TreePricer {
  private edges: EdgeBuffer;
  private readonly openPenalties: Float64Array;
  /** `width` slots for each vertex: the neighbours from its latest scan. */
  private readonly nearest: Int32Array;

  constructor(
    private readonly scope: PricingScope,
    private readonly request: PricingRequest,
  ) {
    const { restrictions, root, model } = scope;
    const { guess, weights, width, complete } = request;
    this.openPenalties = weights.penalties.slice();
    this.openPenalties[root] = Infinity;
    for (const ends of restrictions.forced)
      for (const vertex of ends) if (restrictions.forcedDegree[vertex] === 2) this.openPenalties[vertex] = Infinity;
    const slots = complete ? 0 : model.size * width;
    this.nearest = new Int32Array(slots).fill(-1);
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
    const atRoot = lightestAtRoot(this.scope, this.request, this.request.width + 2);
    if (tree.count < model.size - 2 || atRoot.length < 2) return undefined;
    for (const [v, weight] of atRoot.slice(0, 2)) tree.add(root, v, weight);
    const spare = atRoot.slice(2).map(([v]: number[]): number => v);
    return { tree, dendrogram, candidates: filledSlots(this.nearest, this.request.width, root, spare) };
  }

  private offerAll({ count, tails, heads }: Edges): void {
    for (let edge = 0; edge < count; edge++) this.offer(tails[edge], heads[edge]);
  }

  private offer(u: number, v: number): void {
    const { model, restrictions, root } = this.scope;
    if (u === root || v === root || !restrictions.isFree(u, v)) return;
    const weight = weigh(this.request.weights, u, v, model.cost(u, v));
    if (weight < Infinity) this.edges.add(u, v, weight);
  }

  /** Offers the negative edges of the pending vertices, and returns the vertices that had some. */
  private *scanRound({ places, seams }: Dendrogram, pending: Int32Array, width: number): Work<Int32Array> {
    const { model, restrictions } = this.scope;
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
    const { space } = model;
    const scanner = space
      ? (this.scope.scanner?.(space, task) ?? new SpatialScanner(space, task, this.scope.arena))
      : new DenseScanner(model, this.scope.arena, task);
    const unsettled: number[] = [];
    for (let start = 0, batch = FIRST_BATCH; start < pending.length; ) {
      yield;
      const startedAt = performance.now();
      const vertices = pending.subarray(start, start + batch);
      this.absorb(vertices, scanner.scan(vertices), unsettled);
      start += batch;
      batch =
        performance.now() - startedAt < BATCH_MILLISECONDS
          ? Math.min(LARGEST_BATCH, 2 * batch)
          : Math.ceil(0.75 * batch);
    }
    return Int32Array.from(unsettled);
  }

  private absorb(vertices: Int32Array, { neighbours, alphas }: Nearest, unsettled: number[]): void {
    const width = alphas.length / vertices.length;
    for (let index = 0; index < vertices.length; index++) {
      const u = vertices[index];
      const first = index * width;
      if (alphas[first] < 0) unsettled.push(u);
      for (let rank = 0; rank < width; rank++) this.nearest[u * this.request.width + rank] = neighbours[first + rank];
      for (let slot = first; slot < first + width && alphas[slot] < 0; slot++) this.offer(u, neighbours[slot]);
    }
  }
}

/** Yields between batches of work. Undefined if the usable edges hold no 1-tree. `reach` must not be negative. */
export function priceOneTree(scope: PricingScope, request: PricingRequest): Work<PricedTree | undefined> {
  return new TreePricer(scope, request).run();
}
