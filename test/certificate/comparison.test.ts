import { expect, it } from "vitest";
import { claimsMore, differenceInScope } from "../../src/certificate/comparison.js";
import { FAMILIES, parentsOf } from "../../src/certificate/cut-data.js";
import {
  certificateOf,
  fromPoints,
  generateInstance,
  lowerBound,
  parseInstance,
  solve,
  verifyCertificate,
} from "../../src/index.js";
import { range } from "../support/enumerate.js";

const instance = generateInstance("uniform", 60);

it("ranks certificates by their tours, their bounds and their searches", () => {
  const search = (bound, nodes, more) => ({ bound, length: 10, nodes: Array(nodes), ...more });
  const rising = [
    { bound: 4 },
    { bound: 5 },
    search(5, 1),
    search(5, 3),
    search(6, 3),
    search(10, 3, { optimal: true }),
  ];
  for (const [at, one] of rising.entries())
    expect(rising.map((other) => claimsMore(one, other))).toEqual(rising.map((_, place) => place < at));
  expect([claimsMore({ infeasible: true }, { bound: 5 }), claimsMore({ bound: 5 }, { infeasible: true })]).toEqual([
    true,
    false,
  ]);
});

it.each([
  ["only", { only: range(60).flatMap((u) => [1, 2].map((step) => [u, (u + step) % 60])) }],
  ["include", { include: [[0, 1]], onVertices: true }],
  ["crossings", { crossings: [{ set: [0, 1, 2], atLeast: 4 }] }],
  ["edgeClass", { edgeClass: { costAtLeast: 2e5, count: { atMost: 1 } } }],
  [
    "before",
    {
      before: [
        [1, 2],
        [2, 3],
        [5, 4],
        [7, 6],
      ],
    },
  ],
  ["lazyConstraints", { separate: () => [{ terms: [[0, 1, 1]], atLeast: 1 }] }],
])("writes, verifies and tells apart a bound under %s", (field, conditions) => {
  const [own, plain] = [conditions, {}].map((each) =>
    certificateOf(instance, lowerBound(instance, { ...each, method: "parity", effort: "low" })),
  );
  expect(verifyCertificate(instance, own)).toMatchObject({ valid: true, bound: own.bound, conditions: [field] });
  expect(differenceInScope(own, own)).toBeUndefined();
  expect(differenceInScope(own, plain)).toBe(field === "lazyConstraints" ? undefined : field);
  expect(differenceInScope(own, { ...own, fingerprint: "other" })).toBe("fingerprint");
});

it.each([
  [1, { ...generateInstance("uniform", 5), fixedEdges: [[0, 1]] }, {}],
  [2, instance, { only: [] }],
  [2, { ...generateInstance("matrix", 5), asymmetric: true }, { salesmen: { depot: 0, count: 2 } }],
  [1, { ...generateInstance("matrix", 5), asymmetric: true }, { method: "greedy" }],
])("writes the oldest format that will do, here %i", (format, own, conditions) => {
  const certificate = JSON.parse(JSON.stringify(certificateOf(own, lowerBound(own, conditions))));
  expect([certificate.format, verifyCertificate(own, certificate).valid]).toEqual([format, true]);
});

it("writes strokes as second costs in full, and refuses what no matrix can hold", () => {
  const strokes = parseInstance("x1,y1,x2,y2\n0,0,9,0\n0,5,9,5", { as: "strokes" });
  const square = fromPoints([
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ]);
  const { certificate } = solve(square, { constraints: [{ costs: strokes, atMost: 10 }], certificate: true });
  expect(verifyCertificate(square, certificate).optimal).toBe(true);
  const large = generateInstance("uniform", 10_002);
  const result = {
    ...lowerBound(large, { iterations: 0, method: "greedy" }),
    constraints: [{ costs: { ...large, isStrokes: true }, multipliers: {} }],
  };
  expect(() => certificateOf(large, result)).toThrow(/cannot hold/);
});

it("finds the lightest 1-tree on points that coincide, and with the root on a line of them", () => {
  const crowded = fromPoints(range(60).map((city) => [city < 40 ? 0 : city, 0]));
  const certificate = {
    format: 1,
    dimension: 60,
    root: 60,
    scale: 1,
    penalties: Array(60).fill(0),
    cuts: [],
    bound: 61,
  };
  expect(verifyCertificate(crowded, certificate)).toMatchObject({ valid: true, bound: 61 });
});

it.each(["1", {}, null, undefined, 99])("names the format %j that it does not know", (format) => {
  expect(() => verifyCertificate(instance, { format })).toThrow(/its "format" is ./);
});

it("passes on an error that is no rejection", () => {
  const failing = Object.defineProperty({ format: 1, bound: 0 }, "dimension", { get: () => expect.fail("mine") });
  expect(() => verifyCertificate(instance, failing)).toThrow("mine");
});

it("writes a constraint on a set in format 6 for a bound, and in 7 for a search", () => {
  const constraints = [{ inside: [0, 1, 2], atLeast: 1 }];
  const small = generateInstance("uniform", 12);
  const written = [
    certificateOf(small, lowerBound(small, { constraints, iterations: 50 })),
    solve(small, { constraints, certificate: true }).certificate,
  ];
  expect(written.map((each) => [each.format, verifyCertificate(small, each).valid])).toEqual([
    [6, true],
    [7, true],
  ]);
});

it("takes parents from parity cuts alone", () => {
  expect(FAMILIES.filter((family) => parentsOf(family, { parents: [0] }).length > 0)).toEqual(["parityCuts"]);
});
