/**
 * Separation on other threads, while the ascent goes on. A round's cuts are always collected when the next round is
 * due, so the result depends on the seed and the number of threads, and not on their speed.
 *
 * Only the parts of a cut pass between the threads, and each side tabulates them itself. So whatever another thread
 * sends, the cut is valid.
 */

import { Random } from "../../instance/random.js";
import { Arena } from "../../kernels/arena.js";
import { intList } from "../../matroid/basics/number-list.js";
import { drive, type Work } from "../../tree/work.js";
import { CutCodec } from "../codec.js";
import { CutBuilder } from "./builder.js";
import { type ParityCut, withAncestors } from "./parity-cut.js";
import { type ParityPlan, type SeparationEffort, searchWindows, windowsFor } from "./separation.js";
import type { AverageTree } from "./support.js";

/** Plain data. */
export interface SeparationRequest {
  readonly graph: AverageTree;
  readonly effort: SeparationEffort;
  readonly seed: number;
  /** The keys of the pool's cuts. */
  readonly keys: Int32Array;
  /** The first request of a run starts a new codec. */
  readonly isFirst: boolean;
  /** The active cuts and their ancestors, which the windows then name by their numbers. */
  readonly cuts: Int32Array;
  readonly windows: readonly { readonly vertices: Int32Array; readonly active: Int32Array }[];
}

/** One other thread. */
export interface SeparationLink {
  /** Returns the function that gives the reply, or undefined if that does not come within a few milliseconds. */
  send(request: SeparationRequest): () => Int32Array | undefined;
}

/** A request and its reply. */
const MEMORY = 2;

/** Each cut is its number, and if it is new, two lists after their lengths: its parts, and its parents' numbers. */
function encode(codec: CutCodec<ParityCut>, cuts: readonly ParityCut[]): Int32Array {
  const numbers = intList();
  for (const cut of cuts) {
    const { id, isNew } = codec.send(cut);
    numbers.push(id);
    for (const list of isNew ? [cut.listed, cut.parents.map((parent) => codec.send(parent).id)] : []) {
      numbers.push(list.length);
      for (const item of list) numbers.push(item);
    }
  }
  codec.endMessage();
  return numbers.view().slice();
}

function decode(codec: CutCodec<ParityCut>, numbers: Int32Array, builder: CutBuilder): ParityCut[] {
  const cuts: ParityCut[] = [];
  let at = 0;
  const readList = (): Int32Array => {
    const start = at + 1;
    at = start + numbers[at];
    return numbers.subarray(start, at);
  };
  const build = (): ParityCut => {
    const cut = builder.build({ listed: readList(), parents: Array.from(readList(), (id) => codec.receive(id)) });
    if (!cut) throw new Error("a cut that another thread has tabulated has no table");
    return cut;
  };
  while (at < numbers.length) cuts.push(codec.receive(numbers[at++], build));
  codec.endMessage();
  return cuts;
}

/** A round takes longer than the iterations beside it, so with one other thread the ascent's keeps up to this share. */
const OWN_SHARE = 0.33;

/** The ascent's side, for one run. */
export class RemoteSeparation {
  private readonly codecs: CutCodec<ParityCut>[] = [];
  private replies: (() => ParityCut[] | undefined)[] = [];

  constructor(private readonly links: readonly SeparationLink[]) {}

  /** The windows are dealt out to the threads in turn. Returns the cuts of those that this thread has kept. */
  *start(graph: AverageTree, plan: ParityPlan, effort: SeparationEffort, keys: Int32Array): Work<ParityCut[]> {
    const { vertexCount, tails, heads, usage, weights } = graph;
    const windows = windowsFor(graph, plan).sort((a, b) => a.vertices.length - b.vertices.length);
    let room = this.links.length === 1 ? OWN_SHARE * vertexCount : 0;
    const kept = windows.splice(
      0,
      windows.findIndex(({ vertices }) => {
        room -= vertices.length;
        return room < 0;
      }),
    );
    const threads = Math.min(this.links.length, windows.length);
    this.replies = Array.from({ length: threads }, (_, thread) => {
      const isFirst = thread === this.codecs.length;
      if (isFirst) this.codecs.push(new CutCodec(MEMORY));
      const [codec, own] = [this.codecs[thread], windows.filter((_, index) => index % threads === thread)];
      const needed = withAncestors(own.flatMap(({ active }) => active)).sort((a, b) => a.rank - b.rank);
      const reply = this.links[thread].send({
        graph: { vertexCount, tails: tails.slice(), heads: heads.slice(), usage: usage.slice(), weights },
        effort,
        seed: plan.random.below(2 ** 30),
        keys,
        isFirst,
        cuts: encode(codec, needed),
        windows: own.map(({ vertices, active }) => ({
          vertices: vertices.slice(),
          active: Int32Array.from(active, (cut) => codec.send(cut).id),
        })),
      });
      return () => {
        const numbers = reply();
        return numbers && decode(codec, numbers, new CutBuilder(plan.arena, vertexCount));
      };
    });
    return kept.length > 0 ? yield* searchWindows(graph, kept, plan) : [];
  }

  /** The cuts of the round that was started last. Once the run is over it gives up, and is of no further use. */
  *collect(isOver: () => boolean): Work<ParityCut[]> {
    const found: ParityCut[][] = [];
    while (found.length < this.replies.length && !isOver()) {
      const reply = this.replies[found.length]();
      if (reply) found.push(reply);
      else yield;
    }
    this.replies = [];
    return found.flat();
  }
}

/** The other thread's side. Returns the function that answers a request. */
export function separationHandler(): (request: SeparationRequest) => Int32Array {
  const arena = new Arena();
  let codec = new CutCodec<ParityCut>(MEMORY);
  return ({ graph, effort, seed, keys, isFirst, cuts, windows }) => {
    if (isFirst) codec = new CutCodec(MEMORY);
    decode(codec, cuts, new CutBuilder(arena, graph.vertexCount));
    const known = new Set(keys);
    const own = windows.map(({ vertices, active }) => ({
      vertices,
      active: Array.from(active, (id) => codec.receive(id)),
    }));
    const plan = { ...effort, arena, random: new Random(seed), isKnown: (key: number) => known.has(key) };
    return encode(codec, drive(searchWindows(graph, own, plan)));
  };
}
