import { expect, it } from "vitest";
import { Clock } from "../../src/ascent/clock.js";
import { PricingPlan } from "../../src/ascent/pricing-plan.js";
import { Schedule, timing } from "../../src/ascent/schedule.js";
import { sum } from "../support/enumerate.js";

const FLAT = { value: 1000, gain: 0, jitter: 1, target: Infinity };

/** Runs a schedule on made-up outcomes, and returns its stages. */
function stagesOf(given, outcomeOf = () => ({}), exactly = undefined) {
  const schedule = new Schedule(given, { unit: 1, size: 10, start: 0 }, exactly);
  const stages = [];
  for (let stage = schedule.nextStage(true); stage; stage = schedule.nextStage(true))
    schedule.close(stage, { ...FLAT, ...outcomeOf(stages.push(stage), stage) });
  return stages;
}
const iterationsOf = (stages) => sum(stages.map((stage) => stage.length));

it("moves evenly from the first progress to the last while nothing is gained", () => {
  const progress = stagesOf(timing(200, 0.2, 1)).map((stage) => stage.progress);
  expect(progress).toEqual([0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95].map((value) => expect.closeTo(value, 12)));
});

it("repeats a gaining stage, up to the longest run", () => {
  const given = timing(200, 0, 1, { longest: 3 });
  const early = stagesOf(given, (count) => ({ gain: count <= 2 ? 0.5 : 0 }));
  expect([iterationsOf(early), early[0].progress]).toEqual([250, early[2].progress]);
  expect(iterationsOf(stagesOf(given, () => ({ gain: 0.5 })))).toBe(600);
});

it("has patience with idle stages only after a long run of gains", () => {
  const given = timing(200, 0, 1, { longest: 9, patience: 2 });
  const extraStages = (gaining) => stagesOf(given, (count) => ({ gain: count <= gaining ? 0.5 : 0 })).length - 8;
  expect([3, 5].map(extraStages)).toEqual([3, 5 + 2 * 2]);
});

it("goes by the trend where one is given", () => {
  const given = timing(200, 0, 1, { longest: 9, trend: { stages: 2, share: 0.1 } });
  // The value rises by 1 a stage, so two stages are a tenth of it all after 20.
  expect(stagesOf(given, (count) => ({ value: count })).length).toBe(8 + 17);
});

it("keeps to an exact number of iterations, whatever it is told", () => {
  const given = timing(200, 0, 1, { longest: 5, lastJitter: 0, mayStride: true });
  for (const exactly of [0, 1, 7, 333])
    expect(iterationsOf(stagesOf(given, () => ({ gain: 9, target: 1000 }), exactly))).toBe(exactly);
});

it("goes on past the end while only the jitter parts the value from its target", () => {
  const stages = stagesOf(timing(200, 0, 1), (_, { progress }) => ({ jitter: 0.001 ** progress, target: 1000 + 1e-6 }));
  expect(stages.at(-1).progress).toBeCloseTo(2, 0);
});

it("takes longer steps than planned while the duals travel steadily", () => {
  const least = (given) =>
    Math.min(
      ...stagesOf(given, (count) => ({ gain: count < 10 ? 5 : 0, value: 5 * Math.min(count, 9) })).map(
        (stage) => stage.progress,
      ),
    );
  expect(least(timing(200, 0.3, 1))).toBeGreaterThan(0.3);
  expect(least(timing(200, 0.3, 1, { mayStride: true }))).toBeLessThan(0);
});

it("prices less often while the candidates are right, and goes back once they have misled the ascent", () => {
  const plan = new PricingPlan(1, 8);
  const wait = () => (plan.countStage() ? 1 : 1 + wait());
  const intervals = [100, 101, 102].map((value) => [wait(), plan.notePriced(value, value, 1, () => value)]);
  expect(intervals).toEqual([1, 2, 4].map((interval) => [interval, undefined]));
  expect([wait(), plan.notePriced(110, 90, 1, () => 90), wait()]).toEqual([8, { point: 102, value: 102 }, 4]);
  plan.noteUnpriced(103, () => 103);
  expect(plan.finish).toEqual({ point: 103, unsettled: true });
});

it("asks for no hurry in the first half of a time limit, and then spreads the rest over what is left", () => {
  let now = 0;
  const clock = new Clock({ timeLimit: 10, hurryAfter: 5, signal: undefined }, () => now);
  const at = (milliseconds) => {
    now = milliseconds;
    return [clock.shareDue(0.2), clock.stop, clock.isOverdue(true, 0)];
  };
  expect([4999, 5000, 7500, 10_000, 11_000].map(at)).toEqual([
    [0, undefined, false],
    [0.2, undefined, false],
    [expect.closeTo(0.6), undefined, false],
    [1, "time-limit", false],
    [expect.any(Number), "time-limit", true],
  ]);
});

it("goes on for a target that is several jitters away, if it is told to", () => {
  const count = (more) =>
    stagesOf(timing(200, 0, 1, more), (stage) => ({ jitter: stage < 11 ? 1 : 0.1, target: 1003 })).length;
  expect([count({}), count({ jittersToTarget: 4 })]).toEqual([8, 11]);
});
