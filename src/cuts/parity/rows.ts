/**
 * The inequalities that may be summed into a parity cut. If the summed right-hand side is odd, twice the violation is
 *
 *     1 - the parts' slacks - x(the edges whose summed coefficient is odd)
 *
 * So each part is a *row* with a set of odd edges, a parity and a weight, and an edge that is left odd is one too. Rows
 * whose edges add up to a border, with odd parity and a weight below 1, are a violated cut with that border's handle.
 *
 * The kernels in tree/kernels/cuts find and keep the rows. This gives them their memory, and reads the parts back.
 */

import type { Random } from "../../instance/random.js";
import type { Arena } from "../../tree/arena.js";
import type { Address } from "../../tree/kernels/machine.js";
import { stageBlock } from "../packed-block.js";
import { type ParityCut, type Parts, withAncestors } from "./parity-cut.js";
import type { Support } from "./support.js";

/** What each level of a parent's rank adds to the cost of its row. */
const COST_PER_RANK = 0.125;
const HIGHEST_RANK = 10;
/** Each merging draws how much noise it adds to the deficiencies, between about these. */
const [LEAST_NOISE, MOST_NOISE] = [0.05, 0.5];
/** The room in the chains for each vertex of a known cut or domino. A part that does not fit is passed over. */
const CELLS_PER_MEMBER = 3;
/** A cut's handle and sets may list so many vertices for each node of the window. */
const LISTED_PER_NODE = 200;

export class Rows {
  private readonly at: Record<"table" | "cells" | "partWork" | "list" | "parents" | "listWork", Address>;
  /** The cuts that may become parents. Ancestors mostly stay tight once they have lost their weight, and are simpler. */
  private readonly known: readonly ParityCut[];
  /** Rows beyond the capacity are dropped. */
  private readonly capacity: number;
  private readonly slotCount: number;
  private bound: Arena["kernels"] | undefined;

  /** `active` are the cuts that carry weight. Their dominoes were tight once, and may serve again. */
  constructor(
    private readonly arena: Arena,
    private readonly support: Support,
    active: readonly ParityCut[],
    mergings: number,
    random: Random,
  ) {
    this.known = withAncestors(active).filter(({ rank }) => rank < HIGHEST_RANK);
    const { size: nodes, edgeCount: edges } = support;
    const members = this.known.reduce((sum, { blocks }) => sum + blocks[0].members.length, 1);
    const inSets = active.reduce((sum, { listed }) => sum + listed.length - listed[0], 0);
    const cellCount = 4 * edges + (mergings + 1) * (nodes + edges) + CELLS_PER_MEMBER * (members + inSets);
    this.capacity = (2 + 2 * mergings) * edges + 3 * active.length + this.known.length + 16;
    this.slotCount = 2 ** Math.ceil(Math.log2(1.5 * this.capacity));
    this.at = arena.scratch(
      {
        table: arena.kernels.layOutRows(this.capacity, this.slotCount, 0),
        cells: 8 * cellCount,
        partWork: 64 + 12 * nodes + 4 * edges,
        list: 4 * LISTED_PER_NODE * nodes,
        parents: 4 * this.known.length + 4,
        listWork: 5 * edges,
      },
      "rows",
    );
    arena.ints.set([1, cellCount], this.at.cells / 4);
    const { work } = arena.scratch({ work: arena.kernels.mergingBytes(nodes, edges) });
    const { kernels } = this;
    kernels.clearRows();
    kernels.offerEdges();
    kernels.seedDraws(random.below(2 ** 30));
    for (let merging = 0; merging < mergings; merging++)
      kernels.offerMerged(support.tree.vertexCount, LEAST_NOISE + MOST_NOISE * random.next(), work);
    for (const cut of active) this.offerDominoes(cut);
    for (let parent = 0; parent < this.known.length; parent++) this.offerCut(parent);
  }

  /** An arena that grows has new kernels, which must be told the addresses again. */
  get kernels(): Arena["kernels"] {
    const { kernels } = this.arena;
    if (kernels === this.bound) return kernels;
    this.support.describe();
    kernels.layOutRows(this.capacity, this.slotCount, this.at.table);
    kernels.useCells(this.at.cells);
    kernels.useParts(this.at.partWork);
    this.bound = kernels;
    return kernels;
  }

  /** Infinity if the cut reaches outside the window. */
  slackOf({ blocks, limit }: ParityCut): number {
    const block = stageBlock(this.arena, blocks[0]);
    const leftSide = this.kernels.measureCut(block);
    return leftSide === Infinity ? Infinity : limit - leftSide;
  }

  /** Of the cut that an odd circuit stands for, if they fit. The circuit is its length and its rows. They last until the next call. */
  partsOf(circuit: Address): Parts | undefined {
    const { arena, at, kernels, support } = this;
    const isWhole = support.size === support.tree.vertexCount;
    const length = kernels.listParts(
      circuit,
      isWhole,
      at.list,
      LISTED_PER_NODE * support.size,
      at.parents,
      at.listWork,
    );
    const parents: ParityCut[] = [];
    for (let index = 1; index <= arena.ints[at.parents / 4]; index++)
      parents.push(this.known[arena.ints[at.parents / 4 + index]]);
    return length > 0 ? { listed: arena.intsAt(at.list, length), parents } : undefined;
  }

  private offerDominoes({ blocks }: ParityCut): void {
    const block = stageBlock(this.arena, blocks[0]);
    this.kernels.offerDominoes(block);
  }

  private offerCut(parent: number): void {
    const cut = this.known[parent];
    const slack = this.slackOf(cut);
    this.kernels.offerPart(cut.limit % 2, slack, COST_PER_RANK * cut.rank, cut.size, parent);
  }
}
