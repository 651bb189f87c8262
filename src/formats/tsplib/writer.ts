import { InputError } from "../../instance/errors.js";
import { type Edge, type Instance, plainCostsOf, sparseOf } from "../../instance/instance.js";
import { axesOf } from "../../instance/metric.js";
import { oneLine } from "../text.js";
import { sopRows } from "./sop.js";

function* pointLines(ids: readonly number[], coordinates: Float64Array, axes: readonly number[]): Generator<string> {
  const hasHeight = coordinates.some((coordinate: number, at: number): boolean => at % 3 === 2 && coordinate !== 0);
  const count = hasHeight ? 3 : axes[0];
  for (const [city, id] of ids.entries()) yield `${id} ${coordinates.subarray(3 * city, 3 * city + count).join(" ")}`;
}

/** A city that is in no cluster is a set of its own. */
function setsOf({ ids, clusters = [] }: Instance): (readonly number[])[] {
  const clustered = new Set(clusters.flat());
  return [...clusters, ...ids.flatMap((_, city) => (clustered.has(city) ? [] : [[city]]))];
}

/** Line by line, as a large matrix is longer than a string may be. */
export function* tsplibLines(instance: Instance): Generator<string> {
  const { ids, dimension, asymmetric } = instance;
  const costs = plainCostsOf(instance);
  if (sparseOf(instance))
    throw new InputError("limit", "a list of edges on over 10,000 cities has no form in TSPLIB that keeps its costs");
  if (instance.schedule) throw new InputError("unsupported", "time windows have no form in TSPLIB");
  if (instance.skipCosts) throw new InputError("unsupported", "skip costs have no form in TSPLIB");
  const sets = instance.clusters && setsOf(instance);
  yield `NAME : ${oneLine(instance.name)}`;
  yield `TYPE : ${instance.before ? "SOP" : `${asymmetric ? "A" : ""}${sets ? "G" : ""}TSP`}`;
  yield `DIMENSION : ${dimension}`;
  if (sets) yield `GTSP_SETS : ${sets.length}`;
  yield `EDGE_WEIGHT_TYPE : ${costs.kind === "points" ? costs.metric : "EXPLICIT"}`;
  if (instance.before)
    yield* ["EDGE_WEIGHT_FORMAT : FULL_MATRIX", "EDGE_WEIGHT_SECTION", String(dimension), ...sopRows(instance)];
  else if (costs.kind === "points") {
    yield "NODE_COORD_SECTION";
    yield* pointLines(ids, costs.coordinates, axesOf(costs.metric));
  } else {
    yield `EDGE_WEIGHT_FORMAT : ${asymmetric ? "FULL_MATRIX" : "LOWER_DIAG_ROW"}`;
    if (costs.display) yield "DISPLAY_DATA_TYPE : TWOD_DISPLAY";
    yield "EDGE_WEIGHT_SECTION";
    for (let row = 0; row < dimension; row++) {
      yield costs.matrix.subarray(row * dimension, row * dimension + (asymmetric ? dimension : row + 1)).join(" ");
    }
    if (costs.display) {
      yield "DISPLAY_DATA_SECTION";
      yield* pointLines(ids, costs.display, [2]);
    }
  }
  if (instance.fixedEdges.length > 0) {
    yield "FIXED_EDGES_SECTION";
    yield* instance.fixedEdges.map(([u, v]: Edge): string => `${ids[u]} ${ids[v]}`);
    yield "-1";
  }
  if (sets)
    yield* ["GTSP_SET_SECTION", ...sets.map((set, at) => `${at + 1} ${set.map((city) => ids[city]).join(" ")} -1`)];
  yield "EOF";
}

/** A TSPLIB file that reads back as the same instance. Labels have no place in the format. */
export function formatTsplib(instance: Instance): string {
  return `${[...tsplibLines(instance)].join("\n")}\n`;
}
