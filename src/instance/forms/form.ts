/** What the solver and the checker know of a symmetric form. symmetric-form.ts builds it. */
import type { Order } from "../conditions/order.js";
import type { Timetable } from "../conditions/timetable.js";
import type { Edge } from "../instance.js";
import type { Geometry } from "../metric.js";
import type { Routing } from "../routing.js";

export const NO_CITY = -1;

/** Which cities a tour may leave out, and how the form shows that it does. */
export interface Selection {
  /** Each city is in one. A tour visits at most one city of each. */
  readonly groups: readonly (readonly number[])[];
  readonly groupOf: Int32Array;
  /** By group, what it costs to visit none of its cities: Infinity if it is *due*. */
  readonly skipCosts: readonly number[];
  /** By stop, the vertices by which a tour leaves it and arrives at it. */
  readonly leaving: Int32Array;
  readonly arriving: Int32Array;
  /** By city, the edge that a cycle has just if it leaves the city out. A city that no tour leaves out may have none. */
  readonly skipEdges: readonly (Edge | undefined)[];
  /** Under skip costs: the stop that is parted to take in the chain, and by city, the vertex at which its detour ends. */
  readonly anchor: number | undefined;
  readonly detourEnds: readonly (number | undefined)[];
  /** The vertices that may have an edge to this one. They are few for one that is no stop's. */
  neighboursOf(vertex: number): Int32Array;
  /** The inverse of `tourOf`. */
  cycleOf(tour: readonly number[]): number[];
}

export interface SymmetricForm {
  readonly size: number;
  readonly routing: Routing;
  readonly doubled: boolean;
  /** Every finite cost is a whole number, those of skipping a city too. */
  readonly integral: boolean;
  readonly selection: Selection | undefined;
  /** On the stops. */
  readonly order: Order | undefined;
  readonly timetable: Timetable | undefined;
  /** Vertex to the city that it stands for, or NO_CITY. */
  readonly cityOf: Int32Array;
  /** Present when the costs come from points. It says nothing true of the hub, or of a stroke's fixed edge. */
  readonly geometry: Geometry | undefined;
  /** The hub of a form that is not doubled; otherwise -1. */
  readonly hub: number;
  readonly fixed: readonly Edge[];
  /** Forbidden edges beyond those of infinite cost. */
  readonly forbidden: readonly Edge[];
  /** The depot and its copies; empty without salesmen. */
  readonly depots: readonly number[];
  cost(u: number, v: number): number;
  /** The edge or arc of the instance that an edge stands for; undefined if it is only a part of the form. */
  cityEdge(u: number, v: number): Edge | undefined;
  /** The usable edges that are only a part of the form, each once. */
  ownEdges(): Edge[];
  /** All edges that stand for an edge or arc of the instance. */
  edgesOf(edge: Edge): Edge[];
  /** The vertices that stand for the cities, and the number of fixed edges among them that are only a part of the form. */
  verticesOf(cities: Iterable<number>): { vertices: number[]; links: number };
  /** The only such edge. It is an error if there are several, as fixing one would say more than was meant. */
  edgeToFix(edge: Edge): Edge;
  /** The cities along a cycle through all vertices, as `routesOf` takes them. */
  tourOf(cycle: ArrayLike<number>): number[];
}
