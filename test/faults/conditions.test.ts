/** Inputs on which release 037e663 gave a false answer where two conditions meet, or built what it should have refused. */
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  certificateOf,
  fromMatrix,
  generateInstance,
  lowerBound,
  mergeProofs,
  solve,
  tourLength,
  verifyCertificate,
} from "../../src/index.js";
import { onetree, scratch } from "../support/command.js";
import { legsOf, range } from "../support/enumerate.js";

const FOLDER = "test/inputs/faults-037e663";
const file = scratch();
const run = (line, options) => onetree(line.split(" "), { cwd: FOLDER, ...options });
const stored = (certificate) => JSON.parse(JSON.stringify(certificate));
const square = (size, entry) => range(size).map((u) => range(size).map((v) => (u === v ? 0 : entry(u, v))));
const ring = (size, along, across) =>
  square(size, (u, v) => ([1, size - 1].includes(Math.abs(u - v)) ? along : across));

describe.concurrent("the command", () => {
  it.each(["infeasible", "bound"])("rejects the false %s with a fixed edge under an order", async (claim) => {
    expect((await run(`verify fixed-edge.tsp fixed-edge.false-${claim}.json`)).status).toBe(1);
  });

  it.each([
    ["deliveries.csv --before deliveries.before.csv", 94],
    ["farm.csv --exclude farm.exclude.csv", 92],
    ["revisit.sop --revisit", 102],
    ["toll-free.csv --columns from,to,km --no-edge 0 --budget 10 --budget-column toll", 4],
  ])("solves %s", async (words, length) => {
    expect((await run(`solve ${words} --json`)).json()).toMatchObject({ optimal: true, length });
  });

  it.each([
    ["solve both-ways.csv --columns from,to,km --no-directed --budget 10 --budget-column minutes", "listed twice"],
    ["bound far-cell.xlsx", "XFD1048576"],
    ["bound shared-rows.pkl", "over the limit"],
  ])("refuses %s", async (line, words) => {
    expect(await run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  });

  it.each([
    ["Start,End\n", 0],
    ["start,end\nDepot,Farm\n", 0],
    ["Roads to avoid\nsource,target\nStart,End\n", 0],
    ["Depot,Mill\nsource,target\nStart,End\n", 2],
    ["Depot,Mill,Farm\n", 2],
    ["Depot,Mill\nEOF\nStart,End\n", 0],
  ])("drops no pair of %j", async (text, status) => {
    const result = await run(`solve farm.csv --json --exclude ${file(`${text.length}.csv`, text)}`);
    expect(result.status).toBe(status);
    if (status === 0) expect(result.json().length).toBeGreaterThan(80);
  });

  it("answers a request that is too deep or too large, and goes on", async () => {
    const tree = { id: 3, op: "tree", vertices: 1e9, edges: [], weights: [] };
    const input = `${readFileSync(`${FOLDER}/deep-request.jsonl`)}\n${JSON.stringify(tree)}\n{"id":4,"op":"status"}\n`;
    const replies = (await run("serve", { input })).stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(replies.slice(1)).toMatchObject([
      { id: 2, error: { code: "limit" } },
      { id: 3, error: { code: "limit" } },
      { id: 4, result: {} },
    ]);
  });
});

describe("real coefficients", () => {
  it("get no tolerance from a term that the tour does not use", () => {
    const instance = fromMatrix(ring(4, 1, 9));
    const unused = [0, 2, 1e14];
    for (const terms of [
      [[0, 1, 0.05], unused],
      [[0, 1, 0.05], unused, [1, 3, -1e14], [1, 3, 1e14]],
    ])
      expect(() => tourLength(instance, range(4), { constraints: [{ terms, atMost: 0 }] })).toThrow(/breaks/);
    expect(solve(instance, { constraints: [{ terms: [[0, 1, 0.05], unused], atMost: 0 }] }).status).toBe("infeasible");
    const whole = {
      terms: [
        [0, 1, 1e13 + 1],
        [0, 2, 0.5],
      ],
      atMost: 1e13,
    };
    expect(() => tourLength(instance, range(4), { constraints: [whole] })).toThrow(/breaks/);
  });

  it("mean the same as terms and as costs", () => {
    const cycle = (costs) =>
      fromMatrix(
        square(3, (u, v) => (v === (u + 1) % 3 ? costs[u] : Infinity)),
        { asymmetric: true },
      );
    const amounts = [0.1, 0.2, -0.3];
    for (const own of [{ costs: cycle(amounts) }, { terms: amounts.map((amount, u) => [u, (u + 1) % 3, amount]) }])
      expect(solve(cycle([1, 1, 1]), { constraints: [{ ...own, atMost: 0 }] }).length).toBe(3);
  });
});

it.each([
  { constraints: [{ terms: [[0, 1, 1]], atMost: Infinity }] },
  { directed: true },
  { constraints: [{ terms: [[0, 1, 1e-100]], atLeast: 1e-100 }] },
])("verifies its own certificates under %j", (given) => {
  const instance = generateInstance("uniform", 7, 1);
  for (const result of [lowerBound(instance, given), solve(instance, { ...given, certificate: true })])
    expect(verifyCertificate(instance, stored(certificateOf(instance, result))).reason).toBeUndefined();
});

describe("conditions are compared in one way", () => {
  const instance = generateInstance("uniform", 8, 1);
  const [one, other] = [
    [0, 1, 2],
    [2, 5, 1],
  ].map((term) => ({ terms: [term, [3, 4, 1]], atMost: 2 }));
  const before = [
    [1, 2],
    [2, 3],
    [4, 5],
  ];
  const second = (shift) => fromMatrix(square(8, (u, v) => (((u + shift) % 8) + ((v + shift) % 8) === 7 ? 1 : 0)));
  const listed = (edges) => ({ edgeClass: { edges, count: { atMost: 1 } } });
  const proofOf = (conditions) => stored(solve(instance, { ...conditions, certificate: true }).certificate);

  it.each([
    [
      {
        include: [
          [0, 1],
          [2, 3],
        ],
      },
      {
        include: [
          [3, 2],
          [0, 1],
          [0, 1],
        ],
      },
    ],
    [
      { before },
      {
        before: [
          [4, 5],
          [1, 3],
          [2, 3],
          [1, 2],
        ],
        first: 0,
      },
    ],
    [
      { before, include: [[0, 6]] },
      { before, include: [[6, 0]] },
    ],
    [
      { constraints: [one, other] },
      {
        constraints: [
          { ...other, name: "other" },
          { ...one, terms: one.terms.toReversed() },
        ],
      },
    ],
    [
      listed([
        [0, 1],
        [2, 3],
      ]),
      listed([
        [3, 2],
        [1, 0],
      ]),
    ],
    [
      { salesmen: { depot: 1, count: 2 }, path: {} },
      { salesmen: { depot: 1, count: 2 }, path: { start: 1 } },
    ],
  ])("%j is the same as %j", (first, same) => {
    const [proof, alike] = [first, same].map(proofOf);
    expect(solve(instance, { ...same, resume: proof }).length).toBe(proof.length);
    expect(verifyCertificate(instance, mergeProofs([proof, alike]), same).optimal).toBe(true);
    expect(
      verifyCertificate(instance, mergeProofs([{ ...proof, length: undefined, tour: undefined }, alike])).optimal,
    ).toBe(true);
  });

  it.each([
    [{ before }, { before, first: 6 }],
    [{ before, exclude: [[0, 6]] }, { before }],
    [{ before: [...before, [6, 7]] }, { before }],
    [{ include: [[0, 1]] }, { exclude: [[0, 1]] }],
    [{ constraints: [one] }, { constraints: [{ ...one, atMost: 3 }] }],
    [{ constraints: [{ costs: second(0), atMost: 1 }] }, { constraints: [{ costs: second(1), atMost: 1 }] }],
    [
      listed([
        [0, 1],
        [2, 3],
      ]),
      listed([
        [0, 1],
        [2, 4],
      ]),
    ],
    [{ path: { start: 1 } }, { path: { end: 1 } }],
    [{ salesmen: { depot: 1, count: 2 } }, { salesmen: { depot: 2, count: 2 } }],
  ])("%j asks for more than %j", (first, different) => {
    const proof = proofOf(first);
    expect(() => solve(instance, { ...different, resume: proof })).toThrow(/other conditions/);
    expect(() => mergeProofs([proof, proofOf(different)])).toThrow(/not of one search/);
    expect([first, different].map((asked) => verifyCertificate(instance, proof, asked).valid)).toEqual([true, false]);
  });

  it("minds `first` and `directed` when they are given alone", () => {
    const [ordered, plain] = [{ before }, {}].map(proofOf);
    expect(() => solve(instance, { resume: ordered, first: 6 })).toThrow(/differ in first/);
    expect([6, 0].map((first) => verifyCertificate(instance, ordered, { first }).valid)).toEqual([false, true]);
    expect(solve(instance, { resume: plain, first: 6 }).tour[0]).toBe(6);
    expect(() => solve(instance, { resume: plain, directed: true })).toThrow(/differ in directed/);
    expect(solve(instance, { resume: proofOf({ directed: true }) }).length).toBe(plain.length);
  });

  const banning =
    (edges) =>
    ({ tour = [] }) =>
      edges
        .filter((edge) => legsOf(tour).some((leg) => edge.every((city) => leg.includes(city))))
        .map((edge) => ({ terms: [[...edge, 1]], atMost: 0 }));

  it("trusts a proof's lazy constraints only if `separate` gives them again", () => {
    const { tour, length } = solve(instance);
    const separates = [[], [tour.slice(0, 2)], [tour.slice(3, 5)]].map(banning);
    const proofs = separates.map((separate) => proofOf({ separate }));
    expect(proofs.map((proof) => proof.length > length)).toEqual([false, true, true]);
    for (const [own, separate] of separates.entries()) {
      for (const [earlier, resume] of proofs.entries()) {
        const result = solve(instance, { separate, resume, certificate: true });
        expect([result.length, result.notes.length]).toEqual([proofs[own].length, +(own !== earlier)]);
        expect(verifyCertificate(instance, stored(result.certificate)).optimal).toBe(true);
      }
    }
    expect(() => mergeProofs(proofs.slice(0, 2))).toThrow(/lazy constraint/);
    const damaged = {
      ...proofs[1],
      separatedAt: [null, { tour: [1, 1] }, { ends: [1, 99], usage: [1] }, { ends: [1] }],
    };
    expect(solve(instance, { separate: separates[1], resume: damaged }).notes).toEqual([expect.stringMatching(/anew/)]);
  });

  it("tells apart lazy constraints that differ by a renumbering", () => {
    const asCosts = ({ terms: [[a, b]] }) => ({
      costs: fromMatrix(square(6, (u, v) => +(u + v === a + b && u * v === a * b))),
      atMost: 0,
    });
    const separate = (point) =>
      banning([
        [0, 1],
        [2, 3],
        [4, 5],
      ])(point).map(asCosts);
    expect(solve(fromMatrix(ring(6, 1, 10)), { separate }).length).toBe(33);
  });
});
