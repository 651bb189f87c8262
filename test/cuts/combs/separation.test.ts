import fc from "fast-check";
import { expect, it } from "vitest";
import { rightHandSide } from "../../../src/cuts/combs/comb.js";
import { CutTree } from "../../../src/cuts/combs/cut-tree.js";
import { separate as separateSteps } from "../../../src/cuts/combs/separation.js";
import { Random } from "../../../src/instance/random.js";
import { drive } from "../../../src/tree/work.js";
import { check, listOf, uniform } from "../../support/arbitraries.js";
import { allTours, legsOf, pairs, range, sum } from "../../support/enumerate.js";
import { graphOf, PRISM, SPLIT_PRISM } from "../../support/graphs.js";

const separate = (graph, plan) => drive(separateSteps(graph, plan));
const coefficient = ({ handle, teeth }, u, v) =>
  [handle, ...teeth].filter((set) => set.includes(u) && set.includes(v)).length;

it("separates only cuts that every tour obeys and that the point violates", () => {
  const tours = allTours(8)
    .filter((tour) => tour[1] < tour[7])
    .map(legsOf);
  const order = fc.shuffledSubarray(range(8), { minLength: 8 });
  const shapes = { blossoms: 0, combs: 0 };
  check(
    500,
    fc.constantFrom(PRISM, SPLIT_PRISM),
    order,
    fc.nat(tours.length - 1),
    uniform(0, 25),
    fc.nat(),
    (shape, names, pick, noise, seed) => {
      const x = new Map();
      const add = (u, v, value) =>
        x.set(`${Math.min(u, v)},${Math.max(u, v)}`, (x.get(`${Math.min(u, v)},${Math.max(u, v)}`) ?? 0) + value);
      for (const [u, v, value] of shape) add(names[u], names[v], value * (1 - noise / 100));
      for (const [u, v] of tours[pick]) add(u, v, noise / 100);
      const edges = [...x].map(([key, value]) => [...key.split(",").map(Number), value]);
      const active = [
        {
          handle: [0, 1, 2],
          teeth: [
            [0, 3],
            [1, 4],
            [2, 5],
          ],
        },
      ];
      for (const { cut } of separate(graphOf(8, edges), { shrinkings: 8, active, random: new Random(seed) })) {
        const table = range(8).map((u) => range(8).map((v) => coefficient(cut, u, v)));
        expect(Math.max(...tours.map((legs) => sum(legs.map(([u, v]) => table[u][v]))))).toBeLessThanOrEqual(
          rightHandSide(cut),
        );
        expect(sum(edges.map(([u, v, value]) => value * table[u][v]))).toBeGreaterThan(rightHandSide(cut));
        shapes[cut.teeth.some((tooth) => tooth.length > 2) ? "combs" : "blossoms"]++;
      }
    },
  );
  expect(Math.min(shapes.blossoms, shapes.combs)).toBeGreaterThan(30);
});

it("finds a comb by shrinking where no blossom is violated", () => {
  const plan = { active: [], random: new Random(1) };
  expect(separate(graphOf(8, SPLIT_PRISM), { ...plan, shrinkings: 0 })).toEqual([]);
  expect(separate(graphOf(8, SPLIT_PRISM), { ...plan, shrinkings: 40 })[0].violation).toBeCloseTo(1);
});

it("holds a least cut for every pair in its cut tree, below the limit", () => {
  const SIZE = 7;
  check(300, listOf(fc.constantFrom(0, 0, 0, 1, 2, 3), 21), uniform(1, 9), (capacities, limit) => {
    const edges = pairs(SIZE);
    const capacityOf = (side) =>
      sum(edges.map(([u, v], edge) => (side.includes(u) !== side.includes(v) ? capacities[edge] : 0)));
    const least = (sides, [u, v]) =>
      Math.min(limit, ...sides.filter((side) => side.includes(u) !== side.includes(v)).map(capacityOf));
    const tree = new CutTree(SIZE);
    tree.reset(SIZE, edges.length);
    for (const [edge, [u, v]] of edges.entries()) tree.addEdge(u, v, capacities[edge]);
    const found = [];
    tree.findCuts(limit, (side) => found.push(side));
    const every = range(2 ** (SIZE - 1)).map((bits) => range(SIZE).filter((node) => (bits >> node) & 1));
    for (const pair of edges) expect(least(found, pair)).toBe(least(every, pair));
  });
});
