/** The cuts that carry weights, and their border forms on the candidate graph. */

import { flooredProduct } from "../instance/grid.js";
import type { Arena } from "../kernels/arena.js";
import { forms, incidence, pool } from "../kernels/cuts/frames.js";
import type { Opened } from "../kernels/frame.js";
import { GRID_LIMIT } from "../kernels/trees/listed-edges.js";
import type { CandidateGraph } from "../tree/candidates/candidate-graph.js";
import type { EdgeRow } from "../tree/candidates/edge-weights.js";
import type { OneTreeKernel } from "../tree/one-tree/one-tree-kernel.js";
import type { Cut, CutBlock } from "./cut.js";
import { stageBlock } from "./packed-block.js";

/** The room for border forms grows by this factor. */
const GROWTH = 1.25;

function shiftSum({ members, groups, shifts }: CutBlock): number {
  let sum = 0;
  for (let at = 0; at < members.length; at++) sum += shifts[groups ? groups[at] : 1];
  return sum;
}

/** The candidates that have a coefficient in a row. */
interface RowSupport {
  readonly edges: readonly number[];
  readonly coefficients: readonly number[];
}

function supportOf({ tails, heads, incidence }: CandidateGraph, row: EdgeRow): RowSupport {
  const edgesAt = (u: number): number[] =>
    Array.from(incidence.items.subarray(incidence.starts[u], incidence.starts[u + 1]));
  const between = ([u, v]: readonly number[]): number[] =>
    edgesAt(u).filter((edge) => (tails[edge] ^ heads[edge] ^ u) === v);
  const { inside } = row;
  const edges = inside
    ? [...inside].flatMap((u) => edgesAt(u).filter((edge) => tails[edge] === u && inside.has(heads[edge])))
    : (row.edges?.flatMap(between) ?? [...tails.keys()]);
  return { edges, coefficients: edges.map((edge) => row.coefficient(tails[edge], heads[edge])) };
}

export class PooledCut {
  /** On the border form, in cost units, and rounded to the grid. */
  weight: number = 0.0;
  gridWeight: number = 0.0;
  /** The steps keep the weight between these. */
  least: number = 0.0;
  most: number = Infinity;
  /** The border form's left side less its right side, on average in the 1-trees since its weight was set. */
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
  /** For a row, which the kernels do not take. */
  rowSupport: RowSupport | undefined;
  /** The border form's right side. */
  readonly limit: number;
  readonly grain: number;
  readonly growth: number;

  constructor(
    readonly cut: Cut,
    /** In cost units. */
    readonly stepScale: number,
  ) {
    this.limit = 2 * cut.blocks.reduce((rest: number, block: CutBlock): number => rest - shiftSum(block), cut.limit);
    this.grain = cut.grain;
    this.growth = cut.growth ?? 0;
  }

  confine(least: number, most: number): void {
    this.least = least;
    this.most = most;
    this.weight = Math.max(least, Math.min(most, this.weight));
  }
}

export class CutPool {
  cuts: PooledCut[] = [];
  private readonly byKey: Map<number, PooledCut> = new Map();
  /** The support, and the pool as the kernels have it; undefined while they do not have it as it is. */
  private forms: Opened<typeof forms> | undefined;
  private placed: Opened<typeof pool> | undefined;
  private supportSize: number = 0;
  /** The cuts before this position have their support in `graph`. */
  private compiledCount: number = 0;
  private graph: CandidateGraph | undefined;

  constructor(private readonly arena: Arena) {}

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
    this.placed = undefined;
    return pooled;
  }

  /** Counts a round of separation for some cuts. Drops those that have had no weight in so many, and returns them. */
  age(counts: (cut: Cut) => boolean, idleRounds: number): Cut[] {
    const own = this.cuts.filter(({ cut }) => counts(cut));
    for (const pooled of own) pooled.idleRounds = pooled.weight > 0 ? 0 : pooled.idleRounds + 1;
    const idle = new Set(own.filter((pooled) => pooled.idleRounds >= idleRounds));
    if (idle.size > 0) this.filter((pooled) => !idle.has(pooled));
    return Array.from(idle, ({ cut }) => cut);
  }

  /** Those of a kind that had weight in the latest round. */
  active<Kind extends Cut>(kind: abstract new (...parts: never[]) => Kind): Kind[] {
    return this.cuts.flatMap(({ cut, idleRounds }) => (idleRounds === 0 && cut instanceof kind ? [cut] : []));
  }

  /** Keeps at most so many: those that have weighed most in this stage, for their scale. */
  keepHeaviest(most: number): void {
    if (this.cuts.length <= most) return;
    const worth = (pooled: PooledCut): number => pooled.weightSum / pooled.stepScale;
    const least = Float64Array.from(this.cuts, worth).sort()[this.cuts.length - most];
    this.keepOnly((pooled: PooledCut): boolean => worth(pooled) > least);
  }

  /** Drops the other cuts but for conditions. */
  keepOnly(wanted: (pooled: PooledCut) => boolean): void {
    this.filter((pooled) => wanted(pooled) || pooled.cut.isCondition === true);
  }

  /** Closes the holes that the others leave in the support. */
  filter(wanted: (pooled: PooledCut) => boolean): void {
    const compiled = this.compiledCount;
    this.placed = undefined;
    this.compiledCount = 0;
    this.supportSize = 0;
    this.cuts = this.cuts.filter((pooled: PooledCut, position: number): boolean => {
      if (!wanted(pooled)) {
        this.byKey.delete(pooled.cut.key);
        return false;
      }
      if (position >= compiled) return true;
      if (pooled.start > this.supportSize)
        this.forms?.entries.copyWithin(2 * this.supportSize, 2 * pooled.start, 2 * pooled.end);
      pooled.end -= pooled.start - this.supportSize;
      pooled.start = this.supportSize;
      this.supportSize = pooled.end;
      this.compiledCount++;
      return true;
    });
  }

  /** Adds the cuts' weights, rounded to the grid, to the kernel's loads. Returns those times the cuts' right sides. */
  addWeights(kernel: OneTreeKernel, scale: number): number {
    const { cuts } = this;
    if (cuts.length === 0) return 0;
    if (!this.placed || kernel.graph !== this.graph) this.placed = this.place(kernel);
    const [{ multipliers }, { loads }] = [this.placed, kernel.edges];
    let limits = 0;
    for (let index = 0; index < cuts.length; index++) {
      const pooled = cuts[index];
      pooled.gridWeight = Math.min(GRID_LIMIT, pooled.grain * Math.floor((pooled.weight * scale) / pooled.grain));
      multipliers[index] = pooled.gridWeight / pooled.grain;
      limits += pooled.gridWeight * pooled.limit;
      if (!pooled.rowSupport || pooled.gridWeight === 0) continue;
      const { edges, coefficients } = pooled.rowSupport;
      for (let at = 0; at < edges.length; at++)
        loads[edges[at]] += flooredProduct(2 * pooled.gridWeight, coefficients[at]);
    }
    this.arena.kernels.addCutWeights();
    return limits;
  }

  /** Sets each cut's violation from the trees that were measured since `addWeights`. */
  measure(kernel: OneTreeKernel, treeCount: number): void {
    const { cuts, placed } = this;
    if (!placed || kernel.graph !== this.graph) return;
    const [{ sums }, { inTrees }] = [placed, kernel.edges];
    this.arena.kernels.countCutEdges();
    for (let index = 0; index < cuts.length; index++) {
      const pooled = cuts[index];
      pooled.violation = sums[index] / (pooled.grain * treeCount) - pooled.limit;
      if (!pooled.rowSupport) continue;
      const { edges, coefficients } = pooled.rowSupport;
      for (let at = 0; at < edges.length; at++)
        pooled.violation += (2 * coefficients[at] * inTrees[edges[at]]) / treeCount;
    }
  }

  private place(kernel: OneTreeKernel): Opened<typeof pool> {
    const { cuts } = this;
    const { graph, arena } = kernel;
    if (graph !== this.graph) {
      arena.open(incidence, graph);
      arena.kernels.listGraph();
      this.graph = graph;
      this.compiledCount = 0;
      this.supportSize = 0;
    }
    for (; this.compiledCount < cuts.length; this.compiledCount++) {
      const pooled = cuts[this.compiledCount];
      pooled.start = this.supportSize;
      for (const block of pooled.cut.blocks) this.appendBlock(graph.edgeCount, block, pooled.grain);
      pooled.end = this.supportSize;
      pooled.rowSupport = pooled.cut.row && supportOf(graph, pooled.cut.row);
    }
    const starts = new Int32Array(cuts.length + 1);
    for (let index = 0; index < cuts.length; index++) starts[index + 1] = cuts[index].end;
    const placed = arena.open(pool, { starts, edgeCount: graph.edgeCount, entryCount: this.supportSize });
    arena.kernels.listCutsByEdge();
    return placed;
  }

  private appendBlock(edgeCount: number, block: CutBlock, grain: number): void {
    const { arena, supportSize } = this;
    const needed = supportSize + edgeCount + 1;
    if (!this.forms || this.forms.capacity < needed) {
      const kept = this.forms?.entries.slice(0, 2 * supportSize) ?? [];
      this.forms = arena.open(forms, { capacity: Math.ceil(GROWTH * needed) });
      this.forms.entries.set(kept);
    }
    stageBlock(arena, block);
    this.supportSize += arena.kernels.listBorderForm(grain, supportSize);
  }
}
