/** Inputs on which the first release gave a false answer, crashed or hung. */

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  certificateOf,
  cost,
  fromMatrix,
  fromPoints,
  generateInstance,
  lowerBound,
  parseTsplib,
  solve,
  tourLength,
  verifyCertificate,
} from "../../src/index.js";
import { graphicMatroid, greedy, twoQuasiGreedy } from "../../src/matroid/index.js";
import { Dice } from "../harness/draw.js";
import { MAIN, onetree, scratch, start } from "../support/command.js";
import { pairs, range } from "../support/enumerate.js";
import { describeTsplib, readTsplib } from "../support/tsplib.js";

const file = scratch();
const sample = (name) => `test/faults/${name}`;
const symmetric = (size, entry) => {
  const rows = range(size).map(() => Array(size).fill(0));
  for (const [u, v] of pairs(size)) rows[u][v] = rows[v][u] = entry(u, v);
  return rows;
};

describe("infeasible", () => {
  it("is not said of a city whose second edge is a costly one to the root", () => {
    expect(lowerBound(parseTsplib(readFileSync(sample("costly-edge-to-root.tsp")))).bound).toBeLessThanOrEqual(11);
    const twenty = generateInstance("uniform", 20, 1);
    const far = range(20).reduce((a, b) => (cost(twenty, 0, b) > cost(twenty, 0, a) ? b : a));
    const exclude = range(20)
      .filter((city) => city > 1 && city !== far)
      .map((city) => [city, far]);
    expect(lowerBound(twenty, { exclude, root: 0 }).bound).toBeLessThanOrEqual(solve(twenty, { exclude }).length);
  });

  it("comes with a certificate, which holds for its own conditions alone", async () => {
    const flags = ["--class-cost", "0", "--class-count", "..3", "--certificate", file("none.json")];
    await onetree(["bound", "instances/uniform60.tsp", ...flags]);
    const verify = (...more) => onetree(["verify", "instances/uniform60.tsp", file("none.json"), ...more]);
    expect((await verify()).stdout).toMatch(/valid\n.*there is no tour\n.*at most 3 edges that cost 0 or more/);
    expect((await verify("--json")).json()).toMatchObject({
      valid: true,
      infeasible: true,
      optimal: false,
      bound: null,
    });
    expect((await verify("--every-tour")).status).toBe(1);
    const { edgeClass: _, ...bare } = JSON.parse(readFileSync(file("none.json"), "utf8"));
    expect(verifyCertificate(generateInstance("uniform", 60), bare).valid).toBe(false);
  });
});

describe("optimal", () => {
  it("is right beside one huge cost", async () => {
    expect((await onetree(["solve", sample("one-huge-cost.tsp"), "--json"])).json()).toMatchObject({
      optimal: true,
      length: expect.closeTo(1.15202, 9),
    });
  });

  it.each([
    [1, 1e12],
    [1e-9, 99_999],
  ])("is right for 80 cities with costs of %s beside %s", (unit, huge) => {
    const dice = new Dice(1);
    const rows = symmetric(80, () => unit * dice.next());
    const [lowered, forbidden] = [huge, Infinity].map((entry) =>
      solve(fromMatrix(symmetric(80, (u, v) => (u + 7 === v ? entry : rows[u][v])))),
    );
    expect([lowered.optimal, lowered.length, lowered.gap <= 1e-10]).toEqual([true, forbidden.length, true]);
  });
});

it("keeps the bound valid under `only`, with inherited cuts that overlap", () => {
  const costs = [7.5, 3.5, 8.5, 3.5, 6.5, 4.5, 5.5, 5.5, 8.5, 2.5];
  const five = fromMatrix(symmetric(5, () => costs.shift()));
  const warmStart = {
    penalties: [3, -3, -1, 3, 1],
    cuts: [1, 2].map((vertex) => ({ handle: [vertex], teeth: [[1, 2]], multiplier: 50 })),
  };
  const [listed, plain] = [pairs(5), undefined].map((only) =>
    lowerBound(five, { include: [[1, 2]], iterations: 0, warmStart, only }),
  );
  expect(listed.bound).toBeLessThanOrEqual(23.5);
  expect(listed.value).toBe(plain.value);
});

describe("verify", () => {
  it.each([
    ["three.atsp", "three.class.json", /proves only 3$/m],
    ["three.atsp", "three.null.json", /salesmen must be an object/],
    ["near-limit.tsp", "near-limit.one-too-high.json", /exactly/],
  ])("on %s rejects %s in one line", async (instance, certificate, reason) => {
    const { status, stdout, stderr } = await onetree(["verify", sample(instance), sample(certificate)]);
    expect([status, stderr, stdout.trim().split("\n")]).toEqual([1, "", [expect.stringMatching(reason)]]);
  });

  it("says what each condition and each fixed edge is", () => {
    const instance = { ...generateInstance("uniform", 9), fixedEdges: [[3, 4]] };
    const result = lowerBound(instance, {
      include: [[1, 2]],
      exclude: [
        [5, 6],
        [5, 7],
      ],
      crossings: [{ set: [0, 8], atLeast: 4 }],
    });
    expect(verifyCertificate(instance, certificateOf(instance, result)).holdsFor).toBe(
      "only the tours that use the instance's fixed edge 4-5 and use the edge 2-3 and avoid the edges 6-7, 6-8 and " +
        "cross the border around the ids 1, 9 at least 4 times",
    );
  });
});

describe("past 2^53", () => {
  const dice = new Dice(2);
  const huge = fromMatrix(symmetric(100, () => 99_999_999_999_000 + dice.below(1000)));

  it("a length is exact or refused", () => {
    expect(() => solve(huge)).toThrow(/past 2\^53/);
    const odd = fromMatrix(symmetric(101, () => 1e14 - 1));
    expect(() => tourLength(odd, range(101))).toThrow(/10099999999999899/);
    expect(tourLength(fromMatrix(symmetric(101, () => 1e14)), range(101))).toBe(101e14);
  });

  it("a cutoff is reached before it is said to be", () => {
    const { bound } = lowerBound(huge, { method: "greedy" });
    for (const cutoff of [bound - 2, bound, bound + 2, bound + 4]) {
      const result = lowerBound(huge, { method: "greedy", cutoff });
      expect(result.status === "cutoff").toBe(result.bound >= cutoff);
    }
  });

  it("one huge weight does not blur the others", async () => {
    expect((await onetree(["tree", sample("one-huge-weight.csv"), "--json"])).json().weight).toBe(303);
    // The two ways to drop the huge edge differ by 1, which their rounded changes do not show.
    const matroid = graphicMatroid(3, [
      [0, 1],
      [0, 1],
      [1, 2],
      [1, 2],
    ]);
    const problem = { matroid, weights: [-(2 ** 70), 2, -(2 ** 70), 1], class1: [1, 3] };
    expect(() => twoQuasiGreedy(problem, { k1: 1 })).toThrow(/-1180591620717411303423,/);
    expect(greedy(problem).weight).toBe(-(2 ** 71));
  });
});

describeTsplib("an extreme upper bound", () => {
  it("is dropped", () =>
    expect(solve(readTsplib("ftv35.atsp"), { upperBound: -1e17 })).toMatchObject({ optimal: true, length: 1473 }));
});

it("gives the unlimited result under a time limit that is never near", () => {
  const spots = fromPoints(range(500).map((city) => [(city % 5) * 100, ((city % 5) % 2) * 70]));
  const [limited, free] = [600, undefined].map((timeLimit) => ({
    ...lowerBound(spots, { method: "greedy", timeLimit }),
    seconds: 0,
  }));
  expect(limited).toEqual(free);
});

describe("no crash and no hang", () => {
  const instance = generateInstance("uniform", 30);

  it("for an instance that went through JSON", () => {
    for (const given of [instance, generateInstance("matrix", 9)].map((whole) => JSON.parse(JSON.stringify(whole))))
      for (const call of [
        lowerBound,
        solve,
        (damaged) =>
          tourLength(
            damaged,
            damaged.ids.map((id) => id - 1),
          ),
      ])
        expect(() => call(given)).toThrow(/JSON/);
  });

  it("for a penalty of 1e305", () => {
    const result = lowerBound(instance, { warmStart: { penalties: Array(30).fill(0).with(3, 1e305) } });
    expect(verifyCertificate(instance, certificateOf(instance, result)).valid).toBe(true);
  });

  it.skipIf(!existsSync("/dev/full"))("for a full disk, or a folder that takes no file", async () => {
    const full = openSync("/dev/full", "w");
    const printed = spawnSync(process.execPath, [MAIN, "bound", "instances/uniform60.tsp"], {
      stdio: ["ignore", full, "pipe"],
      encoding: "utf8",
    });
    closeSync(full);
    expect([printed.status, printed.stderr]).toEqual([2, "onetree: standard output: the disk is full\n"]);
    for (const output of ["/dev/full", "/proc/proof.json"])
      expect(await onetree(["bound", "instances/uniform60.tsp", "--certificate", output])).toMatchObject({
        status: 2,
        stdout: "",
        stderr: expect.stringContaining(output),
      });
  });

  it("for an experiment whose standard error is closed", async () => {
    const child = spawn(process.execPath, [MAIN, "experiment", "experiments/small.json", "--out", file("deaf")]);
    child.stderr.destroy();
    expect([(await once(child, "exit"))[0], readdirSync(file("deaf/runs")).length]).toEqual([0, 12]);
  });

  it.each(["SIGINT", "SIGTERM"])("and no temporary file for %s during a write", async (signal) => {
    const { child, finished } = start(process.execPath, [
      MAIN,
      "generate",
      "matrix",
      "3000",
      "--out",
      file("large.tsp"),
    ]);
    const isWriting = () => readdirSync(file()).some((name) => name.endsWith(".tmp"));
    const watch = setInterval(() => isWriting() && child.kill(signal), 5);
    const { status } = await finished;
    clearInterval(watch);
    expect([status, isWriting(), existsSync(file("large.tsp"))]).toEqual([signal, false, false]);
  });
});

it("names a misspelt option, and goes on", () => {
  const instance = generateInstance("uniform", 12);
  const notes = [
    ...lowerBound(instance, { timelimit: 1, salesmen: { depot: 0, count: 2, cout: 3 }, unused: undefined }).notes,
    ...solve(instance, { upperbound: 5 }).notes,
    ...fromPoints([[0, 0]], { metrik: "EXACT" }).warnings,
  ];
  expect(notes).toEqual(
    ["timelimit", "salesmen.cout", "upperbound", "metrik"].map((name) => expect.stringContaining(`"${name}"`)),
  );
});
