/** Gives the kernels the average 1-tree inside one window. tree/kernels/cuts/window.ts says what they make of it. */
import type { Arena } from "../../tree/arena.js";
import type { CandidateGraph } from "../../tree/candidates/candidate-graph.js";
import { MOST_DIGITS } from "../../tree/kernels/kruskal.js";
import type { Address } from "../../tree/kernels/machine.js";

/** What separation reads of the candidates. */
export type AverageTree = Pick<CandidateGraph, "vertexCount" | "tails" | "heads" | "usage">;

/** The same in the arena. */
export interface StagedTree extends Record<"tails" | "heads" | "usage" | "nodeOf", Address> {
  readonly vertexCount: number;
  readonly edgeCount: number;
}

export function stageTree(arena: Arena, { vertexCount, tails, heads, usage }: AverageTree): StagedTree {
  const at = arena.scratch({ tails, heads, usage, nodeOf: 4 * vertexCount }, "average tree");
  return { ...at, vertexCount, edgeCount: tails.length };
}

export class Support {
  /** Its nodes without the outside, its edges, and their series. */
  readonly size: number;
  readonly edgeCount: number;
  readonly seriesCount: number;
  /** The 32-bit words in a vector, which come in fours, and the vector of each series. */
  readonly words: number;
  readonly vectors: Address;
  private readonly vertices: Address;
  private readonly work: Address;

  constructor(
    private readonly arena: Arena,
    readonly tree: StagedTree,
    vertices: Int32Array,
  ) {
    const size = vertices.length;
    this.size = size;
    this.vertices = arena.store("window", vertices);
    const edgeCount = this.describeNodes().countWindowEdges();
    this.edgeCount = edgeCount;
    this.work = arena.reserve("support", arena.kernels.layOutSupport(edgeCount, 0));
    const { sorting } = arena.scratch({ sorting: 32 * edgeCount + 4 * MOST_DIGITS });
    const chords = this.describe().spanSupport(sorting);
    const words = 4 * ((chords >> 7) + 1);
    this.words = words;
    this.vectors = arena.reserve("vectors", 4 * words * (chords + size + 1));
    const { below } = arena.scratch({ below: 4 * (words + 1) * (size + 1) + 16 * edgeCount + 16 });
    this.seriesCount = this.describe().assignVectors(words, this.vectors, below);
  }

  /** Tells the kernels where it is. An arena that has grown has new ones. */
  describe(): Arena["kernels"] {
    const kernels = this.describeNodes();
    kernels.layOutSupport(this.edgeCount, this.work);
    return kernels;
  }

  private describeNodes(): Arena["kernels"] {
    const { kernels } = this.arena;
    const { edgeCount, tails, heads, usage, nodeOf } = this.tree;
    kernels.useAverageTree(edgeCount, tails, heads, usage, nodeOf);
    kernels.useNodes(this.size, this.vertices);
    return kernels;
  }
}
