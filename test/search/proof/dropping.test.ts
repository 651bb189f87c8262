/** A proof keeps only the duals and the cuts that it needs. */
import { expect, it } from "vitest";
import { generateInstance, mergeProofs, solve, verifyCertificate } from "../../../src/index.js";
import { Incumbent } from "../../../src/search/incumbent.js";
import { SearchLimits } from "../../../src/search/limits.js";
import { NodeProcessor } from "../../../src/search/node/processor.js";
import { problemOf } from "../../../src/search/problem.js";
import { drive } from "../../../src/tree/work.js";

it("drops the duals of earlier passes, and the cuts that only those had", () => {
  const instance = generateInstance("clustered", 400, 3);
  const { certificate } = solve(instance, { certificate: true });
  const { nodes, parityCuts } = certificate;
  expect(verifyCertificate(instance, certificate)).toMatchObject({ valid: true, optimal: true });
  const inner = nodes.filter(({ children, ruleOutAt }) => children && ruleOutAt === undefined);
  expect(inner.map(({ duals }) => duals)).toSatisfy((all) => all.length > 0 && !all.some(Boolean));
  const needed = new Set(nodes.flatMap(({ duals }) => duals?.parityCuts?.map(([position]) => position) ?? []));
  for (const position of needed) for (const parent of parityCuts[position].parents) needed.add(parent);
  expect([needed.size > 0, needed.size]).toEqual([true, parityCuts.length]);
});

it("merges proofs that have dropped different duals, and claims no more than they prove", () => {
  const instance = generateInstance("clustered", 120, 5);
  const upTo = (untilOpen, seed) => solve(instance, { method: "greedy", certificate: true, untilOpen, seed });
  const proofs = [2, 3, 6, 12].flatMap((open) => [1, 2].map((seed) => upTo(open, seed).certificate));
  for (const first of proofs) {
    for (const second of proofs) {
      const merged = mergeProofs([first, second]);
      expect(merged.bound).toBeGreaterThanOrEqual(Math.max(first.bound, second.bound));
      expect(verifyCertificate(instance, merged)).toMatchObject({ valid: true });
    }
  }
});

it("leaves a node as it was if its pass is stopped before the first 1-tree", () => {
  const instance = generateInstance("uniform", 50);
  const conditions = { include: [], exclude: [] };
  const problem = problemOf({ instance, conditions, method: "parity", seed: 1, keepsDuals: true });
  const limits = new SearchLimits({ since: -1e6, timeLimit: 0, hurryAfter: 0, signal: undefined }, 50, () => {});
  const warmStart = { penalties: new Array(50).fill(0), method: "parity" };
  const node = {
    ...conditions,
    crossings: [],
    warmStart,
    bound: 5,
    estimate: 5,
    depth: 1,
    passes: 0,
    stage: "narrow-gap",
  };
  const outcome = drive(new NodeProcessor(problem, new Incumbent(problem), limits).process(node));
  expect(outcome).toEqual({ bound: 5, children: [{ ...node, passes: 1 }], trials: 0 });
});
