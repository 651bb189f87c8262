import { expect, it } from "vitest";
import { fromPoints, generateInstance } from "../../../src/index.js";
import { Arena, wasm } from "../../../src/kernels/arena.js";
import { CandidateGraph } from "../../../src/tree/candidates/candidate-graph.js";
import { edgeWeights } from "../../../src/tree/candidates/edge-weights.js";
import { penalisedSum } from "../../../src/tree/candidates/listed-edges.js";
import { EdgeBuffer } from "../../../src/tree/edge-buffer.js";
import { Model } from "../../../src/tree/model.js";
import { OneTreeKernel } from "../../../src/tree/one-tree/one-tree-kernel.js";
import { Restrictions } from "../../../src/tree/restrictions.js";
import { Dice } from "../../harness/draw.js";
import { range } from "../../support/enumerate.js";

function kruskal({ vertexCount, innerCount, tails, heads }, weights) {
  const parents = range(vertexCount);
  const top = (vertex) => {
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  const rising = range(innerCount).sort((a, b) => (weights[a] === weights[b] ? a - b : weights[a] - weights[b]));
  return rising.filter((edge) => {
    const [first, second] = [top(tails[edge]), top(heads[edge])];
    parents[first] = second;
    return first !== second;
  });
}

// With 6,000 vertices a key has 49 bits for the weight, and with few it has 51.
it.each([
  [true, 40],
  [true, 6000],
  [false, 40],
  [false, 6000],
])("takes Kruskal's tree for weights of any size that differ by 1 (WebAssembly %s, %i vertices)", (enabled, size) => {
  wasm.enabled = enabled;
  const dice = new Dice(size);
  const model = new Model(generateInstance("uniform", size));
  const scope = { model, root: 0, restrictions: new Restrictions(model, [[3, 17]], []), arena: Arena.acquire(size) };
  const offered = new EdgeBuffer(0);
  for (const u of range(size)) for (const step of [1, 2, dice.below(size)]) offered.add(u, (u + step) % size, 0);
  const graph = new CandidateGraph(scope, [offered]);
  const kernel = new OneTreeKernel(scope, graph);
  for (const power of [0, 30, 47, 48, 49, 50, 51]) {
    for (const below of [0, 3]) {
      const weight = () => (dice.below(3) - 1) * (2 ** power - below) + dice.below(3) - 1 + 0;
      kernel.edges.weights.set(dice.list(graph.edgeCount, weight));
      expect(kernel.span()).toBe(true);
      const expected = kruskal(graph, kernel.edges.weights);
      expect(expected).toContain(graph.forcedEdges[0]);
      expect(kernel.vertices.edges.slice(0, size - 2).sort()).toEqual(Int32Array.from(expected).sort());
    }
  }
  wasm.enabled = true;
});

it("sums weights exactly, far beyond what a double holds", () => {
  const size = 3000;
  const dice = new Dice(1);
  const model = new Model(fromPoints(range(size).map(() => [dice.below(2 ** 26), dice.below(2 ** 26)])));
  const penalties = Float64Array.from(range(size), () => dice.between(-1, 3) * 2 ** 47 + dice.below(1_000_003));
  const edges = new EdgeBuffer(size);
  let expected = 0n;
  for (const u of range(size)) {
    const v = dice.below(100);
    edges.add(u, v, 0);
    expected += BigInt(model.gridCost(u, v)) + BigInt(penalties[v]) - BigInt(penalties[u]);
  }
  expect(expected).not.toBe(BigInt(Number(expected)));
  expect(penalisedSum({ model, arena: Arena.acquire(size) }, edgeWeights(model.scale, penalties, []), edges)).toBe(
    expected,
  );
});
