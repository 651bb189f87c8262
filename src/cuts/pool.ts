/** The cuts that carry weights, and their border forms on the candidate graph. */
import type { CandidateGraph } from "../tree/candidate-graph.js";
import { GRID_LIMIT } from "../tree/model.js";
import type { Cut, CutBlock } from "./cut.js";

/** A cut is dropped once it has had no weight in this many rounds in a row. */
const IDLE_ROUNDS = 2;

function shiftSum({ members, groups, shifts }: CutBlock): number {
  let sum = 0;
  for (let at = 0; at < members.length; at++) sum += shifts[groups ? groups[at] : 1];
  return sum;
}

export class PooledCut {
  /** On the border form, in cost units, and rounded to the grid. */
  weight: number = 0.0;
  gridWeight: number = 0.0;
  /** The border form's left side less its right side, in the latest 1-tree. */
  violation: number = 0.0;
  /** The step rule's memory. */
  momentum: number = 0.0;
  variance: number = 1.0;
  /** The sum of `weight` over the current stage, and the rounds of separation since it was last above 0. */
  weightSum: number = 0.0;
  idleRounds: number = 0;
  /** Its part of the pool's support. */
  start: number = 0;
  end: number = 0;
  /** The border form's right side. */
  readonly limit: number;
  readonly grain: number;

  constructor(
    readonly cut: Cut,
    /** In cost units. */
    readonly stepScale: number,
  ) {
    this.limit = 2 * cut.blocks.reduce((rest: number, block: CutBlock): number => rest - shiftSum(block), cut.limit);
    this.grain = cut.grain;
  }
}

export class CutPool {
  cuts: PooledCut[] = [];
  private readonly byKey: Map<number, PooledCut> = new Map();
  /** The support: the edges that have a coefficient in a border form, and those coefficients. */
  private edges: Int32Array = new Int32Array(1024);
  private coefficients: Float32Array = new Float32Array(1024);
  private supportSize: number = 0;
  /** The cuts before this position have their support in `graph`. */
  private compiledCount: number = 0;
  private graph: CandidateGraph | undefined;
  /** Vertex to its group in the block at hand. */
  private readonly groupOf: Int32Array;

  constructor(size: number) {
    this.groupOf = new Int32Array(size);
  }

  hasKey(key: number): boolean {
    return this.byKey.has(key);
  }

  /** The pool's entry for the cut, which is new unless the pool has the cut already. `unit` is in cost units. */
  add(cut: Cut, unit: number): PooledCut {
    return this.byKey.get(cut.key) ?? this.revive(new PooledCut(cut, cut.stepScale * unit));
  }

  /** Puts back an entry that may have been dropped. */
  revive(pooled: PooledCut): PooledCut {
    const present = this.byKey.get(pooled.cut.key);
    if (present) return present;
    this.byKey.set(pooled.cut.key, pooled);
    this.cuts.push(pooled);
    return pooled;
  }

  /** Counts a round of separation, and drops the cuts that have been idle for too long. */
  age(): void {
    this.keepOnly((pooled: PooledCut): boolean => {
      pooled.idleRounds = pooled.weight > 0 ? 0 : pooled.idleRounds + 1;
      return pooled.idleRounds < IDLE_ROUNDS;
    });
  }

  /** Drops the other cuts, and closes the holes that they leave in the support. */
  keepOnly(wanted: (pooled: PooledCut) => boolean): void {
    const compiled = this.compiledCount;
    this.compiledCount = 0;
    this.supportSize = 0;
    this.cuts = this.cuts.filter((pooled: PooledCut, position: number): boolean => {
      if (!wanted(pooled)) {
        this.byKey.delete(pooled.cut.key);
        return false;
      }
      if (position >= compiled) return true;
      this.edges.copyWithin(this.supportSize, pooled.start, pooled.end);
      this.coefficients.copyWithin(this.supportSize, pooled.start, pooled.end);
      pooled.end -= pooled.start - this.supportSize;
      pooled.start = this.supportSize;
      this.supportSize = pooled.end;
      this.compiledCount++;
      return true;
    });
  }

  /** Adds the cuts' weights, rounded to the grid, to those of the graph's edges. */
  addWeights(graph: CandidateGraph, weights: Float64Array, scale: number): void {
    this.compile(graph);
    const { edges, coefficients, cuts } = this;
    for (let index = 0; index < cuts.length; index++) {
      const pooled = cuts[index];
      const { start, end, grain } = pooled;
      const weight = Math.min(GRID_LIMIT, grain * Math.floor((pooled.weight * scale) / grain));
      pooled.gridWeight = weight;
      if (weight === 0) continue;
      for (let at = start; at < end; at++) weights[edges[at]] += weight * coefficients[at];
    }
  }

  /** Sets each cut's violation, and returns the cuts' term of the Lagrangian value in grid units. */
  measure(inTree: Uint8Array): number {
    const { edges, coefficients, cuts } = this;
    let term = 0;
    for (let index = 0; index < cuts.length; index++) {
      const pooled = cuts[index];
      const { start, end } = pooled;
      let violation = -pooled.limit;
      for (let at = start; at < end; at++) violation += coefficients[at] * inTree[edges[at]];
      pooled.violation = violation;
      term += pooled.gridWeight * violation;
    }
    return term;
  }

  private compile(graph: CandidateGraph): void {
    if (graph !== this.graph) {
      this.graph = graph;
      this.compiledCount = 0;
      this.supportSize = 0;
    }
    for (; this.compiledCount < this.cuts.length; this.compiledCount++) {
      const pooled = this.cuts[this.compiledCount];
      pooled.start = this.supportSize;
      for (const block of pooled.cut.blocks) this.appendBlock(graph, block);
      pooled.end = this.supportSize;
    }
  }

  private reserve(capacity: number): void {
    if (capacity <= this.edges.length) return;
    const { edges, coefficients } = this;
    this.edges = new Int32Array(2 * capacity);
    this.coefficients = new Float32Array(2 * capacity);
    this.edges.set(edges);
    this.coefficients.set(coefficients);
  }

  private appendBlock(graph: CandidateGraph, { members, groups, groupCount, table, shifts }: CutBlock): void {
    this.reserve(this.supportSize + graph.edgeCount);
    const { groupOf, edges, coefficients } = this;
    const { tails, heads } = graph;
    const { starts, items } = graph.incidence;
    let size = this.supportSize;
    for (let index = 0; index < members.length; index++) groupOf[members[index]] = groups ? groups[index] : 1;
    for (let index = 0; index < members.length; index++) {
      const u = members[index];
      const own = groupOf[u];
      for (let at = starts[u]; at < starts[u + 1]; at++) {
        const edge = items[at];
        const v = tails[edge] ^ heads[edge] ^ u;
        const other = groupOf[v];
        if (other > 0 && v < u) continue;
        const coefficient = 2 * table[own * groupCount + other] - shifts[own] - shifts[other];
        if (coefficient === 0) continue;
        edges[size] = edge;
        coefficients[size++] = coefficient;
      }
    }
    for (let index = 0; index < members.length; index++) groupOf[members[index]] = 0;
    this.supportSize = size;
  }
}
