/** A route for people, in any of its formats, and back. */
import { checkChoice } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { formatGpx, formatRouteGeoJson, routesOfGeoJson, routesOfGpx } from "./route-maps.js";
import { formatRouteSheet, routesOfSheet } from "./route-sheet.js";
import { stopsAlong } from "./stops.js";

export const ROUTE_FORMATS = ["csv", "gpx", "geojson"] as const;
export type RouteFormat = (typeof ROUTE_FORMATS)[number];

const WRITERS = { csv: formatRouteSheet, gpx: formatGpx, geojson: formatRouteGeoJson };

/** `routes` are a result's, which are open under the option `path`. GPX and GeoJSON need cities on the globe. */
export function formatRoute(
  instance: Instance,
  routes: readonly (readonly number[])[],
  format: RouteFormat,
  { isOpen = false }: { isOpen?: boolean } = {},
): string {
  const write = WRITERS[checkChoice("the route's format", format, ROUTE_FORMATS)];
  return write(
    instance,
    routes.map((route) => stopsAlong(instance, route, isOpen)),
  );
}

/** The routes one after another, without their ways back. Undefined if the text is in none of the formats. */
export function tourOfRoute(instance: Instance, text: string): number[] | undefined {
  const routes = routesOfGpx(instance, text) ?? routesOfGeoJson(instance, text) ?? routesOfSheet(instance, text);
  return routes?.flatMap((route) => (route.length > 1 && route[0] === route.at(-1) ? route.slice(0, -1) : route));
}
