import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  cost,
  fingerprint,
  formatRoute,
  formatTsplib,
  fromMatrix,
  parseInstance,
  parseTour,
  solve,
  tourLength,
  verifyCertificate,
  walkOf,
  withRevisits,
  withStops,
} from "../../src/index.js";
import { Dice, seeds } from "../harness/draw.js";
import { onetree, scratch } from "../support/command.js";
import { range, sum } from "../support/enumerate.js";

const PLACES = ["Depot,0,0", "Mill,30,0", "Farm,900,0", "Quay,30,40", "Fort,0,700"];
const table = (title, cells) => [`name,x,y,${title}`, ...PLACES.map((place, at) => `${place},${cells[at]}`)].join("\n");
const CLUSTERS = table("cluster", ["", "east", "east", "north", "north"]);
const PRIZES = table("prize", ["", 100, 250.5, "n/a", 7]);
const gtsp = (sets, type = "GTSP", count = 3) =>
  `TYPE: ${type}\nDIMENSION: 5\nGTSP_SETS: ${count}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${PLACES.map((place, at) => `${at + 1} ${place.split(",").slice(1).join(" ")}`).join("\n")}\nGTSP_SET_SECTION:\n${sets}\nEOF`;
const SETS = "1 1 -1\n2 2 3 -1\n3 4\n5 -1";
const geoJson = JSON.stringify({
  type: "FeatureCollection",
  features: ["a", "b", "b"].map((kind, at) => ({
    type: "Feature",
    properties: { kind },
    geometry: { type: "Point", coordinates: [8, 50 + at] },
  })),
});

describe("clusters and skip costs", () => {
  it.each([
    [CLUSTERS, { clusters: "Cluster" }],
    [table("group", [1, "2.0", 2, 3, 3]), { clusters: 4 }],
    [gtsp(SETS), {}],
    [formatTsplib(parseInstance(CLUSTERS, { clusters: "cluster" })), {}],
  ])("visits one city of each cluster of a file: %#", (text, options) => {
    const instance = parseInstance(text, options);
    const { tour, length, routes, certificate } = solve(instance, { certificate: true });
    expect([tour.toSorted(), length]).toEqual([[0, 1, 3], 120]);
    expect(verifyCertificate(instance, certificate, { everyTour: true }).optimal).toBe(true);
    expect(tourLength(instance, parseTour(formatRoute(instance, routes, "csv"), instance))).toBe(120);
    expect(instance.warnings.filter((warning) => warning.includes("not read"))).toEqual([]);
  });

  it("skips the cities that a column lets it, and says what that costs", () => {
    expect(solve(parseInstance(PRIZES, { skipCosts: "prize" }))).toMatchObject({
      skipped: [2, 4],
      travel: 120,
      length: 377.5,
    });
  });

  it("takes a map's properties as columns", () => {
    expect(solve(parseInstance(geoJson, { clusters: "kind" })).tour).toEqual([0, 1]);
  });

  it("reads a table as before without the options, names them, and tells the instances apart", () => {
    const [plain, prized] = [parseInstance(CLUSTERS), parseInstance(PRIZES)];
    expect([plain.warnings.at(-1), prized.warnings.at(-1)]).toEqual([
      expect.stringContaining('{ clusters: "cluster" }'),
      expect.stringContaining('{ skipCosts: "prize" }'),
    ]);
    const all = [plain, parseInstance(CLUSTERS, { clusters: 4 }), parseInstance(PRIZES, { skipCosts: 4 })];
    expect([solve(plain).tour.length, new Set(all.map(fingerprint)).size]).toEqual([5, 3]);
  });

  it.each([
    [gtsp("1 1 -1\n2 2 3 -1\n3 3 4 5 -1"), {}, "city 3 is in the sets 2 and 3"],
    [gtsp("1 1 -1\n2 2 3 -1\n3 4 -1"), {}, "city 5 is in no set"],
    [gtsp("1 1 -1\n2 2 3 -1\n3 4 5"), {}, "does not end in -1"],
    [gtsp("1 -1\n2 3 -1\n4 5 -1"), {}, "set 1 has no city"],
    [gtsp(SETS, "GTSP", 4), {}, "sets expected, 3 found"],
    [gtsp(SETS).replace(/GTSP_SET_SECTION.*/s, ""), {}, "no GTSP_SET_SECTION"],
    [CLUSTERS, { clusters: "zone" }, '"zone" is not one column'],
    [CLUSTERS, { clusters: "x" }, "read as a coordinate"],
    [CLUSTERS, { skipCosts: "cluster" }, 'skipping city 2 (Mill) must be a number or empty, not "east"'],
    [table("prize", ["", -1, 1, 1, 1]), { skipCosts: "prize" }, "skipping city 2 (Mill) must be a number from 0"],
    ["0 1 2\n1 0 3\n2 3 0", { as: "matrix", clusters: 1 }, "needs a table or a map of points"],
  ])("refuses %# with the cause", (text, options, words) => {
    expect(() => parseInstance(text, options)).toThrow(words);
  });
});

describe("chosen stops", () => {
  const folder = scratch();
  const ROADS = "from,to,km\nOld Town,Mill,4\nMill,Quay,3\nQuay,Fort,9\nMill,Farm,2\n";

  it("have the shortest paths between them as costs, and a walk along the roads", () => {
    for (const seed of seeds(100)) {
      const dice = new Dice(seed);
      const [size, asymmetric] = [dice.between(1, 14), dice.chance(0.5)];
      const rows = dice.list(size, (u) =>
        dice.list(size, (v) => (v === (u + 1) % size || dice.chance(0.2) ? dice.below(20) : Infinity)),
      );
      const roads = fromMatrix(
        rows.map((row, u) => row.map((each, v) => (asymmetric ? each : Math.min(each, rows[v][u])))),
        { asymmetric },
      );
      const stops = dice.subset(size, dice.between(1, size));
      const [instance, all, rising] = [withStops(roads, stops), withRevisits(roads), stops.toSorted((a, b) => a - b)];
      expect([...instance.costs.matrix]).toEqual(rising.flatMap((u) => rising.map((v) => cost(all, u, v))));
      const { tour, length } = solve(instance);
      const walk = walkOf(instance, tour);
      expect(sum(range(walk.length - 1).map((at) => cost(roads, walk[at], walk[at + 1])))).toBe(length);
      expect(walk).toEqual(expect.arrayContaining(stops));
    }
  });

  it.each([
    [["Old Town", "Farm"]],
    [["stop", "old town", "", "Farm"]],
    [['"Old Town", Farm']],
    [["note;name", "x;Old Town", ";Farm"]],
    [[1, 5]],
    [["Monday", "name", "# two", "Old Town", "Farm"]],
  ])("may be listed as %j", (stops) => {
    expect(parseInstance(ROADS, { revisit: true, stops }).labels).toEqual(["Old Town", "Farm"]);
  });

  it.each([
    [{ revisit: true, stops: ["Old Twon", "Farm"] }, 'names "Old Twon", which is neither'],
    [{ revisit: true, stops: [] }, "at least one city"],
    [{ stops: ["Farm"] }, "`stops` needs `revisit`"],
  ])("are refused as %j", (options, words) => {
    expect(() => parseInstance(ROADS, options)).toThrow(words);
  });

  it("names one that no road leads to", () => {
    const instance = parseInstance(`${ROADS}Isle,Reef,1`, { revisit: true, stops: ["Mill", "Reef"] });
    expect([solve(instance).status, instance.warnings.at(-1)]).toEqual([
      "infeasible",
      "no road leads from stop 2 (Mill) to stop 7 (Reef)",
    ]);
  });

  it("work through the commands, where the first city is a stop too", async () => {
    const [roads, stops, proof, route] = ["roads.csv", "stops.txt", "proof.json", "route.csv"].map((name) =>
      folder(name),
    );
    writeFileSync(roads, ROADS);
    writeFileSync(stops, "Farm\r\nQuay\r\n");
    const flags = ["--revisit", "--stops", stops, "--first", "Old Town", "--json"];
    const solved = (await onetree(["solve", roads, "--certificate", proof, "--route", route, ...flags])).json();
    expect([solved.length, solved.tour.toSorted(), solved.walk.length]).toEqual([18, [1, 3, 5], 7]);
    expect((await onetree(["verify", roads, proof, ...flags])).json()).toMatchObject({ optimal: true });
    expect((await onetree(["length", roads, route, ...flags])).json()).toMatchObject({ length: 18 });
  });
});
