/** From a request's points, matrix, edges or file to an instance. */
import { parseInstanceAsync } from "../../formats/load-instance.js";
import type { ReadOptions } from "../../formats/read-options.js";
import { type InstanceDetails, listedInstance } from "../../instance/create.js";
import { withRevisits, withStops } from "../../instance/derived/revisits.js";
import { checkWholeNumber, InputError } from "../../instance/errors.js";
import { fromMatrix, fromPoints, type PointOptions } from "../../instance/from-memory.js";
import { checkVertex, type Instance } from "../../instance/instance.js";
import { checkCityCount } from "../../instance/limits.js";
import { instanceNameOf, locate, readInstance } from "../files/instances.js";
import { STANDARD_INPUT } from "../files/reading.js";

type Rows = readonly ArrayLike<number>[];

export interface Source extends InstanceDetails, Pick<PointOptions, "metric"> {
  readonly points?: Rows;
  readonly matrix?: Rows;
  readonly asymmetric?: boolean;
  /** Rows of two cities and a cost, on `dimension` cities. */
  readonly edges?: Rows;
  readonly dimension?: number;
  /** A file's content, or else its path. With a content, `file` is only its name. */
  readonly content?: Uint8Array;
  readonly file?: string;
  readonly reading?: ReadOptions;
}

function isAsymmetric(rows: Rows): boolean {
  for (let u = 0; Array.isArray(rows) && u < rows.length; u++)
    for (let v = 0; v < u; v++) if (rows[u]?.[v] !== rows[v]?.[u]) return true;
  return false;
}

function fromEdges({ edges, dimension = 0, reading }: Source, details: InstanceDetails): Instance {
  if (
    !Array.isArray(edges) ||
    edges.some((edge) => edge?.length !== 3 || typeof edge[2] !== "number" || Number.isNaN(edge[2]))
  )
    throw new InputError("value", "each edge must be two cities and a cost that is a number");
  const arcs = edges.map((edge) => [
    checkVertex("an edge", edge[0], dimension),
    checkVertex("an edge", edge[1], dimension),
    edge[2],
  ]);
  const listed = new Set(arcs.map(([u, v]) => u * dimension + v));
  const { directed = arcs.some(([u, v]) => u !== v && listed.has(v * dimension + u)) } = reading ?? {};
  return listedInstance(dimension, Float64Array.from(arcs.flat()), directed, details);
}

function fromArrays(source: Source): Instance {
  const { points, matrix, metric, name, labels, fixedEdges } = source;
  // Messages name cities by their ids, and the client counts from 0.
  const count = (points ?? matrix)?.length ?? source.dimension ?? 0;
  checkWholeNumber("dimension", count, 0);
  checkCityCount(count, "points");
  const details = { name, labels, fixedEdges, ids: Array.from({ length: count }, (_, city) => city) };
  if (points) return fromPoints(points, { ...details, metric });
  if (metric) throw new InputError("option", "a metric applies to points, and not to given costs");
  if (!matrix) return fromEdges(source, details);
  return fromMatrix(matrix, { ...details, asymmetric: source.asymmetric ?? isAsymmetric(matrix) });
}

function withPaths(instance: Instance, { revisit, stops }: ReadOptions = {}): Instance {
  if (stops && !revisit)
    throw new InputError("option", "stops need revisit, as the other cities are passed on the way");
  return stops ? withStops(instance, stops as number[]) : revisit ? withRevisits(instance) : instance;
}

export async function instanceOf(source: Source): Promise<Instance> {
  const { content, file, metric, name, reading } = source;
  if ([source.points, source.matrix, source.edges, content ?? file].filter((given) => given !== undefined).length !== 1)
    throw new InputError("option", "an instance needs just one of points, matrix, edges, and a file or its content");
  if ((content ?? file) === undefined) return withPaths(fromArrays(source), reading);
  if (source.labels || source.fixedEdges || source.asymmetric !== undefined)
    throw new InputError("option", "a file has its own labels, fixed edges and symmetry");
  const options = { ...reading, metric };
  if (content === undefined) {
    const path = locate(String(file));
    if (path === STANDARD_INPUT || /^\/dev\/(stdin|fd\/0)$/.test(path))
      throw new InputError("file", "standard input carries the requests");
    return readInstance(path, options);
  }
  return parseInstanceAsync(content, { ...options, name: name ?? (file && instanceNameOf(file)) }).catch(
    (error: unknown) => {
      throw error instanceof InputError ? error.at({ file }) : error;
    },
  );
}
