/**
 * One city of each cluster, as a tour of a doubled form (Noon and Bean, 1993). Stop i arrives at city i, but leaves from the
 * next city of its cluster. A free *skip edge* joins the vertex that leaves a city to the one that arrives at it, so the
 * stops of a cluster make a ring. A cycle that enters the ring at a city and goes all the way round leaves from that same
 * city, and has skipped the others. A cycle that enters a ring twice is no tour.
 */
import { pinnedCities } from "../conditions/selection.js";
import type { Edge, Instance } from "../instance.js";
import type { SymmetricForm } from "./form.js";
import { groupsByStop, rebuild } from "./rebuild.js";

export function withRings(instance: Instance, whole: SymmetricForm): SymmetricForm {
  const [{ clusters = [] }, stops] = [whole.routing, whole.size / 2];
  const leaving = new Int32Array(stops).map((_, stop) => stop);
  const arriving = leaving.map((stop) => stops + stop);
  const skipEdges = instance.ids.map((): Edge | undefined => undefined);
  for (const cluster of clusters)
    for (const [at, city] of cluster.entries()) {
      leaving[city] = cluster.at(at - 1) as number;
      skipEdges[city] = [leaving[city], arriving[city]];
    }
  const groups = [...clusters, ...skipEdges.flatMap((edge, city) => (edge ? [] : [[city]]))];
  const groupOf = groupsByStop(groups, stops);
  const edgesFor = (city: number, isVisited: boolean): Edge[] => (isVisited ? [] : [skipEdges[city] as Edge]);
  return rebuild(instance, whole, {
    groups,
    skipCosts: groups.map(() => Infinity),
    leaving,
    arriving,
    skipEdges,
    anchor: undefined,
    detourEnds: [],
    homes: Int32Array.from([...groupOf, ...groupOf]),
    links: Array.from(arriving, (vertex, stop): Edge => [stop, vertex]),
    inner: skipEdges.flatMap((edge) => (edge ? [{ edge, cost: 0 }] : [])),
    taken: pinnedCities(whole.routing).flatMap((pinned) =>
      groups[groupOf[pinned]].flatMap((city) => edgesFor(city, city === pinned)),
    ),
    edgesFor,
  });
}
