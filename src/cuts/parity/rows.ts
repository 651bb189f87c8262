/**
 * The inequalities that may be summed into a parity cut. If the summed right-hand side is odd, twice the violation is
 *
 *     1 - the parts' slacks - x(the edges whose summed coefficient is odd)
 *
 * So each part is a *row* with a set of odd edges, a parity and a weight, and an edge that is left odd is one too. Rows
 * whose edges add up to a border, with odd parity and a weight below 1, are a violated cut with that border's handle.
 *
 * The kernels in kernels/cuts find and keep the rows. This gives them their memory, and reads the parts back.
 */

import type { Random } from "../../instance/random.js";
import type { Arena } from "../../kernels/arena.js";
import { part, proposed, rows, sets } from "../../kernels/cuts/frames.js";
import type { Opened } from "../../kernels/frame.js";
import { stageBlock } from "../packed-block.js";
import { type ParityCut, type Parts, withAncestors } from "./parity-cut.js";
import type { Support } from "./support.js";

/** What each level of a parent's rank adds to the cost of its row. */
const COST_PER_RANK = 0.125;
const HIGHEST_RANK = 10;
/** Each merging draws how much noise it adds to the deficiencies, between about these. */
const [LEAST_NOISE, MOST_NOISE] = [0.05, 0.5];
/** The first merging goes by weight until the sets left are the nodes to some power, drawn up to this. */
const MOST_SETS_LEFT = 0.8;
/** The room in the chains for each vertex of a known cut or domino. A part that does not fit is passed over. */
const CELLS_PER_MEMBER = 3;

/** Infinity if the cut reaches outside the window. The frame `part` must be open. */
export function slackOf(arena: Arena, { blocks, limit }: ParityCut): number {
  stageBlock(arena, blocks[0]);
  const leftSide = arena.kernels.measureCut();
  return leftSide === Infinity ? Infinity : limit - leftSide;
}

export class Rows {
  private readonly proposed: Opened<typeof proposed>;
  /** The cuts that may become parents. Ancestors mostly stay tight once they have lost their weight, and are simpler. */
  private readonly known: readonly ParityCut[];

  /** `active` are the cuts that carry weight. Their dominoes were tight once, and may serve again. */
  constructor(
    private readonly arena: Arena,
    support: Support,
    active: readonly ParityCut[],
    mergings: number,
    random: Random,
  ) {
    this.known = withAncestors(active).filter(({ rank }) => rank < HIGHEST_RANK);
    const { nodeCount: nodes, edgeCount: edges } = support;
    const members = this.known.reduce((sum, { blocks }) => sum + blocks[0].members.length, 1);
    const inSets = active.reduce((sum, { listed }) => sum + listed.length - listed[0], 0);
    const cellCount = 4 * edges + (mergings + 1) * (nodes + edges) + CELLS_PER_MEMBER * (members + inSets);
    // Rows beyond the capacity are dropped.
    arena.open(rows, { capacity: (2 + 2 * mergings) * edges + 3 * active.length + this.known.length + 16, cellCount });
    this.proposed = arena.open(proposed, { ...support, knownCount: this.known.length });
    arena.open(part, support);
    arena.open(sets, support);
    const { kernels } = arena;
    kernels.tabulateDomino();
    kernels.offerEdges();
    kernels.seedDraws(random.below(2 ** 30));
    const byWeight = Math.floor(nodes - nodes ** (MOST_SETS_LEFT * random.next()));
    for (let merging = 0; merging < mergings; merging++)
      kernels.offerMerged(LEAST_NOISE + MOST_NOISE * random.next(), merging === 0 ? byWeight : 0);
    for (const cut of active) this.offerDominoes(cut);
    for (let parent = 0; parent < this.known.length; parent++) this.offerCut(parent);
  }

  /** Of the cut that the proposal at this place stands for, if they fit. They last until the next call. */
  partsOf(place: number): Parts | undefined {
    const length = this.arena.kernels.listParts(place);
    const { listed, parents: numbers } = this.proposed;
    const parents: ParityCut[] = [];
    for (let index = 1; index <= numbers[0]; index++) parents.push(this.known[numbers[index]]);
    return length > 0 ? { listed: listed.subarray(0, length), parents } : undefined;
  }

  private offerDominoes({ blocks }: ParityCut): void {
    stageBlock(this.arena, blocks[0]);
    this.arena.kernels.offerDominoes();
  }

  private offerCut(parent: number): void {
    const cut = this.known[parent];
    const slack = slackOf(this.arena, cut);
    this.arena.kernels.offerPart(cut.limit % 2, slack, COST_PER_RANK * cut.rank, cut.size, parent);
  }
}
