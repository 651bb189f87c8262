/** Clusters and optional stops, beside the other conditions, against a list of all tours. */

import { expect, it } from "vitest";
import { ALL_METHODS } from "../../src/bound/index.js";
import {
  certificateOf,
  fromMatrix,
  generateInstance,
  lowerBound,
  solve,
  tourLength,
  verifyCertificate,
} from "../../src/index.js";
import { range, sum } from "../support/enumerate.js";
import { Dice, drawClass, drawInstance, drawOnly, seeds } from "./draw.js";
import { assertOptimal, inexact, isBound } from "./optimum.js";
import { drawConstraint, drawSelection, drawSeparate, drawSetConstraint, shortestKept } from "./side-conditions.js";

function drawPlain(dice, size) {
  const [asymmetric, holes] = [dice.chance(0.4), dice.pick(0, 0, 0.2)];
  const rows = dice.list(size, () => dice.list(size, () => (dice.chance(holes) ? Infinity : dice.between(-3, 30))));
  const matrix = rows.map((row, u) => row.map((_, v) => (u === v ? 0 : asymmetric || u < v ? rows[u][v] : rows[v][u])));
  return fromMatrix(matrix, { asymmetric, fixedEdges: dice.maybe(0.1, () => dice.edges(size, 1)) });
}

function drawCase(dice) {
  const size = dice.pick(dice.between(1, 7), dice.between(4, 7), dice.between(5, dice.chance(0.05) ? 10 : 8));
  const instance = dice.pick(drawPlain, drawPlain, drawInstance)(dice, size);
  const [start, end] = dice.subset(size, Math.min(2, size));
  const paths = [{}, { start }, { start, end }, { end }].map((path) => ({ path }));
  const route = dice.pick({}, {}, { first: start }, size > 1 ? { salesmen: { count: 1, depot: start } } : {}, ...paths);
  const more = [
    () => ({ include: dice.edges(size, 1) }),
    () => ({ exclude: dice.edges(size, 3) }),
    () => ({ edgeClass: drawClass(dice, size) }),
    () => ({ constraints: [dice.pick(drawConstraint, drawSetConstraint)(dice, instance)] }),
  ].flatMap((draw) => (dice.chance(0.15) ? [draw()] : []));
  const selection = drawSelection(dice, size, route, undefined, dice.pick(1, 1, 0.25));
  return { instance, conditions: Object.assign(selection, route, ...more) };
}

const stored = (instance, certificate, asked) =>
  verifyCertificate(instance, JSON.parse(JSON.stringify(certificate)), asked);

function checkSearch(dice, instance, conditions, method) {
  const hidden = dice.maybe(0.1, () => [drawConstraint(dice, instance, false)]);
  const all = { ...conditions, constraints: [...(conditions.constraints ?? []), ...(hidden ?? [])] };
  const { optimum } = shortestKept(instance, all);
  const resume = dice.maybe(
    hidden ? 0 : 0.2,
    () => solve(instance, { ...conditions, timeLimit: 0, certificate: true }).certificate,
  );
  const separate = hidden && drawSeparate(dice, instance, hidden);
  const result = solve(instance, { ...(resume ? { resume } : conditions), method, separate, certificate: true });
  expect(result.status).toBe(optimum === undefined ? "infeasible" : "optimal");
  expect(stored(instance, result.certificate, all)).toMatchObject({ valid: true, [result.status]: true });
  if (optimum === undefined) return result.status;
  assertOptimal({ integral: false }, result.length, optimum);
  expect(tourLength(instance, result.tour, all)).toBe(result.length);
  if (result.skipped) {
    expect([...result.tour, ...result.skipped].sort()).toEqual(range(instance.dimension));
    const paid = sum(result.skipped.map((city) => conditions.skipCosts[city]));
    expect(Math.abs(result.travel + paid - inexact(optimum))).toBeLessThanOrEqual(
      1e-9 * (paid + Math.abs(result.travel)),
    );
  }
  return result.status;
}

function checkBound(dice, instance, given, method) {
  const conditions = { ...given, ...dice.maybe(0.2, () => ({ only: drawOnly(dice, instance.dimension) })) };
  const { optimum } = shortestKept(instance, conditions);
  const warmStart = dice.maybe(0.3, () => lowerBound(instance, { ...given, iterations: 120 }));
  const result = lowerBound(instance, { ...conditions, method, warmStart, iterations: dice.pick(0, 60, 300) });
  expect(isBound(result.bound, optimum)).toBe(true);
  if (result.status === "optimal")
    assertOptimal({ integral: false }, tourLength(instance, result.tour, given), optimum);
  expect(stored(instance, certificateOf(instance, result))).toMatchObject({ valid: true, bound: result.bound });
}

it("agrees with enumeration, and proves what it says", () => {
  const [seen, failures, cases] = [{ optimal: 0, infeasible: 0 }, [], seeds(250)];
  for (const seed of cases) {
    const [dice, method] = [new Dice(seed), ALL_METHODS[seed % ALL_METHODS.length]];
    const { instance, conditions } = drawCase(dice);
    try {
      seen[checkSearch(dice, instance, conditions, method)]++;
      checkBound(dice, instance, conditions, method);
    } catch (error) {
      failures.push(`seed ${seed}: ${error.message}`);
    }
  }
  expect(failures.slice(0, 8).join("\n")).toBe("");
  expect(seen.optimal).toBeGreaterThan(cases.length / 2);
  expect(seen.infeasible).toBeGreaterThan(cases.length / 50);
});

const six = generateInstance("uniform", 6);
const [clusters, skipCosts] = [[[1, 2]], [Infinity, 1, 1, 1, 1, 1]];

it.each([
  [
    {
      clusters: [
        [0, 1],
        [1, 2],
      ],
    },
    "city 2 is in two clusters",
  ],
  [{ clusters: [[0], []] }, "cluster 1 is empty"],
  [{ clusters: [0, 1] }, "a list of lists"],
  [{ clusters, path: { start: 1, end: 2 } }, "cities 2 and 3, are in one cluster"],
  [{ skipCosts: [Infinity, 1, -1, 1, 1, 1] }, "skipping city 3 must be a number from 0"],
  [{ skipCosts: [1, 2] }, "each of the 6 cities"],
  [{ skipCosts: Array(6).fill(1) }, "needs one that it must visit"],
  [{ clusters, skipCosts }, "clusters cannot be combined with skip costs"],
  [{ clusters, before: [[3, 4]] }, "clusters cannot be combined with an order"],
  [{ skipCosts, windows: Array(6).fill([0, Infinity]) }, "skip costs cannot be combined with time windows"],
  [{ skipCosts, salesmen: { depot: 0, count: 2 } }, "skip costs cannot be combined with several salesmen"],
  [{ clusters, crossings: [{ set: [1], atMost: 2 }] }, "only be counted with onVertices"],
])("refuses %j", (options, words) => {
  expect(() => lowerBound(six, options)).toThrow(words);
});

it("takes no proof for tours through other cities, or at other costs", () => {
  const cases = [
    {},
    { clusters },
    { clusters: [[1, 3]] },
    { clusters, first: 1 },
    { skipCosts },
    { skipCosts: skipCosts.with(1, 2) },
  ];
  for (const own of cases) {
    const { certificate } = solve(six, { ...own, certificate: true });
    const answered = cases.filter((asked) => verifyCertificate(six, certificate, { exclude: [], ...asked }).valid);
    expect(answered.map((asked) => [asked.clusters, asked.skipCosts])).toEqual(
      answered.map(() => [own.clusters, own.skipCosts]),
    );
    expect(answered).toContain(own);
    expect(verifyCertificate(six, certificate, { everyTour: true }).valid).toBe(own === cases[0]);
  }
});

it("leaves out the cuts of a warm start that hold only for other clusters or skip costs", () => {
  const instance = generateInstance("uniform", 9);
  const dice = new Dice(1);
  for (const kind of ["clusters", "skipCosts"])
    for (let draw = 0; draw < 20; draw++) {
      const given = drawSelection(dice, 9, {}, kind, 1e4);
      const { penalties } = lowerBound(instance, { ...given, iterations: 0 });
      const cut = () => ({ set: dice.subset(9, dice.between(1, 9)), multiplier: 1e6 });
      const visitCuts = dice.list(3, cut).map((each) => ({ ...each, part: each.set.slice(0, dice.below(3)) }));
      const result = lowerBound(instance, {
        ...given,
        iterations: 0,
        warmStart: { penalties, visitCuts, clusterCuts: dice.list(3, cut), method: "greedy" },
      });
      expect(stored(instance, certificateOf(instance, result))).toMatchObject({ valid: true, bound: result.bound });
    }
});

it("takes and reports the special vertex as a city", () => {
  for (const special of [1, 2, 3])
    expect(lowerBound(six, { clusters: [[1, 2, 3]], method: "quasi-greedy", special, root: 0 }).special).toBe(special);
});
