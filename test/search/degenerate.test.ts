/** What should change nothing but the answer: offsets, potentials, and cities that coincide. */
import { expect, it } from "vitest";
import {
  cost,
  fromMatrix,
  fromPoints,
  generateInstance,
  lowerBound,
  solve,
  verifyCertificate,
} from "../../src/index.js";
import { distinctPlacesOf, liftDuals } from "../../src/search/heuristics/distinct-places.js";
import { problemOf } from "../../src/search/problem.js";
import { Dice } from "../harness/draw.js";
import { legsOf, parityRule, range, sum } from "../support/enumerate.js";

it.each([false, true])("proves a path under an offset, and a tour under a potential (asymmetric: %s)", (asymmetric) => {
  const [size, dice] = [30, new Dice(3)];
  const points = generateInstance("uniform", size);
  const rows = range(size).map((u) =>
    range(size).map((v) => Math.round(cost(points, u, v) / 1e4) + (asymmetric ? dice.below(9) : 0)),
  );
  const plus = (amount) =>
    fromMatrix(
      rows.map((row, u) => row.map((entry, v) => entry + amount(u, v))),
      { asymmetric },
    );
  const potential = dice.list(size, () => dice.below(1e6));
  for (const [conditions, amount, added] of [
    [{ path: {} }, () => 1e6, 1e6 * (size - 1)],
    [{}, (u, v) => potential[u] + potential[v], 2 * sum(potential)],
  ]) {
    const [plain, shifted] = [() => 0, amount].map((shift) => solve(plus(shift), conditions));
    expect([shifted.optimal, shifted.length]).toEqual([true, plain.length + added]);
    expect(shifted.nodes).toBeLessThan(plain.nodes + 5);
  }
});

it("lifts the places' cuts to coinciding cities, and keeps their slacks", () => {
  const dice = new Dice(1);
  const points = dice.list(150, () => [dice.below(1e6), dice.below(1e6)]);
  const instance = fromPoints([...points, ...dice.list(80, () => dice.pick(...points))]);
  const places = distinctPlacesOf(
    problemOf({ instance, conditions: { include: [], exclude: [] }, method: "parity", seed: 1 }),
  );
  const duals = lowerBound(places.instance, { method: "parity" });
  const slacks = ({ parityCuts }, tour) =>
    parityRule(parityCuts).map(({ coefficient, limit }) => limit - sum(legsOf(tour).map((leg) => coefficient(...leg))));
  const { tour } = solve(places.instance);
  expect(duals.parityCuts.length).toBeGreaterThan(20);
  expect(
    slacks(
      liftDuals(places, duals),
      tour.flatMap((place) => places.cities[place]),
    ),
  ).toEqual(slacks(duals, tour));
  const { length, certificate } = solve(instance, { certificate: true });
  expect(verifyCertificate(instance, certificate)).toMatchObject({ optimal: true, length });
  expect(length).toBeLessThanOrEqual(solve(places.instance).length);
});
