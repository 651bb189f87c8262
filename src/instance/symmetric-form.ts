/**
 * The symmetric one-salesman problem that stands for an instance. Its tours match the original's, cost for cost.
 *
 * Asymmetric costs: city i becomes the vertices i (leave) and n + i (arrive), joined by a fixed edge of cost 0. The
 * arc from i to j is the edge between i and n + j, and edges within one side are forbidden.
 *
 * m salesmen: the vertices n to n + m - 2 are copies of the depot, and no edge joins two of the m. A tour then falls
 * into m routes of at least one city each, and the depot has degree 2m.
 */
import { InputError } from "./errors.js";
import { checkVertex, type Edge, type Instance } from "./instance.js";
import { type Geometry, pointCost, reorderGeometry } from "./metric.js";

export interface Salesmen {
  depot: number;
  count: number;
}

export interface SymmetricForm {
  readonly size: number;
  /** Vertex to the city that it stands for. */
  readonly cityOf: Int32Array;
  /** Present when the costs come from points. */
  readonly geometry: Geometry | undefined;
  readonly fixed: readonly Edge[];
  /** Forbidden edges beyond those of infinite cost. */
  readonly forbidden: readonly Edge[];
  /** The depot and its copies; empty for one salesman. */
  readonly depots: readonly number[];
  cost(u: number, v: number): number;
}

const MAX_SALESMEN = 1000;

/** The edge of the symmetric form that stands for an edge or arc of the instance. */
export function formEdge(instance: Instance, [u, v]: Edge): Edge {
  return instance.asymmetric ? [u, instance.dimension + v] : [u, v];
}

function depotsOf(instance: Instance, salesmen: Salesmen | undefined): number[] {
  if (salesmen === undefined) return [];
  const { depot, count } = salesmen;
  checkVertex("the depot", depot, instance.dimension);
  const most = Math.min(MAX_SALESMEN, instance.dimension - 1);
  if (!Number.isInteger(count) || count < 1 || count > most) {
    throw new InputError("option", `the number of salesmen must be a whole number from 1 to ${most}, not ${count}`);
  }
  if (instance.asymmetric) throw new InputError("unsupported", "several salesmen need symmetric costs");
  if (count > 1 && instance.fixedEdges.some((edge: Edge): boolean => edge.includes(depot))) {
    throw new InputError("unsupported", "a fixed edge touches the depot, and would not say which salesman takes it");
  }
  return Array.from({ length: count }, (_: unknown, copy: number): number =>
    copy ? instance.dimension + copy - 1 : depot,
  );
}

export function symmetricForm(instance: Instance, salesmen?: Salesmen): SymmetricForm {
  const { dimension, costs, asymmetric } = instance;
  const depots = depotsOf(instance, salesmen);
  const size = asymmetric ? 2 * dimension : dimension + Math.max(0, depots.length - 1);
  const cityOf = new Int32Array(size).map((_: number, vertex: number): number =>
    vertex < dimension ? vertex : asymmetric ? vertex - dimension : depots[0],
  );
  const fixed = instance.fixedEdges.map((edge: Edge): Edge => formEdge(instance, edge));
  if (asymmetric) for (let city = 0; city < dimension; city++) fixed.push([city, dimension + city]);
  const forbidden = depots.flatMap((u: number, index: number): Edge[] =>
    depots.slice(0, index).map((v: number): Edge => [u, v]),
  );
  const shared = { size, cityOf, fixed, forbidden, depots };
  if (costs.kind === "points") {
    const geometry = size === dimension ? costs.geometry : reorderGeometry(costs.geometry, cityOf);
    return { ...shared, geometry, cost: (u: number, v: number): number => pointCost(geometry, u, v) };
  }
  const { matrix } = costs;
  const direct = (u: number, v: number): number => matrix[cityOf[u] * dimension + cityOf[v]];
  const doubled = (u: number, v: number): number => {
    if (u < dimension) return v < dimension ? Infinity : direct(u, v);
    return v < dimension ? direct(v, u) : Infinity;
  };
  return { ...shared, geometry: undefined, cost: asymmetric ? doubled : direct };
}
