/** Constraints, lazy ones and orders, mixed with all other options, against enumeration and through the checker. */
import assert from "node:assert/strict";
import { expect, it } from "vitest";
import {
  ALL_METHODS,
  certificateOf,
  InputError,
  lowerBound,
  solve,
  tourLength,
  verifyCertificate,
} from "../../src/index.js";
import { sameEdge } from "../support/enumerate.js";
import { Dice, drawConditions, drawInstance, drawOnly, seeds } from "./draw.js";
import { assertOptimal, exact, inexact, isBound } from "./optimum.js";
import { drawConstraint, drawOrder, drawSeparate, drawSetConstraint, shortestKept } from "./side-conditions.js";

const viaJson = (data) => JSON.parse(JSON.stringify(data));
const REFUSALS = /would not say|must not overlap|crossings need/;

function drawProblem(dice, draw) {
  const size = dice.chance(0.04) ? dice.between(1, 2) : dice.chance(0.03) ? dice.between(9, 10) : dice.between(3, 8);
  const instance = drawInstance(dice, size);
  const old = dice.chance(0.6) ? drawConditions(dice, size) : {};
  if (size > 8) old.salesmen = undefined;
  const hidden = dice.list(dice.pick(0, 0, 0, 1, 3), () => draw(dice, instance, false));
  const conditions = {
    ...old,
    ...dice.maybe(0.4, () => drawOrder(dice, size, old)),
    constraints: dice.list(dice.pick(0, 1, 1, 2, 3), () => draw(dice, instance)),
  };
  const newSeparate = () => (hidden.length > 0 ? drawSeparate(dice, instance, hidden) : undefined);
  return { instance, conditions, hidden, newSeparate };
}

function checkBound(dice, { instance, conditions: shared, hidden, newSeparate }, tally) {
  const size = instance.dimension;
  const conditions = {
    ...shared,
    only: dice.maybe(0.15, () => drawOnly(dice, size)),
    crossings:
      size > 3
        ? dice.maybe(0.1, () => [{ set: dice.subset(size, 2), ...dice.pick({ atMost: 2 }, { atLeast: 4 }) }])
        : undefined,
  };
  const all = { ...conditions, constraints: [...conditions.constraints, ...hidden] };
  const { optimum } = shortestKept(instance, all);
  const cutoff = dice.maybe(0.4, () => inexact(optimum ?? 0n) + dice.pick(0, 1, 10));
  const options = () => ({
    method: dice.pick(...ALL_METHODS),
    iterations: dice.maybe(0.85, () => dice.pick(0, 7, 150, 400)),
    separate: newSeparate(),
  });
  // The parent may have had another order of the same kind, and fewer constraints.
  const parent = dice.maybe(0.4, () =>
    lowerBound(instance, {
      ...shared,
      ...options(),
      ...(shared.before && dice.chance(0.3) && drawOrder(dice, size, shared)),
      constraints: shared.constraints.filter((each) => each.costs || dice.chance(0.8)),
    }),
  );
  const asks = cutoff !== undefined;
  const result = lowerBound(instance, {
    ...conditions,
    ...options(),
    warmStart: structuredClone(parent),
    cutoff,
    survivors: asks,
    forced: asks,
  });
  tally(result.status);
  assert.ok(isBound(result.bound, optimum), `the bound ${result.bound} is above ${inexact(optimum ?? 0n)}`);
  const { valid, reason, bound, value } = verifyCertificate(instance, viaJson(certificateOf(instance, result)));
  assert.deepEqual([valid, reason, bound, value + 0], [true, undefined, result.bound, result.value + 0]);
  if (result.tour) tourLength(instance, result.tour, all);
  if (result.status === "optimal") assertOptimal(instance, tourLength(instance, result.tour, all), optimum);
  if (result.precedenceCuts) tally("precedence cuts");
  if (result.constraints?.some(({ lazy, multiplier }) => lazy && multiplier > 0)) tally("lazy constraints");
  if (!result.survivors || !(optimum < exact(cutoff))) return;
  assert.equal(shortestKept(instance, { ...all, only: result.survivors }).optimum, optimum);
  const lacksOne = (legs) => result.forced.some((edge) => !legs.some((leg) => sameEdge(instance, leg, edge)));
  assert.ok(!(shortestKept(instance, all, lacksOne).optimum < exact(cutoff)), "a forced edge is not needed");
  if (result.forced.length > 2) tally("forced");
}

function checkSolve(dice, { instance, conditions, hidden, newSeparate }, tally) {
  const all = { ...conditions, constraints: [...conditions.constraints, ...hidden] };
  const { optimum, tour } = shortestKept(instance, all);
  const options = { ...conditions, method: dice.maybe(0.5, () => dice.pick(...ALL_METHODS)), certificate: true };
  const resume = dice.maybe(0.3, () => {
    const controller = new AbortController();
    let reports = dice.between(1, 4);
    const onProgress = () => --reports === 0 && controller.abort();
    const gap = dice.maybe(0.3, () => 0.5);
    const stopped = solve(instance, {
      ...options,
      separate: newSeparate(),
      signal: controller.signal,
      onProgress,
      gap,
    });
    assert.ok(isBound(stopped.bound, optimum) && (stopped.status !== "gap" || stopped.gap <= gap));
    assert.equal(verifyCertificate(instance, viaJson(stopped.certificate)).reason, undefined);
    return viaJson(stopped.certificate);
  });
  const result = solve(instance, {
    ...options,
    separate: newSeparate(),
    resume,
    initialTour: dice.maybe(0.1, () => tour),
    timeLimit: 60,
  });
  tally(result.certificate.visitedSets ? "visited sets" : result.nodes > 1 ? "branched" : "solved at once");
  assert.equal(result.status, optimum === undefined ? "infeasible" : "optimal");
  const verdict = verifyCertificate(instance, viaJson(result.certificate));
  assert.deepEqual(
    [verdict.reason, verdict.optimal, verdict.infeasible],
    [undefined, optimum !== undefined, optimum === undefined],
  );
  if (optimum === undefined) return;
  assert.equal(tourLength(instance, result.tour, all), result.length);
  assert.equal(result.tour[0], conditions.first ?? result.tour[0]);
  assertOptimal(instance, result.length, optimum);
  assert.ok(isBound(result.bound, optimum) && isBound(verdict.bound, optimum));
}

const drawMostlySets = (dice, ...rest) => (dice.chance(0.8) ? drawSetConstraint : drawConstraint)(dice, ...rest);

it.each([
  ["terms and costs", 900, drawConstraint],
  ["sets", 900, drawMostlySets],
])(
  "gives only true answers under orders and constraints on %s",
  (_, count, draw) => {
    const [seen, failures] = [{}, []];
    const tally = (event) => {
      seen[event] = (seen[event] ?? 0) + 1;
    };
    for (const seed of seeds(count)) {
      const [dice, startedAt] = [new Dice(seed), performance.now()];
      try {
        (dice.chance(0.4) ? checkSolve : checkBound)(dice, drawProblem(dice, draw), tally);
      } catch (error) {
        if (error instanceof InputError && REFUSALS.test(error.message)) tally("refused");
        else failures.push(`seed ${seed}: ${error.message}`);
      }
      if (performance.now() - startedAt > 5000)
        console.log(`seed ${seed} took ${(performance.now() - startedAt).toFixed(0)} ms`);
    }
    if (process.env.HARNESS_CASES) console.log(seen);
    expect(failures).toEqual([]);
    for (const event of [
      "optimal",
      "infeasible",
      "precedence cuts",
      "lazy constraints",
      "forced",
      "visited sets",
      "branched",
    ])
      expect(seen[event], event).toBeGreaterThan(2);
  },
  Number(process.env.HARNESS_TIMEOUT ?? 240_000),
);
