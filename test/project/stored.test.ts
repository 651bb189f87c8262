import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readSpecification } from "../../src/experiment/specification.js";
import { fingerprint, parseTsplib, solve, verifyCertificate } from "../../src/index.js";
import { onetree } from "../support/command.js";

// The files of test/stored stand for what users have kept. Never regenerate them; add a folder for a new format.
const stored = (name, format = 1) => JSON.parse(readFileSync(`test/stored/format-${format}/${name}`, "utf8"));

it.each([
  ["cuts", "instances/clustered80.tsp"],
  ["class-and-salesmen", "instances/matrix40.tsp"],
  ["asymmetric", "test/inputs/asymmetric.atsp"],
  ["fixed-edge", "test/inputs/fixed-edge.tsp"],
])("verifies the stored certificate %s", (name, source) => {
  const certificate = stored(`${name}.certificate.json`);
  expect(verifyCertificate(parseTsplib(readFileSync(source)), certificate)).toMatchObject({
    valid: true,
    bound: certificate.bound,
  });
});

it.each([
  [2, "parity", "instances/uniform60.tsp"],
  [2, "path-and-crossings", "instances/matrix40.tsp"],
  [2, "infeasible", "instances/matrix40.tsp"],
  [3, "optimal", "instances/uniform60.tsp"],
  [3, "salesmen", "instances/matrix40.tsp"],
  [3, "stopped", "instances/clustered80.tsp"],
  [4, "budget-and-order", "instances/matrix40.tsp"],
  [5, "lazy-and-order", "instances/matrix40.tsp"],
  [4, "directed", "instances/matrix40.tsp"],
  [5, "separated-at", "instances/matrix40.tsp"],
  [5, "visited-sets", "instances/matrix40.tsp"],
  [6, "sets", "instances/matrix40.tsp"],
  [7, "sets", "instances/matrix40.tsp"],
  [8, "windows", "instances/matrix40.tsp"],
  [9, "windows", "instances/matrix40.tsp"],
  [10, "clusters", "instances/matrix40.tsp"],
  [10, "skip-costs", "instances/matrix40.tsp"],
  [11, "clusters", "instances/matrix40.tsp"],
  [11, "skip-costs", "instances/matrix40.tsp"],
  [11, "one-way-skip-costs", "test/inputs/asymmetric.atsp"],
  [12, "bundle", "instances/clustered400.tsp"],
  [13, "bundle", "instances/clustered400.tsp"],
])("verifies the stored certificate of format %i, %s", (format, name, source) => {
  const certificate = stored(`${name}.certificate.json`, format);
  expect(certificate.format).toBe(format);
  expect(verifyCertificate(parseTsplib(readFileSync(source)), certificate)).toMatchObject({
    valid: true,
    bound: certificate.bound ?? Infinity,
    optimal: certificate.optimal ?? false,
  });
});

it.each([
  ["strokes", { as: "strokes" }],
  ["roads", { revisit: true }],
  ["roads-km", { revisit: true }],
])("verifies what was stored for the derived instance %s", (name, options) => {
  const read = (suffix) => readFileSync(`test/stored/derived/${name}.${suffix}`);
  const [instance, proof] = [parseTsplib(read("csv"), options), JSON.parse(read("solve.json"))];
  expect(verifyCertificate(instance, JSON.parse(read("bound.json"))).valid).toBe(true);
  expect([verifyCertificate(instance, proof).optimal, fingerprint(instance)]).toEqual([true, proof.fingerprint]);
  expect(solve(instance, { resume: proof }).length).toBe(proof.length);
});

it("goes on from a stored search", () => {
  const instance = parseTsplib(readFileSync("instances/clustered80.tsp"));
  const result = solve(instance, { resume: stored("stopped.certificate.json", 3), certificate: true });
  expect(verifyCertificate(instance, result.certificate)).toMatchObject({ optimal: true, length: 3239764 });
});

it("reads a stored specification", () => {
  expect(readSpecification(stored("specification.json")).runs).toEqual(
    ["greedy", "2-quasi-greedy"].map((method) => ({
      method,
      stepRule: "default",
      seed: 3,
      effort: "low",
      iterations: 200,
      timeLimit: 60,
    })),
  );
});

it("reads a stored specification with lists and jobs", () => {
  expect(readSpecification(stored("specification-with-lists.json")).runs).toMatchObject([
    { method: "parity", effort: "low", timeLimit: 60 },
    { job: "solve", timeLimit: 60 },
  ]);
});

it.each(["results", "merged.json"])("reports the stored %s", async (name) => {
  const source = `test/stored/format-1/${name}`;
  expect((await onetree(["report", source, "--json"])).json()).toMatchObject(
    stored("merged.json").runs.map((run) => run.summary),
  );
  expect((await onetree(["report", source, "--format", "html"])).stdout).toContain("<svg");
});

it("reports the stored searches of result format 2", async () => {
  const rows = (await onetree(["report", "test/stored/format-2/merged.json", "--json"])).json();
  expect(rows).toMatchObject(stored("merged.json", 2).runs.map((run) => run.summary));
  expect(rows.map((row) => row.job)).toContain("solve");
});
