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
