/** The 1-tree kernel against its rivals, on the penalties of consecutive iterations of a real ascent. */

import { clusterStep, QUICK } from "../../src/ascent/cluster-step.js";
import { readWarmStart } from "../../src/bound/warm-start.js";
import {
  generateInstance,
  type Instance,
  lowerBound,
  type Step,
  type StepSetting,
  type StepState,
  Workspace,
} from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { identity } from "../../src/matroid/basics/weight-sorter.js";
import { GraphExchanges } from "../../src/matroid/kinds/graph-exchanges.js";
import { Arena, wasm } from "../../src/tree/arena.js";
import { CandidateGraph } from "../../src/tree/candidates/candidate-graph.js";
import { EdgeBuffer } from "../../src/tree/edge-buffer.js";
import { Model } from "../../src/tree/model.js";
import { OneTreeKernel } from "../../src/tree/one-tree/one-tree-kernel.js";
import { Restrictions } from "../../src/tree/restrictions.js";
import { heapPrim, nearlySortedKruskal, type Rival, radixKruskal } from "./rival-kernels.js";
import { instanceLike, race } from "./tools/support.js";

const SAMPLES = 20;

function plainly<Result>(action: () => Result): Result {
  wasm.enabled = false;
  const result = action();
  wasm.enabled = true;
  return result;
}

interface Recording {
  model: Model;
  edges: EdgeBuffer;
  penalties: Float64Array[];
}

function record(instance: Instance): Recording {
  const penalties: Float64Array[] = [];
  const stepRule = (setting: StepSetting): Step => {
    const step = clusterStep(setting, Arena.acquire(0), QUICK);
    return (state: StepState): void => {
      if (state.progress > 0.4 && penalties.length < SAMPLES) penalties.push(state.penalties.slice());
      step(state);
    };
  };
  const workspace = new Workspace(instance);
  const result = lowerBound(instance, { method: "greedy", effort: "low", stepRule, workspace });
  const model = new Model(instance, workspace.layout);
  return { model, edges: readWarmStart(model, result).candidates, penalties };
}

/** The recording with its vertices renamed. Returns the graph, and its weights in each sampled iteration. */
function renamed({ model, edges, penalties }: Recording, names: Int32Array): [CandidateGraph, Float64Array[]] {
  const offered = new EdgeBuffer(edges.count);
  for (let edge = 0; edge < edges.count; edge++) offered.add(names[edges.tails[edge]], names[edges.heads[edge]], 0);
  const graph = new CandidateGraph(
    { model, root: 0, restrictions: new Restrictions(model, [], []), arena: new Arena() },
    [offered],
  );
  const original = new Int32Array(names.length);
  for (const [vertex, name] of names.entries()) original[name] = vertex;
  const weigh = (sample: Float64Array): Float64Array =>
    graph.usage.map((_: number, edge: number): number => {
      const [u, v] = [original[graph.tails[edge]], original[graph.heads[edge]]];
      return model.gridCost(u, v) + Math.round(model.scale * (sample[u] + sample[v]));
    });
  return [graph, penalties.map(weigh)];
}

function boruvka(model: Model, graph: CandidateGraph): Rival {
  const kernel = new OneTreeKernel({ model, arena: Arena.acquire(0) }, graph);
  return (weights: Float64Array): number => {
    kernel.weights.set(weights);
    kernel.span();
    const { treeEdges } = kernel;
    let total = 0;
    for (let index = 0; index < graph.vertexCount - 2; index++) total += weights[treeEdges[index]];
    return total;
  };
}

/** Any reuse of the previous tree must at least do this: find, for its edges, their lightest replacements. */
function recheck(model: Model, graph: CandidateGraph, weights: Float64Array): () => void {
  const kernel = new OneTreeKernel({ model, arena: Arena.acquire(0) }, graph);
  kernel.weights.set(weights);
  kernel.span();
  const inTree = new Uint8Array(graph.edgeCount);
  for (const edge of kernel.treeEdges) inTree[edge] = 1;
  const outside = identity(graph.edgeCount)
    .filter((edge: number): boolean => !inTree[edge])
    .sort((a: number, b: number): number => weights[a] - weights[b]);
  const exchanges = new GraphExchanges(graph, graph.root);
  return (): void => {
    exchanges.load(inTree);
    exchanges.search(outside, outside.length, { offer: (): void => undefined });
  };
}

async function raceTrees(instance: Instance): Promise<void> {
  const recording = record(instance);
  const { model } = recording;
  const size = instance.dimension;
  const [graph, samples] = renamed(recording, identity(size));
  const scrambledNames = identity(size);
  new Random(1).shuffle(scrambledNames.subarray(1));
  const [scrambled, scrambledSamples] = renamed(recording, scrambledNames);
  const expected = boruvka(model, graph)(samples[0]);
  const narrowEdges = readWarmStart(model, lowerBound(instance, { method: "greedy", iterations: 300 })).candidates;
  const [narrow, narrowSamples] = renamed({ ...recording, edges: narrowEdges }, identity(size));
  const inTurn = (rival: Rival, weights: Float64Array[]): (() => number) => {
    if (weights !== narrowSamples && rival(weights[0]) !== expected) throw new Error("the kernels disagree");
    let turn = 0;
    // Back and forth, so that each call sees the weights of an adjacent iteration.
    return (): number => rival(weights[Math.abs((turn++ % (2 * SAMPLES - 2)) - SAMPLES + 1)]);
  };
  await race(`one spanning tree, ${instance.name}, ${(graph.edgeCount / size).toFixed(1)} edges per city`, {
    "Boruvka in WebAssembly": inTurn(boruvka(model, graph), samples),
    "the same, cities in random order": inTurn(boruvka(model, scrambled), scrambledSamples),
    [`the same, far candidates dropped (${(narrow.edgeCount / size).toFixed(1)} per city)`]: inTurn(
      boruvka(model, narrow),
      narrowSamples,
    ),
    "Boruvka in JavaScript": inTurn(
      plainly((): Rival => boruvka(model, graph)),
      samples,
    ),
    "Kruskal, radix sort": inTurn(radixKruskal(graph), samples),
    "Kruskal, from the previous order": inTurn(nearlySortedKruskal(graph), samples),
    "Prim, binary heap": inTurn(heapPrim(graph), samples),
    "only rechecking the previous tree": recheck(model, graph, samples[0]),
  });
}

export async function kernelSuite(): Promise<void> {
  for (const name of ["pr2392", "pla85900"]) await raceTrees(instanceLike(name));
  const matrix = generateInstance("matrix", 3000);
  const options = { method: "greedy", iterations: 0, workspace: new Workspace(matrix) } as const;
  await race("the first exact 1-tree of a 3,000-city matrix", {
    SIMD: (): unknown => lowerBound(matrix, options),
    JavaScript: (): unknown => plainly((): unknown => lowerBound(matrix, options)),
  });
}
