import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ALL_METHODS, certificateOf, lowerBound, METHODS, STEP_RULES, verifyCertificate } from "../../src/index.js";
import { anyInstances, check, edgeLists, listOf, symmetricInstances, uniform } from "../support/arbitraries.js";
import {
  allTours,
  isOneTree,
  legsOf,
  lengthOf,
  obeys,
  optimum,
  pairs,
  sameEdge,
  valueByDefinition,
} from "../support/enumerate.js";

const iterations = fc.constantFrom(0, 1, 7, 150, 400);

function expectSound(instance, result, shortest) {
  // Sums of tenths in the enumeration carry rounding errors of their own.
  expect(result.bound).toBeLessThanOrEqual(shortest + (instance.integral ? 0 : 1e-13 * Math.abs(shortest)));
  expect(result.status === "infeasible").toBe(result.bound === Infinity);
  if (result.status === "infeasible") return;
  expect(verifyCertificate(instance, JSON.parse(JSON.stringify(certificateOf(instance, result))))).toMatchObject({
    valid: true,
    bound: result.bound,
    value: result.value,
  });
  if (result.status !== "optimal") return;
  expect(result.bound).toBeCloseTo(shortest, 6);
  expect(lengthOf(instance, result.tour)).toBeCloseTo(shortest, 6);
}

const withConditions = (instances) =>
  instances.chain((instance) => {
    const size = instance.dimension;
    const arcs = pairs(size).flatMap((edge) => [edge, edge.toReversed()]);
    const only = fc.option(
      listOf(uniform(0, 9), arcs.length).map((draws) =>
        arcs.filter((_, arc) => draws[arc] < (instance.asymmetric ? 8 : 6)),
      ),
      { nil: undefined, freq: 2 },
    );
    return fc.tuple(
      fc.constant(instance),
      fc.record({ include: edgeLists(size, 3), exclude: edgeLists(size, 4), only }),
    );
  });

describe.each(ALL_METHODS)("%s against enumeration", (method) => {
  it("never passes the optimum, and has the value that its certificate defines", () => {
    check(150, symmetricInstances(1, 8), iterations, fc.constantFrom(...STEP_RULES), (instance, count, stepRule) => {
      const result = lowerBound(instance, { method, iterations: count, stepRule });
      expectSound(instance, result, optimum(instance));
      expect(result.iterations).toBeLessThanOrEqual(count);
      if (instance.dimension < 3 || result.status === "infeasible") return;
      expect(isOneTree(result.edges, instance.dimension, result.root)).toBe(true);
      expect(result.value).toBeCloseTo(valueByDefinition(instance, certificateOf(instance, result)), 5);
    });
  });

  it("respects fixed edges, cold and warm, asymmetric instances included", () => {
    check(300, withConditions(anyInstances(2, 7)), iterations, fc.boolean(), ([instance, conditions], count, warm) => {
      const warmStart = warm ? structuredClone(lowerBound(instance, { method, iterations: 200 })) : undefined;
      const result = lowerBound(instance, { method, iterations: count, warmStart, ...conditions });
      expectSound(instance, result, optimum(instance, conditions));
      if (result.tour) expect(obeys(instance, result.tour, conditions)).toBe(true);
      const settled = [...conditions.include, ...conditions.exclude];
      if (result.branchEdge) expect(settled.some((edge) => sameEdge(instance, edge, result.branchEdge))).toBe(false);
    });
  });

  it("eliminates no edge of a tour below the cutoff", () => {
    let eliminated = 0;
    check(100, withConditions(anyInstances(4, 6)), uniform(0, 4), ([instance, conditions], margin) => {
      const cutoff = optimum(instance, conditions) + margin;
      if (cutoff === Infinity) return;
      const result = lowerBound(instance, {
        method,
        iterations: 150,
        ...conditions,
        cutoff,
        eliminated: true,
        reducedCosts: true,
      });
      eliminated += result.eliminated.length;
      const alone = lowerBound(instance, { method, iterations: 150, ...conditions, cutoff, eliminated: true });
      expect(alone.eliminated).toEqual(result.eliminated);
      for (const tour of allTours(instance.dimension).filter((candidate) => obeys(instance, candidate, conditions))) {
        const length = lengthOf(instance, tour);
        const legs = legsOf(tour);
        expect(result.value + Math.max(...legs.map(([u, v]) => result.reducedCosts[u][v]))).toBeLessThanOrEqual(
          length + 1e-6,
        );
        if (length < cutoff - 1e-9)
          expect(result.eliminated.filter((edge) => legs.some((leg) => sameEdge(instance, leg, edge)))).toEqual([]);
      }
    });
    expect(eliminated).toBeGreaterThan(100);
  });
});

it("orders the methods at equal penalties: 2-quasi-greedy >= quasi-greedy >= greedy", () => {
  const strict = [0, 0];
  check(300, symmetricInstances(4, 16), listOf(uniform(-3, 3), 16), fc.boolean(), (instance, penalties, zero) => {
    const warmStart = zero ? undefined : { penalties: penalties.slice(0, instance.dimension) };
    const values = METHODS.slice(0, 3).map(
      (method) => lowerBound(instance, { method, iterations: 0, warmStart }).value,
    );
    for (const step of [0, 1]) {
      expect(values[step + 1]).toBeGreaterThanOrEqual(values[step]);
      strict[step] += values[step + 1] > values[step] ? 1 : 0;
    }
  });
  expect(Math.min(...strict)).toBeGreaterThan(20);
});

describe("users' own counts against enumeration", () => {
  /** Each way to cut a tour into `count` routes, as one list in which the depot recurs. */
  function* routings(size, depot, count) {
    for (const tour of allTours(size + count - 1)) {
      const stops = tour.map((vertex) => (vertex < size ? vertex : depot));
      if (legsOf(stops).every(([u, v]) => u !== v)) yield stops;
    }
  }
  const counts = fc.oneof(
    uniform(0, 4),
    uniform(0, 3).map((atMost) => ({ atMost })),
    uniform(1, 5).map((atLeast) => ({ atLeast })),
  );
  const problems = symmetricInstances(4, 6).chain((instance) => {
    const members = fc.oneof(
      fc.record({ edges: edgeLists(instance.dimension, 6) }),
      fc.record({ costAtLeast: uniform(1, 12) }),
    );
    const edgeClass = fc.option(
      fc.tuple(members, counts).map(([given, count]) => ({ ...given, count })),
      { nil: undefined },
    );
    const salesmen = fc.option(fc.record({ depot: uniform(0, instance.dimension - 1), count: uniform(1, 2) }), {
      nil: undefined,
      freq: 2,
    });
    return fc.tuple(fc.constant(instance), fc.record({ edgeClass, salesmen }));
  });

  it.each(ALL_METHODS)("%s bounds the tours that obey them", (method) => {
    const seen = { optimal: 0, infeasible: 0, steps: 0 };
    check(200, problems, iterations, ([instance, { edgeClass, salesmen }], count) => {
      const inClass = (leg) =>
        edgeClass.edges
          ? edgeClass.edges.some((edge) => sameEdge(instance, edge, leg))
          : lengthOf(instance, leg) / 2 >= edgeClass.costAtLeast;
      const keepsCount = (stops) => {
        const used = legsOf(stops).filter(inClass).length;
        return typeof edgeClass.count === "number"
          ? used === edgeClass.count
          : used >= (edgeClass.count.atLeast ?? 0) && used <= (edgeClass.count.atMost ?? 99);
      };
      const allowed = [...routings(instance.dimension, salesmen?.depot, salesmen?.count ?? 1)].filter(
        (stops) => !edgeClass || keepsCount(stops),
      );
      const result = lowerBound(instance, { method, iterations: count, edgeClass, salesmen });
      expectSound(instance, result, Math.min(...allowed.map((stops) => lengthOf(instance, stops))));
      if (result.tour && edgeClass) expect(keepsCount(result.tour)).toBe(true);
      if (result.tour && salesmen) expect(result.degrees[salesmen.depot]).toBe(2 * salesmen.count);
      if (result.status in seen) seen[result.status]++;
      seen.steps += result.steps.single;
    });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
  });
});
