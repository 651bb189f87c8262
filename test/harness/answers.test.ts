/** Every answer of `lowerBound` and `solve` against dynamic programming, and through the checker. */
import assert from "node:assert/strict";
import { expect, it } from "vitest";
import {
  ALL_METHODS,
  certificateOf,
  EFFORTS,
  InputError,
  lowerBound,
  STEP_RULES,
  solve,
  tourLength,
  verifyCertificate,
} from "../../src/index.js";
import { symmetricForm } from "../../src/instance/symmetric-form.js";
import { Dice, drawConditions, drawCuts, drawInstance, drawOnly, drawSets, drawSize, seeds } from "./draw.js";
import { assertOptimal, exact, inexact, isBound, shortest } from "./optimum.js";

const viaJson = (data) => JSON.parse(JSON.stringify(data));
const REFUSALS = /would not say|must not overlap|name no other root|do not name another|crossings need/;

function drawWarmStart(dice, instance, { salesmen, path }) {
  if (dice.chance(0.5)) {
    // Often from another instance altogether.
    const other = dice.chance(0.5) ? instance : drawInstance(dice, instance.dimension);
    const donor = other.asymmetric === instance.asymmetric ? { ...other, fixedEdges: [] } : instance;
    const parent = lowerBound(donor, {
      salesmen,
      path,
      method: dice.pick(...ALL_METHODS),
      iterations: dice.pick(0, 120, 400),
    });
    return dice.chance(0.5) ? parent : structuredClone(parent);
  }
  const { size } = symmetricForm(instance, { salesmen, path });
  const magnitude = dice.pick(1, 50, 50, 1e-9, 1e13, 1e305);
  const amount = () => magnitude * dice.next();
  return {
    penalties: dice.list(size, () => amount() - amount()),
    ...drawCuts(dice, size, amount),
    method: dice.pick(undefined, ...ALL_METHODS),
  };
}

function drawStepRule(dice) {
  const length = dice.pick(1, 1e9, 1e300, Number.NaN);
  const wild =
    () =>
    ({ penalties, subgradient }) =>
      penalties.set(penalties.map((penalty, vertex) => penalty + length * subgradient[vertex]));
  return dice.pick(...STEP_RULES, wild);
}

function drawBoundOptions(dice, instance, conditions, optimum) {
  const size = instance.dimension;
  const cutoff = dice.maybe(0.25, () => dice.pick(-1e17, 1e300, 0, inexact(optimum ?? 0n), inexact(optimum ?? 0n) + 1));
  return {
    method: dice.pick(...ALL_METHODS),
    effort: dice.maybe(0.5, () => dice.pick(...EFFORTS.slice(0, 2))),
    iterations: dice.maybe(0.85, () => dice.pick(0, 0, 1, 7, 150, 400)),
    seed: dice.below(9),
    root: dice.maybe(0.2, () => dice.below(size)),
    special: dice.maybe(0.15, () => dice.below(size)),
    stepRule: dice.maybe(0.15, () => drawStepRule(dice)),
    warmStart: dice.maybe(0.4, () => drawWarmStart(dice, instance, conditions)),
    timeLimit: dice.maybe(0.03, () => 0),
    cutoff,
    survivors: cutoff !== undefined,
  };
}

function checkBound(dice, instance, tally) {
  const size = instance.dimension;
  const crossing = () => {
    const sets = drawSets(dice, size);
    const limits = sets.to ? [{ atMost: 0 }, { atLeast: 1 }] : [{ atLeast: 4 }, { atLeast: 3, atMost: 5 }];
    return { ...sets, ...dice.pick({ atMost: 2 }, { atLeast: 3, atMost: 3 }, ...limits) };
  };
  const conditions = {
    ...drawConditions(dice, size),
    only: dice.maybe(0.25, () => drawOnly(dice, size)),
    crossings: size > 3 ? dice.maybe(0.2, () => dice.list(dice.between(1, 2), crossing)) : undefined,
  };
  const optimum = shortest(instance, conditions);
  const options = drawBoundOptions(dice, instance, conditions, optimum);
  const result = lowerBound(instance, { ...conditions, ...options });
  tally(result.status);
  assert.ok(isBound(result.bound, optimum), `the bound ${result.bound} is above ${inexact(optimum ?? 0n)}`);
  assert.equal(result.status === "infeasible", result.bound === Infinity);
  const { valid, reason, bound, value, infeasible } = verifyCertificate(
    instance,
    viaJson(certificateOf(instance, result)),
  );
  assert.deepEqual(
    [valid, reason, bound, value + 0, infeasible],
    [true, undefined, result.bound, result.value + 0, result.status === "infeasible"],
  );
  assert.equal(
    result.phases.reduce((total, phase) => total + phase.iterations, 0),
    result.iterations,
  );
  if (result.status === "cutoff") assert.ok(result.bound >= options.cutoff);
  if (result.tour) tourLength(instance, result.tour, conditions);
  if (result.status === "optimal") assertOptimal(instance, tourLength(instance, result.tour, conditions), optimum);
  if (result.survivors && optimum < exact(options.cutoff))
    assert.equal(shortest(instance, { ...conditions, only: result.survivors }), optimum);
  if (result.parityCuts) tally("parity cuts");
}

function checkSolve(dice, instance, tally) {
  const conditions = drawConditions(dice, instance.dimension);
  const optimum = shortest(instance, conditions);
  const upperBound = dice.maybe(0.2, () => dice.pick(-1e17, 1e300, inexact(optimum ?? 0n), inexact(optimum ?? 0n) - 2));
  const options = {
    ...conditions,
    upperBound,
    method: dice.maybe(0.5, () => dice.pick(...ALL_METHODS)),
    mostOpen: dice.pick(1, 100),
    certificate: true,
  };
  let resume: unknown;
  if (dice.chance(0.3)) {
    const controller = new AbortController();
    let reports = dice.between(1, 3);
    const stopped = solve(instance, {
      ...options,
      signal: controller.signal,
      onProgress: () => --reports === 0 && controller.abort(),
    });
    resume = viaJson(stopped.certificate);
    assert.ok(isBound(stopped.bound, optimum));
    assert.equal(verifyCertificate(instance, resume).reason, undefined);
    tally(`first ${stopped.status}`);
  }
  const result = solve(instance, { ...options, resume });
  tally(result.nodes > 1 ? "branched" : "solved at once");
  assert.equal(result.status, optimum === undefined ? "infeasible" : "optimal");
  const verdict = verifyCertificate(instance, viaJson(result.certificate));
  assert.deepEqual(
    [verdict.reason, verdict.optimal, verdict.infeasible],
    [undefined, optimum !== undefined, optimum === undefined],
  );
  if (optimum === undefined) return;
  assert.equal(tourLength(instance, result.tour, conditions), result.length);
  assertOptimal(instance, result.length, optimum);
  assert.ok(isBound(result.bound, optimum) && isBound(verdict.bound, optimum) && result.gap <= 1e-10);
  assert.equal(result.routes.length, conditions.salesmen?.count ?? 1);
}

it(
  "gives only true answers, whichever options meet",
  () => {
    const seen = {};
    const tally = (event) => {
      seen[event] = (seen[event] ?? 0) + 1;
    };
    const failures = [];
    for (const seed of seeds(2500)) {
      const dice = new Dice(seed);
      const instance = drawInstance(dice, drawSize(dice));
      try {
        (dice.chance(0.25) ? checkSolve : checkBound)(dice, instance, tally);
      } catch (error) {
        if (error instanceof InputError && REFUSALS.test(error.message)) tally("refused");
        else failures.push(`seed ${seed}: ${error.message}`);
      }
    }
    expect(failures).toEqual([]);
    if (process.env.HARNESS_CASES) console.log(seen);
    for (const event of [
      "optimal",
      "infeasible",
      "cutoff",
      "converged",
      "parity cuts",
      "branched",
      "first interrupted",
    ])
      expect(seen[event], event).toBeGreaterThan(5);
  },
  Number(process.env.HARNESS_TIMEOUT ?? 240_000),
);
