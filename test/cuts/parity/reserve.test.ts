import { expect, it } from "vitest";
import { certificateOf, generateInstance, lowerBound, verifyCertificate, Workspace } from "../../../src/index.js";

it("lets a short run gain from the cuts of an earlier call, whatever that call's conditions were", () => {
  const instance = generateInstance("uniform", 600, 4);
  const secondRun = (workspace) => {
    lowerBound(instance, { method: "parity", workspace, include: [[0, 1]] });
    return lowerBound(instance, { method: "parity", workspace, iterations: 400 });
  };
  const [plain, kept] = [new Workspace(instance), new Workspace(instance).keepCuts()].map(secondRun);
  expect(kept.value).toBeGreaterThan(plain.value);
  expect(verifyCertificate(instance, certificateOf(instance, kept))).toMatchObject({ valid: true, bound: kept.bound });
});
