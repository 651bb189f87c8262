import { expect, it } from "vitest";
import { jsonPieces } from "../../../src/formats/text.js";
import { generateInstance, lowerBound, mergeProofs, solve, verifyCertificate } from "../../../src/index.js";
import { inProof, keepCuts } from "../../../src/search/proof/kept-cuts.js";
import { solveToWrite } from "../../../src/search/solve.js";

const instance = generateInstance("uniform", 200, 1);
const options = { certificate: true };
const { certificate } = solve(instance, options);

it.each([
  ["cuts", { handle: [1, 65_532, 65_533, 65_536], teeth: [[1, 2 ** 31], [], [55_296 - 3, 56_320 - 3]] }],
  ["precedenceCuts", { set: [3], earlier: [], later: [1_000_000, 2] }],
  ["visitCuts", { set: [2, 1], part: [4] }],
])("keeps %s exactly, whatever the vertices' numbers", (family, cut) => {
  expect(inProof(family, keepCuts(family, [cut], "proof")[0], [])).toEqual(cut);
});

it("writes the same proof when its parts are made only for writing", async () => {
  const written = [...jsonPieces((await solveToWrite(instance, options)).certificate)].join("");
  expect(certificate.parityCuts.length).toBeGreaterThan(10);
  expect(written).toBe(`${JSON.stringify(certificate)}\n`);
});

it.each([1.5, -1, "2", null])("refuses a proof with the vertex %s in a cut that no node uses", (vertex) => {
  const damaged = {
    ...certificate,
    parityCuts: [...certificate.parityCuts, { handle: [vertex], sets: [], parents: [] }],
  };
  expect(() => mergeProofs([damaged])).toThrow("a proof is damaged");
  expect(() => solve(instance, { resume: damaged })).toThrow("is not valid");
});

it("tells apart a user's cuts that share their sets", () => {
  const { penalties, parityCuts } = lowerBound(instance, { method: "parity" });
  const cut = parityCuts.find(({ parents, multiplier }) => parents.length === 0 && multiplier > 0);
  const twin = { ...cut, handle: Object.freeze(cut.handle.slice(1)) };
  const warmStart = { penalties, parityCuts: [twin, cut] };
  const result = lowerBound(instance, { method: "parity", warmStart, iterations: 0 });
  expect(new Set(result.parityCuts.map(({ sets }) => sets)).size).toBe(2);
  expect(verifyCertificate(instance, solve(instance, { ...options, warmStart }).certificate).valid).toBe(true);
});
