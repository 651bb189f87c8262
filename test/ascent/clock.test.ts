/** A limit that has long passed shows what is left when all work is dropped at its first pause. */
import { expect, it, vi } from "vitest";
import {
  certificateOf,
  cost,
  fromMatrix,
  generateInstance,
  lowerBound,
  parseInstance,
  solve,
  tourLength,
  verifyCertificate,
  walkOf,
  withRevisits,
} from "../../src/index.js";
import { Dice, drawInstance, drawRouting, seeds } from "../harness/draw.js";
import { isBound, shortest } from "../harness/optimum.js";
import { legsOf, range, sum } from "../support/enumerate.js";

const LATE = { timeLimit: 0, since: -1e6 };

function strokesOf(dice, count) {
  const rows = dice.list(count, () => dice.list(4, () => dice.below(1000)).join());
  return parseInstance(`x1,y1,x2,y2\n${rows.join("\n")}`, { as: "strokes" });
}

it("has a bound that verifies before its first 1-tree, on every kind of instance", () => {
  let withoutTree = 0;
  for (const seed of seeds(400)) {
    const dice = new Dice(seed);
    const instance = dice.chance(0.2) ? strokesOf(dice, 4) : { ...drawInstance(dice, 7), fixedEdges: [] };
    const routing = {
      ...(instance.isStrokes ? { path: dice.maybe(0.5, () => ({})) } : drawRouting(dice, 7)),
      directed: dice.chance(0.2),
    };
    const [result, optimum] = [lowerBound(instance, { ...routing, ...LATE }), shortest(instance, routing)];
    if (optimum === undefined) continue;
    withoutTree += result.edges.length === 0 && result.bound > 0;
    const { reason } = verifyCertificate(instance, certificateOf(instance, result));
    // With costs of 1e14 beside tiny ones, the checker may refuse weights that the run never looked at.
    if (!/too much/.test(reason))
      expect([seed, reason, isBound(result.bound, optimum)]).toEqual([seed, undefined, true]);
  }
  expect(withoutTree).toBeGreaterThan(100);
});

it.each([
  { before: range(100).map((pair) => [2 * pair + 2, 2 * pair + 1]) },
  {
    before: [[5, 9]],
    include: [
      [20, 30],
      [30, 40],
    ],
    first: 3,
  },
  { before: [[5, 9]], path: { start: 7, end: 8 } },
  { salesmen: { depot: 0, count: 60 } },
])("has a tour however late it is, under %#", (conditions) => {
  const instance = generateInstance("uniform", 300);
  const { tour, length, certificate } = solve(instance, { ...conditions, ...LATE, certificate: true });
  expect([tourLength(instance, tour, conditions), verifyCertificate(instance, certificate).valid]).toEqual([
    length,
    true,
  ]);
});

it("gives strokes the same answers as their matrix", () => {
  for (const seed of seeds(12)) {
    const strokes = strokesOf(new Dice(seed), 25);
    const rows = range(50).map((u) => range(50).map((v) => cost(strokes, u, v)));
    const conditions = [{}, { path: {} }, { edgeClass: { costAtLeast: 150, count: { atMost: 3 } } }][seed % 3];
    const result = solve(strokes, { ...conditions, certificate: true });
    expect(result.length).toBe(solve(fromMatrix(rows, { fixedEdges: strokes.fixedEdges }), conditions).length);
    expect(verifyCertificate(strokes, result.certificate).reason).toBeUndefined();
  }
});

it("finds the shortest paths that Floyd and Warshall's method does", () => {
  for (const seed of seeds(30)) {
    const dice = new Dice(seed);
    const entry = (u, v) =>
      u === v ? 0 : v === (u + 1) % 25 || dice.chance(0.1) ? dice.below(9) / (1 + (seed % 2)) : Infinity;
    const rows = range(25).map((u) => range(25).map((v) => entry(u, v)));
    const roads = fromMatrix(rows, { asymmetric: true });
    for (const via of range(25))
      for (const row of rows) for (const v of range(25)) row[v] = Math.min(row[v], row[via] + rows[via][v]);
    const [instance, tour] = [withRevisits(roads), dice.subset(25, 25)];
    expect([...instance.costs.matrix]).toEqual(rows.flat());
    expect(sum(legsOf(walkOf(instance, tour)).map((leg) => cost(roads, ...leg)))).toBe(tourLength(instance, tour));
  }
});

it("keeps a hurried run's work on listed edges, though the time ends all at once", () => {
  const instance = generateInstance("uniform", 200);
  const warmStart = lowerBound(instance, { method: "greedy" });
  const only = lowerBound(instance, { warmStart, iterations: 0, survivors: true, cutoff: 1.02 * warmStart.bound });
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const onIteration = ({ iteration }) => void now.mockReturnValue(iteration > 70 ? 1e6 : 0);
  const limits = { timeLimit: 10, hurryAfter: 0, onIteration };
  const result = lowerBound(instance, { method: "greedy", warmStart, only: only.survivors, ...limits });
  now.mockRestore();
  expect([result.status, result.bound > 0.99 * warmStart.bound]).toEqual(["time-limit", true]);
});
