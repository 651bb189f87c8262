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

it("passes each new cut on once, and the other workspace gains from it", () => {
  const instance = generateInstance("uniform", 600, 4);
  const [finder, taker, alone] = [0, 1, 2].map(() => new Workspace(instance).keepCuts());
  const weighted = ({ parityCuts }) => parityCuts.filter(({ multiplier }) => multiplier > 0).length;
  const found = lowerBound(instance, { method: "parity", workspace: finder });
  const parityCuts = structuredClone(finder.newCuts());
  expect(weighted({ parityCuts })).toBeGreaterThan(0.9 * weighted(found));
  taker.addCuts(parityCuts);
  expect([finder.newCuts(), taker.newCuts()]).toEqual([[], []]);
  const [helped, plain] = [taker, alone].map((workspace) =>
    lowerBound(instance, { method: "parity", workspace, iterations: 400 }),
  );
  expect(helped.value).toBeGreaterThan(plain.value);
  expect(verifyCertificate(instance, certificateOf(instance, helped)).valid).toBe(true);
  expect(() => taker.addCuts([{ handle: [600], sets: [], parents: [], multiplier: 1 }])).toThrow("parity cut 0 needs");
});
