import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { formatRoute, fromMatrix, fromPoints, parseInstance, parseTour, tourLength } from "../../src/index.js";
import { Dice, seeds } from "../harness/draw.js";
import { onetree, scratch } from "../support/command.js";
import { range } from "../support/enumerate.js";

const NAMES = [
  "",
  "7",
  "1",
  "007",
  "-1",
  "1,5",
  "Mill",
  "Mill",
  "Mill, Old",
  'the "Old" Mill',
  "a;b",
  "=1+1",
  "'=1+1",
  "+49 30",
  "<b>&amp;",
  "</rtept>",
  "Örtchen",
  "東京",
  "two\nlines",
  "tab\there",
  "leg",
  "EOF",
  "#3",
];
const file = scratch();

function drawInstance(dice, size) {
  const labels = dice.list(size, () => dice.pick(...NAMES));
  // Some places repeat, and some lie on both sides of the date line.
  const places = dice.list(size, () => [dice.pick(10, -33.5, 48.25), dice.pick(179.5, -179.25, 11, 11.125)]);
  const rows = places.map((place, city) => [labels[city], ...place, dice.pick("", "x")]);
  const csv = Papa.unparse([["name", "lat", "lon", dice.pick("note", "total")], ...rows], {
    delimiter: dice.pick(",", ";", "\t"),
    quotes: [true],
  });
  return dice.pick(
    () => parseInstance(csv, { names: "name" }),
    () => parseInstance(csv, { names: "name" }),
    () => fromPoints(places, { metric: "GEOM", labels }),
    () =>
      fromMatrix(
        range(size).map(() => dice.list(size, () => dice.next())),
        { labels, asymmetric: true },
      ),
  )();
}

it("takes a route out and back in, in each format and for any names", () => {
  for (const seed of seeds(600)) {
    const dice = new Dice(seed);
    const size = dice.between(4, 9);
    const [instance, tour, isOpen] = [drawInstance(dice, size), dice.subset(size, size), dice.chance(0.3)];
    const routes = dice.chance(0.3) ? [tour.slice(0, 2), [tour[0], ...tour.slice(2)]] : [tour];
    for (const format of instance.costs.kind === "points" ? ["csv", "gpx", "geojson"] : ["csv"]) {
      const text = formatRoute(instance, routes, format, { isOpen });
      const saved = dice.pick(text, `\ufeff${text.replaceAll("\n", "\r\n")}`, Buffer.from(`\ufeff${text}`, "utf16le"));
      expect([seed, format, parseTour(saved, instance)]).toEqual([seed, format, routes.flat()]);
    }
  }
});

it("ends a leg at the date line, and goes on from the other side", () => {
  const instance = fromPoints(
    [
      [0, 170],
      [10, -170],
      [20, -160],
    ],
    { metric: "GEOM" },
  );
  const [{ geometry }] = JSON.parse(formatRoute(instance, [[0, 1, 2]], "geojson", { isOpen: true })).features;
  expect(geometry).toEqual({
    type: "MultiLineString",
    coordinates: [
      [
        [170, 0],
        [180, 5],
      ],
      [
        [-180, 5],
        [-170, 10],
        [-160, 20],
      ],
    ],
  });
});

it("refuses a sheet with a row that the instance does not have", () => {
  const [own, other] = [2, 3].map((x) => parseInstance(`name,x,y\na,0,0\nb,${x}00,0\nc,0,400`));
  expect(() => parseTour(formatRoute(own, [[0, 1, 2]], "csv"), other)).toThrow(
    "line 3: this row of the route is no city",
  );
});

it("writes the input's own columns with legs and totals, and starts from that again", async () => {
  const text = 'id,name,lat,lon,phone\n9,"Mill, Old",50,8,+49 1\n4,Farm,51,9,\n6,Dock,50,10,=A1\n5,,49,9,\n';
  const [source, route] = [file("stops.csv", text), file("route.csv")];
  const solved = (await onetree(["solve", source, "--first", "Dock", "--route", route, "--json"])).json();
  const { data } = Papa.parse(readFileSync(route, "utf8").trim(), { header: true });
  expect([solved.unit, data.map(({ id }) => Number(id))]).toEqual(["m", [...solved.tour, 6]]);
  expect(data[0]).toEqual({ id: "6", name: "Dock", lat: "50", lon: "10", phone: "'=A1", leg: "0", total: "0" });
  expect([data.reduce((sum, { leg }) => sum + Number(leg), 0), Number(data[4].total)]).toEqual([
    solved.length,
    solved.length,
  ]);
  expect((await onetree(["length", source, route])).stdout).toBe(`${solved.length}\n`);
  const again = await onetree(["solve", source, "--initial-tour", route]);
  expect(again.stdout).toContain('"Mill, Old"');
  const instance = parseInstance(text);
  expect(tourLength(instance, parseTour('Farm, "Mill, Old", "", Dock', instance))).toBe(solved.length);
});

it.each([
  [["--route", "a.txt"], "--route writes .csv, .gpx and .geojson"],
  [["--route", "a.gpx"], "GPX needs cities on the globe"],
  [["--tour", "a.csv"], "--route writes a sheet"],
  [["--depot", "3"], "give --first"],
])("says what to do about %j", async (flags, words) => {
  const named = flags.map((word) => (word.startsWith("a.") ? file(word) : word));
  expect((await onetree(["solve", "instances/uniform60.tsp", ...named])).stderr).toContain(words);
});
