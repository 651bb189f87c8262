/** The cuts that carry weights, and their border forms on the candidate graph. */
import { flooredProduct } from "../instance/grid.js";
import type { Arena } from "../tree/arena.js";
import type { CandidateGraph } from "../tree/candidates/candidate-graph.js";
import type { EdgeRow } from "../tree/candidates/edge-weights.js";
import type { Address } from "../tree/kernels/machine.js";
import { GRID_LIMIT } from "../tree/model.js";
import type { OneTreeKernel } from "../tree/one-tree/one-tree-kernel.js";
import type { Cut, CutBlock } from "./cut.js";
import { stageBlock } from "./packed-block.js";

/** A cut is dropped once it has had no weight in this many rounds in a row. */
const IDLE_ROUNDS = 2;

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
  const between = ([u, v]: readonly number[]): number[] =>
    Array.from(incidence.items.subarray(incidence.starts[u], incidence.starts[u + 1])).filter(
      (edge) => (tails[edge] ^ heads[edge] ^ u) === v,
    );
  const edges = row.edges?.flatMap(between) ?? [...tails.keys()];
  return { edges, coefficients: edges.map((edge) => row.coefficient(tails[edge], heads[edge])) };
}

/** A graph as the kernels need it for listing a block's edges. */
type GraphLists = Record<"starts" | "incident" | "across" | "groupOf", Address>;

function listsFor({ graph: { vertexCount, edgeCount }, arena, addresses }: OneTreeKernel): GraphLists {
  const [starts, groupOf, perEdge] = [4 * vertexCount + 8, new Int32Array(vertexCount), 8 * edgeCount];
  const at = arena.scratch({ starts, groupOf, incident: perEdge, across: perEdge }, "graph lists");
  arena.kernels.listIncidence(vertexCount, edgeCount, addresses.ends, at.starts, at.incident, at.across);
  return at;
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
  /** The support, in the arena: each edge that has a coefficient in a border form, followed by that times the cut's grain. */
  private entries: Address = 0;
  /** Where the kernels find the pool; undefined while they do not have it as it is. */
  private placed: Record<"starts" | "multipliers" | "sums" | "firsts" | "byEdge" | "counted", Address> | undefined;
  private supportSize: number = 0;
  /** The cuts before this position have their support in `graph`. */
  private compiledCount: number = 0;
  private graph: CandidateGraph | undefined;
  private lists: GraphLists | undefined;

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

  /** Counts a round of separation, and drops the cuts that have been idle for too long. */
  age(): void {
    this.keepOnly((pooled: PooledCut): boolean => {
      pooled.idleRounds = pooled.weight > 0 ? 0 : pooled.idleRounds + 1;
      return pooled.idleRounds < IDLE_ROUNDS;
    });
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

  drop(unwanted: ReadonlySet<PooledCut>): void {
    this.filter((pooled) => !unwanted.has(pooled));
  }

  /** Closes the holes that the others leave in the support. */
  private filter(wanted: (pooled: PooledCut) => boolean): void {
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
      const { entries, supportSize } = this;
      if (pooled.start > supportSize)
        this.arena.bytes.copyWithin(entries + 8 * supportSize, entries + 8 * pooled.start, entries + 8 * pooled.end);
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
    const { starts, multipliers } = this.placed;
    const { reals, kernels } = kernel.arena;
    let limits = 0;
    for (let index = 0; index < cuts.length; index++) {
      const pooled = cuts[index];
      pooled.gridWeight = Math.min(GRID_LIMIT, pooled.grain * Math.floor((pooled.weight * scale) / pooled.grain));
      reals[multipliers / 8 + index] = pooled.gridWeight / pooled.grain;
      limits += pooled.gridWeight * pooled.limit;
      if (!pooled.rowSupport || pooled.gridWeight === 0) continue;
      const { edges, coefficients } = pooled.rowSupport;
      const loads = kernel.addresses.loads / 8;
      for (let at = 0; at < edges.length; at++)
        reals[loads + edges[at]] += flooredProduct(2 * pooled.gridWeight, coefficients[at]);
    }
    kernels.addCutWeights(cuts.length, starts, this.entries, multipliers, kernel.addresses.loads);
    return limits;
  }

  /** Sets each cut's violation from the trees that were measured since `addWeights`. */
  measure(kernel: OneTreeKernel, treeCount: number): void {
    const { cuts, placed } = this;
    if (!placed || kernel.graph !== this.graph) return;
    const { ints, bytes, kernels } = kernel.arena;
    const { firsts, byEdge, counted, sums } = placed;
    kernels.countCutEdges(kernel.graph.edgeCount, firsts, byEdge, kernel.addresses.inTrees, counted, sums);
    for (let index = 0; index < cuts.length; index++) {
      const pooled = cuts[index];
      pooled.violation = ints[sums / 4 + index] / (pooled.grain * treeCount) - pooled.limit;
      if (!pooled.rowSupport) continue;
      const { edges, coefficients } = pooled.rowSupport;
      for (let at = 0; at < edges.length; at++)
        pooled.violation += (2 * coefficients[at] * bytes[kernel.addresses.inTrees + edges[at]]) / treeCount;
    }
  }

  private place(kernel: OneTreeKernel): NonNullable<CutPool["placed"]> {
    const { cuts } = this;
    const { graph, arena } = kernel;
    if (graph !== this.graph || !this.lists) {
      this.lists = listsFor(kernel);
      this.graph = graph;
      this.compiledCount = 0;
      this.supportSize = 0;
    }
    for (; this.compiledCount < cuts.length; this.compiledCount++) {
      const pooled = cuts[this.compiledCount];
      pooled.start = this.supportSize;
      for (const block of pooled.cut.blocks) this.appendBlock(this.lists, graph.edgeCount, block, pooled.grain);
      pooled.end = this.supportSize;
      pooled.rowSupport = pooled.cut.row && supportOf(graph, pooled.cut.row);
    }
    const starts = new Int32Array(cuts.length + 1);
    for (let index = 0; index < cuts.length; index++) starts[index + 1] = cuts[index].end;
    const { edgeCount } = graph;
    const at = arena.scratch(
      {
        starts,
        multipliers: 8 * cuts.length,
        sums: 4 * cuts.length,
        counted: edgeCount,
        firsts: 4 * edgeCount + 8,
        byEdge: 8 * this.supportSize,
      },
      "pool",
    );
    arena.bytes.fill(0, at.sums, at.firsts);
    arena.kernels.listCutsByEdge(cuts.length, at.starts, this.entries, edgeCount, at.firsts, at.byEdge);
    return at;
  }

  private appendBlock(
    { starts, incident, across, groupOf }: GraphLists,
    edgeCount: number,
    block: CutBlock,
    grain: number,
  ): void {
    const { arena, entries: old, supportSize } = this;
    this.entries = arena.reserve("cut entries", 8 * (supportSize + edgeCount + 1));
    if (this.entries !== old) arena.bytes.copyWithin(this.entries, old, old + 8 * supportSize);
    const [staged, end] = [stageBlock(arena, block), this.entries + 8 * supportSize];
    this.supportSize += arena.kernels.listBorderForm(staged, grain, starts, incident, across, groupOf, end);
  }
}
