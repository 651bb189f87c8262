/** Routes on the globe as GeoJSON, for any map viewer: a line for each route, and a point for each city. */

import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { isSpherical } from "../../instance/metric.js";

/** GEO's DDD.MM as decimal degrees. */
function fromMinutes(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  return degrees + ((coordinate - degrees) * 5) / 3;
}

/** Gives a city's longitude and latitude. */
export function placeFinder({ costs }: Instance, what: string = "GeoJSON"): (city: number) => number[] {
  if (costs.kind !== "points" || !isSpherical(costs.metric))
    throw new InputError("option", `${what} needs cities on the globe, in GEO or GEOM`);
  const inDegrees = costs.metric === "GEO" ? fromMinutes : Number;
  return (city: number): number[] => [
    inDegrees(costs.coordinates[3 * city + 1]),
    inDegrees(costs.coordinates[3 * city]),
  ];
}

export function formatGeoJson(instance: Instance, routes: readonly (readonly number[])[], isOpen: boolean): string {
  const placeOf = placeFinder(instance);
  const feature = (type: string, coordinates: unknown, properties: object): object => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  const lines = routes.map((route: readonly number[], index: number): object =>
    feature("LineString", (isOpen && route.length > 1 ? route : [...route, route[0]]).map(placeOf), {
      route: index + 1,
    }),
  );
  const points = [...new Set(routes.flat())].map((city: number, stop: number): object =>
    feature("Point", placeOf(city), { id: instance.ids[city], name: instance.labels?.[city], stop: stop + 1 }),
  );
  return `${JSON.stringify({ type: "FeatureCollection", features: [...lines, ...points] })}\n`;
}
