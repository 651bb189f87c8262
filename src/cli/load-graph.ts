/** Reads what `tree` is given: a list of edges, or else an instance. */

import type { AbstractGraph } from "graphology-types";
import { toBytes } from "../formats/bytes/decode.js";
import { parseEdgeList } from "../formats/graphs/edge-list.js";
import { declaresEdges, type GraphFile, parseGraph } from "../formats/graphs/graph-file.js";
import { isJson } from "../formats/json/json-text.js";
import { parseInstanceAsync } from "../formats/load-instance.js";
import { looksLikeTsplib } from "../formats/tsplib/scan.js";
import { InputError, quote, unlessRefused } from "../instance/errors.js";
import type { Edge, Instance } from "../instance/instance.js";
import { locate } from "../node/files/instances.js";
import { readFileWith } from "../node/files/reading.js";
import { withFlagWords } from "../node/flag-words.js";
import type { NamedCounts } from "./flags/options.js";
import { instanceGraph } from "./instance-graph.js";
import { type ReadingFlags, readOptionsOf } from "./load.js";
import { complain } from "./output.js";

interface GraphFlags extends ReadingFlags {
  readonly vertex?: string;
  readonly count?: NamedCounts;
  readonly degree?: NamedCounts;
  readonly class1?: string;
  readonly class2?: string;
  readonly "class-column"?: string;
  readonly "class-edges"?: string;
}

const NO_HEADER = "there is no header, so each row is read as source, target, weight and class; for cities, give --as";

function readEither(content: Uint8Array, flags: GraphFlags): GraphFile | Promise<Instance> {
  const { metric, decimal, as, class1, class2 } = flags;
  const asInstance = async (): Promise<Instance> =>
    withFlagWords(await parseInstanceAsync(content, await readOptionsOf(flags)));
  // The readers of instances take what is no plain text, or refuse it with the reason.
  const bytes = unlessRefused(() => toBytes(content));
  if (!bytes) return asInstance();
  const asEdges = (): GraphFile =>
    parseGraph(bytes, {
      decimal,
      class1,
      class2,
      classColumn: flags["class-column"],
      hasVertex: flags.vertex !== undefined,
      hasCounts: Boolean(flags.count ?? flags.degree),
    });
  if (flags.columns ?? flags.names ?? flags.sheet ?? (as !== "edges" && (as ?? metric ?? looksLikeTsplib(bytes))))
    return asInstance();
  if (as ?? declaresEdges(bytes)) return asEdges();
  if (isJson(bytes)) return asInstance();
  try {
    const read = asEdges();
    return { ...read, warnings: [NO_HEADER, ...read.warnings] };
  } catch (asEdgesFault) {
    // A fault in one row does not make a list of edges into cities.
    if (!(asEdgesFault instanceof InputError) || !/^the columns|cells expected/.test(asEdgesFault.reason))
      throw asEdgesFault;
    return asInstance();
  }
}

function cityNamed({ ids, labels }: Instance, name: string): number {
  const city = /^\d+$/.test(name) ? ids.indexOf(Number(name)) : (labels?.indexOf(name) ?? -1);
  if (city < 0)
    throw new InputError("vertex", `the vertex ${quote(name)} is neither an id nor a label of the instance`);
  return city;
}

/** `vertex` and `degrees` are those of the flags, with the graph's names. */
export async function loadGraph(
  argument: string,
  flags: GraphFlags,
): Promise<{ graph: AbstractGraph; vertex?: string; degrees?: NamedCounts; classNames?: readonly string[] }> {
  const { vertex, degree, "class-edges": classFile } = flags;
  const read = await readFileWith(
    locate(argument),
    async (bytes: Uint8Array): Promise<GraphFile | Instance> => readEither(bytes, flags),
  );
  for (const warning of read.warnings) complain(`warning: ${argument}: ${warning}`);
  if ("graph" in read) {
    if (classFile !== undefined)
      throw new InputError("option", "--class-edges is for an instance; a list of edges has a column of classes");
    return { ...read, vertex, degrees: degree };
  }
  if ((flags.class1 ?? flags.class2 ?? flags["class-column"]) !== undefined)
    throw new InputError("option", "an instance has no column of classes; give --vertex and --class-edges");
  if (read.asymmetric) complain(`warning: ${argument}: a tree has no directions, so each arc counts as an edge`);
  if (read.fixedEdges.length > 0)
    complain(`warning: ${argument}: the fixed edges are for tours, and the tree need not use them`);
  const nodeOf = (name: string): string => String(read.ids[cityNamed(read, name)]);
  const held = [...(vertex === undefined ? [] : [vertex]), ...(degree?.map(([name]) => name) ?? [])];
  const centres = [...new Set(held.map((name) => cityNamed(read, name)))];
  const classed =
    classFile === undefined
      ? []
      : await readFileWith(classFile, (bytes: Uint8Array): Edge[] => parseEdgeList(bytes, read));
  return {
    graph: instanceGraph(read, centres.length > 0 ? centres : [0], classed),
    vertex: vertex === undefined ? undefined : nodeOf(vertex),
    degrees: degree?.map(([name, count]) => [nodeOf(name), count]),
  };
}
