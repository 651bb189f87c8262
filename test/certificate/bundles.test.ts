import { expect, it } from "vitest";
import { certificateOf, generateInstance, lowerBound, verifyCertificate } from "../../src/index.js";
import { inexact, shortest } from "../harness/optimum.js";

it.each([{ atMost: 0 }, { atLeast: 1 }, { atLeast: 3 }])("certifies the tours with %j of a bundle", (limit) => {
  const instance = generateInstance("uniform", 9, 1);
  const crossings = [{ set: [0, 1, 2], to: [3, 4], ...limit }];
  const result = lowerBound(instance, { crossings });
  const certificate = certificateOf(instance, result);
  const { valid, bound, holdsFor } = verifyCertificate(instance, certificate);
  expect([certificate.format, valid, bound]).toEqual([12, true, result.bound]);
  expect(holdsFor).toContain("pass between the ids 1, 2, 3 and the ids 4, 5");
  const share = bound / inexact(shortest(instance, { crossings }));
  expect([share <= 1, share > 0.95]).toEqual([true, true]);
});
