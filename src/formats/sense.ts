/** A reading must make sense. Every instance from a file is looked at here, and one that shows a misunderstanding is refused. */

import { joined, type Note, note, offer, option } from "../instance/advice.js";
import { withRevisits, withStops } from "../instance/derived/revisits.js";
import { InputError } from "../instance/errors.js";
import type { Instance, PointCosts } from "../instance/instance.js";
import { annotated, type Guess, type Read } from "./annotate.js";
import { openingOf } from "./bytes/byte-arrays.js";
import type { ReadOptions } from "./read-options.js";
import { withWindowsAsked } from "./schedule.js";
import { citiesListed, withSelectionAsked } from "./selection.js";
import { columnsOption, describeColumns, REMEDY } from "./tables/titles.js";
import { hasOrderMarks } from "./tsplib/sop.js";

const SAMPLED_CITIES = 15;
/** A file of one city has fewer numbers. */
const MANY_NUMBERS = 20;
/** Beside costs this great, a -1 that is the only negative one is a mark. */
const FAR_FROM_MINUS_ONE = 10;
/** No map has its x and y this far apart in magnitude. */
const UNLIKE_MAGNITUDES = 100;
/** TSPLIB's own files have a few minutes above 59. Decimal degrees have four in ten. */
const MOST_ODD_MINUTES = 0.15;

/** Some cities from all over the list, each as its three coordinates. */
function sampleOf(coordinates: Float64Array): Float64Array[] {
  const count = Math.min(SAMPLED_CITIES, coordinates.length / 3);
  const starts = Array.from({ length: count }, (_, at) => 3 * Math.floor((at * coordinates.length) / 3 / count));
  return starts.map((start) => coordinates.subarray(start, start + 3));
}

function hasNeighbourAtNoCost(coordinates: Float64Array, [x, y, z]: Float64Array): boolean {
  for (let at = 0; at < coordinates.length; at += 3) {
    if (Math.abs(coordinates[at] - x) >= 0.5) continue;
    const square = (coordinates[at] - x) ** 2 + (coordinates[at + 1] - y) ** 2 + (coordinates[at + 2] - z) ** 2;
    if (square > 0 && square < 0.25) return true;
  }
  return false;
}

/** The axes that could be the latitude, with the other as the longitude. */
function latitudeAxes(coordinates: Float64Array): number[] {
  const fit = (latitude: number): boolean =>
    coordinates.every((value, at) => Math.abs(value) <= (at % 3 === 2 ? 0 : at % 3 === latitude ? 90 : 360));
  return [0, 1].filter(fit);
}

function degreeReadings(coordinates: Float64Array, { titles, columns, header }: Guess): Note[] {
  // Under a metric of the globe, x is the longitude, and of untitled numbers the first is the latitude.
  const usual = +(titles === "axes");
  return latitudeAxes(coordinates).flatMap((axis) => {
    const isUsual = axis === usual && titles !== "unknown";
    if (!isUsual && (!columns || titles === "axes")) return [];
    const order = isUsual || !columns ? {} : columnsOption([columns[axis], columns[1 - axis]]);
    const place = columns ? `in ${describeColumns(header, [columns[axis]])}` : usual ? "as y" : "first";
    return [note`degrees with the latitude ${place} (${offer({ metric: "GEOM", ...order })})`];
  });
}

/** Returns a warning where there is only a doubt. */
function checkGuess({ coordinates, metric }: PointCosts, guess: Guess, isStrokes: boolean | undefined): Note[] {
  const { titles, textColumns = 0 } = guess;
  const sample = sampleOf(coordinates);
  const mostly = (test: (city: Float64Array) => boolean): boolean => 2 * sample.filter(test).length > sample.length;
  if (sample.every((city) => city.every(Number.isInteger))) {
    const [x, y] = [0, 1].map((axis) => Math.max(...sample.map((city) => Math.abs(city[axis]))));
    const areUnlike = Math.min(x, y) > 0 && Math.max(x / y, y / x) > UNLIKE_MAGNITUDES;
    if (titles === "unknown" && guess.textColumns !== undefined && (areUnlike || textColumns > 2))
      throw new InputError(
        "ambiguous",
        note`no title names coordinates, and the numbers do not look like any; ${REMEDY}`,
      );
    return [];
  }
  const isFine = mostly((city) => !city.every((value) => Number.isInteger(Number((10 * value).toFixed(6)))));
  const degrees = isStrokes ? [] : degreeReadings(coordinates, guess);
  const areLikelyDegrees =
    isFine && degrees.length > 0 && (titles === "unknown" || (titles === "none" && textColumns > 0));
  const roundsAway = mostly((city) => hasNeighbourAtNoCost(coordinates, city));
  if (!roundsAway && !areLikelyDegrees)
    return isFine && degrees.length > 0 ? [note`the numbers could also be ${joined(degrees, " or ")}`] : [];
  const readings = [...degrees, note`a plane without rounding (${offer({ metric: "EXACT" })})`];
  if (!roundsAway) readings.push(note`one with it (${offer({ metric })})`);
  const cause = roundsAway
    ? `${metric} would round most distances between neighbours to 0`
    : "the numbers could be degrees";
  throw new InputError("ambiguous", note`no metric is stated, and ${cause}; choose ${joined(readings, " or ")}`);
}

function checkMinutes({ coordinates }: PointCosts): Note[] {
  const odd = coordinates.filter((value) => Math.abs(value) % 1 > 0.6 - 1e-9);
  if (odd.length <= (MOST_ODD_MINUTES * coordinates.length * 2) / 3) return [];
  return [
    note`GEO takes degrees and minutes, but ${odd.length} coordinates, such as ${odd[0]}, have 60 minutes or more; for decimal degrees give ${offer({ metric: "GEOM" })}`,
  ];
}

export function checkPoints({ costs, guess, isStrokes }: Read): Note[] {
  if (costs.kind !== "points") return [];
  return guess ? checkGuess(costs, guess, isStrokes) : costs.metric === "GEO" ? checkMinutes(costs) : [];
}

function checkMarks(matrix: Float64Array, { dimension, isStated, readAs }: Read): void {
  if (!matrix.includes(-1) || (isStated && !hasOrderMarks(matrix, dimension))) return;
  if (
    matrix.some((cost) => cost < 0 && cost !== -1) ||
    !matrix.some((cost) => cost >= FAR_FROM_MINUS_ONE && cost < Infinity)
  )
    return;
  throw new InputError(
    "ambiguous",
    note`some costs are -1, and no other is negative; that could stand for no edge (${offer({ noEdge: -1 })}), for a cost (${offer({ as: readAs?.includes(" edges") ? "edges" : "matrix" })}), or for an order, as in a TSPLIB file of the TYPE SOP`,
  );
}

/** What follows any reader. Two files with the same cities give equal instances, so `readAs` is left out when they are compared or copied. */
export function finished(read: Read, bytes: Uint8Array, options: ReadOptions): Instance {
  const { guess, isStated, obeysSheet, obeysNames, stops, countsSeconds, ...plain } = read;
  const { costs, dimension, isStrokes } = plain;
  const { as, sheet, names, noEdge, revisit, onProgress } = options;
  if (as === "strokes" && !isStrokes)
    throw new InputError("option", "strokes need a table whose rows are x1, y1, x2, y2");
  if (sheet !== undefined && !obeysSheet) throw new InputError("option", note`${option("sheet")} is for a workbook`);
  if (names !== undefined && !obeysNames)
    throw new InputError("option", note`${option("names")} is for points or a square matrix with a column of names`);
  const numbers = dimension === 1 && !isStated ? (openingOf(bytes, 2 ** 16).match(/\d[\d.]*/g)?.length ?? 0) : 0;
  if (numbers > MANY_NUMBERS)
    throw new InputError("ambiguous", "only one city was found, in a file that seems to hold many");
  if (costs.kind === "matrix" && noEdge === undefined && as === undefined)
    checkMarks(costs.sparse?.costs ?? costs.matrix, read);
  if (options.stops && !revisit && !stops)
    throw new InputError(
      "option",
      note`${option("stops")} needs ${option("revisit")}, as the other cities are passed on the way`,
    );
  const whole = annotated(plain, { warnings: checkPoints(read) });
  const chosen = options.stops ? citiesListed(whole, options) : stops;
  const timed = withWindowsAsked(chosen ? withStops(whole, chosen, onProgress) : whole, options, countsSeconds);
  const instance = withSelectionAsked(timed, options);
  return Object.defineProperty(revisit && !chosen ? withRevisits(instance, onProgress) : instance, "readAs", {
    enumerable: false,
  });
}
