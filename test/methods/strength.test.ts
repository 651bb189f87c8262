import loadHighs from "highs";
import { expect, it } from "vitest";
import { certificateOf, cost, generateInstance, knownValues, lowerBound, verifyCertificate } from "../../src/index.js";
import { pairs, range, sum } from "../support/enumerate.js";
import { describeTsplib, readTsplib, tsplibFiles } from "../support/tsplib.js";

const highs = await loadHighs();

/** The subtour LP in its compact form: two units must flow from city 0 to every other city. */
function heldKarpByLp(instance) {
  const cities = range(instance.dimension);
  const edges = pairs(instance.dimension);
  const x = (u, v) => `x${Math.min(u, v)}_${Math.max(u, v)}`;
  const others = (u) => cities.filter((v) => v !== u);
  const rows = cities.map(
    (u) =>
      `${others(u)
        .map((v) => x(u, v))
        .join(" + ")} = 2`,
  );
  for (const sink of others(0)) {
    for (const u of others(0))
      rows.push(
        `${others(u)
          .map((v) => `+ f${sink}_${v}_${u} - f${sink}_${u}_${v}`)
          .join(" ")} = ${u === sink ? 2 : 0}`,
      );
    for (const [u, v] of edges) rows.push(`f${sink}_${u}_${v} + f${sink}_${v}_${u} - ${x(u, v)} <= 0`);
  }
  const objective = edges.map(([u, v]) => `${cost(instance, u, v)} ${x(u, v)}`).join(" + ");
  return highs.solve(
    `Minimize\n obj: ${objective}\nSubject To\n${rows.map((row, index) => ` r${index}: ${row}`).join("\n")}\nEnd`,
  ).ObjectiveValue;
}

it("reaches the subtour LP's value without cuts, and passes it with them where it is not the optimum", () => {
  let gaps = 0;
  for (const kind of ["uniform", "clustered", "matrix"]) {
    for (const seed of range(6)) {
      const instance = generateInstance(kind, 20, seed);
      const heldKarp = heldKarpByLp(instance);
      for (const method of ["greedy", "quasi-greedy"]) {
        const { value } = lowerBound(instance, { method });
        expect(value).toBeLessThanOrEqual(heldKarp * (1 + 1e-9));
        expect(value).toBeGreaterThan(heldKarp * (1 - 1e-4));
      }
      gaps += lowerBound(instance).value > heldKarp + 1 ? 1 : 0;
    }
  }
  expect(gaps).toBeGreaterThan(0);
});

function certified(instance, options) {
  const result = lowerBound(instance, options);
  expect(verifyCertificate(instance, certificateOf(instance, result))).toMatchObject({
    valid: true,
    value: result.value,
  });
  expect(result.bound).toBeLessThanOrEqual(knownValues(instance).optimum);
  return result;
}

describeTsplib("published values", () => {
  it.each("ulysses16 gr48 st70 kroA100 gr137 si175 d198 fl417 att532 p654 dsj1000 pr2392 linhp318".split(" "))(
    "on %s, comes within a ten-thousandth of Held-Karp",
    (name) => {
      const instance = readTsplib(name);
      const { heldKarp } = knownValues(instance);
      for (const method of ["greedy", "quasi-greedy"]) {
        const { value } = certified(instance, { method });
        expect(value).toBeLessThanOrEqual(heldKarp + 1e-4);
        expect(value).toBeGreaterThan(0.9999 * heldKarp);
      }
    },
  );

  it.each([
    ["2-quasi-greedy", 0.25],
    ["cuts", 0.78],
    ["parity", 0.93],
  ])("%s passes Held-Karp, and closes %s of the gap on average", (method, share) => {
    const closed = "att48 gr48 eil51 pr76 kroA100 eil101 gr137 si175 pr226 a280 fl417".split(" ").map((name) => {
      const instance = readTsplib(name);
      const { heldKarp, optimum } = knownValues(instance);
      return (certified(instance, { method }).value - heldKarp) / (optimum - heldKarp);
    });
    expect(Math.min(...closed)).toBeGreaterThan(0);
    expect(sum(closed) / closed.length).toBeGreaterThan(share);
  });

  it("bounds all 19 asymmetric instances closely", () => {
    expect(tsplibFiles(".atsp").length).toBe(19);
    for (const file of tsplibFiles(".atsp")) {
      const instance = readTsplib(file);
      expect(certified(instance, { method: "greedy" }).bound, file).toBeGreaterThan(
        0.97 * knownValues(instance).optimum,
      );
    }
  });
});
