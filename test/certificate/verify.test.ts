import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isValidComb, rightHandSide } from "../../src/cuts/combs/comb.js";
import { certificateOf, generateInstance, lowerBound, verifyCertificate } from "../../src/index.js";
import { check, listOf, symmetricInstances, uniform } from "../support/arbitraries.js";
import { allTours, legsOf, optimum, pairs, range, subsets, sum, valueByDefinition } from "../support/enumerate.js";

const instance = generateInstance("uniform", 60);
const certificate = certificateOf(instance, lowerBound(instance));
const withCut = (handle, teeth, multiplier = 1) => ({
  cuts: [...certificate.cuts, { handle, teeth, multiplier }],
  bound: 0,
});

it("accepts a certificate, also without the optional fields or with a lower claim", () => {
  const { fingerprint, ...bare } = certificate;
  for (const given of [certificate, bare, { ...bare, bound: 1 }]) {
    expect(verifyCertificate(instance, given)).toMatchObject({ valid: true, bound: certificate.bound, conditions: [] });
  }
});

it.each([
  ["a raised bound", { bound: certificate.bound + 1 }, /proves only/],
  ["no bound", { bound: null }, /no finite bound/],
  [
    "a negative multiplier",
    withCut(
      [1, 2, 3],
      [
        [1, 4],
        [2, 5],
        [3, 6],
      ],
      -1,
    ),
    /negative/,
  ],
  [
    "an even number of teeth",
    withCut(
      [1, 2],
      [
        [1, 4],
        [2, 5],
      ],
    ),
    /odd number/,
  ],
  [
    "a repeated tooth",
    withCut(
      [1, 2],
      [
        [1, 4],
        [4, 1],
        [2, 5],
      ],
    ),
    /neither disjoint/,
  ],
  [
    "overlapping teeth",
    withCut(
      [1, 2, 3],
      [
        [1, 4, 5],
        [2, 5],
        [3, 6],
      ],
    ),
    /neither disjoint/,
  ],
  [
    "a tooth inside the handle",
    withCut(
      [1, 2, 3, 4],
      [
        [1, 4],
        [2, 5],
        [3, 6],
      ],
    ),
    /must meet/,
  ],
  [
    "a repeated vertex",
    withCut(
      [1, 1, 2, 3],
      [
        [1, 4],
        [2, 5],
        [3, 6],
      ],
    ),
    /repeats/,
  ],
  [
    "a vertex out of range",
    withCut(
      [1, 2, 3],
      [
        [1, 4],
        [2, 5],
        [3, 61],
      ],
    ),
    /from 1 to 60/,
  ],
  ["a fractional penalty", { penalties: certificate.penalties.with(0, 0.5) }, /whole number/],
  ["a penalty too large to be exact", { penalties: certificate.penalties.with(0, 2 ** 52) }, /too large/],
  ["a negative scale", { scale: -1 }, /scale/],
  ["a missing root", { root: undefined }, /root/],
  ["a class multiplier without its limit", { edgeClass: { edges: [[1, 2]], atLeast: 1, multiplier: 5 } }, /no limit/],
  ["another size", { dimension: 59 }, /59 cities/],
])("rejects %s", (_, change, reason) => {
  expect(verifyCertificate(instance, { ...certificate, ...change })).toMatchObject({
    valid: false,
    reason: expect.stringMatching(reason),
  });
});

it("rejects the wrong instance, with or without a fingerprint", () => {
  const other = generateInstance("uniform", 60, 2);
  expect(verifyCertificate(other, certificate).reason).toContain("another instance");
  expect(verifyCertificate(other, { ...certificate, fingerprint: undefined }).valid).toBe(false);
});

it("says when a bound holds only under conditions", () => {
  const narrowed = certificateOf(
    instance,
    lowerBound(instance, {
      method: "greedy",
      include: [
        [0, 1],
        [2, 3],
      ],
    }),
  );
  expect(verifyCertificate(instance, narrowed)).toMatchObject({ valid: true, conditions: ["include"] });
  expect(verifyCertificate(instance, { ...narrowed, include: undefined }).valid).toBe(false);
});

it("refuses a format that it does not know", () => {
  for (const data of [null, [], { ...certificate, format: 99 }])
    expect(() => verifyCertificate(instance, data)).toThrow(/format/);
});

it("accepts no cut on five vertices that some tour violates, and the solver takes the same ones", () => {
  const flat = generateInstance("uniform", 5);
  const sets = range(32).map((bits) => range(5).filter((vertex) => (bits >> vertex) & 1));
  const small = sets.filter((set) => set.length === 2 || set.length === 3);
  const teethLists = [...sets.map((set) => [set]), ...subsets(small, 3), ...subsets(pairs(5), 5)];
  const fromOne = (set) => set.map((vertex) => vertex + 1);
  let accepted = 0;
  // Up to the names of the vertices, these are all the handles.
  for (const handle of range(6).map(range)) {
    for (const teeth of teethLists) {
      const cuts = [{ handle: fromOne(handle), teeth: teeth.map(fromOne), multiplier: 1 }];
      const { valid } = verifyCertificate(flat, {
        format: 1,
        dimension: 5,
        root: 1,
        scale: 1,
        penalties: [0, 0, 0, 0, 0],
        cuts,
        bound: 0,
      });
      expect(isValidComb({ handle, teeth }, 5)).toBe(valid);
      if (!valid) continue;
      accepted++;
      const inside = (tour) =>
        sum(
          [handle, ...teeth].map((set) => legsOf(tour).filter((leg) => leg.every((city) => set.includes(city))).length),
        );
      expect(Math.max(...allTours(5).map(inside))).toBeLessThanOrEqual(rightHandSide({ handle, teeth }));
    }
  }
  expect(accepted).toBeGreaterThan(100);
});

it("never proves more than the optimum, whatever it is given", () => {
  const set = (most) =>
    fc.shuffledSubarray(
      range(7).map((vertex) => vertex + 1),
      { minLength: 1, maxLength: most },
    );
  const cut = fc.record({
    handle: set(5),
    teeth: fc.array(set(3), { minLength: 1, maxLength: 3 }),
    multiplier: uniform(-5, 400),
  });
  let accepted = 0;
  check(
    600,
    symmetricInstances(7, 7),
    listOf(uniform(-30, 30), 7),
    cut,
    uniform(1, 7),
    (small, penalties, drawn, root) => {
      const verdict = verifyCertificate(small, {
        format: 1,
        dimension: 7,
        root,
        scale: 4,
        penalties,
        cuts: [drawn],
        bound: -1e15,
      });
      if (!verdict.valid) return;
      accepted++;
      expect(verdict.bound).toBeLessThanOrEqual(optimum(small) + 1e-9);
    },
  );
  expect(accepted).toBeGreaterThan(20);
});

describe("parity cuts", () => {
  const nine = generateInstance("uniform", 9);
  const bare = { format: 2, dimension: 9, root: 1, scale: 1, penalties: Array(9).fill(0), cuts: [], bound: -1e300 };
  const first = {
    handle: [1, 2, 3],
    sets: [
      [1, 4],
      [2, 5],
      [3, 6],
    ],
    parents: [],
    multiplier: 0,
  };
  /** Each link takes the last one `times` times. Only the last has a multiplier. */
  const chain = (length, times, start = first) =>
    range(length).map((link) =>
      link === 0
        ? start
        : { handle: [], sets: [], parents: Array(times).fill(link - 1), multiplier: +(link === length - 1) },
    );

  it.each([
    ["a set of all vertices", { sets: [range(9).map((vertex) => vertex + 1)] }, /every vertex/],
    ["an empty set", { sets: [[]] }, /empty/],
    ["a repeated vertex", { handle: [1, 1] }, /repeats/],
    ["itself as a parent", { parents: [0] }, /earlier/],
    ["a negative multiplier", { multiplier: -1 }, /negative/],
  ])("are rejected with %s", (_, change, reason) => {
    expect(verifyCertificate(nine, { ...bare, parityCuts: [{ ...first, ...change }] }).reason).toMatch(reason);
  });

  it("are exact with huge coefficients, or refused", () => {
    const exact = { ...bare, parityCuts: chain(40, 4) };
    expect(verifyCertificate(nine, exact)).toMatchObject({ valid: true, value: valueByDefinition(nine, exact) });
    expect(verifyCertificate(nine, { ...bare, parityCuts: chain(60, 4) }).reason).toMatch(/too large/);
    expect(verifyCertificate(nine, { ...exact, format: 1 }).reason).toMatch(/format 1 has no field parityCuts/);
  });

  it("cannot make a small certificate take much memory", () => {
    const wide = { ...first, handle: range(9000).map((vertex) => vertex + 1) };
    const certificate = {
      ...bare,
      dimension: 10_000,
      penalties: Array(10_000).fill(0),
      parityCuts: chain(5000, 2, wide),
    };
    expect(verifyCertificate(generateInstance("uniform", 10_000), certificate).reason).toMatch(/limit on memory/);
  });
});
