/**
 * Splits on bundles. Between two far groups of cities many edges cost much the same, and the average 1-tree spreads
 * over them. A split on one of them gains nothing, as the next takes its place. A *bundle* is all edges between the cities
 * near the two ends of a long edge, and the split is on whether a tour has any of those.
 */
import type { Candidates } from "../../bound/index.js";
import type { SymmetricForm } from "../../instance/forms/form.js";
import type { Edge } from "../../instance/instance.js";
import type { Rated } from "./candidates.js";

const LEAST_USAGE = 0.003;
/** A bundle lies around an edge whose usage is between these. */
const [LEAST_OF_CENTRE, MOST_OF_CENTRE] = [0.02, 0.9];
const LEAST_DOUBT = 0.15;
/** Its groups reach at most this share of that edge's cost from its ends. */
const WIDEST = 0.45;
/** An outline that passes through a wide gap between the edges in use counts up to this much more. */
const GAP_BONUS = 0.3;
/** For each bundle that is wanted, so many of the longest edges are looked at as centres, and so many as members. */
const [CENTRES_PER_BUNDLE, EDGES_PER_BUNDLE] = [10, 40];

interface UsedEdge {
  readonly ends: Edge;
  readonly cost: number;
  readonly usage: number;
}

interface Bundle {
  readonly centre: Edge;
  readonly radius: number;
  readonly members: readonly UsedEdge[];
  readonly promise: number;
}

type Distance = (u: number, v: number) => number;

/** In a doubled form both vertices of a stop lie in one place, so a bundle has the arcs of either direction. */
function distanceIn(form: SymmetricForm): Distance {
  if (!form.doubled || form.selection)
    return (u, v) => (u === v ? 0 : u === form.hub || v === form.hub ? Infinity : form.cost(u, v));
  const stops = form.size / 2;
  const between: Distance = (a, b) => (a === b ? 0 : (form.cost(a, stops + b) + form.cost(b, stops + a)) / 2);
  return (u, v) => between(u % stops, v % stops);
}

/** The one around this edge whose usage is nearest to a half. */
function bundleAround(
  { ends: centre, cost }: UsedEdge,
  used: readonly UsedEdge[],
  distance: Distance,
): Bundle | undefined {
  const [[u, v], widest] = [centre, WIDEST * cost];
  const near: { edge: UsedEdge; offset: number }[] = [];
  for (const edge of used) {
    const [a, b] = edge.ends;
    const offset = Math.min(Math.max(distance(u, a), distance(v, b)), Math.max(distance(u, b), distance(v, a)));
    if (offset < widest) near.push({ edge, offset });
  }
  near.sort((a, b) => a.offset - b.offset);
  let [usage, best] = [0, { count: 0, radius: 0, promise: 0 }];
  for (const [index, { edge, offset }] of near.entries()) {
    usage += edge.usage;
    const gap = (near[index + 1]?.offset ?? widest) - offset;
    const promise = cost * usage * (1 - usage) * (1 + (GAP_BONUS * gap) / widest);
    if (gap > 0 && Math.min(usage, 1 - usage) >= LEAST_DOUBT && promise > best.promise)
      best = { count: index + 1, radius: offset + gap / 2, promise };
  }
  return best.count > 0 ? { ...best, centre, members: near.slice(0, best.count).map(({ edge }) => edge) } : undefined;
}

function splitOf({ centre: [u, v], radius, promise }: Bundle, size: number, distance: Distance): Rated[] {
  const [set, to]: number[][] = [[], []];
  for (let vertex = 0; vertex < size; vertex++) {
    if (vertex !== v && distance(u, vertex) <= radius) set.push(vertex);
    else if (distance(v, vertex) <= radius) to.push(vertex);
  }
  // Under negative costs a group may even miss its own centre.
  if (set.length * to.length < 2) return [];
  return [{ split: set.length <= to.length ? { set, to } : { set: to, to: set }, promise }];
}

/** At most `count`, the most promising first. No two have an edge in use in common. */
export function doubtfulBundles(form: SymmetricForm, { ends, usage }: Candidates, count: number): Rated[] {
  const distance = distanceIn(form);
  const used: UsedEdge[] = [];
  for (const [index, share] of usage.entries()) {
    const [u, v] = [ends[2 * index], ends[2 * index + 1]];
    if (share >= LEAST_USAGE) used.push({ ends: [u, v], cost: form.cost(u, v), usage: share });
  }
  const longest = used.sort((a, b) => b.cost - a.cost).slice(0, EDGES_PER_BUNDLE * count);
  const bundles = longest
    .filter((edge) => edge.usage > LEAST_OF_CENTRE && edge.usage < MOST_OF_CENTRE)
    .slice(0, CENTRES_PER_BUNDLE * count)
    .flatMap((centre) => bundleAround(centre, longest, distance) ?? []);
  const [splits, taken]: [Rated[], Set<UsedEdge>] = [[], new Set()];
  for (const bundle of bundles.sort((a, b) => b.promise - a.promise)) {
    if (splits.length === count || bundle.members.some((edge) => taken.has(edge))) continue;
    for (const edge of bundle.members) taken.add(edge);
    splits.push(...splitOf(bundle, form.size, distance));
  }
  return splits;
}
