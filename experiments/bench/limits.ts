/** How well whole commands keep to a time limit: each condition and each derived instance, at its usual size and at ten times that. */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/instance/random.js";
import { generated, measureOnetree, SCRATCH } from "./tools/measure.js";
import { type Cells, printTable } from "./tools/support.js";

const LIMIT = 3;
const CERTIFICATE = join(SCRATCH, "limits.json");

function written(
  name: string,
  count: number,
  line: (index: number, random: Random) => string,
  header?: string,
): string {
  const [file, random] = [join(SCRATCH, name), new Random(count)];
  const lines = Array.from({ length: count }, (_, index) => line(index, random));
  writeFileSync(file, [...(header ? [header] : []), ...lines, ""].join("\n"));
  return file;
}

function points(cities: number): string {
  return generated("uniform", cities);
}

function otherPoints(cities: number): string {
  return written("other.csv", cities, (_, random) => `${random.below(1e6)},${random.below(1e6)}`, "x,y");
}

/** Disjoint pairs of cities, none with the first. */
function pairs(count: number): string {
  return written("pairs.csv", count, (index) => `${2 * index + 2},${2 * index + 3}`);
}

function matrix(name: string, cities: number, isSymmetric: boolean): string {
  const random = new Random(name.length);
  const places = Array.from({ length: cities }, () => [random.below(1e4), random.below(1e4)]);
  const rowOf = (u: number): number[] =>
    places.map(
      ([x, y], v) =>
        Math.round(Math.hypot(x - places[u][0], y - places[u][1])) + (isSymmetric || u === v ? 0 : random.below(50)),
    );
  return written(name, cities, (u) => rowOf(u).join());
}

function roadGrid(vertices: number): string {
  const width = Math.round(Math.sqrt(vertices));
  const roadsAt = (u: number, random: Random): string =>
    [(u + 1) % width > 0 ? u + 1 : vertices, u + width]
      .filter((v) => v < vertices)
      .map((v) => `${u + 1},${v + 1},${10 + random.below(90)}`)
      .join("\n");
  return written("grid.csv", vertices, roadsAt, "from,to,cost");
}

/** The cities are on time in the order of the file, and each window spans some twenty of them. */
function timedPoints(cities: number): string {
  const row = (city: number, random: Random): string => {
    const window =
      city === 0 ? [0, 150 * cities] : [150 * Math.max(0, city - random.below(20)), 150 * (city + random.below(20))];
    return [random.below(100), random.below(100), ...window].join();
  };
  return written("windows.csv", cities, row, "x,y,opens,closes");
}

/** The clusters are squares with about five cities each. Skipping a city costs about what visiting it does. */
function selectivePoints(cities: number): string {
  const [squares, typical] = [Math.round(Math.sqrt(cities / 5)), Math.round(1e6 / Math.sqrt(cities))];
  const row = (city: number, random: Random): string => {
    const place = [random.below(1e6), random.below(1e6)];
    return [
      ...place,
      place.map((each) => Math.floor((each * squares) / 1e6)).join("/"),
      city > 0 ? random.below(2 * typical) : "",
    ].join();
  };
  return written("selective.csv", cities, row, "x,y,zone,fee");
}

function chosenStops(vertices: number): string[] {
  const stops = written("stops.txt", vertices / 1000, (_, random) => `${1 + random.below(vertices)}`);
  return [roadGrid(vertices), "--revisit", "--stops", stops];
}

function strokes(count: number): string {
  const stroke = (_: number, random: Random): string => {
    const [x, y] = [random.below(1e6), random.below(1e6)];
    return [x, y, x + random.below(1e4), y + random.below(1e4)].join();
  };
  return written("strokes.csv", count, stroke, "x1,y1,x2,y2");
}

/** Each has its usual size, and the words for a size. Those that `verify` needs too come first. */
const CASES: Record<string, [number, (size: number) => string[][]]> = {
  plain: [30_000, (size) => [[points(size)]]],
  include: [1000, (size) => [[points(size)], ["--include", pairs(size / 10)]]],
  exclude: [1000, (size) => [[points(size)], ["--exclude", pairs(size / 10)]]],
  class: [
    1000,
    (size) => [[points(size)], ["--class-cost", `${1e6 / Math.sqrt(size)}`, "--class-count", `..${size / 5}`]],
  ],
  salesmen: [1000, (size) => [[points(size)], ["--salesmen", `${size / 100}`]]],
  path: [1000, (size) => [[points(size)], ["--path", "--start", "1"]]],
  "several paths": [200, (size) => [[points(size)], ["--path", "--salesmen", "3"]]],
  "one pair before": [200, (size) => [[points(size + 1)], ["--before", pairs(1)]]],
  "all in pairs before": [200, (size) => [[points(size + 1)], ["--before", pairs(size / 2)]]],
  // Under an order, each included edge is a constraint.
  "constraints on edges": [
    200,
    (size) => [[points(size + 1)], ["--before", written("one.csv", 1, () => "2,5"), "--include", pairs(size / 2)]],
  ],
  budget: [200, (size) => [[points(size)], ["--budget", `${3e5 * size}`, "--budget-costs", otherPoints(size)]]],
  "budget on matrices": [
    100,
    (size) => [
      [matrix("first.csv", size, true)],
      ["--budget", `${3000 * size}`, "--budget-costs", matrix("second.csv", size, true)],
    ],
  ],
  windows: [100, (size) => [[timedPoints(size), "--windows"]]],
  clusters: [300, (size) => [[selectivePoints(size), "--clusters", "zone"]]],
  "skip costs": [200, (size) => [[selectivePoints(size), "--skip-costs", "fee"]]],
  "chosen stops": [5000, (size) => [chosenStops(size)]],
  "CSV matrix": [300, (size) => [[matrix("matrix.csv", size, true)]]],
  asymmetric: [200, (size) => [[matrix("matrix.csv", size, false)]]],
  revisits: [400, (size) => [[roadGrid(size), "--revisit"]]],
  strokes: [10_000, (size) => [[strokes(size), "--as", "strokes"]]],
};

/** LIMIT_CASES may name some of the cases, between commas. Each run writes a certificate, which must verify. */
export async function limitSuite(): Promise<void> {
  const rows: Cells[] = [];
  for (const name of process.env.LIMIT_CASES?.split(",") ?? Object.keys(CASES)) {
    const [usual, wordsFor] = CASES[name];
    for (const size of [usual, 10 * usual]) {
      const [reading, conditions = []] = wordsFor(size);
      const [bound, solve] = ["bound", "solve"].map((command) => {
        const limited = ["--time-limit", `${LIMIT}`, "--certificate", `${CERTIFICATE}.${command}`, "--json"];
        rmSync(limited[3], { force: true });
        const run = measureOnetree(command, ...reading, ...conditions, ...limited);
        measureOnetree("verify", reading[0], limited[3], ...reading.slice(1));
        return run;
      });
      const { gap } = JSON.parse(solve.output);
      rows.push([
        name,
        size,
        bound.wall / LIMIT,
        solve.wall / LIMIT,
        gap === null ? "no tour" : 100 * gap,
        solve.megabytes,
      ]);
      console.error(...rows[rows.length - 1]);
    }
  }
  printTable(["case", "size", "bound, of the limit", "solve, of the limit", "gap %", "MiB"], rows);
}

export async function stopSuite(): Promise<void> {
  const words = chosenStops(200_000);
  const run = measureOnetree("solve", ...words, "--time-limit", "20", "--certificate", CERTIFICATE, "--json");
  const [{ status, seconds, tour }, { wall }] = [
    JSON.parse(run.output),
    measureOnetree("verify", words[0], CERTIFICATE, ...words.slice(1)),
  ];
  printTable(
    ["vertices", "stops", "status", "wall s", "of that, the search", "MiB", "verify: s"],
    [[200_000, tour.length, status, run.wall, seconds, run.megabytes, wall]],
  );
}

export async function strokeSuite(): Promise<void> {
  const run = measureOnetree("solve", strokes(20_000), "--as", "strokes", "--time-limit", "25", "--json");
  const { length, bound } = JSON.parse(run.output);
  printTable(
    ["strokes", "wall s", "% above the bound", "MiB"],
    [[20_000, run.wall, 100 * (length / bound - 1), run.megabytes]],
  );
}
