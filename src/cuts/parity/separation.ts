/**
 * Finds parity cuts that the average 1-tree violates, as light odd circuits of a binary matroid (rows.ts). That needs
 * no planarity, so points, matrices and doubled graphs work alike. Window by window, it takes near-linear time.
 */
import { type Random, scramble } from "../../instance/random.js";
import type { CandidateGraph } from "../../tree/candidate-graph.js";
import type { Work } from "../../tree/work.js";
import { greedyCircuits, seriesOfRows } from "./circuits.js";
import { dominoSets } from "./domino.js";
import { IntList } from "./int-list.js";
import { offerEdges, PartRows } from "./known-rows.js";
import { MergedDominoes } from "./merged-dominoes.js";
import { ParityCut, type Parts, parityKey, Tabulator } from "./parity-cut.js";
import { Polisher } from "./polish.js";
import { Rows } from "./rows.js";
import { Support } from "./support.js";
import { windowsOf } from "./windows.js";

export interface Thoroughness {
  /** How often sets are merged into dominoes, and how many greedy bases are taken. */
  readonly mergings: number;
  readonly bases: number;
  /** The greatest size of a new cut, and the most vertices in a window. */
  readonly largestCut: number;
  readonly largestWindow: number;
  /** In the border form, where 1 is the most. */
  readonly leastViolation: number;
  /** A circuit is passed over if more than this share of its parts serve two new cuts already. */
  readonly crowding: number;
}

export interface ParityPlan extends Thoroughness {
  /** The cuts that carry weight now, which may become parents, and so may their ancestors. */
  readonly active: readonly ParityCut[];
  readonly random: Random;
  isKnown(key: number): boolean;
  /** Asked between windows, so that a time limit holds on large instances. */
  isOver?(): boolean;
}

interface Proposal {
  readonly members: number[];
  readonly score: number;
}

const COST_NOISE = 0.1;
/** Heavier odd circuits are not worth polishing, and heavier even ones are no help in it. */
const HEAVIEST_ODD = 1.6;
const HEAVIEST_EVEN = 2;
const CUTS_PER_ROW = 2;

class WindowSearch {
  private readonly rows: Rows;
  private readonly partRows: PartRows;
  /** Row to its size, 0 for an edge left odd. */
  private readonly sizes: Float64Array;
  /** The edges of the rows of the circuit at hand, and whether each comes an odd number of times. */
  private readonly edges: IntList = new IntList();
  private readonly isOdd: Uint8Array;

  constructor(
    private readonly support: Support,
    private readonly plan: ParityPlan,
    active: readonly ParityCut[],
  ) {
    // Ancestors mostly stay tight once their descendants have taken their weight, and make simpler parents.
    const known = new Set(active);
    for (const cut of known) for (const parent of cut.parents) known.add(parent);
    const rows = new Rows((2 + 2 * plan.mergings) * support.values.length + 3 * active.length + known.size + 16);
    offerEdges(support, rows);
    for (let merging = 0; merging < plan.mergings; merging++) new MergedDominoes(support).offerTo(rows, plan.random);
    this.partRows = new PartRows(support);
    for (const cut of active) this.partRows.offerDominoes(cut, rows);
    for (const cut of known) this.partRows.offerCut(cut, rows);
    this.rows = rows;
    this.isOdd = new Uint8Array(support.values.length);
    this.sizes = new Float64Array(rows.count);
    for (let row = 0; row < rows.count; row++) {
      const part = rows.sourceOf(row) === this.partRows ? rows.partOf(row) : undefined;
      this.sizes[row] = part instanceof ParityCut ? part.size : +!rows.isLeftOdd(row);
    }
  }

  /** Small and much violated first. */
  propose(): Proposal[] {
    const { support, rows, plan, sizes } = this;
    const series = seriesOfRows(support, rows);
    const costs = new Float64Array(rows.count);
    const seen = new Set<number>();
    const proposals: Proposal[] = [];
    for (let base = 0; base < plan.bases; base++) {
      for (let row = 0; row < costs.length; row++) costs[row] = rows.costs[row] + COST_NOISE * plan.random.next();
      const circuits = greedyCircuits(support, rows, series, costs, HEAVIEST_EVEN);
      const polisher = new Polisher(rows, circuits);
      for (let circuit = 0; circuit < circuits.weights.length; circuit++) {
        if (circuits.parities[circuit] === 0 || circuits.weights[circuit] > HEAVIEST_ODD) continue;
        const violation = 1 - polisher.polish(circuit);
        if (violation <= plan.leastViolation) continue;
        const { members } = polisher;
        let [hash, size] = [0, 0];
        for (const row of members) {
          hash ^= scramble(row + 1) >> 2;
          size += sizes[row] || 1;
        }
        if (size <= plan.largestCut && seen.size < seen.add(hash).size)
          proposals.push({ members: members.slice(), score: violation / size });
      }
    }
    return proposals.sort((a: Proposal, b: Proposal): number => b.score - a.score);
  }

  /** A row serves in few new cuts, which spreads them over the instance. */
  select(proposals: readonly Proposal[], tabulator: Tabulator, found: ParityCut[]): void {
    const { sizes } = this;
    const uses = new Int32Array(sizes.length);
    for (const { members } of proposals) {
      let [partCount, crowded] = [0, 0];
      for (const row of members) {
        partCount += +(sizes[row] > 0);
        crowded += +(sizes[row] > 0 && uses[row] >= CUTS_PER_ROW);
      }
      if (crowded > this.plan.crowding * partCount) continue;
      const parts = this.partsOf(members);
      const cut = this.plan.isKnown(parityKey(parts)) ? undefined : tabulator.build(parts);
      if (!cut || !(-2 * this.partRows.slackOf(cut) > this.plan.leastViolation)) continue;
      found.push(cut);
      for (const row of members) uses[row]++;
    }
  }

  private partsOf(members: readonly number[]): Parts {
    const { edges, isOdd } = this;
    edges.length = 0;
    const sets: (readonly number[])[] = [];
    const parents: ParityCut[] = [];
    for (const row of members) {
      this.rows.edgesOf(row, edges);
      const part = this.rows.partOf(row);
      if (part instanceof ParityCut) parents.push(part);
      else if (part) sets.push(...dominoSets(part));
    }
    isOdd.fill(0);
    for (let at = 0; at < edges.length; at++) isOdd[edges.items[at]] ^= 1;
    return { handle: this.support.sideOf(isOdd), sets, parents };
  }
}

export function* separateParity(graph: CandidateGraph, plan: ParityPlan): Work<ParityCut[]> {
  const size = graph.vertexCount;
  const windows = windowsOf(graph, plan.largestWindow, plan.random);
  const windowOf = new Int32Array(size);
  for (const [index, vertices] of windows.entries()) for (const vertex of vertices) windowOf[vertex] = index;
  const activeIn = windows.map((): ParityCut[] => []);
  for (const cut of plan.active) activeIn[windowOf[cut.blocks[0].members[0] ?? 0]].push(cut);
  const nodeOf = new Int32Array(size).fill(-1);
  const tabulator = new Tabulator(size);
  const found: ParityCut[] = [];
  for (const [index, vertices] of windows.entries()) {
    yield;
    if (plan.isOver?.()) break;
    for (let node = 0; node < vertices.length; node++) nodeOf[vertices[node]] = node;
    const search = new WindowSearch(new Support(graph, vertices, nodeOf), plan, activeIn[index]);
    search.select(search.propose(), tabulator, found);
    for (const vertex of vertices) nodeOf[vertex] = -1;
  }
  return found;
}
