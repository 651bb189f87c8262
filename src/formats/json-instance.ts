/** Instances in JSON: arrays of points, rows or records, GeoJSON, graphs, and the matrices of routing services. */
import { InputError, quote } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { cellTable, listTable } from "./cell-table.js";
import { typedTableInstance } from "./csv.js";
import { isRecord } from "./decode.js";
import { EdgeCollector } from "./edge-instance.js";
import type { ReadOptions } from "./point-rows.js";

type Fields = Record<string, unknown>;

/** Where there are several, the first that is present is taken. */
const MATRIX_KEYS = ["costs", "durations", "distances", "matrix"];
const COST_KEYS = ["weight", "cost", "length", "distance", "time", "duration"];

function fieldsOf(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

/** Takes the first key that is present, or the user's choice, and warns of the others. */
function chooseKey(present: readonly string[], { columns }: ReadOptions, read: (key: string) => Instance): Instance {
  const key = columns ? String(columns[0]) : present[0];
  if ((columns && columns.length > 1) || !present.includes(key))
    throw new InputError(
      "option",
      present.length > 0
        ? `--columns must be one of ${present.join(", ")}`
        : `no costs were found under ${[...new Set([...MATRIX_KEYS, ...COST_KEYS])].join(", ")}`,
    );
  const instance = read(key);
  const unused = columns
    ? []
    : present
        .slice(1)
        .map((other: string): string => `"${other}" is not used; --columns ${other} takes the costs from it`);
  return { ...instance, readAs: `${instance.readAs}, under "${key}"`, warnings: [...instance.warnings, ...unused] };
}

function matrixOf(rows: unknown, options: ReadOptions): Instance {
  if (!Array.isArray(rows) || !rows.every(Array.isArray))
    throw new InputError("syntax", "a matrix must be a list of rows");
  return typedTableInstance(listTable(rows), { ...options, columns: undefined, header: false, as: "matrix" });
}

function arrayInstance(items: unknown[], options: ReadOptions): Instance {
  if (items.length === 0) throw new InputError("empty", "there are no cities");
  if (items.every(Array.isArray)) return typedTableInstance(listTable(items), { header: false, ...options });
  if (!items.every(isRecord)) throw new InputError("syntax", "a list must hold only rows, or only records");
  const titles = [...new Set(items.slice(0, 100).flatMap(Object.keys))].slice(0, 1000);
  const rowAt = (index: number): unknown[] =>
    index === 0 ? titles : titles.map((title: string): unknown => items[index - 1][title]);
  return typedTableInstance(cellTable(items.length + 1, rowAt), options);
}

/** Places on the globe, each as its name, latitude and longitude. */
export function placesInstance(places: readonly (readonly unknown[])[], from: string, options: ReadOptions): Instance {
  const first = +places.every((place: readonly unknown[]): boolean => place[0] === undefined);
  const rows = [["name", "lat", "lon"], ...places].map((row: readonly unknown[]): unknown[] => row.slice(first));
  if (places.length === 0) throw new InputError("empty", `there are no ${from}`);
  const instance = typedTableInstance(listTable(rows), { name: options.name, metric: options.metric ?? "GEOM" });
  return { ...instance, readAs: `${instance.dimension} cities from ${from}, in ${options.metric ?? "GEOM"}` };
}

function geoInstance(data: Fields, options: ReadOptions): Instance {
  const features =
    data.type === "FeatureCollection" ? data.features : [data.type === "Feature" ? data : { geometry: data }];
  if (!Array.isArray(features)) throw new InputError("syntax", 'a FeatureCollection needs a list "features"');
  let others = 0;
  const places = features.flatMap((feature: unknown): unknown[][] => {
    const { type, coordinates } = fieldsOf(fieldsOf(feature).geometry);
    const points =
      type === "Point" ? [coordinates] : type === "MultiPoint" && Array.isArray(coordinates) ? coordinates : [];
    others += +(points.length === 0);
    const { name } = fieldsOf(fieldsOf(feature).properties);
    return points.map((point: unknown): unknown[] =>
      Array.isArray(point) ? [name ?? undefined, point[1] ?? null, point[0] ?? null] : [name, null, null],
    );
  });
  const instance = placesInstance(places, "GeoJSON points", options);
  return others === 0
    ? instance
    : { ...instance, warnings: [...instance.warnings, `${others} features are not points, and are left out`] };
}

/** graphology keeps an edge's attributes apart, and networkx beside its ends. */
function graphInstance(data: Fields, nodes: unknown[], links: Fields[], options: ReadOptions): Instance {
  const attributesOf = (link: Fields): Fields => (isRecord(link.attributes) ? link.attributes : link);
  const wanted = [...new Set([...COST_KEYS, ...(options.columns ?? []).map(String)])];
  const present = wanted.filter((key: string): boolean =>
    links.some((link: Fields): boolean => key in attributesOf(link)),
  );
  const { type = "mixed" } = fieldsOf(data.options);
  const isOneWay = (link: Fields): boolean =>
    typeof data.directed === "boolean" ? data.directed : type !== "undirected" && link.undirected !== true;
  const nameOf = (name: unknown): string => (typeof name === "string" ? name : JSON.stringify(name ?? null));
  return chooseKey(present, options, (key: string): Instance => {
    const edges = new EdgeCollector(options);
    const directed = links.some(isOneWay);
    for (const node of nodes) edges.addVertex(nameOf(isRecord(node) ? (node.key ?? node.id) : node));
    const listed = edges.vertexCount;
    for (const link of links) {
      const [source, target, given] = [nameOf(link.source), nameOf(link.target), attributesOf(link)[key]];
      const which = `the edge from ${quote(source)} to ${quote(target)}`;
      if (typeof given !== "number" && given !== null)
        throw new InputError("value", `${which} has no number as its ${key}`);
      edges.addEdge(source, target, given ?? Infinity);
      if (directed && !isOneWay(link)) edges.addEdge(target, source, given ?? Infinity);
      if (edges.vertexCount > listed) throw new InputError("vertex", `${which} has an end that is not among the nodes`);
    }
    return edges.instance({ from: "a graph", directed });
  });
}

/** Valhalla's verbose form: rows of records. */
function recordMatrix(rows: unknown[][], options: ReadOptions): Instance {
  const present = ["time", "distance"].filter((key: string): boolean => key in fieldsOf(rows[0]?.[0]));
  return chooseKey(
    present,
    options,
    (key: string): Instance =>
      matrixOf(
        rows.map((row: unknown[]): unknown[] => row.map((cell: unknown): unknown => fieldsOf(cell)[key] ?? null)),
        options,
      ),
  );
}

/** The object that holds a routing service's matrices. VROOM has one for each profile. */
function matrixHolder(data: Fields): Fields {
  const profiles = Object.entries(fieldsOf(data.matrices));
  if (profiles.length > 1)
    throw new InputError("ambiguous", `there are matrices for ${profiles.length} profiles; keep one`);
  return fieldsOf(profiles[0]?.[1] ?? data.sources_to_targets ?? data);
}

export function jsonInstance(data: unknown, options: ReadOptions): Instance {
  if (Array.isArray(data)) return arrayInstance(data, options);
  const fields = fieldsOf(data);
  const { nodes, edges = fields.links, sources_to_targets: rows, sources, destinations } = fields;
  if (["FeatureCollection", "Feature", "MultiPoint"].includes(fields.type as string))
    return geoInstance(fields, options);
  if (Array.isArray(nodes) && Array.isArray(edges)) return graphInstance(fields, nodes, edges.map(fieldsOf), options);
  const placesOf = (list: unknown): string =>
    JSON.stringify(
      [list]
        .flat(2)
        .map((place: unknown): unknown => fieldsOf(place).location ?? [fieldsOf(place).lat, fieldsOf(place).lon]),
    );
  if (sources && (destinations ?? fields.targets) && placesOf(sources) !== placesOf(destinations ?? fields.targets))
    throw new InputError("value", "the matrix is from some places to others; a tour needs the same places both ways");
  if (Array.isArray(rows) && rows.every(Array.isArray)) return recordMatrix(rows, options);
  const holder = matrixHolder(fields);
  const present = MATRIX_KEYS.filter((key: string): boolean => Array.isArray(holder[key]));
  if (present.length > 0) {
    const instance = chooseKey(present, options, (key: string): Instance => matrixOf(holder[key], options));
    const note = "only the matrix is read: vehicles, jobs and their limits are not";
    return fields.vehicles === undefined ? instance : { ...instance, warnings: [...instance.warnings, note] };
  }
  const lists = Object.keys(fields).filter((key: string): boolean => Array.isArray(fields[key]));
  if (lists.length === 1) return arrayInstance(fields[lists[0]] as unknown[], options);
  throw new InputError(
    "unsupported",
    "this JSON holds no one list of points or rows, no graph, and no matrix under costs, durations or distances",
  );
}
