/**
 * Separation on other threads, while the ascent goes on. A round's cuts are always collected when the next round is
 * due, so the result depends on the seed and the number of threads, and not on their speed.
 *
 * Only the parts of a cut pass between the threads, and each side tabulates them itself. So whatever another thread
 * sends, the cut is valid.
 */

import { Random } from "../../instance/random.js";
import { Arena } from "../../kernels/arena.js";
import { type IntList, intList } from "../../matroid/basics/number-list.js";
import { drive, type Work } from "../../tree/work.js";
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
  /** The places of the shared cuts that stay shared, and then the cuts that join them. */
  readonly kept: Int32Array;
  readonly added: Int32Array;
  readonly windows: readonly { readonly vertices: Int32Array; readonly active: Int32Array }[];
}

/** One other thread. */
export interface SeparationLink {
  /** Returns the function that gives the reply, or undefined if that does not come within a few milliseconds. */
  send(request: SeparationRequest): () => Int32Array | undefined;
}

/** The cuts that two threads both have, in the same order, with each after its parents. */
class SharedCuts {
  cuts: ParityCut[] = [];
  private readonly places: Map<ParityCut, number> = new Map();

  placeOf(cut: ParityCut): number {
    return this.places.get(cut) ?? -1;
  }

  keep(places: Int32Array): void {
    const kept = Array.from(places, (place) => this.cuts[place]);
    this.cuts = [];
    this.places.clear();
    for (const cut of kept) this.add(cut);
  }

  /** Each cut is two lists, each after its length: its listed parts, and the parents' places. */
  write(cuts: Iterable<ParityCut>): Int32Array {
    const numbers = intList();
    for (const cut of cuts) {
      writeList(numbers, cut.listed);
      writeList(
        numbers,
        cut.parents.map((parent) => this.placeOf(parent)),
      );
      this.add(cut);
    }
    return numbers.view().slice();
  }

  read(numbers: Int32Array, builder: CutBuilder): ParityCut[] {
    const first = this.cuts.length;
    let at = 0;
    const readList = (): Int32Array => {
      const start = at + 1;
      at = start + numbers[at];
      return numbers.subarray(start, at);
    };
    while (at < numbers.length) {
      const cut = builder.build({ listed: readList(), parents: Array.from(readList(), (place) => this.cuts[place]) });
      if (!cut) throw new Error("a cut that another thread has tabulated has no table");
      this.add(cut);
    }
    return this.cuts.slice(first);
  }

  private add(cut: ParityCut): void {
    this.places.set(cut, this.cuts.push(cut) - 1);
  }
}

function writeList(numbers: IntList, list: Iterable<number> & ArrayLike<number>): void {
  numbers.push(list.length);
  for (const item of list) numbers.push(item);
}

/** A round takes longer than the iterations beside it, so with one other thread the ascent's keeps up to this share. */
const OWN_SHARE = 0.33;

/** The ascent's side, for one run. */
export class RemoteSeparation {
  private readonly shared: SharedCuts[];
  private replies: ReturnType<SeparationLink["send"]>[] = [];

  constructor(
    private readonly links: readonly SeparationLink[],
    private readonly builder: CutBuilder,
  ) {
    this.shared = links.map(() => new SharedCuts());
  }

  /** The windows are dealt out to the threads in turn. Returns the cuts of those that this thread has kept. */
  *start(graph: AverageTree, plan: ParityPlan, effort: SeparationEffort, keys: Int32Array): Work<ParityCut[]> {
    const { vertexCount, tails, heads, usage } = graph;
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
      const [shared, own] = [this.shared[thread], windows.filter((_, index) => index % threads === thread)];
      const needed = withAncestors(own.flatMap(({ active }) => active)).sort((a, b) => a.rank - b.rank);
      const places = Int32Array.from(needed.map((cut) => shared.placeOf(cut)).filter((place) => place >= 0));
      shared.keep(places);
      return this.links[thread].send({
        graph: { vertexCount, tails: tails.slice(), heads: heads.slice(), usage: usage.slice() },
        effort,
        seed: plan.random.below(2 ** 30),
        keys,
        kept: places,
        added: shared.write(needed.filter((cut) => shared.placeOf(cut) < 0)),
        windows: own.map(({ vertices, active }) => ({
          vertices: vertices.slice(),
          active: Int32Array.from(active, (cut) => shared.placeOf(cut)),
        })),
      });
    });
    return kept.length > 0 ? yield* searchWindows(graph, kept, plan) : [];
  }

  /** The cuts of the round that was started last. Once the run is over it gives up, and is of no further use. */
  *collect(isOver: () => boolean): Work<ParityCut[]> {
    const found: ParityCut[][] = [];
    for (let thread = 0; thread < this.replies.length && !isOver(); ) {
      const reply = this.replies[thread]();
      if (reply) found.push(this.shared[thread++].read(reply, this.builder));
      else yield;
    }
    this.replies = [];
    return found.flat();
  }
}

/** The other thread's side. Returns the function that answers a request. */
export function separationHandler(): (request: SeparationRequest) => Int32Array {
  const [shared, arena] = [new SharedCuts(), new Arena()];
  return ({ graph, effort, seed, keys, kept, added, windows }) => {
    shared.keep(kept);
    shared.read(added, new CutBuilder(arena, graph.vertexCount));
    const known = new Set(keys);
    const own = windows.map(({ vertices, active }) => ({
      vertices,
      active: Array.from(active, (place) => shared.cuts[place]),
    }));
    const plan = { ...effort, arena, random: new Random(seed), isKnown: (key: number) => known.has(key) };
    return shared.write(drive(searchWindows(graph, own, plan)));
  };
}
