/**
 * An instance from JSON. Each part of the document that could hold one is a candidate, at any depth, and the one with the
 * best evidence is taken. Lists and keyed objects become tables, and are read by the rules for those.
 */

import type { Words } from "../../instance/advice.js";
import { note, option } from "../../instance/advice.js";
import { InputError, quote } from "../../instance/errors.js";
import type { Edge } from "../../instance/instance.js";
import type { Read } from "../annotate.js";
import { annotated } from "../annotate.js";
import { cityFinder } from "../graphs/edge-list.js";
import { onlyBest } from "../invariants.js";
import type { Leftover } from "../leftovers.js";
import { accountFor } from "../leftovers.js";
import { geoJsonInstance, isGeoJson } from "../maps/geojson.js";
import type { CheckedReadOptions } from "../read-options.js";
import { withPairs } from "../routed.js";
import { speedNeeded } from "../schedule.js";
import { EVIDENCE } from "../tables/reading.js";
import { isCostTitle, unusedCosts, wordsOf } from "../tables/titles.js";
import type { Candidate } from "./candidate.js";
import { graphCandidate } from "./graphs.js";
import type { JsonFields } from "./json-text.js";
import { fieldsOrNone, isRecord, parseLooseJson } from "./json-text.js";
import { keyedCandidate } from "./keyed.js";
import { listCandidate } from "./lists.js";
import { leftoversIn } from "./parts.js";
import { hasVehicles, requestInstance, withTasks } from "./requests.js";
import { checkSamePlaces, recordMatrix, routeList } from "./routing-services.js";

const DEEPEST = 6;
/** Where several matrices stand side by side, the first of these is taken. */
const PREFERRED_KEYS = ["costs", "durations", "distances", "matrix"];
const GEOJSON_KEYS = ["features", "geometry", "geometries", "coordinates", "properties", "crs"];
const ORDER_KEYS = ["precedence", "precedences"];
/** The parts of a request that stand beside its matrix. */
const REQUEST_KEYS = ["vehicles", "jobs", "shipments"];

interface Found extends Candidate {
  /** The keys that lead to it, and the object that holds it. */
  readonly path: readonly string[];
  readonly holder: JsonFields;
}

function candidateAt(value: unknown, key: string | undefined, text: string): Candidate | undefined {
  if (isGeoJson(value))
    return { kind: "places", uses: GEOJSON_KEYS, read: (options) => geoJsonInstance(value, options) };
  if (Array.isArray(value)) return recordMatrix(value) ?? routeList(value) ?? listCandidate(value, key);
  return isRecord(value) ? (graphCandidate(value) ?? keyedCandidate(value, text)) : undefined;
}

function candidatesIn(value: unknown, path: readonly string[], holder: JsonFields, text: string): Found[] {
  const candidate = candidateAt(value, path.at(-1), text);
  if (candidate && (candidate.kind !== "list" || path.length === 0)) return [{ ...candidate, path, holder }];
  if (candidate) return [{ ...candidate, path, holder }, ...insideLoneRecord(value, path, text)];
  if (!isRecord(value) || path.length === DEEPEST) return [];
  return Object.entries(value).flatMap(([key, inner]) => candidatesIn(inner, [...path, key], value, text));
}

/** Services wrap their one answer in a list. */
function insideLoneRecord(list: unknown, path: readonly string[], text: string): Found[] {
  return Array.isArray(list) && list.length === 1 && isRecord(list[0]) ? candidatesIn(list[0], path, {}, text) : [];
}

function namesCosts({ kind, path }: Found): boolean {
  const key = path.at(-1) ?? "";
  const isMatrixKey = wordsOf(key).includes("matrix") || (isCostTitle(key) && !/windows?$/i.test(key));
  return kind === "costs" || ((kind === "rows" || kind === "keyed rows") && isMatrixKey);
}

function evidenceOf(found: Found): number {
  if (namesCosts(found)) return EVIDENCE.titles;
  // Time windows are pairs of numbers too.
  if (found.kind === "list" || /windows?$|^demands?$/i.test(found.path.at(-1) ?? "")) return EVIDENCE.possible;
  return EVIDENCE.shape;
}

/** A list of as many different names as there are cities, beside a matrix or a list of points. */
function namesBeside({ holder }: Found, dimension: number): string[] | undefined {
  const lists = Object.values(holder).filter(
    (list): list is string[] =>
      Array.isArray(list) && list.length === dimension && list.every((name) => typeof name === "string"),
  );
  return lists.find((list) => new Set(list).size === dimension);
}

/** Pairs of names, as a list or as an object. */
function withOrder(read: Read, order: unknown, options: CheckedReadOptions): Read {
  const pairs: unknown[] = Array.isArray(order) ? order : Object.entries(fieldsOrNone(order));
  if (
    !read.labels ||
    !pairs.every((pair) => Array.isArray(pair) && pair.length === 2 && pair.every((name) => typeof name === "string"))
  )
    throw new InputError("unsupported", "a precedence must be two names of cities");
  const cityOf = cityFinder(read, "a precedence", "name");
  return withPairs(
    read,
    (pairs as string[][]).map((pair) => pair.map(cityOf) as Edge),
    options,
  );
}

/** All but the chosen part, what it needs, and its `siblings`. A matrix is whole without the places that stand beside it. */
function leftoversBeside(data: unknown, chosen: Found, others: readonly string[], dimension: number): Leftover[] {
  const own = chosen.uses?.map((key) => [...chosen.path, key]) ?? [chosen.path];
  if (own[0]?.length === 0) return [];
  const used = new Set(
    [...own, ...others.map((key) => [key]), ...others.map((key) => [...chosen.path.slice(0, -1), key])].map((path) =>
      path.join("\n"),
    ),
  );
  const leftovers = leftoversIn(data, (_, path) => used.has(path.join("\n")));
  if (!namesCosts(chosen) && !chosen.path.includes("edges")) return leftovers;
  return leftovers.flatMap((each) =>
    each.holds !== "places" ? [each] : each.places === dimension ? [] : [{ name: each.name }],
  );
}

/** Costs of equal standing in one object, such as durations and distances, are no tie: the first is taken, with a warning. */
function withoutSiblings(found: readonly Found[]): { kept: Found[]; siblings: Found[] } {
  const rankOf = ({ path }: Found): number => PREFERRED_KEYS.indexOf(path.at(-1) ?? "") + 1 || Infinity;
  const [first, ...others] = found.filter(namesCosts).sort((a, b) => rankOf(a) - rankOf(b) || 0);
  const siblings = others.filter(({ holder }) => holder === first.holder);
  return { kept: found.filter((each) => !siblings.includes(each)), siblings };
}

export function jsonInstance(text: string, options: CheckedReadOptions): Read {
  const data = parseLooseJson(text);
  const found = candidatesIn(data, [], {}, text);
  const root = fieldsOrNone(data);
  // An object of places by their names may well have one that is called Home.
  const isWhole = found.some(
    (each) =>
      namesCosts(each) || each.kind === "keyed rows" || (each.path.length === 0 && !each.uses && !hasVehicles(root)),
  );
  const request = isWhole ? undefined : requestInstance(data, options);
  if (request) return request;
  if (found.length === 0)
    throw new InputError(
      "unsupported",
      "this JSON holds no list of points or rows, no graph, and no matrix under costs, durations or distances",
    );
  const wanted = options.columns?.length === 1 ? String(options.columns[0]) : undefined;
  const named = found.filter(
    ({ path }) => wanted !== undefined && (path.join(".") === wanted || path.includes(wanted)),
  );
  const { kept, siblings } = withoutSiblings(named.length > 0 ? named : found);
  // A metric speaks for points.
  const suited = kept.filter((each) => !options.metric || !namesCosts(each));
  const chosen = onlyBest(
    (suited.some((each) => each.kind !== "list") ? suited : kept).map((each) => ({
      ...each,
      evidence: evidenceOf(each),
      meaning: `the data under ${quote(each.path.join("."))}`,
      options: { columns: [each.path.join(".")] },
    })),
  );
  const isMatrix = namesCosts(chosen);
  if (options.columns && named.length === 0 && isMatrix && chosen.kind !== "costs")
    throw new InputError(
      "option",
      note`${option("columns")} must be one of ${found
        .filter(namesCosts)
        .map(({ path }) => path.at(-1))
        .join(", ")}`,
    );
  if (isMatrix) checkSamePlaces(chosen.holder, root);
  const columns = named.length > 0 ? undefined : options.columns;
  const instance = chosen.read({
    ...options,
    columns,
    ...(isMatrix && chosen.kind === "rows" && { as: options.as ?? kindOfCostRows(chosen) }),
  });
  const warnings: Words[] = siblings.map(({ path }) => unusedCosts(quote(path.at(-1)), path.slice(-1)));
  if (isMatrix && root.vehicles !== undefined)
    warnings.push(`the ${options.windows ? "other " : ""}limits of the vehicles and of their tasks are not read`);
  const orderKey = ORDER_KEYS.find((key) => key in chosen.holder);
  const others = [
    ...siblings.flatMap(({ path }) => path.slice(-1)),
    ...(orderKey ? [orderKey] : []),
    ...(isMatrix ? REQUEST_KEYS : []),
  ];
  // A metric chooses the points over a matrix, as a key does.
  const isChosen = named.length > 0 || suited.length < kept.length;
  warnings.push(...accountFor(leftoversBeside(data, chosen, others, instance.dimension), isChosen));
  const labels =
    instance.labels ??
    (instance.ids.at(-1) === instance.dimension && /^(rows|costs)$/.test(chosen.kind)
      ? namesBeside(chosen, instance.dimension)
      : undefined);
  const where = chosen.path.length > 0 && chosen.kind !== "costs" ? `under ${quote(chosen.path.at(-1))}` : undefined;
  // The option that names the key cannot name columns too.
  const guess = named.length > 0 && instance.guess && { guess: { ...instance.guess, columns: undefined } };
  const read = annotated({ ...instance, ...(labels && { labels }), ...guess }, { where, warnings });
  if (orderKey) return withOrder(read, chosen.holder[orderKey], options);
  if (!isMatrix) return read;
  const durations = found.find((each) => each.holder === chosen.holder && each.path.at(-1) === "durations");
  const areTimes = options.speed !== undefined || !durations || durations.path === chosen.path;
  const timed = withTasks(read, root, options, areTimes ? undefined : () => durations.read({ as: "matrix" }));
  if (timed.schedule && !durations && options.speed === undefined && /^dist/.test(chosen.path.at(-1) ?? ""))
    throw speedNeeded();
  return timed;
}

/** Under a key that names costs, rows are a matrix, unless they are many rows of three, as edges are. */
function kindOfCostRows({ holder, path }: Found): "matrix" | undefined {
  const rows = holder[path.at(-1) ?? ""] as unknown[][];
  return rows.length > 3 && rows.every((row) => row.length === 3) ? undefined : "matrix";
}
