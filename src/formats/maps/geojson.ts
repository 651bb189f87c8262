/** The places of GeoJSON: a collection of features, one feature, or a bare geometry. */

import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import type { JsonFields } from "../json/json-text.js";
import { fieldsOrNone } from "../json/json-text.js";
import type { CheckedReadOptions } from "../read-options.js";
import type { MapPlace, Shapes } from "./places.js";
import { shapesInstance } from "./places.js";
import { metricOfSystem } from "./systems.js";

/** For each kind of geometry, how many lists lie around a position. */
const DEPTHS: Record<string, number> = {
  Point: 0,
  MultiPoint: 1,
  LineString: 1,
  MultiLineString: 2,
  Polygon: 2,
  MultiPolygon: 3,
};
const DEEPEST_COLLECTION = 10;

export function isGeoJson(value: unknown): value is JsonFields {
  const type = String(fieldsOrNone(value).type);
  return Object.hasOwn(DEPTHS, type) || ["FeatureCollection", "Feature", "GeometryCollection"].includes(type);
}

function listIn(value: unknown, what: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError("syntax", `${what} must be a list`);
}

function collect(geometry: unknown, about: JsonFields, shapes: Shapes, depth: number): void {
  const { type, coordinates, geometries } = fieldsOrNone(geometry);
  const placeOf = (position: unknown): MapPlace => {
    const isPosition = Array.isArray(position) && position.length <= 4;
    const [x = null, y = null, z] = isPosition ? position : [];
    return { about, x, y, z };
  };
  if (geometry === null) return;
  if (type === "GeometryCollection" && depth < DEEPEST_COLLECTION)
    for (const inner of listIn(geometries, 'the "geometries" of a collection'))
      collect(inner, about, shapes, depth + 1);
  else if (typeof type !== "string" || !Object.hasOwn(DEPTHS, type))
    throw new InputError("syntax", `a feature has no geometry, or one of the unknown type ${quote(type)}`);
  else if (type === "Point") shapes.points.push(placeOf(coordinates));
  else if (type === "MultiPoint")
    for (const position of listIn(coordinates, "a MultiPoint")) shapes.points.push(placeOf(position));
  else
    for (const line of [coordinates].flat(DEPTHS[type] - 1))
      shapes.lines.push(listIn(line, `a ${type}`).map((position) => ({ ...placeOf(position), about: undefined })));
}

export function shapesOfGeoJson(data: JsonFields): Shapes {
  const features = data.type === "FeatureCollection" ? listIn(data.features, 'the "features" of a collection') : [data];
  const shapes = { points: [], lines: [], others: 0 };
  for (const feature of features) {
    const { type, geometry, properties } = fieldsOrNone(feature);
    const before = shapes.points.length;
    collect(type === "Feature" || geometry !== undefined ? geometry : feature, fieldsOrNone(properties), shapes, 0);
    shapes.others += +(shapes.points.length === before);
  }
  return shapes;
}

export function geoJsonInstance(data: JsonFields, options: CheckedReadOptions): Instance {
  const shapes = shapesOfGeoJson(data);
  // Only old files state a reference system.
  const { name, code } = fieldsOrNone(fieldsOrNone(data.crs).properties);
  const system = String(name ?? code ?? 4326);
  return shapesInstance(shapes, "GeoJSON", metricOfSystem(system, shapes.points.concat(...shapes.lines)), options);
}
