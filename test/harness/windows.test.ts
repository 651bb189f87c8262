/** Time windows, beside the other conditions, against a list of all tours. */
import { expect, it } from "vitest";
import {
  certificateOf,
  cost,
  fromMatrix,
  InputError,
  lowerBound,
  METHODS,
  solve,
  verifyCertificate,
} from "../../src/index.js";
import { range, sum } from "../support/enumerate.js";
import { Dice, seeds } from "./draw.js";
import { drawConstraint, drawOrder, drawSetConstraint, forEachKept, isOnTime } from "./side-conditions.js";

/** Quarters add up without rounding. */
function drawCosts(dice, size, least) {
  const [asymmetric, unit, holes] = [dice.chance(0.5), dice.pick(1, 1, 0.25), dice.pick(0, 0, 0.1)];
  const rows = dice.list(size, () =>
    dice.list(size, () => (dice.chance(holes) ? Infinity : unit * dice.between(least, 30))),
  );
  return fromMatrix(
    rows.map((row, u) => row.map((_, v) => (u === v ? 0 : asymmetric || u < v ? rows[u][v] : rows[v][u]))),
    { asymmetric },
  );
}

/** The windows lie around the times of one tour, some of them too early for it. */
function drawCase(dice) {
  const size = dice.pick(dice.between(1, 7), dice.between(4, 7), dice.between(5, dice.chance(0.05) ? 10 : 8));
  const times = dice.maybe(0.3, () => drawCosts(dice, size, 0));
  const instance = drawCosts(dice, size, times ? -10 : 0);
  const planted = dice.subset(size, size);
  const [start, end] = [planted[0], size > 1 ? planted.at(-1) : undefined];
  const route = dice.pick(
    { first: start },
    { first: start },
    { path: {} },
    { path: { start } },
    { path: { start, end } },
    { path: { end } },
    size > 1 ? { salesmen: { count: 1, depot: start } } : {},
  );
  const service = dice.maybe(0.5, () => dice.list(size, () => dice.below(6)));
  const [windows, width] = [[], dice.pick(0, 10, 40, 40, 150)];
  let time = 0;
  for (const [at, city] of planted.entries()) {
    if (at > 0)
      time += Math.min(30, cost(times ?? instance, planted[at - 1], city)) + (service?.[planted[at - 1]] ?? 0);
    windows[city] = [time - dice.between(0, width), dice.chance(0.1) ? Infinity : time + dice.between(0, width)];
    if (dice.chance(0.03)) windows[city] = [time - 20, time - 10];
  }
  if (!route.path) windows[start] = [0, time + dice.pick(20, 60, 1000)];
  const more = [
    () => ({
      before: drawOrder(dice, size, { ...route, ...(!route.path && { salesmen: { depot: start } }) }).before?.slice(
        0,
        1,
      ),
    }),
    () => ({ include: dice.edges(size, 1) }),
    () => ({ exclude: dice.edges(size, 2) }),
    () => ({ edgeClass: { costAtLeast: 6, count: { atMost: dice.between(2, size + 2) } } }),
    () => ({ constraints: [dice.pick(drawConstraint, drawSetConstraint)(dice, instance)] }),
  ].flatMap((draw) => (dice.chance(0.15) ? [draw()] : []));
  return { instance, conditions: Object.assign({ windows, service, times }, route, ...more) };
}

/** Small searches end before they rule out an edge, so this makes a node that does, and runs the programme below it. */
function checkOnSurvivors(
  dice,
  instance,
  { tour: _, length, optimal: __, visitedSets: ___, ...proof },
  { root, penalties },
) {
  const [scale, ruleOutAt] = [4, length + dice.between(-5, 5)];
  const duals = { root: root + 1, scale, penalties: penalties.map((penalty) => Math.round(scale * penalty)) };
  const visitedSets = { scale, prizes: dice.list(penalties.length / 2, () => dice.below(20)) };
  const { valid, bound } = verifyCertificate(instance, {
    ...proof,
    bound: -1e9,
    nodes: [{ duals, ruleOutAt, visitedSets, children: [1] }, {}],
  });
  expect([valid, bound <= length]).toEqual([true, true]);
  // The programme passes over these.
  if (!proof.constraints && !proof.edgeClass && !proof.include)
    expect(bound).toBeGreaterThanOrEqual(Math.min(length, ruleOutAt));
}

function check(seed, seen) {
  const dice = new Dice(seed);
  const { instance, conditions } = drawCase(dice);
  const [lengths, tours] = [[], new Set()];
  forEachKept(instance, conditions, (tour, legs) => {
    lengths.push(sum(legs.map((leg) => cost(instance, ...leg))));
    tours.add(`${tour}`);
  });
  const optimum = lengths.reduce((least, length) => Math.min(least, length), Infinity);
  const resume = dice.maybe(0.2, () => solve(instance, { ...conditions, timeLimit: 0, certificate: true }).certificate);
  const result = solve(instance, { ...(resume ? { resume } : conditions), seed, certificate: true });
  expect([result.status, result.length]).toEqual([optimum < Infinity ? "optimal" : "infeasible", optimum]);
  if (optimum < Infinity) {
    expect(tours).toContain(`${result.tour}`);
    expect(isOnTime(instance, conditions, result.tour)).toEqual(result.begins);
  }
  const stored = (certificate) => verifyCertificate(instance, JSON.parse(JSON.stringify(certificate)), conditions);
  expect(stored(result.certificate)).toMatchObject({ valid: true, [result.status]: true });
  const bound = lowerBound(instance, { ...conditions, method: METHODS[seed % METHODS.length], iterations: 60 });
  expect(bound.bound).toBeLessThanOrEqual(optimum);
  expect(stored(certificateOf(instance, bound))).toMatchObject({ valid: true });
  if (optimum < Infinity && result.certificate.nodes) checkOnSurvivors(dice, instance, result.certificate, bound);
  seen[result.status]++;
}

it("agrees with enumeration, and proves what it says", () => {
  const [seen, failures, cases] = [{ optimal: 0, infeasible: 0, refused: 0 }, [], seeds(200)];
  for (const seed of cases) {
    try {
      check(seed, seen);
    } catch (error) {
      if (error instanceof InputError && error.code === "edge") seen.refused++;
      else failures.push(`seed ${seed}: ${error.message}`);
    }
  }
  expect(failures.slice(0, 8).join("\n")).toBe("");
  expect(seen.optimal).toBeGreaterThan(cases.length / 3);
  expect(seen.infeasible).toBeGreaterThan(cases.length / 10);
});

it("names the stops whose windows clash", () => {
  const instance = fromMatrix(range(6).map((u) => range(6).map((v) => (u === v ? 0 : 10))));
  const windows = range(6).map((city) => ([1, 3, 4].includes(city) ? [100, 115] : [0, 1000]));
  expect(solve(instance, { windows }).notes).toEqual([
    "no tour is on time: the windows of the cities 2, 4, 5 cannot all be kept",
  ]);
});
