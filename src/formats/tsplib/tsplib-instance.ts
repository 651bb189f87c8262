import { note, offer, option } from "../../instance/advice.js";
import { matrixInstance, pointInstance } from "../../instance/create.js";
import { InputError, quote, unlessRefused, withPlace } from "../../instance/errors.js";
import { cityOfId, type Edge, type Instance } from "../../instance/instance.js";
import { checkCityCount } from "../../instance/limits.js";
import { axesOf, METRICS, type Metric } from "../../instance/metric.js";
import type { Read } from "../annotate.js";
import { annotated } from "../annotate.js";
import { asymmetryWarnings, forbidMarked, refuseMetricForMatrix } from "../cost-matrix.js";
import { cityFinder } from "../graphs/edge-list.js";
import { checkRowsOutsideSections } from "../invariants.js";
import type { Leftover } from "../leftovers.js";
import { accountFor, namesRule } from "../leftovers.js";
import { isNumber, withDecimalMark } from "../numbers.js";
import { assumedMetricWarning, type OrderedCities, orderCities } from "../point-rows.js";
import type { CheckedReadOptions } from "../read-options.js";
import { withPairs } from "../routed.js";
import { OF_WINDOWS, WINDOWS_SECTION, withRequiredNodes, withSets, withWindowSections } from "./condition-sections.js";
import { edgeDataInstance } from "./edge-data.js";
import { expandMatrix, LAYOUTS, sizeForCount } from "./matrix-layouts.js";
import { keyword, type Section, scanTsplib, statedDimension, type TsplibFile } from "./scan.js";
import { hasOrderMarks, takeOrder, withoutSize } from "./sop.js";

const TYPES = ["TSP", "ATSP", "SOP", "HCP", "GTSP", "AGTSP", "STTSP", "TSPTW"];

/** The key's value, if it is given, which must be one of `choices`. */
function chosen<Choice extends string>(file: TsplibFile, key: string, choices: readonly Choice[]): Choice | undefined {
  const field = file.fields.get(key);
  if (!field?.value) return undefined;
  const spaced = field.value.toUpperCase().replace(/[ -]/g, "_");
  const choice = choices.find((option: Choice): boolean => option === keyword(file, key) || option === spaced);
  if (choice) return choice;
  const kinds = key.endsWith("TYPE") ? "types" : "formats";
  throw new InputError(
    "unsupported",
    `${key} ${quote(field.value)} is not read; the ${kinds} read are ${choices.join(", ")}`,
    field,
  );
}

function requiredSection(file: TsplibFile, name: string): Section {
  const section = file.sections.get(name);
  if (!section) throw new InputError("syntax", `the file has no ${name}`);
  return section;
}

function fixedEdgesOf(file: TsplibFile, ids: readonly number[]): Edge[] {
  const section = file.sections.get("FIXED_EDGES_SECTION");
  if (!section) return [];
  const listed = section.numbers.view();
  const ends = listed.at(-1) === -1 ? listed.subarray(0, -1) : listed;
  return withPlace({ line: section.line }, (): Edge[] => {
    if (ends.length % 2)
      throw new InputError("count", `FIXED_EDGES_SECTION holds ${ends.length} ids, which are not pairs`);
    const cities = Array.from(ends, (id: number): number => cityOfId(ids, id, "FIXED_EDGES_SECTION"));
    return Array.from({ length: ends.length / 2 }, (_: unknown, pair: number): Edge => {
      if (ends[2 * pair] === ends[2 * pair + 1])
        throw new InputError("vertex", `a fixed edge joins city ${ends[2 * pair]} to itself`);
      return [cities[2 * pair], cities[2 * pair + 1]];
    });
  });
}

function hasSignedIds({ signedIds, precedences }: TsplibFile): boolean {
  return precedences.length > 0 && signedIds.length > 0;
}

function citiesOf(
  file: TsplibFile,
  section: Section,
  axes: readonly number[],
  dimension: number | undefined,
): OrderedCities {
  const lines = section.rowLines.view();
  const widths = section.rowWidths.view();
  // Ids may be left out in the plane. In space, three numbers are more likely a plane's row with the wrong metric.
  const idless = axes[0] === 2 && widths.every((width: number): boolean => width === 2);
  const count = axes.includes(widths[0] - 1) ? widths[0] - 1 : axes[0];
  const width = idless ? 2 : count + 1;
  const odd = widths.findIndex((found: number): boolean => found !== width);
  if (odd >= 0) {
    throw new InputError("count", `an id and ${count} coordinates expected, ${widths[odd]} numbers found`, {
      line: lines[odd],
    });
  }
  if (dimension !== undefined && dimension !== lines.length) {
    const line = lines[Math.min(dimension, lines.length - 1)] ?? section.line;
    throw new InputError("count", `${dimension} cities expected, ${lines.length} found`, { line });
  }
  checkCityCount(lines.length, "points");
  const coordinateColumns = idless ? [0, 1] : [1, 2, 3].slice(0, count);
  return orderCities({
    numbers: section.numbers.view(),
    width,
    lines,
    idColumn: idless || hasSignedIds(file) ? undefined : 0,
    coordinateColumns,
  });
}

/** Coordinates that only serve drawing are dropped where they do not fit. */
function displayOf(file: TsplibFile, size: number): OrderedCities | undefined {
  const section = file.sections.get("DISPLAY_DATA_SECTION") ?? file.sections.get("NODE_COORD_SECTION");
  return section && unlessRefused(() => citiesOf(file, section, [2, 3], size));
}

function explicitInstance(file: TsplibFile, type: string | undefined, options: CheckedReadOptions): Instance {
  const section = requiredSection(file, "EDGE_WEIGHT_SECTION");
  const numbers = type === "SOP" ? withoutSize(section.numbers.view()) : section.numbers.view();
  const layout = chosen(file, "EDGE_WEIGHT_FORMAT", LAYOUTS) ?? "FULL_MATRIX";
  const size = statedDimension(file) ?? sizeForCount(layout, numbers.length);
  checkCityCount(size, "matrix");
  return withPlace({ line: section.line }, (): Instance => {
    const matrix = expandMatrix(layout, size, numbers);
    const display = displayOf(file, size);
    const ids = display?.ids ?? Array.from({ length: size }, (_: unknown, city: number): number => city + 1);
    const isSop = type ? type === "SOP" : options.noEdge === undefined && hasOrderMarks(matrix, size);
    const isDirected = type === "ATSP" || type === "AGTSP";
    const order = isSop && takeOrder(matrix, ids);
    forbidMarked(matrix, size, options);
    return matrixInstance(matrix, size, {
      name: options.name,
      readAs: `a TSPLIB matrix of ${size} cities, as ${layout}`,
      ids,
      display: display?.coordinates,
      fixedEdges: fixedEdgesOf(file, ids),
      asymmetric: isDirected || undefined,
      ...order,
      warnings: isDirected || isSop || type === "TSPTW" ? [] : asymmetryWarnings(matrix, { ids }),
    });
  });
}

/** Skipping these changes nothing. */
const HARMLESS = /^(DISPLAY_DATA_TYPE|NODE_COORD_TYPE|AUTHOR|DATE|SOURCE|CREAT|BEST|OPTIM|HTTPS?$)/;

/** These belong to a wider problem on the same cities, whose tour stands without them. */
const OF_VEHICLES = /^(DEMAND|SERVICE_TIME|TIME_WINDOW|DEPOT)S?_SECTION$/;

function leftoversOf(file: TsplibFile, { costs, readAs, schedule }: Instance): Leftover[] {
  const skipped = [...new Map(file.skipped.map((each) => [each.name, each])).values()];
  const leftovers = skipped
    .filter(({ name }) => !HARMLESS.test(name) && !(schedule && OF_WINDOWS.test(name)))
    .map(({ name, line, rows }): Leftover => {
      const isPlace = name.startsWith("DEPOT") && rows?.some((row) => row.filter((word) => word !== "-1").length > 1);
      const holdsData = name.endsWith("EOF") || (!OF_VEHICLES.test(name) && rows?.flat().some(isNumber));
      const holds =
        isPlace || (holdsData && /COORD/.test(name))
          ? "places"
          : holdsData || (!rows && namesRule(name))
            ? "rules"
            : undefined;
      const remedy = /^(SALESMEN|VEHICLES)$/.test(name)
        ? note`for several routes, give ${option("salesmen")}`
        : WINDOWS_SECTION.test(name)
          ? note`${offer({ windows: true })} obeys it`
          : undefined;
      return { name: quote(name), line, holds, remedy };
    });
  const [weights, points] = ["EDGE_WEIGHT_SECTION", "NODE_COORD_SECTION"].map((name) => file.sections.get(name));
  if (weights?.numbers.length && !/^(EXPLICIT|)$/.test(keyword(file, "EDGE_WEIGHT_TYPE") ?? ""))
    leftovers.push({
      name: "EDGE_WEIGHT_SECTION",
      line: weights.line,
      holds: "costs",
      remedy: "they need the EDGE_WEIGHT_TYPE EXPLICIT",
    });
  if (points?.numbers.length && costs.kind === "matrix" && !costs.display && readAs?.includes("TSPLIB"))
    leftovers.push({ name: "NODE_COORD_SECTION, which does not fit the matrix," });
  return leftovers;
}

/** The first city of each pair comes before the second. */
function withPrecedences(read: Read, file: TsplibFile, options: CheckedReadOptions): Read {
  const { precedences, signedIds } = file;
  const isSigned = hasSignedIds(file);
  const words = !isSigned && precedences.at(-1) === "-1" ? precedences.slice(0, -1) : precedences;
  const instance = isSigned ? { ...read, labels: Array.from(read.ids.keys(), (city) => signedIds[city] ?? "") } : read;
  if (words.length % 2 || read.before)
    throw new InputError("count", "PRECEDENCE_SECTION must hold pairs, and be the only order");
  const cities = words.map(cityFinder(instance, "PRECEDENCE_SECTION", isSigned ? "name" : "id"));
  const before = Array.from({ length: words.length / 2 }, (_, pair): Edge => [cities[2 * pair], cities[2 * pair + 1]]);
  return withPairs(instance, before, options);
}

function instanceOf(file: TsplibFile, options: CheckedReadOptions): Instance {
  const type = chosen(file, "TYPE", TYPES);
  const weightType = chosen<Metric | "EXPLICIT">(file, "EDGE_WEIGHT_TYPE", ["EXPLICIT", ...METRICS]);
  const hasMatrix = weightType === "EXPLICIT" || (!weightType && file.sections.has("EDGE_WEIGHT_SECTION"));
  if (
    type === "SOP" &&
    (!hasMatrix ||
      (keyword(file, "EDGE_WEIGHT_FORMAT") || "FULL_MATRIX") !== "FULL_MATRIX" ||
      file.sections.has("EDGE_DATA_SECTION"))
  )
    throw new InputError("unsupported", "an SOP must be a FULL_MATRIX, whose entries of -1 give the order");
  if (hasMatrix) refuseMetricForMatrix(options);
  const costed = (): Instance =>
    hasMatrix
      ? explicitInstance(file, type, options)
      : coordinateInstance(file, weightType as Metric | undefined, options);
  if (type !== "HCP" && !file.sections.has("EDGE_DATA_SECTION")) return costed();
  const format = chosen(file, "EDGE_DATA_FORMAT", ["EDGE_LIST", "ADJ_LIST"]) ?? "EDGE_LIST";
  const edges = requiredSection(file, "EDGE_DATA_SECTION");
  const hasOwnCosts = type === "STTSP" && format === "EDGE_LIST" && edges.rowWidths.items[0] === 3;
  const instance = edgeDataInstance(
    edges,
    format,
    type === "HCP" || hasOwnCosts ? statedDimension(file) : costed(),
    hasOwnCosts,
    options,
  );
  return { ...instance, fixedEdges: fixedEdgesOf(file, instance.ids) };
}

function coordinateInstance(file: TsplibFile, weightType: Metric | undefined, options: CheckedReadOptions): Read {
  const dimension = statedDimension(file);
  const section = requiredSection(file, "NODE_COORD_SECTION");
  const stated = options.metric ?? weightType;
  const metric = stated ?? (section.rowWidths.items[0] === 4 ? "EUC_3D" : "EUC_2D");
  const { coordinates, ids, rows } = citiesOf(file, section, axesOf(metric), dimension);
  const instance = pointInstance(metric, coordinates, {
    name: options.name,
    ids,
    labels: file.labels.length > 0 ? Array.from(rows, (row: number): string => file.labels[row] ?? "") : undefined,
    readAs: `${ids.length} cities from TSPLIB's coordinates, in ${metric}`,
    warnings: stated ? [] : [assumedMetricWarning(metric)],
    fixedEdges: fixedEdgesOf(file, ids),
  });
  return stated ? instance : { ...instance, guess: { titles: "none" } };
}

/** A type needs its section. Windows in a file of another type are kept only if that is asked for. */
function withConditions(plain: Read, file: TsplibFile, { windows }: CheckedReadOptions): Read {
  const type = keyword(file, "TYPE") ?? "";
  const sectionOf = (name: string, isNeeded: boolean): Section | undefined =>
    isNeeded ? requiredSection(file, name) : file.sections.get(name);
  const sets = sectionOf("GTSP_SET_SECTION", type.endsWith("GTSP") || file.fields.has("GTSP_SETS"));
  const required = sectionOf("REQUIRED_NODES_SECTION", type === "STTSP");
  const clustered = sets ? withSets(plain, file, sets) : plain;
  const chosen = required ? withRequiredNodes(clustered, required) : clustered;
  return windows || type === "TSPTW" ? withWindowSections(chosen, file) : chosen;
}

function tsplibInstance(file: TsplibFile, options: CheckedReadOptions): Instance {
  if (options.columns)
    throw new InputError("option", note`${option("columns")} is for tables, but this is a TSPLIB file`);
  const name = file.fields.get("NAME")?.value.replace(/\.(a?g?tsp|sttsp|tsptw|sop)$/i, "") || options.name;
  const instance = withConditions(instanceOf(file, { ...options, name }), file, options);
  const outside = checkRowsOutsideSections(file.outside, file.fields.has("DIMENSION"));
  const warnings = [...accountFor(leftoversOf(file, instance)), ...outside];
  const read = annotated({ ...instance, isStated: file.fields.has("DIMENSION") }, { warnings });
  return file.precedences.length > 0 ? withPrecedences(read, file, options) : read;
}

export function readTsplib(bytes: Uint8Array, options: CheckedReadOptions): Instance {
  return tsplibInstance(
    withDecimalMark(options.decimal, (reader) => scanTsplib(bytes, reader)),
    options,
  );
}
