import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { fromPoints, tourLength } from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { onetree, scratch } from "../support/command.js";
import { optimum, range } from "../support/enumerate.js";

const file = scratch();
const random = new Random(5);
const sets = range(6).map(() => range(7).map(() => [random.next(), random.next()]));
const instances = sets.map((points) => fromPoints(points, { metric: "EXACT" }));
const lines = sets.map((points) => `${points.flat().join(" ")} output 1 2 3 4 5 6 7 1`);
const data = file("data.txt", lines.join("\n"));
const batch = (...args) => onetree(["batch", ...args, "--solve", "--json"]);

it.each(["neural-line.txt", "batch.npz"])("solves the sample %s", async (name) => {
  expect((await batch(`test/inputs/tables/${name}`)).json()[0]).toMatchObject({
    length: expect.closeTo(3.139005466608639, 9),
    optimal: true,
  });
});

it("gives each optimum and gap, however the file was saved, and goes on past a bad line", async () => {
  const saved = gzipSync(Buffer.from(`\ufeff${[...lines, "1 2 3", lines[0]].join("\r\n")}`, "utf16le"));
  const { json, status, stderr } = await batch(file("saved", saved));
  const rows = instances.map((instance, index) => ({
    index,
    length: expect.closeTo(optimum(instance), 9),
    gap: expect.closeTo(tourLength(instance, range(7)) / optimum(instance) - 1, 8),
  }));
  expect(json()).toMatchObject([
    ...rows,
    { index: 6, error: expect.stringContaining("pairs") },
    { ...rows[0], index: 7 },
  ]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/8 instances, 7 proved, mean gap .* 1 with an error/)]);
});

it("measures tours from another file, for one shard", async () => {
  const rows = (await batch(data, "--tours", file("tours.txt", "0 2 1 3 4 5 6\n".repeat(6)), "--shard", "2/3")).json();
  expect(rows.map((row) => [row.index, row.tourLength])).toEqual(
    [1, 4].map((index) => [index, tourLength(instances[index], [0, 2, 1, 3, 4, 5, 6])]),
  );
});

it("goes on from a torn journal, and refuses that of other data", async () => {
  const whole = (await batch(data, "--out", file("done.jsonl"))).json();
  const journal = readFileSync(file("done.jsonl"), "utf8");
  // The marked row shows that saved ones are not made again.
  const marked = journal.replace('"optimal":true', '"optimal":false');
  const resumed = await batch(data, "--out", file("done.jsonl", marked.slice(0, -30)));
  expect([resumed.json(), readFileSync(file("done.jsonl"), "utf8")]).toEqual([
    whole.with(0, { ...whole[0], optimal: false }),
    marked,
  ]);
  const other = await batch(file("other.txt", lines[1]), "--out", file("done.jsonl"));
  expect([other.status, other.stderr]).toEqual([2, expect.stringContaining("other data for instance 0")]);
});

it("reads the stored journal of format 1", async () => {
  const stored = readFileSync("test/stored/format-1/batch.jsonl", "utf8");
  const rows = (await batch("test/inputs/tables/batch.npz", "--out", file("stored.jsonl", stored))).json();
  expect([rows.length, readFileSync(file("stored.jsonl"), "utf8")]).toEqual([2, stored]);
});
