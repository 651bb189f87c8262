/** A route on the globe, as GPX and as GeoJSON. Both name each stop's id, by which it is read back. */
import { roadCityOf } from "../../instance/derived/revisits.js";
import { InputError } from "../../instance/errors.js";
import { cityOfId, type Instance } from "../../instance/instance.js";
import { escapeMarkup, toJson } from "../text.js";
import { placeFinder } from "./geojson-tour.js";
import { type Stop, unitOf } from "./stops.js";

/** With longitudes from -180 to below 180. */
function placesOn(instance: Instance, what: string): (city: number) => number[] {
  const placeOf = placeFinder(instance.roads ?? instance, what);
  return (city) => {
    const [lon, lat] = placeOf(roadCityOf(instance, city));
    return [lon - 360 * Math.floor((lon + 180) / 360), lat];
  };
}

export function formatGpx(instance: Instance, routes: readonly (readonly Stop[])[]): string {
  const placeOf = placesOn(instance, "GPX");
  // XML's decimals have no exponent.
  const decimal = (degrees: number): string => degrees.toFixed(9).replace(/\.?0+$/, "");
  const point = ({ city }: Stop): string => {
    const [[lon, lat], id] = [placeOf(city).map(decimal), instance.ids[city]];
    const name = escapeMarkup(instance.labels?.[city] || `${id}`);
    return `    <rtept lat="${lat}" lon="${lon}"><name>${name}</name><extensions><onetree:id>${id}</onetree:id></extensions></rtept>`;
  };
  const lines = routes.flatMap((stops, index) => [
    `  <rte>\n    <name>${escapeMarkup(instance.name)}${routes.length > 1 ? ` ${index + 1}` : ""}</name>`,
    ...stops.map(point),
    "  </rte>",
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="onetree" xmlns="http://www.topografix.com/GPX/1/1" xmlns:onetree="urn:onetree">
${lines.join("\n")}
</gpx>
`;
}

/** Undefined if the text is no GPX. */
export function routesOfGpx({ ids }: Instance, text: string): number[][] | undefined {
  if (!/^\s*(<\?xml[^>]*>\s*)?<gpx\b/.test(text)) return undefined;
  const routes = text
    .split(/<rte[\s>]/)
    .slice(1)
    .map((route) =>
      route
        .split(/<rtept\s/)
        .slice(1)
        .map((point) => /<onetree:id>(\d+)</.exec(point)?.[1]),
    );
  if (routes.length === 0 || routes.flat().includes(undefined))
    throw new InputError("unsupported", "this GPX has no route whose points have the ids that onetree writes");
  return routes.map((route) => route.map((id) => cityOfId(ids, Number(id), "the route")));
}

/** A leg over the date line ends there, and goes on in a new part from the other side. */
function splitAtDateLine(places: readonly number[][]): number[][][] {
  const parts = [[places[0]]];
  for (const [at, [lon, lat]] of places.slice(1).entries()) {
    const [fromLon, fromLat] = places[at];
    if (Math.abs(lon - fromLon) > 180) {
      const side = Math.sign(fromLon - lon) * 180;
      const crossing = fromLat + (lat - fromLat) * ((side - fromLon) / (lon + 2 * side - fromLon));
      parts[parts.length - 1].push([side, crossing]);
      parts.push([[-side, crossing]]);
    }
    parts[parts.length - 1].push([lon, lat]);
  }
  return parts;
}

export function formatRouteGeoJson(instance: Instance, routes: readonly (readonly Stop[])[]): string {
  const [placeOf, { ids, labels }] = [placesOn(instance, "GeoJSON"), instance];
  const feature = (type: string, coordinates: unknown, properties: object): object => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  const lines = routes.map((stops, index) => {
    const parts = splitAtDateLine((stops.length > 1 ? stops : [stops[0], stops[0]]).map(({ city }) => placeOf(city)));
    const properties = { route: index + 1, length: stops.at(-1)?.total, unit: unitOf(instance) };
    return parts.length > 1
      ? feature("MultiLineString", parts, properties)
      : feature("LineString", parts[0], properties);
  });
  const points = routes.flatMap((stops, index) =>
    stops
      .filter(({ city }, at) => at === 0 || city !== stops[0].city)
      .map(({ city, leg, total }, at) =>
        feature("Point", placeOf(city), {
          id: ids[city],
          name: labels?.[city],
          route: index + 1,
          stop: at + 1,
          leg,
          total,
        }),
      ),
  );
  return `${toJson({ type: "FeatureCollection", features: [...lines, ...points] })}\n`;
}

/** Also of `formatGeoJson`, for one salesman. Undefined if the text is no GeoJSON. */
export function routesOfGeoJson({ ids }: Instance, text: string): number[][] | undefined {
  if (!/^\s*\{/.test(text) || !text.includes('"FeatureCollection"')) return undefined;
  const fault = new InputError("unsupported", "this GeoJSON has no points with the ids and stops that onetree writes");
  try {
    const all: Partial<Record<"id" | "route" | "stop", number>>[] = JSON.parse(text).features.map(
      ({ properties }: { properties: object }) => properties,
    );
    const stops = all
      .filter(({ stop }) => stop !== undefined)
      .map(({ id = -1, route = 1, stop = 0 }) => ({ id, route, stop }));
    const routes = [...new Set(stops.map(({ route }) => route))].map((own) =>
      stops.filter(({ route }) => route === own).sort((a, b) => a.stop - b.stop),
    );
    if (routes.length === 0) throw fault;
    return routes.map((route) => route.map(({ id }) => cityOfId(ids, id, "the route")));
  } catch (error) {
    throw error instanceof InputError ? error : fault;
  }
}
