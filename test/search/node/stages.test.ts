import { expect, it } from "vitest";
import { nextStep } from "../../../src/search/node/stages.js";

const QUIET = { iterations: 100, mayRestart: true, gapClosed: 0, leavesManyEdges: false };

it.each([
  ["short-start", "parity", {}, "pass first-cuts"],
  ["short-start", "parity", { iterations: 900 }, "pass normal-start"],
  ["short-start", "parity", { iterations: 900, mayRestart: false }, "pass first-cuts"],
  ["normal-start", "greedy", {}, "pass narrow-gap"],
  ["long-start", "parity", { iterations: 9000 }, "pass first-cuts"],
  ["first-cuts", "parity", {}, "pass narrow-gap"],
  ["narrow-gap", "parity", {}, "split narrow-gap"],
  ["narrow-gap", "parity", { gapClosed: 0.5 }, "pass narrow-gap"],
  ["narrow-gap", "parity", { gapClosed: 0.15 }, "split narrow-gap"],
  ["narrow-gap", "parity", { gapClosed: 0.15, isRoot: true }, "pass narrow-gap"],
  ["narrow-gap", "parity", { leavesManyEdges: true }, "pass wide-gap"],
  ["wide-gap", "parity", {}, "split wide-gap"],
  ["wide-gap", "parity", { gapClosed: 0.05 }, "split wide-gap"],
  ["wide-gap", "parity", { gapClosed: 0.05, isRoot: true }, "pass wide-gap"],
  ["narrow-gap", "parity", { hasStalled: true }, "pass wide-gap"],
  ["wide-gap", "parity", { hasStalled: true }, "split wide-gap"],
  ["narrow-gap", "parity", { hasStalled: true, isRoot: true }, "split narrow-gap"],
  ["narrow-gap", "greedy", { hasStalled: true }, "split narrow-gap"],
])("goes from %s under %s after %j to: %s", (stage, method, shown, expected) => {
  const next = nextStep(stage, method, { ...QUIET, ...shown });
  expect(`${next.action} ${next.stage}`).toBe(expected);
});
