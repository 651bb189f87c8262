import fc from "fast-check";
import { expect, it } from "vitest";
import { fromMatrix } from "../../../src/index.js";
import { Arena } from "../../../src/kernels/arena.js";
import { CandidateGraph } from "../../../src/tree/candidates/candidate-graph.js";
import { EdgeBuffer } from "../../../src/tree/edge-buffer.js";
import { Model } from "../../../src/tree/model.js";
import { CountedTree } from "../../../src/tree/one-tree/counted-tree.js";
import { OneTreeKernel } from "../../../src/tree/one-tree/one-tree-kernel.js";
import { Restrictions } from "../../../src/tree/restrictions.js";
import { check, listOf, uniform } from "../../support/arbitraries.js";
import { isOneTree, pairs, range, subsets, sum } from "../../support/enumerate.js";

const SIZE = 6;
const arena = Arena.acquire(SIZE);
const model = new Model(fromMatrix(range(SIZE).map(() => Array(SIZE).fill(0))));
const offered = new EdgeBuffer(0);
for (const [u, v] of pairs(SIZE)) offered.add(u, v, 0);
const graph = new CandidateGraph({ model, root: 2, restrictions: new Restrictions(model, [], []), arena }, [], offered);
const ends = range(graph.edgeCount).map((edge) => [graph.tails[edge], graph.heads[edge]]);
const oneTrees = [...subsets(range(ends.length), SIZE)].filter((tree) =>
  isOneTree(
    tree.map((edge) => ends[edge]),
    SIZE,
    2,
  ),
);

it("finds the lightest 1-tree with a special degree and a class count, from any shifts", () => {
  const inputs = [
    listOf(uniform(-1, 2), 15),
    uniform(0, SIZE - 1),
    listOf(fc.boolean(), SIZE * SIZE),
    uniform(0, 4),
    fc.boolean(),
    listOf(uniform(-3, 3), 2),
  ];
  check(1000, ...inputs, (weights, special, inSecond, most, exact, startShifts) => {
    const classOf = (u, v) => (u === special || v === special ? 1 : inSecond[u * SIZE + v] ? 2 : 0);
    const countOf = (tree, index) => tree.filter((edge) => classOf(...ends[edge]) === index).length;
    const weightOf = (tree) => sum(tree.map((edge) => weights[edge]));
    const allowed = oneTrees.filter(
      (tree) => countOf(tree, 1) === 2 && (exact ? countOf(tree, 2) === most : countOf(tree, 2) <= most),
    );
    const shifts = Float64Array.of(0, startShifts[0], exact ? startShifts[1] : Math.abs(startShifts[1]));
    const limits = { least: [-Infinity, 2, exact ? most : -Infinity], most: [Infinity, 2, most] };
    const kernel = new OneTreeKernel({ model, arena }, graph);
    kernel.edges.weights.set(weights);
    const solver = new CountedTree(graph, {
      limits,
      shifts,
      classOf,
      steps: { single: 0, double: 0, diagonal: 0 },
    });
    expect(solver.solve(kernel)).toBe(allowed.length > 0);
    if (allowed.length === 0) return;
    const tree = [...kernel.vertices.edges.toSorted()];
    expect(allowed.map(String)).toContain(String(tree));
    expect(weightOf(tree)).toBe(Math.min(...allowed.map(weightOf)));
    const lagrangian = (other) =>
      weightOf(other) + shifts[1] * (countOf(other, 1) - 2) + shifts[2] * (countOf(other, 2) - most);
    expect(Math.min(...oneTrees.map(lagrangian)) + 0).toBe(weightOf(tree) + 0);
  });
});
