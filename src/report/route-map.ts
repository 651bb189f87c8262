/** Routes on a map, as SVG. A line through all cities is one path, so this stays small where a plot of marks would not. */
import { escapeMarkup } from "../formats/text.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { isSpherical } from "../instance/metric.js";

const SIDE = 800;
const MARGIN = 24;
const TITLE_HEIGHT = 24;
const MOST_DOTS = 5000;
/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLOURS = ["#0072b2", "#56b4e9", "#e69f00", "#d55e00", "#009e73", "#cc79a7", "#000000", "#f0e442"];
const ROUTE_COLOURS = [0, 3, 4, 5, 2, 1, 6].map((index: number): string => COLOURS[index]);

/** Returns three numbers for each city. */
export function checkDrawable({ costs }: Instance): Float64Array {
  const coordinates = costs.kind === "points" ? costs.coordinates : costs.display;
  if (coordinates) return coordinates;
  throw new InputError("unsupported", "the instance has no coordinates, so its tour cannot be drawn");
}

export function drawRoutes(instance: Instance, routes: readonly number[][], isOpen: boolean, title: string): string {
  const { costs, dimension } = instance;
  const coordinates = checkDrawable(instance);
  const onSphere = costs.kind === "points" && isSpherical(costs.metric);
  const [xs, ys] = [+onSphere, 1 - +onSphere].map(
    (axis: number): Float64Array =>
      Float64Array.from({ length: dimension }, (_: unknown, city: number): number => coordinates[3 * city + axis]),
  );
  const [[left, right], [bottom, top]] = [xs, ys].map((values: Float64Array): number[] => {
    const sorted = values.toSorted();
    return [sorted[0], sorted[dimension - 1]];
  });
  const scale = SIDE / (Math.max(right - left, top - bottom) || 1);
  const [width, height] = [(right - left) * scale, (top - bottom) * scale];
  const at = (x: number, y: number): string => `${((x - left) * scale).toFixed(1)} ${((top - y) * scale).toFixed(1)}`;
  const leg = (from: number, to: number): string => {
    const turn = onSphere ? 360 * Math.round((xs[to] - xs[from]) / 360) : 0;
    // A leg over the date line leaves the map on one side and comes back on the other.
    const detour = turn === 0 ? "" : `L${at(xs[to] - turn, ys[to])}M${at(xs[from] + turn, ys[from])}`;
    return `${detour}L${at(xs[to], ys[to])}`;
  };
  const stroke = Math.min(1.5, Math.max(0.25, 60 / Math.sqrt(dimension))).toFixed(2);
  const lines = routes.map((route: number[], index: number): string => {
    const stops = isOpen ? route : [...route, route[0]];
    const legs = stops.slice(1).map((city: number, position: number): string => leg(stops[position], city));
    return `<path stroke="${ROUTE_COLOURS[index % ROUTE_COLOURS.length]}" d="M${at(xs[route[0]], ys[route[0]])}${legs.join("")}"/>`;
  });
  const dots = (cities: Iterable<number>, size: number, colour: string): string =>
    `<path stroke="${colour}" stroke-width="${size}" d="${Array.from(cities, (city: number): string => `M${at(xs[city], ys[city])}h0`).join("")}"/>`;
  const [outerWidth, outerHeight] = [Math.max(width, 360) + 2 * MARGIN, height + 2 * MARGIN + TITLE_HEIGHT].map(
    Math.ceil,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${outerWidth}" height="${outerHeight}" viewBox="0 0 ${outerWidth} ${outerHeight}">
<rect width="100%" height="100%" fill="white"/>
<text x="${MARGIN}" y="${TITLE_HEIGHT}" font-family="sans-serif" font-size="15">${escapeMarkup(title)}</text>
<g transform="translate(${MARGIN} ${MARGIN + TITLE_HEIGHT})" fill="none" stroke-width="${stroke}" stroke-linecap="round" stroke-linejoin="round">
${lines.join("\n")}
${dimension <= MOST_DOTS ? dots(xs.keys(), 2.5 * Number(stroke), "#222") : ""}
${dots([routes[0][0]], 9, "#000")}
</g></svg>
`;
}
