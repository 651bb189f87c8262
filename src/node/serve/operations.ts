/** What `onetree serve` can be asked. Each operation is a thin cover on one call of the library. */

import { deserialize, serialize } from "node:v8";
import { type BoundOptions, type BoundResult, lowerBound } from "../../bound/index.js";
import { fits, type Workspace, workspaceFor } from "../../bound/workspace.js";
import { certificateOf } from "../../certificate/create.js";
import { verifyCertificate } from "../../certificate/verify.js";
import { CUT_FIELDS } from "../../cuts/families.js";
import { tourGap } from "../../experiment/gaps.js";
import { summarise } from "../../experiment/summary.js";
import { fastestOf, warmUp } from "../../experiment/timing.js";
import { parseJson } from "../../formats/json/json-text.js";
import { citiesOfTour } from "../../formats/sets/batch-items.js";
import { Answer } from "../../instance/answer.js";
import { type Constraint, sumOver } from "../../instance/conditions/constraints.js";
import type { Separate } from "../../instance/conditions/lazy-constraints.js";
import { walkOf } from "../../instance/derived/revisits.js";
import { strokeOrderOf } from "../../instance/derived/stroke-order.js";
import { checkChoice, InputError } from "../../instance/errors.js";
import type { Edge, Instance } from "../../instance/instance.js";
import { checkVertex, plainCostsOf } from "../../instance/instance.js";
import { MAX_MATRIX_CITIES, MAX_POINT_CITIES } from "../../instance/limits.js";
import { tourFault, tourLength } from "../../instance/tour.js";
import { type Counts, graphicMatroid, twoQuasiGreedy, weightTable } from "../../matroid/index.js";
import { baseWithDegrees } from "../../matroid/kinds/degrees.js";
import type { Count } from "../../matroid/problem.js";
import type { ClassCounts } from "../../matroid/solve.js";
import type { SolveOptions } from "../../search/options.js";
import { solve, solveAsync } from "../../search/solve.js";
import { searchThreads } from "../threads/search-threads.js";
import type { Handles, Held } from "./handles.js";
import { type Fields, Table } from "./messages.js";
import { instanceOf, type Source } from "./sources.js";

export interface Client {
  readonly handles: Handles;
  readonly signal: AbortSignal;
  /** Both send a message that belongs to the request. The second waits for the answer. */
  tell(fields: Fields): void;
  ask(fields: Fields): Fields;
}

type Operation = (request: Fields, client: Client) => unknown;

const PROGRESS_MILLISECONDS = 100;
/** The fields of a bound that are sent only when asked for. */
const DETAILS = ["certificate", ...CUT_FIELDS, "candidates", "phases", "secondClass", "steps"] as const;

/** Each bound's, which the calls that start from it share. */
const workspaces = new WeakMap<object, Workspace>();

/** Options are small, and the library wants plain lists in them. */
function plain(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) {
    // `Array.from` takes ten times as long on an edge.
    const [numbers, list] = [value as Float64Array, [] as number[]];
    for (let at = 0; at < numbers.length; at++) list.push(numbers[at]);
    return list;
  }
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]));
}

function edgeTable(edges: readonly Edge[] | undefined): Table | undefined {
  if (!edges) return undefined;
  const ends = new Int32Array(2 * edges.length);
  for (let at = 0; at < ends.length; at++) ends[at] = edges[at >> 1][at & 1];
  return new Table(ends, 2);
}

function jsonBytes(data: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(data));
}

function certificateIn(given: unknown): unknown {
  return given instanceof Uint8Array ? parseJson(given) : given;
}

/** Second costs come as the handle of an instance. */
function constraintsOf(given: unknown, { handles }: Client): Constraint[] | undefined {
  if (!Array.isArray(given)) return given as undefined;
  return given.map((each) => (each?.costs === undefined ? each : { ...each, costs: handles.instance(each.costs) }));
}

function separator(client: Client): Separate {
  return ({ ends, usage, tour }) => {
    const { constraints = [], abort } = client.ask({ separate: { ends: new Table(ends, 2), usage, tour } });
    if (abort) throw new InputError("option", "separate has given the call up");
    return constraintsOf(plain(constraints), client);
  };
}

function reporter(client: Client): (progress: object) => void {
  let toldAt = -Infinity;
  return (progress) => {
    if (performance.now() - toldAt < PROGRESS_MILLISECONDS) return;
    toldAt = performance.now();
    client.tell({ progress });
  };
}

function optionsOf({ options = {} }: Fields, client: Client): Fields {
  if (typeof options !== "object" || Array.isArray(options))
    throw new InputError("option", "options must be an object");
  const { resume, progress, ...rest } = options as Fields;
  const own = plain(rest) as Fields;
  return {
    ...own,
    constraints: constraintsOf(own.constraints, client),
    ...(own.times !== undefined && { times: client.handles.instance(own.times) }),
    separate: own.separate ? separator(client) : undefined,
    warmStart: typeof own.warmStart === "number" ? client.handles.bound(own.warmStart).result : own.warmStart,
    resume: certificateIn(resume),
    signal: client.signal,
  };
}

function reporterFor({ options }: Fields, client: Client): ((progress: object) => void) | undefined {
  return (options as Fields | undefined)?.progress ? reporter(client) : undefined;
}

function boundFields(result: BoundResult): Fields {
  const {
    method,
    bound,
    value,
    status,
    iterations,
    seconds,
    tour,
    branchEdge,
    root,
    special,
    specials,
    notes,
    trials,
    reducedCosts,
  } = result;
  const size = reducedCosts?.length ?? 0;
  const reduced = new Float64Array(size * size);
  for (const [city, row] of reducedCosts?.entries() ?? []) reduced.set(row, city * size);
  return {
    ...{ method, bound, value, status, iterations, seconds, tour, branchEdge, root, special, specials, notes, trials },
    edges: edgeTable(result.edges),
    degrees: new Int32Array(result.degrees),
    penalties: new Float64Array(result.penalties),
    constraints: result.constraints?.map(({ costs: _, terms, inside, ...rest }) =>
      rest.lazy ? { terms, inside, ...rest } : rest,
    ),
    reducedCosts: reducedCosts && new Table(reduced, size),
    eliminated: edgeTable(result.eliminated),
    survivors: edgeTable(result.survivors),
    forced: edgeTable(result.forced),
    nearest: result.nearest && { ...result.nearest, ends: new Table(result.nearest.ends, 2) },
  };
}

/** A fault in the tour still leaves the search's result. */
function measured(instance: Instance, given: unknown, options: SolveOptions, bound: number): Fields {
  try {
    const length = tourLength(instance, citiesOfTour(Array.from(given as number[])), options);
    return { tourLength: length, tourGap: tourGap(instance, length, bound) };
  } catch (error) {
    if (error instanceof InputError) return { tourError: error.message };
    throw error;
  }
}

async function solveOperation(request: Fields, client: Client): Promise<Fields> {
  const instance = client.handles.instance(request.instance);
  const { threads = 1, ...given } = optionsOf(request, client);
  const options: SolveOptions = { ...given, onProgress: reporterFor(request, client) };
  const { certificate, ...result } =
    threads === 1
      ? solve(instance, options)
      : await solveAsync(instance, { ...options, threads: searchThreads(threads as number) });
  const [{ tour }, { roads }] = [result, instance];
  const answer = new Answer(instance, tour, options);
  return {
    ...result,
    certificate: certificate && jsonBytes(certificate),
    sums: tour.length > 0 ? options.constraints?.map((each) => sumOver(instance, each, answer)) : undefined,
    // Among chosen stops, the cities on the way have no numbers but their ids.
    walk: roads && walkOf(instance, tour, options).map((city) => (roads.ids === instance.ids ? city : roads.ids[city])),
    strokes: instance.isStrokes && strokeOrderOf(tour),
    ...(request.measure !== undefined && measured(instance, request.measure, options, result.bound)),
  };
}

async function summaryOperation(request: Fields, client: Client): Promise<object> {
  const instance = client.handles.instance(request.instance);
  const options: BoundOptions = optionsOf(request, client);
  const { method, stepRule, signal } = options;
  await warmUp(`${method}`, instance, async (sample) => lowerBound(sample, { method, stepRule, signal }));
  return (await fastestOf(async () => ({ summary: summarise(instance, lowerBound(instance, options)) }))).summary;
}

function treeOperation(request: Fields): object {
  const { vertices, edges, weights, class1, class2, classes, k1, k2, counts, degrees, names, table } = plain(
    request,
  ) as Fields;
  if (![edges, weights].every(Array.isArray)) throw new InputError("option", "a tree needs edges and weights");
  if (Number(vertices) > MAX_POINT_CITIES)
    throw new InputError("limit", `${vertices} vertices are over the limit of 2,000,000`);
  const problem = {
    matroid: graphicMatroid(vertices as number, edges as Edge[]),
    ...({ weights, class1, class2, classes } as Record<"weights" | "class1" | "class2" | "classes", number[]>),
  };
  if (table) return weightTable(problem).map((entry) => ({ k1: entry.k1, k2: entry.k2, weight: entry.weight }));
  if (!counts && !degrees) return { ...twoQuasiGreedy(problem, { k1, k2 } as Counts), trace: undefined };
  if ((k1 ?? k2) !== undefined) throw new InputError("option", "give counts and degrees, or k1 and k2, but not both");
  const named = {
    ends: (edge: number): Edge => (edges as Edge[])[edge],
    nameVertex: (vertex: number): string => `${(names as Record<number, string> | undefined)?.[vertex] ?? vertex}`,
    nameClass: String,
  };
  const held = Object.entries((degrees ?? {}) as Record<string, Count>).map(
    ([vertex, count]) => [checkVertex("degrees", Number(vertex), vertices as number), count] as const,
  );
  return baseWithDegrees({ ...problem, ...named }, (counts ?? {}) as ClassCounts, held);
}

export const OPERATIONS: Record<string, Operation> = {
  status: (_, { handles }) => ({ handles: handles.count, memory: process.memoryUsage.rss() }),
  async instance(request, { handles }) {
    const instance = await instanceOf({
      ...request,
      fixedEdges: plain(request.fixedEdges),
      reading: plain(request.reading),
    } as Source);
    const { name, dimension, asymmetric, integral, labels, readAs, warnings, advice, ids } = instance;
    const hasOwnIds = ids[0] !== 0 || ids.at(-1) !== dimension - 1;
    return {
      handle: handles.keep({ instance }),
      name,
      dimension,
      asymmetric,
      integral,
      labels,
      readAs,
      warnings,
      advice,
      ids: hasOwnIds ? Float64Array.from(ids) : undefined,
    };
  },
  costs({ instance: handle }, { handles }) {
    const instance = handles.instance(handle);
    const { dimension } = instance;
    const costs = dimension > MAX_MATRIX_CITIES ? instance.costs : plainCostsOf(instance);
    if (costs.kind === "points") return { points: new Table(costs.coordinates, 3), metric: costs.metric };
    return {
      matrix: costs.sparse ? undefined : new Table(costs.matrix, dimension),
      points: costs.display && new Table(costs.display, 3),
    };
  },
  bound(request, client) {
    const instance = client.handles.instance(request.instance);
    const options: BoundOptions = { ...optionsOf(request, client), onIteration: reporterFor(request, client) };
    const inherited = options.warmStart && workspaces.get(options.warmStart);
    options.workspace = workspaceFor(
      instance,
      options,
      inherited && fits(inherited, instance, options) ? inherited : undefined,
    );
    const result = lowerBound(instance, options);
    workspaces.set(result, options.workspace);
    return { handle: client.handles.keep({ instance, result }), ...boundFields(result) };
  },
  detail({ bound, name }, { handles }) {
    const { instance, result } = handles.bound(bound);
    const field = checkChoice("the detail", name, DETAILS);
    if (field === "candidates") return { ends: new Table(result.candidates.ends, 2), usage: result.candidates.usage };
    return field === "certificate" ? jsonBytes(certificateOf(instance, result)) : (result[field] ?? null);
  },
  pack({ bounds }, { handles }) {
    if (!Array.isArray(bounds)) throw new InputError("option", "bounds must be a list of handles");
    return new Uint8Array(serialize(bounds.map((bound) => handles.bound(bound))));
  },
  unpack: ({ packed }, { handles }) => (deserialize(packed as Uint8Array) as Held[]).map((held) => handles.keep(held)),
  summary: summaryOperation,
  solve: solveOperation,
  verify: (request, client) =>
    verifyCertificate(
      client.handles.instance(request.instance),
      certificateIn(request.certificate),
      optionsOf(request, client),
    ),
  length(request, client) {
    const [instance, tour, options] = [
      client.handles.instance(request.instance),
      plain(request.tour),
      optionsOf(request, client),
    ];
    if (!Array.isArray(tour)) throw new InputError("option", "the tour must be a list of cities");
    // Cities count from 0 here, so messages must too.
    const fault = tourFault({ ...instance, ids: [...instance.ids.keys()] }, tour, options);
    if (fault) throw new InputError("value", fault);
    return tourLength(instance, tour, options);
  },
  tree: treeOperation,
};
