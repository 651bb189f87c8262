import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { InputError, parseInstance, parseInstanceAsync, parseTour, solve } from "../../src/index.js";
import { messageWithFlags, withFlagWords } from "../../src/node/flag-words.js";
import { onetree, scratch } from "../support/command.js";
import { expectedRows } from "../support/expected.js";

const file = scratch();
const FOLDERS = ["cases", "cases-037e663", "tables"];
const FAULTS = "test/inputs/faults-037e663";

/** Every reading that the offers lead to, by the options that give it. */
async function readingsOf(content, options = {}, found = new Map()) {
  const key = JSON.stringify(Object.entries(options).sort());
  if (found.has(key) || found.size > 40) return found;
  const result = await parseInstanceAsync(content, options).catch((error) => error);
  found.set(key, { options, result });
  for (const advice of result.advice ?? [])
    if (advice.options) await readingsOf(content, { ...options, ...advice.options }, found);
  return found;
}

it.each(FOLDERS)("leads from each offer in %s to a full reading or another refusal", async (folder) => {
  let followed = 0;
  for (const name of readdirSync(`test/inputs/${folder}`)) {
    const found = [...(await readingsOf(readFileSync(`test/inputs/${folder}/${name}`))).values()];
    followed += found.length - 1;
    for (const { result } of found) {
      if (result instanceof Error) expect(result, name).toBeInstanceOf(InputError);
      const words = result instanceof Error ? [result.message] : [result.readAs, ...result.warnings];
      expect(words.join(" "), name).not.toMatch(/--[a-z]|\[object/);
      for (const { text } of result.advice ?? []) expect(words.join(" "), name).toContain(text);
    }
    // Only another sheet or one drill has other cities. A header takes one row, and a list of edges is no list of points.
    const sizes = found
      .filter(({ options, result }) => result.dimension && !options.sheet && !options.as && !name.endsWith(".drl"))
      .map(({ options, result }) => result.dimension + (options.header === undefined ? 0 : options.header ? 1 : -1));
    expect(new Set(sizes).size, name).toBeLessThanOrEqual(1);
  }
  expect(followed).toBeGreaterThan(5);
});

const refusable = expectedRows("cases-037e663").filter(
  ([name, , right]) => /^(degrees|titles|ra-dec)/.test(name) && right,
);
it.each(refusable)("offers the right reading of %s", async (name, command, right) => {
  const found = await readingsOf(readFileSync(`test/inputs/cases-037e663/${name}`), { metric: command.split(" ")[2] });
  const lengths = [...found.values()].flatMap(({ result }) => (result.dimension ? [solve(result).length] : []));
  expect(lengths).toContain(Number(right.split(" ")[1]));
});

it("offers each sheet of a workbook that it refuses", async () => {
  const content = readFileSync("test/inputs/cases-037e663/sheet-third.xlsx");
  await expect(parseInstanceAsync(content)).rejects.toThrow(/sheet "Route".*\{ sheet: "Roads" \}/);
  for (const sheet of ["Roads", "roads", 3, "3"])
    expect(solve(await parseInstanceAsync(content, { sheet })).length).toBe(3213);
  await expect(parseInstanceAsync(content, { sheet: 4 })).rejects.toThrow(/only "Route", "Notes", "Roads"/);
  expect(() => parseInstance("x,y\n0,0\n3,4", { sheet: 1 })).toThrow(/is for a workbook/);
});

it("words an offer as a shell needs it", () => {
  const square = [
    [0, 1, 2, 3],
    [1, 0, 4, 5],
    [2, 4, 0, 6],
    [3, 5, 6, 0],
  ];
  const read = parseInstance(JSON.stringify({ durations: square, "road km": square }));
  expect(read.advice).toEqual([{ text: '{ columns: ["road km"] }', options: { columns: ["road km"] } }]);
  expect(withFlagWords(read).warnings.join()).toContain('--columns "road km" takes');
  expect(
    messageWithFlags(
      new InputError("option", {
        text: "a X",
        advice: [{ text: "X", options: { noEdge: -1, header: false, sheet: "it's $5" } }],
      }),
    ),
  ).toBe("a --no-edge=-1 --no-header --sheet 'it'\\''s $5'");
});

it("names the cities by the text that differs most, or by the user's column", async () => {
  const content = readFileSync(`${FAULTS}/customers.csv`);
  expect(parseInstance(content).labels.slice(0, 2)).toEqual(["Ash", "Bay"]);
  for (const names of ["city", 3]) expect(parseInstance(content, { names }).labels[1]).toBe("Altdorf");
  expect(() => parseInstance(content, { names: "town" })).toThrow(/"town" is not one column/);
  expect(() => parseInstance("from,to,km\nA,B,1\nB,C,2\nC,A,3", { names: 1 })).toThrow(/is for points/);
  const features = ["Ash", "Bay", "Cove"].map((shop, at) => ({
    type: "Feature",
    properties: { name: "Aldi", shop, floor: at },
    geometry: { type: "Point", coordinates: [at, at * at] },
  }));
  const map = JSON.stringify({ type: "FeatureCollection", features });
  expect([parseInstance(map).labels[2], parseInstance(map, { names: "floor" }).labels[2]]).toEqual(["Cove", "2"]);
  const { stderr } = await onetree(["length", `${FAULTS}/customers.csv`, file("short.txt", "Ash\nCove\n")]);
  expect(stderr).toContain("misses city 1002 (Bay)");
});

it("asks whether a tour of numbers is by name or by id", async () => {
  const length = (...flags) => onetree(["length", `${FAULTS}/stores.csv`, `${FAULTS}/stores.names.txt`, ...flags]);
  const [asked, byName, byId] = await Promise.all([length(), length("--by", "name"), length("--by", "id")]);
  expect([asked.status, byName.stdout, byId.stdout]).toEqual([2, "68864\n", "106637\n"]);
  expect(asked.stderr).toMatch(/--by name.*--by id/);
  const stores = parseInstance("store,x,y\n70,0,0\n50,3,0\n60,3,4");
  for (const tour of ["50 60 70", "50\n60\n70\n-1\n", "2 3 1", "TOUR_SECTION\n2 3 1 -1"])
    expect(parseTour(tour, stores)).toEqual([1, 2, 0]);
});
