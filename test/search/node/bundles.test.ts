import { expect, it, vi } from "vitest";
import { fromPoints, mergeProofs, solve, verifyCertificate } from "../../../src/index.js";
import { symmetricForm } from "../../../src/instance/symmetric-form.js";
import { doubtfulBundles } from "../../../src/search/splits/bundles.js";
import { StrongBranching } from "../../../src/search/splits/strong-branching.js";
import { Dice } from "../../harness/draw.js";
import { range } from "../../support/enumerate.js";

// Only a node with many cuts tries bundles, and these small ones must.
const { branch } = StrongBranching.prototype;
const IDLE_CUTS = Array(400).fill({ handle: [], teeth: [], multiplier: 0 });
vi.spyOn(StrongBranching.prototype, "branch").mockImplementation(function (node, result, ...rest) {
  return branch.call(this, node, { ...result, cuts: [...result.cuts, ...IDLE_CUTS] }, ...rest);
});

/** Small groups of cities, far from each other. */
function islands(seed, count) {
  const dice = new Dice(seed);
  const centres = dice.list(count, () => [dice.below(3000), dice.below(3000)]);
  return fromPoints(centres.flatMap(([x, y]) => dice.list(4, () => [x + dice.below(40), y + dice.below(40)])));
}

it("gathers the edges that share one passage, and no others", () => {
  const points = [0, 1000, 5000].flatMap((x) => range(3).map((y) => [x, y]));
  const candidates = { ends: Int32Array.of(0, 3, 1, 4, 2, 5, 3, 6), usage: Float64Array.of(0.1, 0.1, 0.1, 1) };
  const [{ split }, ...others] = doubtfulBundles(symmetricForm(fromPoints(points), {}), candidates, 5);
  expect([[...split.set, ...split.to].sort(), split.set.length, others]).toEqual([range(6), 3, []]);
});

it("proves with bundles what cuts prove without a split, also when stopped, shared out and merged", () => {
  const formats = range(8).map((seed) => {
    const instance = islands(seed, 16);
    const options = { method: "greedy", certificate: true };
    const start = solve(instance, { ...options, untilOpen: 4 }).certificate;
    const parts = [1, 2].map((index) => solve(instance, { ...options, resume: start, shard: [index, 2] }));
    const proof = JSON.parse(JSON.stringify(mergeProofs(parts.map((part) => part.certificate))));
    expect(verifyCertificate(instance, proof)).toMatchObject({ optimal: true, length: solve(instance).length });
    expect(proof.format).toBe(proof.nodes.some((node) => node.to) ? 13 : 3);
    return proof.format;
  });
  expect(formats).toContain(13);
});

it.each([
  ["a path", { path: { start: 0 } }],
  ["salesmen", { salesmen: { depot: 0, count: 2 } }],
  ["a direction", { directed: true }],
])("splits on bundles with %s, and ends where cuts do", (_, conditions) => {
  const proofs = range(6).map((seed) => {
    const instance = islands(seed, 16);
    const { certificate } = solve(instance, { ...conditions, method: "greedy", certificate: true });
    const { length } = solve(instance, conditions);
    expect(verifyCertificate(instance, certificate)).toMatchObject({ optimal: true, length });
    return certificate;
  });
  expect(proofs.map(({ format }) => format)).toContain(13);
});
