import { expect, it } from "vitest";
import { tourOfRoute } from "../../src/formats/tours/route-file.js";
import { fingerprint, formatRoute, parseInstance, solve, verifyCertificate } from "../../src/index.js";

const PLACES = ["0,0", "1000,0", "2000,0", "3000,0"];
const table = (titles, cells) => [`x,y,${titles}`, ...PLACES.map((place, at) => `${place},${cells[at]}`)].join("\n");
const CLOCKS = table("Opens,Closes,Service (min)", ["8:00,17:00,", "8:40,9:00,5", "8:00,8:25,5", "9:10,,5"]);
const OPTIONS = { windows: true, speed: 6, metric: "EUC_2D" };

it.each([
  CLOCKS,
  table("ready_time,due_date,service_time", ["480,1020,0", "520,540,5", "480,505,5", "550,1440,5"]),
  table("time window,duration", ["8 am - 5 PM,0", "08:40-09:00,0:05", "8:00 to 8:25,5", "9:10:00-,5"]),
])("obeys the windows of a table, however they are written: %#", (text) => {
  const instance = parseInstance(text, OPTIONS);
  const result = solve(instance, { certificate: true });
  expect(result).toMatchObject({ tour: [0, 2, 1, 3], length: 8000, begins: [480, 500, 520, 550] });
  expect(verifyCertificate(instance, result.certificate, { everyTour: true }).optimal).toBe(true);
  const plain = parseInstance(text, { metric: "EUC_2D" });
  expect([solve(plain).length, plain.warnings.at(-1)]).toEqual([6000, expect.stringContaining("{ windows: true }")]);
  expect(verifyCertificate(plain, { ...result.certificate, fingerprint: undefined }, { everyTour: true }).valid).toBe(
    false,
  );
});

it("writes the times into the route sheet, which reads back", () => {
  const instance = parseInstance(CLOCKS, OPTIONS);
  const sheet = formatRoute(instance, solve(instance).routes, "csv");
  expect(sheet.match(/[^,]+$/gm)?.map((cell) => cell.trim())).toEqual([
    "begins",
    "8:00",
    "8:20",
    "8:40",
    "9:10",
    "9:45",
  ]);
  expect(tourOfRoute(instance, sheet)).toEqual([0, 2, 1, 3]);
});

it("tells instances apart by their windows and times", () => {
  const readings = [OPTIONS, { ...OPTIONS, speed: 7 }, {}].map((options) => parseInstance(CLOCKS, options));
  expect(new Set([...readings, parseInstance(CLOCKS.replace("8:25", "8:26"), OPTIONS)].map(fingerprint)).size).toBe(4);
});

it("reads the windows below a matrix without being asked", () => {
  const text = "3\n0 1 5\n5 0 1\n1 5 0\n0 99\n8 20\n0 6\n# a remark\n";
  expect(solve(parseInstance(text))).toMatchObject({ length: 15, begins: [0, 5, 10] });
  expect(() => parseInstance(text.replace("0 6\n", ""))).toThrow("3 rows of two numbers");
});

it.each([
  [CLOCKS.replace("8:25", "7:25"), "city 3 closes at 445, before it opens"],
  [CLOCKS.replace("8:25", "soon"), 'the closing of city 3 must be a number or h:mm, not "soon"'],
  [CLOCKS.replace("17:00", "17"), "hours or minutes"],
  [CLOCKS.replace("(min)", "(s)"), "in minutes"],
  [CLOCKS.replace("Opens", "Due"), "give the same time"],
  [CLOCKS.replace("Closes", "Floor"), "titles such as"],
])("names the fault of a table: %#", (text, cause) => {
  expect(() => parseInstance(text, OPTIONS)).toThrow(cause);
});

const MATRIX = [0, 1, 2, 3].map((u) => [0, 1, 2, 3].map((v) => 600 * Math.abs(u - v)));
const SLOTS = [
  [2400, 3600],
  [0, 1500],
  [4200, 9000],
];
const vroom = (vehicle, more = {}, matrices = { durations: MATRIX }) => ({
  vehicles: [{ id: 1, start_index: 0, time_window: [0, 20_000], ...vehicle }],
  jobs: SLOTS.map((slot, at) => ({ id: at, location_index: at + 1, service: 300, time_windows: [slot], ...more })),
  matrices: { car: matrices },
});
const place = (at) => ({ x: 1000 * at, y: 0 });
const moment = (seconds) => new Date(1000 * seconds).toISOString();
const sections = (type) =>
  `TYPE: ${type}\nDIMENSION: 4\nSERVICE_TIME: 300\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n${MATRIX.join("\n").replaceAll(",", " ")}\nTIME_WINDOW_SECTION\n1 0 20000\n${SLOTS.map((slot, at) => `${at + 2} ${slot.join(" ")}`).join("\n")}\nDEPOT_SECTION\n1\n-1\nEOF`;
const textOf = (source) => (typeof source === "string" ? source : JSON.stringify(source));
const BY_SPEED = { speed: 6, metric: "EUC_2D" };

it.each([
  ["VROOM's round", vroom({ end_index: 0 }), {}, 4800],
  ["VROOM's open path", vroom({}), {}, 3000],
  [
    "VROOM's costs beside durations",
    vroom({}, {}, { durations: MATRIX, costs: MATRIX.map((row) => row.map((time) => time / 600)) }),
    {},
    5,
  ],
  [
    "GraphHopper's",
    {
      vehicles: [{ start_address: place(0), earliest_start: 0, latest_end: 20_000 }],
      services: SLOTS.map(([earliest, latest], at) => ({
        address: place(at + 1),
        duration: 300,
        time_windows: [{ earliest, latest }],
      })),
    },
    BY_SPEED,
    8000,
  ],
  [
    "Google's",
    {
      model: {
        globalStartTime: moment(0),
        globalEndTime: moment(20_000),
        vehicles: [{ startLocation: place(0), endLocation: place(0) }],
        shipments: SLOTS.map(([from, to], at) => ({
          deliveries: [
            {
              arrivalLocation: place(at + 1),
              duration: "300s",
              timeWindows: [{ startTime: moment(from), endTime: moment(to) }],
            },
          ],
        })),
      },
    },
    BY_SPEED,
    8000,
  ],
  ["TSPLIB's sections", sections("TSP"), {}, 4800],
  ["the type TSPTW", sections("TSPTW"), { windows: undefined }, 4800],
])("obeys the windows of a request or a section: %s", (_, source, options, length) => {
  const result = solve(parseInstance(textOf(source), { windows: true, ...options }));
  expect(result).toMatchObject({ tour: [0, 2, 1, 3], length, begins: [0, 1200, 2400, 4200] });
});

it.each([vroom({ end_index: 0 }), sections("TSP")])(
  "reads them as before without the option, and names it: %#",
  (source) => {
    const instance = parseInstance(textOf(source));
    expect([solve(instance).length, instance.warnings.join()]).toEqual([
      3600,
      expect.stringContaining("{ windows: true }"),
    ]);
  },
);

it.each([
  [vroom({}, { time_windows: SLOTS }), "the task at the location_index 1 has 3 time windows"],
  [vroom({}, { setup: 60 }), '"setup" is a rule on time that is not read'],
  [vroom({ breaks: [{ time_windows: [[0, 9]] }] }), '"breaks" is a rule on time'],
  [vroom({}, { location_index: 1 }), "the location_index 1 occurs twice"],
  [{ ...vroom({}), vehicles: [{ start_index: 0 }, { start_index: 0 }] }, "for one vehicle, and there are 2"],
  [vroom({}, {}, { distances: MATRIX }), "need `speed`"],
  [
    { vehicles: [{ start: [8.123, 50.456] }], jobs: [{ location: [8.321, 51.654], time_windows: [[0, 9]] }] },
    "need `speed`",
  ],
  [sections("TSP").replace("\n4 4200 9000", ""), "no row for city 4"],
])("refuses the times that it cannot keep: %#", (source, words) => {
  expect(() => parseInstance(textOf(source), { windows: true })).toThrow(words);
});
