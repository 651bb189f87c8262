import { describe, expect, it } from "vitest";
import { searchThreads } from "../../../dist/node/index.js";
import {
  cost,
  fromMatrix,
  generateInstance,
  mergeProofs,
  solve,
  solveAsync,
  verifyCertificate,
} from "../../../src/index.js";
import { range } from "../../support/enumerate.js";
import { spokedTriangle } from "../../support/graphs.js";

const viaJson = (data) => JSON.parse(JSON.stringify(data));
const instance = generateInstance("uniform", 90, 2);
const options = { method: "greedy", certificate: true };
const solved = solve(instance, options);
const proof = viaJson(solved.certificate);
const verdictOf = (given, against = instance) => verifyCertificate(against, viaJson(given));
const changed = (position, change) => ({
  ...proof,
  nodes: proof.nodes.with(position, { ...proof.nodes[position], ...change }),
});
const positionsOf = (test) => [...proof.nodes.keys()].filter((position) => test(proof.nodes[position]));

it("proves its tour optimal, with a tree that has splits and rules edges out", () => {
  expect(verdictOf(proof)).toMatchObject({
    valid: true,
    optimal: true,
    length: solved.length,
    bound: solved.length,
    holdsFor: "every tour",
  });
  expect(
    Math.min(positionsOf((node) => node.edge).length, positionsOf((node) => node.ruleOutAt).length),
  ).toBeGreaterThan(2);
});

describe("the checker refuses", () => {
  const splits = positionsOf((node) => node.edge);

  it("a dropped leaf", () => {
    for (const position of splits) {
      const [first] = proof.nodes[position].children;
      expect(verdictOf(changed(position, { children: [first] })).reason).toMatch(/children/);
      expect(verdictOf(changed(position, { children: [first, first] })).reason).toMatch(/two parents/);
    }
    const closing = positionsOf((node) => !node.children && node.duals);
    expect(verdictOf(changed(closing[0], { duals: undefined })).reason).toMatch(/proves only/);
    expect(verdictOf({ ...proof, nodes: proof.nodes.slice(0, -1) }).reason).toMatch(/missing/);
  });

  it("a changed branch", () => {
    const { edge, children } = proof.nodes[splits[0]];
    for (const change of [
      { edge: [edge[0], (edge[1] + 40) % 90 || 1] },
      { children: children.toReversed() },
      { edge: undefined },
    ])
      expect(verdictOf(changed(splits[0], change)).valid).toBe(false);
  });

  it("edges that are ruled out for less than the tour's length", () => {
    const [position] = positionsOf((node) => node.ruleOutAt);
    expect(verdictOf(changed(position, { ruleOutAt: solved.length - 1 }))).toMatchObject({
      valid: false,
      optimal: false,
    });
  });

  it("an instance in which an edge that was ruled out is cheaper", () => {
    // Reversing the tour's stretch between these two places then gains 1.
    const [a, b, c, d] = [10, 11, 50, 51].map((place) => solved.tour[place]);
    const price = cost(instance, a, b) + cost(instance, c, d) - cost(instance, b, d) - 1;
    const cheaper = fromMatrix(
      range(90).map((u) =>
        range(90).map((v) => ([u, v].sort().join() === [a, c].sort().join() ? price : cost(instance, u, v))),
      ),
    );
    expect(verdictOf({ ...proof, fingerprint: undefined }, cheaper).reason).toMatch(/proves only/);
  });

  it("a tour that is none, or not of its stated length", () => {
    expect(verdictOf({ ...proof, tour: proof.tour.with(1, proof.tour[2]) }).reason).toMatch(/twice/);
    expect(verdictOf({ ...proof, length: proof.length - 1 }).reason).toMatch(/length/);
  });
});

describe("a long search", () => {
  const checkpoints = [];
  solve(instance, { ...options, checkpointSeconds: 0, onCheckpoint: (saved) => checkpoints.push(saved) });
  const midway = viaJson(checkpoints[checkpoints.length >> 1]);

  it("saves valid proofs of ever higher bounds, and goes on from one", () => {
    const bounds = checkpoints
      .filter((_, index) => index % 5 === 0)
      .map((saved) => verdictOf(saved).valid && saved.bound);
    expect(bounds).toEqual(bounds.map(Number).sort((a, b) => a - b));
    expect(verdictOf(midway)).toMatchObject({ valid: true, optimal: false });
    const resumed = solve(instance, { ...options, resume: midway });
    expect(verdictOf(resumed.certificate)).toMatchObject({ optimal: true, length: solved.length });
    expect(resumed.nodes).toBeLessThan(solved.nodes);
  });

  it("does not go on from a proof of another problem", () => {
    expect(() => solve(generateInstance("uniform", 90, 3), { resume: midway })).toThrow(/another instance/);
    expect(() => solve(instance, { resume: midway, path: {} })).toThrow(/other conditions/);
  });

  it.each([
    ["a common proof", midway],
    ["nothing", undefined],
  ])("is shared out from %s, and joined again", (_, resume) => {
    const larger = resume ? instance : generateInstance("uniform", 130, 2);
    const parts = [1, 2].map((shard) => solve(larger, { ...options, resume, shard: [shard, 2] }));
    expect(parts.map((part) => part.status)).toContain("partial");
    const proofs = parts.map((part) => viaJson(part.certificate));
    expect(verdictOf(mergeProofs(proofs), larger)).toMatchObject({ valid: true, optimal: true });
    const alone = proofs[parts.findIndex((part) => part.status === "partial")];
    expect(verdictOf(mergeProofs([alone]), larger)).toMatchObject({ valid: true, optimal: false });
  });

  it("runs on threads", async () => {
    const result = await solveAsync(instance, { ...options, threads: searchThreads(2) });
    expect(verdictOf(result.certificate)).toMatchObject({ optimal: true, length: solved.length });
  });

  it("proves the same length under parity cuts on three threads", async () => {
    const hard = spokedTriangle();
    const alone = solve(hard);
    const result = await solveAsync(hard, { certificate: true, threads: searchThreads(3) });
    expect(result.nodes).toBeGreaterThan(2);
    expect(verdictOf(result.certificate, hard)).toMatchObject({ optimal: true, length: alone.length });
  }, 60_000);
});
