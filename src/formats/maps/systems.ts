/** Coordinate reference systems, as GeoJSON and WKT state them. */
import type { Metric } from "../../instance/metric.js";

/** The codes of EPSG for projections: Web Mercator, and the zones of UTM and of national grids. */
const PROJECTED = /^(0|3857|[23]\d{4})$/;

/** The metric of places in a stated reference system. There are hundreds of geographic ones, so the numbers must tell. */
export function metricOfSystem(
  system: string | undefined,
  places: readonly { x: unknown; y: unknown }[],
): Metric | undefined {
  const code = system === undefined ? undefined : (/(\d+)\D*$/.exec(system)?.[1] ?? "");
  if (code === undefined || PROJECTED.test(code)) return undefined;
  const fit = places.every(({ x, y }) => Math.abs(Number(x)) <= 360 && Math.abs(Number(y)) <= 90);
  const hasFractions = places.some(({ x }) => !Number.isInteger(Number(x)));
  return /^(84|4326)$/.test(code) || (fit && (hasFractions || /^4\d{3}$/.test(code))) ? "GEOM" : undefined;
}
