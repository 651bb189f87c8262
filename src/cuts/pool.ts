/**
 * The cuts that carry multipliers, and their effect on the candidate graph.
 *
 * The pool prices a handle by its border, not its inside. With all degrees 2, x(E(H)) = |H| - x(border) / 2, so a
 * cut reads 2 sum x(E(T)) - x(border) <= 2 (rhs - |H|). A weight w on that form equals the multiplier 2 w on the
 * usual one with the handle's penalties lowered by w. The border has far fewer edges, and its subgradient is free of
 * the noise in the handle's degrees.
 */
import type { CandidateGraph } from "../tree/candidate-graph.js";
import { type Cut, cutKey, rightHandSide } from "./cut.js";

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
  /** In the pool's support: the border's edges from `start`, the teeth's from `middle` to `end`. */
  start: number = 0;
  middle: number = 0;
  end: number = 0;
  readonly key: number;
  readonly limit: number;

  constructor(
    readonly cut: Cut,
    /** How far its weight may have to move, in cost units. */
    readonly stepScale: number,
  ) {
    this.key = cutKey(cut);
    this.limit = 2 * (rightHandSide(cut) - cut.handle.length);
  }
}

export class CutPool {
  cuts: PooledCut[] = [];
  private readonly byKey: Map<number, PooledCut> = new Map();
  private support: Int32Array = new Int32Array(1024);
  private supportSize: number = 0;
  /** The cuts before this position have their support in `graph`. */
  private compiledCount: number = 0;
  private graph: CandidateGraph | undefined;
  private readonly marks: Int32Array;
  private mark: number = 0;

  constructor(size: number) {
    this.marks = new Int32Array(size);
  }

  has(cut: Cut): boolean {
    return this.byKey.has(cutKey(cut));
  }

  /** The pool's entry for the cut, which is new unless the pool has the cut already. */
  add(cut: Cut, stepScale: number): PooledCut {
    return this.revive(new PooledCut(cut, stepScale));
  }

  /** Puts back an entry that may have been dropped. */
  revive(pooled: PooledCut): PooledCut {
    const present = this.byKey.get(pooled.key);
    if (present) return present;
    this.byKey.set(pooled.key, pooled);
    this.cuts.push(pooled);
    return pooled;
  }

  /** Drops the other cuts, and closes the holes that they leave in the support. */
  keepOnly(wanted: (pooled: PooledCut) => boolean): void {
    const compiled = this.compiledCount;
    this.compiledCount = 0;
    this.supportSize = 0;
    this.cuts = this.cuts.filter((pooled: PooledCut, position: number): boolean => {
      if (!wanted(pooled)) {
        this.byKey.delete(pooled.key);
        return false;
      }
      if (position >= compiled) return true;
      const distance = pooled.start - this.supportSize;
      this.support.copyWithin(this.supportSize, pooled.start, pooled.end);
      pooled.start -= distance;
      pooled.middle -= distance;
      pooled.end -= distance;
      this.supportSize = pooled.end;
      this.compiledCount++;
      return true;
    });
  }

  /** Adds the cuts' weights, rounded to the grid, to those of the graph's edges. */
  addWeights(graph: CandidateGraph, weights: Float64Array, scale: number): void {
    this.compile(graph);
    const { support, cuts } = this;
    for (let index = 0; index < cuts.length; index++) {
      const pooled = cuts[index];
      const weight = Math.floor(pooled.weight * scale);
      pooled.gridWeight = weight;
      if (weight === 0) continue;
      const { start, middle, end } = pooled;
      for (let at = start; at < middle; at++) weights[support[at]] -= weight;
      for (let at = middle; at < end; at++) weights[support[at]] += 2 * weight;
    }
  }

  /** Sets each cut's violation, and returns the cuts' term of the Lagrangian value in grid units. */
  measure(inTree: Uint8Array): number {
    const { support, cuts } = this;
    let term = 0;
    for (let index = 0; index < cuts.length; index++) {
      const pooled = cuts[index];
      const { start, middle, end } = pooled;
      let border = 0;
      let teeth = 0;
      for (let at = start; at < middle; at++) border += inTree[support[at]];
      for (let at = middle; at < end; at++) teeth += inTree[support[at]];
      pooled.violation = 2 * teeth - border - pooled.limit;
      term += pooled.gridWeight * pooled.violation;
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
      this.appendEdges(graph, pooled.cut.handle, false);
      pooled.middle = this.supportSize;
      for (const tooth of pooled.cut.teeth) this.appendEdges(graph, tooth, true);
      pooled.end = this.supportSize;
    }
  }

  /** Appends the edges inside the set, or those on its border. */
  private appendEdges(graph: CandidateGraph, members: readonly number[], inside: boolean): void {
    const { marks } = this;
    const { tails, heads } = graph;
    const { starts, items } = graph.incidence;
    const mark = ++this.mark;
    if (this.supportSize + tails.length > this.support.length) {
      const grown = new Int32Array(2 * (this.supportSize + tails.length));
      grown.set(this.support);
      this.support = grown;
    }
    const { support } = this;
    let size = this.supportSize;
    for (let index = 0; index < members.length; index++) marks[members[index]] = mark;
    for (let index = 0; index < members.length; index++) {
      const u = members[index];
      for (let at = starts[u]; at < starts[u + 1]; at++) {
        const edge = items[at];
        const v = tails[edge] ^ heads[edge] ^ u;
        if (inside ? marks[v] === mark && u < v : marks[v] !== mark) support[size++] = edge;
      }
    }
    this.supportSize = size;
  }
}
