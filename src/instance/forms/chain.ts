/**
 * Optional cities, as a tour of more vertices. The anchor is parted into a vertex that the tour leaves and one that it
 * comes back to, and a chain runs from the second to the first. It has two vertices a and b for each optional city v, and
 * fixed links between the pairs. Each of a and b has room for one more edge, so a cycle goes either from a straight to b, or
 * by the *detour* a, v, b. That uses up v, which no leg of the tour can then visit. The *skip edge* from a to v bears the cost.
 *
 *     back ══ a ──── b ══ a ──── b ══ anchor ── the tour's legs ── back
 *              ╲    ╱      ╲    ╱
 *                v           v
 */
import { anchorOf, pinnedCities } from "../conditions/selection.js";
import type { Edge, Instance } from "../instance.js";
import type { SymmetricForm } from "./form.js";
import { rebuild } from "./rebuild.js";

export function withChain(instance: Instance, whole: SymmetricForm): SymmetricForm {
  const { routing, doubled } = whole;
  const [anchor, pinned] = [anchorOf(routing) as number, pinnedCities(routing)];
  const skipCosts = (routing.skipCosts ?? []).map((cost, city) => (pinned.includes(city) ? Infinity : cost));
  const optional = [...skipCosts.keys()].filter((city) => skipCosts[city] < Infinity);
  if (optional.length === 0) return whole;
  const stops = doubled ? whole.size / 2 : whole.size;
  const half = stops + optional.length;
  // The a's follow the stops. In a doubled form they are leaving vertices, each linked to its own arriving one.
  const heads = [...optional.map((_, at) => stops + at), anchor];
  const links = heads.map((head, at): Edge => [head, half + (doubled ? head : at)]);
  const leaving = new Int32Array(stops).map((_, stop) => stop);
  const arriving = leaving.map((stop) => (stop === anchor ? links[0][1] : doubled ? half + stop : stop));
  const homes = new Int32Array(doubled ? 2 * half : half + links.length);
  for (const stop of leaving) homes[stop] = homes[arriving[stop]] = stop;
  const [skipEdges, detourEnds] = [instance.ids.map((): Edge | undefined => undefined), [] as number[]];
  for (const [at, city] of optional.entries()) {
    skipEdges[city] = [heads[at], arriving[city]];
    detourEnds[city] = links[at + 1][1];
    homes[heads[at]] = homes[detourEnds[city]] = city;
  }
  const edgesFor = (city: number, isVisited: boolean): Edge[] => {
    const [skipEdge, end] = [skipEdges[city], detourEnds[city]];
    return !skipEdge ? [] : isVisited ? [[skipEdge[0], end]] : [skipEdge, [city, end]];
  };
  const inner = optional.flatMap((city) =>
    [...edgesFor(city, true), ...edgesFor(city, false)].map((edge) => ({
      edge,
      cost: edge === skipEdges[city] ? skipCosts[city] : 0,
    })),
  );
  const ofCities = doubled ? leaving.filter((stop) => stop !== anchor) : [];
  return rebuild(instance, whole, {
    groups: instance.ids.map((_, city) => [city]),
    skipCosts,
    leaving,
    arriving,
    skipEdges,
    anchor,
    detourEnds,
    homes,
    links: [...links, ...Array.from(ofCities, (stop): Edge => [stop, half + stop])],
    // A closed tour may stay at its anchor.
    inner: routing.path ? inner : [...inner, { edge: [anchor, arriving[anchor]], cost: 0 }],
    taken: [],
    edgesFor,
  });
}
