/**
 * Builds a run's first candidate graph, and finds the contradictions that show before any ascent. What the candidates
 * lack decides nothing: it only sends the search to all edges.
 */
import { pairKey } from "../instance/instance.js";
import { CandidateGraph } from "../tree/candidates/candidate-graph.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import { OneTreeKernel } from "../tree/one-tree/one-tree-kernel.js";
import { degreesOf } from "../tree/one-tree/tree-shape.js";
import type { PricingScope } from "../tree/pricing/pricing.js";
import type { Work } from "../tree/work.js";
import type { BestKnown } from "./best-known.js";
import { gatherDuals } from "./duals.js";
import type { ExactPricer } from "./exact-pricer.js";

/** What an earlier run left, in the model's numbers. */
export interface InheritedState {
  /** In cost units. */
  readonly penalties: Float64Array;
  /** The values are usages. */
  readonly candidates: EdgeBuffer;
}

/** Under many cuts, each edge slows every iteration. So with more listed edges per vertex than this, it pays to price them. */
const LONG_LIST = 3.5;

function verticesShortOfEdges({ edges, vertexCount }: CandidateGraph): number[] {
  const degrees = degreesOf(edges, vertexCount);
  const short: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) if (degrees[vertex] < 2) short.push(vertex);
  return short;
}

/** The two cheapest free edges at each of the vertices, as far as they have any. */
function cheapestFreeEdges({ model, restrictions }: PricingScope, vertices: readonly number[]): EdgeBuffer {
  const edges = new EdgeBuffer(2 * vertices.length);
  for (const u of vertices) {
    const usable: number[] = [];
    for (let v = 0; v < model.size; v++) if (model.cost(u, v) < Infinity && restrictions.isFree(v, u)) usable.push(v);
    usable.sort((a: number, b: number): number => model.cost(u, a) - model.cost(u, b));
    for (const v of usable.slice(0, 2)) edges.add(u, v, 0);
  }
  return edges;
}

/** With the listed edges among the inherited candidates, if those span the vertices. */
function thinKernel(scope: PricingScope, listed: EdgeBuffer, inherited: EdgeBuffer): OneTreeKernel | undefined {
  const keyAt = ({ tails, heads }: EdgeBuffer, edge: number): number =>
    pairKey(tails[edge], heads[edge], scope.model.size);
  const [known, both] = [new Set<number>(), new EdgeBuffer(inherited.count)];
  for (let edge = 0; edge < inherited.count; edge++) known.add(keyAt(inherited, edge));
  for (let edge = 0; edge < listed.count; edge++)
    if (known.has(keyAt(listed, edge))) both.add(listed.tails[edge], listed.heads[edge], 0);
  return spanningKernel(scope, new CandidateGraph(scope, [both], inherited, Infinity));
}

function spanningKernel(scope: PricingScope, graph: CandidateGraph): OneTreeKernel | undefined {
  const kernel = verticesShortOfEdges(graph).length === 0 ? new OneTreeKernel(scope, graph) : undefined;
  return kernel?.span() ? kernel : undefined;
}

/** The kernel with that graph. Undefined if no tour exists. `bestKnown` then has the refutation; after a cold start, it has the first bound. */
export function* firstGraph(
  pricer: ExactPricer,
  bestKnown: BestKnown,
  inherited: InheritedState | undefined,
  hasManyCuts: boolean = false,
): Work<OneTreeKernel | undefined> {
  const { scope, listed } = pricer;
  const { model, restrictions } = scope;
  const refute = (deadEnd?: number): undefined => {
    const penalties = new Float64Array(model.size);
    // A vertex with one usable edge is below degree 2 in every 1-tree.
    if (deadEnd !== undefined) penalties[deadEnd] = -1;
    bestKnown.noteRefutation(gatherDuals(penalties));
  };
  if (restrictions.contradictory) return refute();
  const isLong = listed && inherited && hasManyCuts && listed.count > LONG_LIST * model.size;
  if (isLong) pricer.isComplete = false;
  const thin = isLong && thinKernel(scope, listed, inherited.candidates);
  if (thin) return thin;
  const known = listed ?? inherited?.candidates;
  // Inherited candidates lend a list their usages, and add nothing to it.
  let graph = known && new CandidateGraph(scope, listed ? [listed] : [], inherited?.candidates, listed ? Infinity : 0);
  const kernel = graph && spanningKernel(scope, graph);
  if (kernel) return kernel;
  if (graph && listed) return refute(verticesShortOfEdges(graph)[0]);

  const penalties = (inherited?.penalties ?? new Float64Array(model.size)).map((penalty: number): number =>
    Math.round(penalty * model.scale),
  );
  const first = yield* pricer.evaluate(gatherDuals(penalties), known ?? new EdgeBuffer(0), Infinity);
  if (!first) return refute();
  if (!inherited) bestKnown.keep(first.certified);
  graph = yield* pricer.graphAround(first, graph, true);
  yield;
  const short = verticesShortOfEdges(graph);
  if (short.length === 0) return new OneTreeKernel(scope, graph);
  pricer.anchor(cheapestFreeEdges(scope, short));
  graph = yield* pricer.graphAround(first, graph, true);
  const [deadEnd] = verticesShortOfEdges(graph);
  return deadEnd === undefined ? new OneTreeKernel(scope, graph) : refute(deadEnd);
}
