import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import {
  InputError,
  parseInstance,
  parseInstanceAsync,
  parseTour,
  solve,
  tourLength,
  verifyCertificate,
} from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { messageWithFlags, withFlagWords } from "../../src/node/flag-words.js";
import { onetree, scratch } from "../support/command.js";
import { range } from "../support/enumerate.js";
import { expectedRows } from "../support/expected.js";

const out = scratch();
const FOLDER = "test/inputs/tables";
const read = (file) => readFileSync(`${FOLDER}/${file}`);
const rows = expectedRows("tables");
const rowsOf = (pattern) => rows.filter(([, command]) => pattern.test(command)).map((row) => row.slice(0, 3));
const readings = rowsOf(/^solve(?! --(path|salesmen))/);

function optionsOf(command) {
  const value = (flag) => new RegExp(`--${flag}[ =](\\S+)`).exec(command)?.[1];
  return {
    metric: value("metric"),
    columns: value("columns")?.split(","),
    header: /--header/.test(command) || undefined,
    noEdge: value("no-edge") && Number(value("no-edge")),
  };
}

async function expectRight(content, command, right) {
  const [, kind, text] = /^(?:(says|error): )?(.*)/.exec(right);
  const reading = parseInstanceAsync(content, optionsOf(command));
  if (kind === "error") return expect(reading).rejects.toThrow(new RegExp(text.replace(" and ", ".*")));
  if (kind) expect(await reading.then((read) => withFlagWords(read).warnings.join(), messageWithFlags)).toContain(text);
  else expect(solve(await reading).length).toBeCloseTo(Number(text), 9);
}

describe("tables, graphs and maps", () => {
  it.each(readings)("%s under %s gives %s, however it was saved", async (file, command, right) => {
    const text = read(file).toString();
    const savings = /\.(xlsx|np.)$/.test(file)
      ? []
      : [
          `\ufeff${text.replaceAll("\n", "\r\n")}`,
          Buffer.from(`\ufeff${text}`, "utf16le"),
          text.replaceAll("\n", "\r"),
          ...(file.endsWith(".csv")
            ? [text.replaceAll(",", "\t"), text.replaceAll(",", ";").replaceAll(".", ",")]
            : []),
        ];
    for (const content of [read(file), gzipSync(read(file)), ...savings]) await expectRight(content, command, right);
  });

  it.each(rowsOf(/^length/))("measures on %s the tour of %s", async (file, command, right) => {
    const instance = await parseInstanceAsync(read(file));
    expect(tourLength(instance, parseTour(read(command.split(" ")[1]), instance))).toBe(Number(right));
  });

  it.each(rowsOf(/^tree$|--(path|salesmen|no-edge|columns)/))(
    "gives for %s with %s %s",
    async (file, command, right) => {
      const [name, ...flags] = command.split(" ");
      const { length, weight } = (await onetree([name, `${FOLDER}/${file}`, ...flags, "--json"])).json();
      expect(length ?? weight).toBe(Number(right));
    },
  );

  it("says how it read a table, and what it left unused", async () => {
    const { stderr, json } = await onetree(["bound", `${FOLDER}/pairs-two-costs.tsv`, "--json"]);
    expect(json().readAs).toMatch(/^8 cities and 28 edges.*origin, destination and metres$/);
    expect(stderr).toMatch(/read as 8 cities.*\n.*the column seconds is not used; --columns 1,2,4/);
  });

  it("writes a tour as GeoJSON that holds the same places, and prints their names", async () => {
    const solved = (await onetree(["solve", `${FOLDER}/points.gpx`, "--tour", out("tour.geojson"), "--json"])).json();
    const again = await parseInstanceAsync(readFileSync(out("tour.geojson")));
    expect([again.labels, tourLength(again, range(8))]).toEqual([solved.names, solved.length]);
  });

  it("keeps a large graph as a list, and proves its ring", async () => {
    const size = 10_001;
    const lines = range(size).flatMap((city) => [`${city},${(city + 1) % size},2`, `${city},${(city + 7) % size},3`]);
    const instance = await parseInstanceAsync(`from,to,cost\n${lines.join("\n")}`);
    const { certificate } = solve(instance, { certificate: true });
    expect([instance.costs.matrix.length, verifyCertificate(instance, certificate)]).toMatchObject([
      0,
      { optimal: true, length: 2 * size },
    ]);
  });

  it("reads a damaged file, or refuses it with a typed error", async () => {
    const random = new Random(16);
    for (const file of new Set(readings.map((row) => row[0]))) {
      for (const _ of range(40)) {
        const bytes = Uint8Array.from(read(file));
        for (const _ of range(1 + random.below(3)))
          bytes[random.below(bytes.length)] = random.below(2) ? bytes[random.below(bytes.length)] : random.below(256);
        const damaged = random.below(4) ? bytes : bytes.subarray(0, random.below(bytes.length));
        const fault = await parseInstanceAsync(damaged).then(
          () => undefined,
          (error) => (error instanceof InputError ? undefined : error),
        );
        expect([file, fault]).toEqual([file, undefined]);
      }
    }
  });

  it("refuses entities and deep nesting in XML", async () => {
    const entity =
      '<?xml version="1.0"?><!DOCTYPE gpx [<!ENTITY a "b">]><gpx><wpt lat="1" lon="2"><name>&a;</name></wpt></gpx>';
    await expect(parseInstanceAsync(entity)).rejects.toThrow(/DOCTYPE/);
    await expect(parseInstanceAsync(`<kml>${"<a>".repeat(500)}${"</a>".repeat(500)}</kml>`)).rejects.toThrow(/nested/);
  });
});

it("takes a whole number with an exponent for the same city", () => {
  const ring = (spell) =>
    `from,to,cost\n${[0, 1, 2, 3].map((u) => `${spell(u)},${(u + 1) % 4},${7 * u + 5}`).join("\n")}`;
  expect(parseInstance(ring((u) => `${u}.0E+00`))).toEqual(parseInstance(ring(String)));
});
