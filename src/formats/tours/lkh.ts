/**
 * Penalties and candidate edges as LKH reads them, from its PI_FILE and CANDIDATE_FILE. Its nodes count from 1, in the
 * order of the cities. In an asymmetric instance, node i leaves city i, and node n + i arrives there.
 */
import { InputError } from "../../instance/errors.js";
import type { Edge, Instance } from "../../instance/instance.js";

/** LKH's defaults of MAX_CANDIDATES, and of PRECISION, by which it multiplies all costs. */
export const LKH_CANDIDATES = 5;
const PRECISION = 100;
/** Its numbers have 32 bits, and the greatest has a meaning of its own. */
const GREATEST = 2 ** 31 - 2;

/** A result's `nearest`. */
interface Rated {
  readonly ends: Int32Array;
  readonly usage: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly penalties: Float64Array;
}

interface Candidate {
  readonly node: number;
  readonly usage: number;
  readonly alpha: number;
}

export function* lkhPenaltyLines({ penalties }: Rated): Generator<string> {
  // A constant changes no tour's rank.
  const mean = penalties.reduce((sum, penalty) => sum + penalty, 0) / penalties.length;
  const whole = penalties.map((penalty) => Math.round(PRECISION * (penalty - mean)));
  if (whole.some((penalty) => Math.abs(penalty) > GREATEST))
    throw new InputError("limit", `the penalties, times LKH's precision of ${PRECISION}, do not fit its 32 bits`);
  yield `${whole.length}`;
  for (const [node, penalty] of whole.entries()) yield `${node + 1} ${penalty}`;
  yield* ["-1", "EOF"];
}

/** Node to its parent in a spanning tree of the edges, or -1. */
function parentsIn(size: number, edges: readonly Edge[]): Int32Array {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (const [u, v] of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const [parents, reached] = [new Int32Array(size).fill(-1), new Set([0])];
  for (const u of reached) for (const v of neighbours[u]) if (reached.size < reached.add(v).size) parents[v] = u;
  return parents;
}

/** Each node gets the edges that the 1-trees used most, and then those of least reduced cost. `tree` is a 1-tree. */
export function* lkhCandidateLines(
  { dimension, asymmetric }: Instance,
  { ends, usage, reducedCosts }: Rated,
  tree: readonly Edge[],
): Generator<string> {
  const arrival = asymmetric ? dimension : 0;
  const links = Array.from({ length: arrival }, (_, city): Edge => [city, arrival + city]);
  const lists = Array.from({ length: dimension + arrival }, (): Candidate[] => []);
  const add = ([u, v]: Edge, share: number, reducedCost: number): void => {
    const alpha = Math.min(GREATEST, Math.round(PRECISION * reducedCost));
    lists[u].push({ node: v, usage: share, alpha });
    lists[v].push({ node: u, usage: share, alpha });
  };
  for (const link of links) add(link, Infinity, 0);
  for (const [edge, share] of usage.entries())
    add([ends[2 * edge], arrival + ends[2 * edge + 1]], share, reducedCosts[edge]);
  const parents = parentsIn(lists.length, [...links, ...tree.map(([u, v]): Edge => [u, arrival + v])]);
  yield `${lists.length}`;
  for (const [node, list] of lists.entries()) {
    const best = list.sort((a, b) => b.usage - a.usage || a.alpha - b.alpha).slice(0, LKH_CANDIDATES);
    const pairs = best.sort((a, b) => a.alpha - b.alpha).flatMap((other) => [other.node + 1, other.alpha]);
    yield [node + 1, parents[node] + 1, best.length, ...pairs].join(" ");
  }
  yield* ["-1", "EOF"];
}
