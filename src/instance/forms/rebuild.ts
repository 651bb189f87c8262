/**
 * A form for tours that leave cities out, made from the one for all cities. Each of its vertices has a *home*: a group of
 * cities, or the stop that joins a path's ends. Within a home there are only the listed edges. Between two homes there are the
 * fixed links, and the edges of the whole form.
 */
import { legsOf } from "../answer.js";
import { onlyCycle } from "../conditions/only-cycle.js";
import { pinnedCities } from "../conditions/selection.js";
import { InputError } from "../errors.js";
import { type Edge, type Instance, nameOf, pairKey } from "../instance.js";
import { NO_CITY, type Selection, type SymmetricForm } from "./form.js";

export interface Blueprint extends Omit<Selection, "groupOf" | "neighboursOf" | "cycleOf"> {
  readonly homes: Int32Array;
  /** Fixed, at no cost. No vertex has two. */
  readonly links: readonly Edge[];
  readonly inner: readonly { readonly edge: Edge; readonly cost: number }[];
  /** Those of the inner edges that every tour takes. */
  readonly taken: readonly Edge[];
  /** The inner edges that a cycle has for a city. */
  edgesFor(city: number, isVisited: boolean): Edge[];
}

/** Stop to its group. The stop that joins a path's ends has one of its own. */
export function groupsByStop(groups: Selection["groups"], stops: number): Int32Array {
  const groupOf = new Int32Array(stops).fill(groups.length);
  for (const [group, cities] of groups.entries()) for (const city of cities) groupOf[city] = group;
  return groupOf;
}

export function rebuild(instance: Instance, whole: SymmetricForm, blueprint: Blueprint): SymmetricForm {
  const { homes, links, inner, taken, edgesFor, ...parts } = blueprint;
  const { leaving, arriving, groups, anchor } = parts;
  const [{ routing, doubled }, size, stops, hub] = [whole, homes.length, leaving.length, instance.dimension];
  const groupOf = groupsByStop(groups, stops);
  /** Vertex to the one of the whole form that it stands for, and to the other end of its link; or -1. */
  const [origins, partners] = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
  for (let stop = 0; stop < stops; stop++)
    [origins[leaving[stop]], origins[arriving[stop]]] = [stop, doubled ? stops + stop : stop];
  for (const [u, v] of links) [partners[u], partners[v]] = [v, u];
  const cityOf = origins.map((origin) => whole.cityOf[origin] ?? NO_CITY);
  const innerCosts = new Map(inner.map(({ edge, cost }) => [pairKey(...edge, size), cost]));
  const ofStops = Int32Array.from(new Set([...leaving, ...arriving]));
  const own = [...links, ...inner.map(({ edge }) => edge)];
  const ownEnds = Array.from(homes, (): number[] => []);
  for (const edge of own) for (const side of [0, 1]) ownEnds[edge[side]].push(edge[1 - side]);
  const isLeg = (u: number, v: number): boolean => homes[u] !== homes[v] && origins[u] >= 0 && origins[v] >= 0;
  /** From two stops, or from an edge of the whole form. */
  const arcOf = ([u, v]: Edge): Edge =>
    u < stops ? [leaving[u], arriving[v % stops]] : [leaving[v], arriving[u - stops]];
  /** An edge at the anchor has two copies, unless it has a direction already. */
  const copiesOf = ([u, v]: Edge): Edge[] =>
    (!doubled && (u === anchor || v === anchor) ? [arcOf([u, v]), arcOf([v, u])] : [arcOf([u, v])]).filter((edge) =>
      isLeg(...edge),
    );
  const edgesOf = (edge: Edge): Edge[] => whole.edgesOf(edge).flatMap(copiesOf);
  // No edge joins two leaving vertices of a cluster, so no tour obeys one that is fixed within it.
  const toFix = (edge: Edge): Edge =>
    isLeg(...arcOf(edge)) ? arcOf(edge) : [leaving[edge[0] % stops], leaving[edge[1] % stops]];
  const isTwoWay = (edge: Edge): boolean => !doubled && anchor !== hub && edge.some((city) => city === anchor);
  const keptFixed = whole.fixed.filter((edge) => edge[0] !== edge[1] % stops && !isTwoWay(edge));
  const first = pinnedCities(routing)[0] ?? anchor;
  return {
    ...whole,
    size,
    cityOf,
    geometry: undefined,
    hub: -1,
    fixed: [...links, ...taken, ...keptFixed.map(toFix)],
    depots: whole.depots.map((depot) => leaving[depot]),
    selection: {
      ...parts,
      groupOf,
      neighboursOf(vertex: number): Int32Array {
        const byLegs = origins[vertex] < 0 ? [] : !doubled ? ofStops : vertex < size / 2 ? arriving : leaving;
        const all = new Int32Array(byLegs.length + ownEnds[vertex].length);
        all.set(byLegs);
        all.set(ownEnds[vertex], byLegs.length);
        return all;
      },
      cycleOf(tour: readonly number[]): number[] {
        const visited = new Set(tour);
        const legs = legsOf(routing.path ? [hub, ...tour] : tour, {}).map(arcOf);
        // A closed tour of one city has no leg, and takes the inner edge from the city to itself.
        if (legs.length === 0) legs.push(arcOf([tour[0], tour[0]]));
        const others = instance.ids.flatMap((_, city) => edgesFor(city, visited.has(city)));
        return onlyCycle([...links, ...legs, ...others], size);
      },
    },
    cost(u: number, v: number): number {
      if (partners[u] === v) return 0;
      if (homes[u] === homes[v]) return innerCosts.get(pairKey(u, v, size)) ?? Infinity;
      return origins[u] < 0 || origins[v] < 0 ? Infinity : whole.cost(origins[u], origins[v]);
    },
    cityEdge: (u, v) => (isLeg(u, v) ? whole.cityEdge(origins[u], origins[v]) : undefined),
    ownEdges: () => [...own, ...whole.ownEdges().flatMap(copiesOf)],
    edgesOf,
    verticesOf(): never {
      throw new InputError(
        "unsupported",
        "under clusters or skip costs, the border of a set can only be counted with onVertices",
      );
    },
    edgeToFix(edge: Edge): Edge {
      if (!isTwoWay(edge)) return toFix(whole.edgeToFix(edge));
      const ends = edge.map((city) => nameOf(instance, city)).join(" to city ");
      throw new InputError(
        "unsupported",
        `under skip costs, the edge from city ${ends} stands for two, and only a constraint can ask for it`,
      );
    },
    tourOf(cycle: ArrayLike<number>): number[] {
      const origin = leaving[routing.path ? hub : (first ?? 0)];
      const start = Array.prototype.indexOf.call(cycle, origin);
      const stride = cycle[(start + 1) % size] === partners[origin] ? size - 1 : 1;
      const tour: number[] = [];
      for (let step = 0, at = start; step < size; step++, at = (at + stride) % size) {
        const next = cycle[(at + stride) % size];
        if (isLeg(cycle[at], next) && cityOf[next] !== NO_CITY) tour.push(cityOf[next]);
      }
      // A closed tour arrives at its first city last.
      return routing.path ? tour : [tour.pop() ?? first ?? 0, ...tour];
    },
  };
}
