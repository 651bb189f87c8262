/**
 * Finds light dominoes by merging neighbouring sets, those first whose union the average 1-tree spans best. A set's
 * deficiency is |S| - 1 - x(E(S)), and the domino (A, B) has the slack 1 - x(A : B) + 2 def(A) + 2 def(B). Each merged
 * set makes a domino with each of its neighbours.
 */
import { K } from "../../knobs.js";
import type { Random } from "../../instance/random.js";
import type { Domino } from "./domino.js";
import { MergeQueue } from "./merge-queue.js";
import { HEAVIEST_ROW, type RowSource, type Rows } from "./rows.js";
import type { Support } from "./support.js";

/** What each vertex of a domino adds to the cost of its row. */
export const COST_PER_VERTEX = K("vcost", 0.0005);
const MOST_DEFICIENCY = K("tol", 0.7);
/** No set grows beyond this share of the window. */
const LARGEST_SHARE = 0.67;
const SPREAD = K("spread", 0.5);

/** The leaves under `top` of a binary forest, whose inner node `leafCount` + i has the children at 2 i and 2 i + 1. */
function collectLeaves(children: Int32Array, leafCount: number, top: number, leaves: number[]): number[] {
  for (const stack = [top]; stack.length > 0; ) {
    const node = stack.pop() ?? 0;
    if (node < leafCount) leaves.push(node);
    else stack.push(children[2 * (node - leafCount)], children[2 * (node - leafCount) + 1]);
  }
  return leaves;
}

export class MergedDominoes implements RowSource {
  /** Sets are numbered on from the nodes, and bundles of edges on from the edges. */
  private readonly setHalves: Int32Array;
  private readonly bundleHalves: Int32Array;
  private setCount: number;
  private bundleCount: number;
  /** By set. A set that has been merged has the size 0, as has the outside. */
  private readonly sizes: Int32Array;
  private readonly deficiencies: Float64Array;
  /** A link is all the edges between two sets. Set s has the links from linkStarts[s] to linkStarts[s + 1] - 1. */
  private readonly linkStarts: Int32Array;
  private links: Int32Array;
  /** Link to the xor of its two sets, or to 0 once it is a part of another, and to what its edges add up to. */
  private readonly ends: Int32Array;
  private readonly values: Float64Array;
  private readonly signatures: Int32Array;
  private readonly bundles: Int32Array;
  /** Set to the position of the link to it in the newest set's list, if that is in the list. */
  private readonly linkTo: Int32Array;
  /** Three numbers for each offered domino: its two sets and its bundle. */
  private readonly offered: number[] = [];

  constructor(private readonly support: Support) {
    const { size, tails, heads, incidence } = support;
    this.setCount = size + 1;
    this.bundleCount = tails.length;
    this.setHalves = new Int32Array(2 * size);
    this.bundleHalves = new Int32Array(2 * tails.length);
    this.sizes = new Int32Array(2 * size + 1).fill(1, 0, size);
    this.deficiencies = new Float64Array(2 * size + 1);
    this.linkStarts = new Int32Array(2 * size + 2);
    this.linkStarts.set(incidence.starts);
    this.links = new Int32Array(4 * incidence.items.length);
    this.links.set(incidence.items);
    this.ends = new Int32Array(tails.length);
    this.bundles = new Int32Array(tails.length);
    for (let edge = 0; edge < tails.length; edge++) {
      this.ends[edge] = heads[edge] === size ? 0 : tails[edge] ^ heads[edge];
      this.bundles[edge] = edge;
    }
    this.values = support.values.slice();
    this.signatures = support.signatures.slice();
    this.linkTo = new Int32Array(2 * size + 1).fill(-1);
  }

  offerTo(rows: Rows, random: Random): void {
    const { support, sizes, deficiencies, ends, values, linkStarts } = this;
    const queue = new MergeQueue(2 * values.length);
    const noise = 0.05 + SPREAD * random.next();
    const propose = (first: number, second: number, link: number): void => {
      const joint = 1 - values[link] + deficiencies[first] + deficiencies[second];
      if (joint < MOST_DEFICIENCY) queue.push(joint + noise * random.next(), first, second, link);
    };
    for (let edge = 0; edge < values.length; edge++) if (ends[edge] !== 0) propose(support.tails[edge], support.heads[edge], edge);
    while (queue.pop()) {
      const { first, second } = queue;
      if (sizes[first] === 0 || sizes[second] === 0 || sizes[first] + sizes[second] > LARGEST_SHARE * support.size) continue;
      const merged = this.merge(first, second, queue.link);
      for (let at = linkStarts[merged]; at < linkStarts[merged + 1]; at++) {
        const link = this.links[at];
        const other = ends[link] ^ merged;
        propose(merged, other, link);
        const slack = 1 - values[link] + 2 * (deficiencies[merged] + deficiencies[other]);
        const size = sizes[merged] + sizes[other];
        if (slack > HEAVIEST_ROW || size === support.nodeOf.length) continue;
        rows.offer(this.signatures[link], 1, slack, COST_PER_VERTEX * size, this, this.offered.length);
        this.offered.push(merged, other, this.bundles[link]);
      }
    }
  }

  edgesOf(item: number, edges: number[]): void {
    collectLeaves(this.bundleHalves, this.support.tails.length, this.offered[item + 2], edges);
  }

  partOf(item: number): Domino {
    const { size, vertices } = this.support;
    const members = (set: number): number[] =>
      collectLeaves(this.setHalves, size + 1, set, []).map((node: number): number => vertices[node]);
    return [members(this.offered[item]), members(this.offered[item + 1])];
  }

  private merge(first: number, second: number, link: number): number {
    const { sizes, deficiencies, linkStarts, setHalves } = this;
    const merged = this.setCount++;
    const halvesAt = 2 * (merged - this.support.size - 1);
    setHalves[halvesAt] = first;
    setHalves[halvesAt + 1] = second;
    sizes[merged] = sizes[first] + sizes[second];
    sizes[first] = 0;
    sizes[second] = 0;
    deficiencies[merged] = 1 - this.values[link] + deficiencies[first] + deficiencies[second];
    this.ends[link] = 0;
    if (linkStarts[merged] + this.ends.length > this.links.length) {
      const old = this.links;
      this.links = new Int32Array(2 * old.length);
      this.links.set(old);
    }
    linkStarts[merged + 1] = linkStarts[merged];
    this.takeLinks(merged, first);
    this.takeLinks(merged, second);
    return merged;
  }

  /** Two links to the same neighbour become one, which that neighbour lists already. */
  private takeLinks(merged: number, half: number): void {
    const { linkStarts, links, ends, linkTo, values, signatures, bundles, bundleHalves } = this;
    for (let at = linkStarts[half]; at < linkStarts[half + 1]; at++) {
      const link = links[at];
      if (ends[link] === 0) continue;
      const other = ends[link] ^ half;
      if (linkTo[other] < linkStarts[merged]) {
        ends[link] = other ^ merged;
        linkTo[other] = linkStarts[merged + 1]++;
        links[linkTo[other]] = link;
        continue;
      }
      const kept = links[linkTo[other]];
      const halvesAt = 2 * (this.bundleCount - ends.length);
      bundleHalves[halvesAt] = bundles[kept];
      bundleHalves[halvesAt + 1] = bundles[link];
      bundles[kept] = this.bundleCount++;
      values[kept] += values[link];
      signatures[kept] ^= signatures[link];
      ends[link] = 0;
    }
  }
}
