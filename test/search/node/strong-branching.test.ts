import { expect, it, vi } from "vitest";
import { generateInstance, solve } from "../../../src/index.js";
import { StrongBranching } from "../../../src/search/splits/strong-branching.js";
import { range, sum } from "../../support/enumerate.js";

it("needs far fewer nodes with its trials than it does on the most doubtful edge", () => {
  const solveAll = () => range(5).map((seed) => solve(generateInstance("uniform", 80, seed), { method: "greedy" }));
  const tried = solveAll();
  const { branch } = StrongBranching.prototype;
  const spy = vi.spyOn(StrongBranching.prototype, "branch").mockImplementation(function (node, result, cutoff) {
    return branch.call(this, node, result, cutoff, function* () {
      yield;
      return [];
    });
  });
  const untried = solveAll();
  spy.mockRestore();
  expect(tried.map(({ length }) => length)).toEqual(untried.map(({ length }) => length));
  const nodes = (results) => sum(results.map((result) => result.nodes));
  expect(nodes(tried) / nodes(untried)).toBeLessThan(0.7);
});
