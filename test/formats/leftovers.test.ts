/** Something unknown that holds places is added to a file of each format, and must be named in a refusal or a warning. */
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { InputError, parseInstance, parseInstanceAsync } from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { range } from "../support/enumerate.js";

const json = JSON.stringify;
const bytesOf = (text) => Buffer.from(text, "latin1");
const records = (points) => points.map(([x, y]) => ({ x, y }));
const degrees = (points) => points.map(([lon, lat]) => ({ lat: lat + 0.25, lon: lon + 0.25 }));
const matrixOf = (points) => points.map(([x, y]) => points.map(([u, v]) => Math.abs(x - u) + Math.abs(y - v)));
const rowsOf = (points) => points.map((point, at) => `${at + 1} ${point.join(" ")}\n`).join("");
const features = (points) =>
  points.map((coordinates) => ({ type: "Feature", geometry: { type: "Point", coordinates } }));
const marks = (points) =>
  points.map((point) => `<Placemark><Point><coordinates>${point}</coordinates></Point></Placemark>`).join("");
const waypoints = (tag, points) => points.map(([x, y]) => `<${tag} lat="${y}" lon="${x}"/>`).join("");
const pickled = (points) => `(l${points.map(([x, y]) => `(lI${x}\naI${y}\naa`).join("")}`;
function npy(points) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${points.length}, 2), }\n`;
  return Buffer.concat([
    bytesOf(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`),
    Buffer.from(Float64Array.from(points.flat()).buffer),
  ]);
}

/** The ways in which JSON may hold places. */
const FORMS = [
  (places) => places,
  records,
  degrees,
  (places) => places[0],
  (places) => degrees(places)[0],
  (places) => ({ inner: { list: records(places) } }),
  (places) => ({ type: "MultiPoint", coordinates: places }),
  (places) => `POINT (${places[0].join(" ")})`,
];
const DOCUMENTS = {
  "pairs under a key": (points) => ({ cities: points }),
  "records, deep down": (points) => ({ data: { cities: records(points) } }),
  "lists of x and y": (points) => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y) }),
  "a data frame": (points) => ({ columns: ["x", "y"], data: points }),
  "a matrix": (points) => ({ distances: matrixOf(points) }),
  "a graph": (points) => ({
    nodes: [...points.keys()],
    edges: [...points.keys()].map((at) => [at, (at + 1) % points.length, 5]),
  }),
  GeoJSON: (points) => ({ type: "FeatureCollection", features: features(points) }),
  "a request": ([start, ...others]) => ({
    vehicles: [{ start, end: start }],
    jobs: others.map((location) => ({ location })),
  }),
};
const WRITERS = {
  ...Object.fromEntries(
    Object.entries(DOCUMENTS).map(([name, write]) => [
      name,
      (points, key, more, form) => json({ ...write(points), ...(more.length > 0 && { [key]: form(more) }) }),
    ]),
  ),
  "TSPLIB's points": (points, key, more) =>
    `DIMENSION: ${points.length}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${rowsOf(points)}${more.length > 0 ? `${key}_SECTION\n${rowsOf(more)}` : ""}EOF`,
  "TSPLIB's matrix": (points, key, more) =>
    `DIMENSION: ${points.length}\n${more.length > 0 ? `${key}_SECTION\n${rowsOf(more)}` : ""}EDGE_WEIGHT_SECTION\n${matrixOf(points).flat().join(" ")}`,
  "TSPLIB's XML": (points, key, more) =>
    `<travellingSalesmanProblemInstance>${waypoints(key, more)}<graph>${points.map((_, at) => `<vertex><edge cost="1">${(at + 1) % points.length}</edge></vertex>`).join("")}</graph></travellingSalesmanProblemInstance>`,
  GPX: (points, key, more) =>
    `<gpx>${waypoints("wpt", points)}${more.length > 0 ? `<${key}>${waypoints("place", more)}</${key}>` : ""}</gpx>`,
  KML: (points, key, more) =>
    `<kml><Document>${marks(points)}${more.map((place) => `<${key}><coordinates>${place}</coordinates></${key}>`).join("")}</Document></kml>`,
  KMZ: (points, key, more) =>
    zipSync({
      "doc.kml": bytesOf(`<kml>${marks(points)}</kml>`),
      ...(more.length > 0 && { [`${key}.csv`]: bytesOf(rowsOf(more)) }),
    }),
  AMPL: (points, key, more) =>
    `param: x y :=\n${rowsOf(points)};\n${more.length > 0 ? `param ${key}: 1 2 :=\n${rowsOf(more)};` : ""}`,
  CSV: (points, key, more) =>
    `x,y${more.length > 0 ? `,${key} x,${key} y` : ""}\n${points.map((point, at) => [...point, ...(more[at % more.length] ?? [])]).join("\n")}`,
  npz: (points, key, more) =>
    zipSync({ "cities.npy": npy(points), ...(more.length > 0 && { [`${key}.npy`]: npy(more) }) }),
  pickle: (points, key, more) =>
    `(dp0\nVcities\n${pickled(points)}s${more.length > 0 ? `V${key}\n${pickled(more)}s` : ""}.`,
};

const wordsOf = (content) =>
  parseInstanceAsync(content).then(
    ({ warnings }) => warnings.join(),
    (error) => (error instanceof InputError ? error.message : Promise.reject(error)),
  );

describe.each(Object.entries(WRITERS))("%s", (_, write) => {
  it("names an unknown part that holds places", async () => {
    const random = new Random(34);
    const draw = (count) => range(count).map(() => [10 + random.below(70), 10 + random.below(70)]);
    for (const run of range(80)) {
      const points = draw(6 + random.below(6));
      const key = range(6)
        .map(() => "bcfghjkmqvwz"[random.below(12)])
        .join("");
      expect((await parseInstanceAsync(write(points, key, []))).dimension).toBe(points.length);
      const content = write(points, key, draw(1 + random.below(4)), FORMS[run % FORMS.length]);
      expect((await wordsOf(content)).toLowerCase(), `${content}`).toContain(key);
    }
  });
});

it.each([
  ["WKT", "MULTIPOINT (0 0 0, 30 0 40, 0 9 0)"],
  ["a column of WKT", "id,geometry\n1,POINT (0 0 0)\n2,POINT (30 0 40)\n3,POINT (0 9 0)"],
  [
    "GeoJSON",
    json({
      type: "MultiPoint",
      coordinates: [
        [0, 0, 0],
        [30, 0, 40],
        [0, 9, 0],
      ],
    }),
  ],
  [
    "KML",
    `<kml>${marks([
      [0, 0, 0],
      [30, 0, 40],
      [0, 9, 0],
    ])}</kml>`,
  ],
  ["GPX", '<gpx><wpt lat="1" lon="1"><ele>0</ele></wpt><wpt lat="2" lon="1"><ele>40</ele></wpt></gpx>'],
  ["a table", "x,y,height\n0,0,0\n30,0,40\n0,9,0"],
  ["TSPLIB", "NODE_COORD_SECTION\n1 0 0 0\n2 30 0 40\n3 0 9 0"],
])("uses a third axis in %s, or says that it does not", async (_, content) => {
  const { costs, warnings } = await parseInstanceAsync(content);
  expect(costs.coordinates[5] === 40).toBe(!/height.* is not read/.test(warnings.join()));
});

it.each([
  [
    json({
      cities: [
        [0, 0],
        [3, 4],
        [9, 9],
      ],
      forbidden: { 0: 1 },
    }),
    /"forbidden" holds rules/,
  ],
  [
    json({
      cities: [
        [0, 0],
        [3, 4],
        [9, 9],
      ],
      precedence: { 1: 2 },
    }),
    /two names of cities/,
  ],
  [
    "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEDGE_WEIGHT_SECTION\n0 9 9 0",
    /EDGE_WEIGHT_SECTION holds costs/,
  ],
  ["DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEPOT_SECTION\n7 7\n-1", /"DEPOT_SECTION" holds places/],
  ["DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF\nNODE_COORD_SECTION\n1 5 5", /after EOF/],
  ["0 12 -1 30\n12 0 14 -1\n-1 14 0 25\n30 -1 25 0", /some costs are -1/],
  [
    json({
      type: "FeatureCollection",
      features: [
        ...features([[1, 2]]),
        { geometry: { type: "LineString", coordinates: range(12).map((at) => [at, at]) } },
      ],
    }),
    /only one city/,
  ],
  ["name,age,salary\nAsh,31,52000\nBay,45,61000\nCove,28,47000", /no title names coordinates/],
  ["name,Ost,Nord,Menge\nAsh,31,52,7\nBay,45,61,3\nCove,47,2\nDale,9,14,5", /could be|line 4/],
])("refuses %j", (text, words) => expect(() => parseInstance(text)).toThrow(words));

it("warns of loads, and of minutes that cannot be", () => {
  const warningsOf = (rest) =>
    parseInstance(`EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 52.44 13.58\n${rest}`).warnings;
  expect(warningsOf("2 52.12 13.31")).toEqual([]);
  expect(warningsOf("2 52.92 13.71")).toEqual([expect.stringContaining("60 minutes or more")]);
  expect(warningsOf("2 52.12 13.31\nDEMAND_SECTION\n1 0\n2 5\nDEPOT_SECTION\n1\n-1")).toEqual([
    '"DEMAND_SECTION" is not read',
    '"DEPOT_SECTION" is not read',
  ]);
});
