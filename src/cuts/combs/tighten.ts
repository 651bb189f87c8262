/**
 * Local search on a comb. A move takes one vertex into or out of the handle or a tooth. The best move is made even
 * if it loses, and is not undone soon after, so the search can follow a path of whole edges to a gain at its far end.
 */
import type { Random } from "../../instance/random.js";
import type { Comb } from "./comb.js";
import type { ShrunkGraph } from "./shrunk-graph.js";

const NO_TOOTH = -1;
/** Moves in a row without a new best, after which the search ends. */
const PATIENCE = 12;
const WORST_LOSS = 0.6;
const LEAST_GAIN = 0.02;

export class Tightener {
  private readonly inHandle: Uint8Array;
  private readonly toothOf: Int32Array;
  /** Vertex to the number of the latest search that listed it, moved it across the border, and changed its tooth. */
  private readonly listedIn: Int32Array;
  private readonly flippedIn: Int32Array;
  private readonly movedIn: Int32Array;
  /** Vertex to the gain of moving it across the border, and to the gain and target of its best change of tooth. */
  private readonly flipGain: Float64Array;
  private readonly moveGain: Float64Array;
  private readonly moveTarget: Int32Array;
  private searchNumber: number = 0;
  /** The vertices that a move could gain from: those at the border, and in or beside a tooth. */
  private frontier: number[] = [];
  /** 2 * tooth + side to the tooth's number of vertices outside (0) and inside (1) the handle. */
  private sides: number[] = [];

  constructor(
    private readonly graph: ShrunkGraph,
    private readonly random: Random,
    /** It returns only combs whose teeth each have one vertex in the handle. */
    private readonly wantsSlim: boolean = false,
  ) {
    const { size } = graph;
    this.inHandle = new Uint8Array(size);
    this.toothOf = new Int32Array(size).fill(NO_TOOTH);
    this.listedIn = new Int32Array(size);
    this.flippedIn = new Int32Array(size);
    this.movedIn = new Int32Array(size);
    this.flipGain = new Float64Array(size);
    this.moveGain = new Float64Array(size);
    this.moveTarget = new Int32Array(size);
  }

  /** A more violated comb near `cut`, whose teeth must be disjoint, or undefined. */
  tighten(cut: Comb): { cut: Comb; violation: number } | undefined {
    const start = this.load(cut);
    // Each entry is a vertex and, for a change of tooth, its old tooth; for a flip, -2.
    const undo: number[] = [];
    let best = this.isAllowed ? start : start - WORST_LOSS / 2;
    let bestLength = 0;
    for (let violation = start; undo.length - bestLength < 2 * PATIENCE; ) {
      violation += this.makeBestMove(undo);
      if (violation < best - WORST_LOSS) break;
      if (violation < best + LEAST_GAIN || !this.isAllowed) continue;
      best = violation;
      bestLength = undo.length;
    }
    for (let at = undo.length - 2; at >= bestLength; at -= 2) {
      if (undo[at + 1] === -2) this.inHandle[undo[at]] ^= 1;
      else this.toothOf[undo[at]] = undo[at + 1];
    }
    const result = this.unload(cut);
    return bestLength > 0 ? { cut: result, violation: best } : undefined;
  }

  private get isAllowed(): boolean {
    return !this.wantsSlim || this.sides.every((count, at) => at % 2 === 0 || count === 1);
  }

  /** Returns the cut's violation. */
  private load({ handle, teeth }: Comb): number {
    const { inHandle, toothOf } = this;
    const { starts, neighbours, values } = this.graph;
    this.searchNumber++;
    this.frontier = [];
    this.sides = new Array<number>(2 * teeth.length).fill(0);
    for (const u of handle) inHandle[u] = 1;
    for (let tooth = 0; tooth < teeth.length; tooth++) for (const u of teeth[tooth]) toothOf[u] = tooth;
    let violation = 1 + 3 * teeth.length;
    for (const u of handle) {
      for (let arc = starts[u]; arc < starts[u + 1]; arc++) {
        if (inHandle[neighbours[arc]]) continue;
        violation -= values[arc];
        this.list(u);
        this.list(neighbours[arc]);
      }
    }
    for (const members of teeth) {
      for (const u of members) {
        this.sides[2 * toothOf[u] + inHandle[u]]++;
        violation -= 2;
        for (let arc = starts[u]; arc < starts[u + 1]; arc++) {
          if (toothOf[neighbours[arc]] === toothOf[u]) violation += values[arc];
          else {
            this.list(u);
            this.list(neighbours[arc]);
          }
        }
      }
    }
    for (const u of this.frontier) this.rate(u);
    return violation;
  }

  private unload(original: Comb): Comb {
    const { inHandle, toothOf } = this;
    const handle: number[] = [];
    const teeth = original.teeth.map((): number[] => []);
    for (const vertices of [original.handle, ...original.teeth, this.frontier]) {
      for (const u of vertices) {
        if (inHandle[u]) handle.push(u);
        if (toothOf[u] !== NO_TOOTH) teeth[toothOf[u]].push(u);
        inHandle[u] = 0;
        toothOf[u] = NO_TOOTH;
      }
    }
    return { handle, teeth };
  }

  private list(u: number): void {
    if (this.listedIn[u] === this.searchNumber) return;
    this.listedIn[u] = this.searchNumber;
    this.frontier.push(u);
  }

  private rate(u: number): void {
    const { inHandle, toothOf } = this;
    const { starts, neighbours, values } = this.graph;
    const own = toothOf[u];
    let flipGain = 0;
    let toOwn = 0;
    let target = NO_TOOTH;
    let toTarget = 0;
    for (let arc = starts[u]; arc < starts[u + 1]; arc++) {
      const v = neighbours[arc];
      flipGain += inHandle[v] === inHandle[u] ? -values[arc] : values[arc];
      const tooth = toothOf[v];
      if (tooth === NO_TOOTH) continue;
      if (tooth === own) toOwn += values[arc];
      else if (tooth === target) toTarget += values[arc];
      else if (values[arc] > toTarget) {
        target = tooth;
        toTarget = values[arc];
      }
    }
    if (own !== NO_TOOTH && toTarget <= 1) target = NO_TOOTH;
    const leaving = own === NO_TOOTH ? 0 : 2 - 2 * toOwn;
    const joining = target === NO_TOOTH ? 0 : 2 * toTarget - 2;
    const noise = 0.01 * this.random.next();
    this.flipGain[u] = this.flippedIn[u] === this.searchNumber ? -Infinity : flipGain - noise;
    this.moveGain[u] = this.movedIn[u] === this.searchNumber || target === own ? -Infinity : leaving + joining - noise;
    this.moveTarget[u] = target;
  }

  /** Returns the gain: -Infinity if no move is left. */
  private makeBestMove(undo: number[]): number {
    const { frontier, flipGain, moveGain, inHandle, toothOf, sides } = this;
    let gain = -Infinity;
    let u = -1;
    for (let index = 0; index < frontier.length; index++) {
      const vertex = frontier[index];
      const better = flipGain[vertex] > moveGain[vertex] ? flipGain[vertex] : moveGain[vertex];
      // A tooth must keep a vertex on each side of the border.
      if (better <= gain || (toothOf[vertex] !== NO_TOOTH && sides[2 * toothOf[vertex] + inHandle[vertex]] === 1))
        continue;
      gain = better;
      u = vertex;
    }
    if (u < 0) return gain;
    if (toothOf[u] !== NO_TOOTH) sides[2 * toothOf[u] + inHandle[u]]--;
    if (gain === flipGain[u]) {
      undo.push(u, -2);
      inHandle[u] ^= 1;
      this.flippedIn[u] = this.searchNumber;
    } else {
      undo.push(u, toothOf[u]);
      toothOf[u] = this.moveTarget[u];
      this.movedIn[u] = this.searchNumber;
    }
    if (toothOf[u] !== NO_TOOTH) sides[2 * toothOf[u] + inHandle[u]]++;
    const { starts, neighbours } = this.graph;
    this.rate(u);
    for (let arc = starts[u]; arc < starts[u + 1]; arc++) {
      this.list(neighbours[arc]);
      this.rate(neighbours[arc]);
    }
    return gain;
  }
}
