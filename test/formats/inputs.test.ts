import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  cost,
  formatTour,
  formatTsplib,
  InputError,
  lowerBound,
  parseTour,
  parseTsplib,
  solve,
} from "../../src/index.js";
import { anyInstances, check } from "../support/arbitraries.js";
import { optimum, range } from "../support/enumerate.js";
import { expectedRows } from "../support/expected.js";

const read = (file) => readFileSync(`test/inputs/${file}`);
const expected = expectedRows(".");
const good = expected.filter(([, outcome]) => outcome !== "error");
const costsOf = (instance) =>
  range(instance.dimension).map((u) => range(instance.dimension).map((v) => cost(instance, u, v)));

const MESSAGES = {
  "bad-empty.tsp": /empty/,
  "bad-web-page.tsp": /web page/,
  "bad-cut-short.tsp": /8 cities expected, 6 found/,
  "bad-extra-row.tsp": /7 cities expected, 8 found/,
  "bad-number.tsp": /line 9.*n\/a/,
  "bad-repeated-id.tsp": /id 2 .*line 8 and line 9/,
  "bad-layout.tsp": /64 numbers expected, 28 found/,
  "bad-problem-type.tsp": /PDPTW.*TSP, ATSP/,
  "bad-weight-type.tsp": /XRAY1.*EUC_2D.*GEOM/,
  "bad-huge-dimension.tsp": /limit of 2,000,000/,
};

describe("the sample inputs", () => {
  it.each(good)("%s has the optimum %s", (file, length) => {
    const instance = parseTsplib(read(file));
    expect(optimum(instance)).toBe(Number(length));
    expect(lowerBound(instance).bound).toBeLessThanOrEqual(Number(length));
    expect(solve(instance)).toMatchObject({ length: Number(length), optimal: true });
  });

  it.each(expected.filter(([, outcome]) => outcome === "error"))("%s is refused with its cause", (file) => {
    expect(() => parseTsplib(read(file))).toThrow(InputError);
    expect(() => parseTsplib(read(file))).toThrow(MESSAGES[file] ?? "a message for this file");
  });

  const plainText = good.map(([file]) => file).filter((file) => !/packed|utf|cp1252/.test(file));

  it("reads the same under any mixture of ways to save them", () => {
    const encodings = [
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\ufeff${text}`),
      (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      (text) => Buffer.from(text, "utf16le").swap16(),
      (text) => Buffer.from(text, "latin1"),
    ];
    const edits = [
      (text) => text.toLowerCase(),
      (text) => text.replaceAll(" : ", ":"),
      (text) => text.replaceAll("\n", " \n\n"),
      (text) => `Tourn\u00e9e de la semaine\n${text}`,
      (text) => (/SECTION/i.test(text) ? text.replaceAll(" ", "\t ").replace(/(\d)\.(\d)/g, "$1,$2") : text),
      (text) => text.replace(/eof\s*$/i, ""),
    ];
    const forms = [
      fc.constantFrom(...plainText),
      fc.subarray(edits),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom(...encodings),
      fc.boolean(),
    ];
    check(600, ...forms, (file, chosen, lineEnd, encode, packed) => {
      const bytes = encode(chosen.reduce((text, edit) => edit(text), read(file).toString()).replace(/\r?\n/g, lineEnd));
      expect(costsOf(parseTsplib(packed ? gzipSync(bytes) : bytes))).toEqual(costsOf(parseTsplib(read(file))));
    });
  });

  it("either reads or gives a typed error, however they are damaged", () => {
    const insertions = fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      fc
        .constantFrom(
          "\n",
          '"',
          ",",
          ";",
          "-",
          "1e999",
          "99999999",
          " inf ",
          "EOF",
          "DIMENSION:",
          "\nFIXED_EDGES_SECTION\n",
        )
        .map((text) => Buffer.from(text)),
    );
    const damage = fc.array(fc.tuple(fc.noBias(fc.nat(2000)), fc.oneof(fc.nat(3), fc.nat(300)), insertions), {
      minLength: 1,
      maxLength: 4,
    });
    check(
      3000,
      fc.constantFrom(...good.map(([file]) => file), ...Array(8).fill(["matrix.csv", "points-semicolon.csv"]).flat()),
      damage,
      (file, changes) => {
        let bytes = read(file);
        for (const [place, removed, inserted] of changes) {
          const at = place % (bytes.length + 1);
          bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
        }
        try {
          expect(lowerBound(parseTsplib(bytes), { iterations: 3 }).bound).not.toBeNaN();
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(error.message).not.toContain("\n");
        }
      },
    );
  });
});

it("writes TSPLIB that reads back the same", () => {
  for (const [file] of good) {
    const { labels, warnings, advice, ...instance } = parseTsplib(read(file));
    expect(parseTsplib(formatTsplib(instance))).toMatchObject(instance);
  }
  check(200, anyInstances(1, 6), (instance) => void expect(parseTsplib(formatTsplib(instance))).toEqual(instance));
});

describe("tours", () => {
  const instance = parseTsplib(read("4-cities.tsp"));

  it.each([
    "TOUR_SECTION\n1 3\n4 2 -1\nEOF",
    "tour_section: 1 3 4 2 1",
    "1\n3\n4\n2\n",
    "[1, 3, 4, 2]",
    "0 2 3 1",
    formatTour(instance, [0, 2, 3, 1]),
  ])("reads %j", (text) => {
    expect(parseTour(text, instance)).toEqual([0, 2, 3, 1]);
  });

  it("names the line of an unknown city", () => {
    expect(() => parseTour("TOUR_SECTION\n1\n9\n3\n", instance)).toThrow(/line 3.*city 9/);
    expect(() => parseTour("1\n2\nx\n", instance)).toThrow(/line 3.*"x"/);
  });
});

describe("limits", () => {
  it("refuses a large matrix by its stated size", () => {
    expect(() => parseTsplib("DIMENSION: 10001\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0")).toThrow(
      /limit of 10,000/,
    );
  });

  it("refuses gzip data that state more than 1 GiB, and data that are damaged", () => {
    const large = gzipSync(Buffer.alloc(2 << 20, "1 2 3\n"), { level: 0 });
    large.writeUInt32LE(2 ** 30 + 1, large.length - 4);
    expect(() => parseTsplib(large)).toThrow(/1 GiB/);
    const flipped = gzipSync(read("plain.tsp"), { level: 0 });
    flipped[flipped.length - 20] ^= 1;
    expect(() => parseTsplib(flipped)).toThrow(/damaged/);
  });
});
