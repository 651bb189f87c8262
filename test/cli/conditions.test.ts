/** The flags for budgets, orders, strokes and revisits, against enumeration. */
import { expect, it } from "vitest";
import { formatTsplib, parseInstance } from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { onetree, scratch } from "../support/command.js";
import { allTours, legsOf, pairs, range, sum } from "../support/enumerate.js";

const file = scratch();
const dice = new Dice(2);
const NAMES = ["Depot", "Anna", "Bert", "Cleo", "Dirk", "Elke", "Fynn"];
const drawCosts = () => NAMES.map(() => NAMES.map(() => dice.between(1, 60)));
const [km, minutes] = [drawCosts(), drawCosts()];
const arcs = pairs(7).flatMap((pair) => [pair, pair.toReversed()]);
const roads = file(
  "roads.csv",
  ["from,to,km,minutes", ...arcs.map(([u, v]) => [NAMES[u], NAMES[v], km[u][v], minutes[u][v]])].join("\n"),
);
const along = (costs, tour) => sum(legsOf(tour).map(([u, v]) => costs[u][v]));
const best = (isAllowed) =>
  Math.min(
    ...allTours(7)
      .filter(isAllowed)
      .map((tour) => along(km, tour)),
  );
const solved = async (...args) => (await onetree(["solve", ...args, "--json"])).json();

it("keeps a budget from a column or from a file whose cities are in another order", async () => {
  const order = [3, 0, 6, 1, 5, 2, 4];
  const rows = order.map((u) => [NAMES[u], ...order.map((v) => (u === v ? 0 : minutes[u][v]))]);
  const second = file("minutes.csv", [["", ...order.map((city) => NAMES[city])], ...rows].join("\n"));
  const length = best((tour) => along(minutes, tour) <= 150);
  expect(length).toBeGreaterThan(best(() => true));
  for (const source of [
    ["--budget-column", "minutes"],
    ["--budget-costs", second],
  ]) {
    const result = await solved(roads, "--budget", "150", ...source, "--certificate", file("budget.json"));
    expect(result).toMatchObject({
      length,
      optimal: true,
      spent: along(
        minutes,
        result.tour.map((id) => id - 1),
      ),
    });
    expect((await onetree(["verify", roads, file("budget.json"), "--json"])).json()).toMatchObject({
      optimal: true,
      conditions: ["constraints"],
    });
    expect((await onetree(["verify", roads, file("budget.json"), "--every-tour"])).status).toBe(1);
  }
});

it("keeps an order from a named first city, with edges in and out, and checks it", async () => {
  const before = file("before.csv", "delivery,pickup\nAnna,Elke\nDepot,Bert");
  const flags = [
    "--before",
    before,
    "--first",
    "cleo",
    "--include",
    file("in.txt", "Anna Dirk"),
    "--exclude",
    file("out.txt", "4 6"),
  ];
  const result = await solved(roads, ...flags, "--certificate", file("order.json"));
  const length = best((tour) => {
    const place = (city) => (tour.indexOf(city) - tour.indexOf(3) + 7) % 7;
    return place(5) < place(1) && place(2) < place(0) && place(4) === place(1) + 1 && place(5) !== 1;
  });
  expect([result.length, result.names[0]]).toEqual([length, "Cleo"]);
  const verified = async (pairsText, others = flags.slice(4)) =>
    (await onetree(["verify", roads, file("order.json"), "--before", file("asked.txt", pairsText), ...others])).status;
  expect([
    await verified("Elke Anna\nBert Depot"),
    await verified("Elke Anna"),
    await verified("Elke Anna\nBert Depot\nDirk Fynn\nFynn Anna"),
    await verified("Elke Anna\nBert Depot", []),
  ]).toEqual([0, 1, 1, 1]);
});

it.each([
  [
    ["--before", file("cycle.txt", "Anna Bert\nBert Dirk\nDirk Anna")],
    /cycle: city 2 \(Anna\) before 3 \(Bert\) before 5 \(Dirk\) before 2/,
  ],
  [["--before", file("home.txt", "Anna Depot")], /is the first city/],
  [["--budget", "5"], /--budget-costs/],
  [["--budget", "5", "--budget-column", "km"], /costs to minimise/],
  [["--budget", "5", "--budget-costs", "instances/uniform60.tsp"], /60 cities, but the instance has 7/],
  [["--first", "Zed"], /"Zed"/],
  [["--revisit", "--exclude", file("one.txt", "1 2")], /--revisit/],
  [["--initial-tour", file("short.tour", "1 2 3")], /initial tour.*misses city/],
  [["--gap=-1"], /--gap/],
])("refuses %j", async (flags, reason) => {
  const { status, stderr } = await onetree(["solve", roads, ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(reason)]);
});

it("stops at a gap, and starts from a tour", async () => {
  const early = await solved("instances/uniform300.tsp", "--gap", "3", "--tour", file("early.tour"));
  expect([early.status, early.gap <= 0.03, early.optimal]).toEqual(["gap", true, false]);
  await solved("instances/uniform60.tsp", "--tour", file("best.tour"));
  const length = Number((await onetree(["length", "instances/uniform60.tsp", file("best.tour")])).stdout);
  expect(
    (await solved("instances/uniform60.tsp", "--initial-tour", file("best.tour"), "--time-limit", "0")).length,
  ).toBe(length);
});

it("reads an SOP file and VROOM's shipments, and writes an SOP back", async () => {
  const rows = km.map((row, u) =>
    row.map((entry, v) => (u === v ? 0 : v === 0 || u === 6 || (u === 2 && v === 4) ? -1 : entry)),
  );
  const text = `TYPE: SOP\nDIMENSION: 7\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n7\n${rows.map((row) => row.join(" ")).join("\n")}`;
  const length = best((tour) => tour[6] === 6 && tour.indexOf(4) < tour.indexOf(2)) - km[6][0];
  expect((await solved(file("seven.sop", text))).length).toBe(length);
  expect(parseInstance(formatTsplib(parseInstance(text)))).toEqual(parseInstance(text));
  const shipments = [
    [1, 0],
    [6, 2],
    [3, 5],
  ].map(([from, to]) => ({ pickup: { location_index: from }, delivery: { location_index: to } }));
  const vroom = JSON.stringify({
    vehicles: [{ start_index: 3, end_index: 3 }, { start_index: 3 }],
    jobs: [{ location_index: 4 }],
    shipments,
    matrices: { car: { durations: km } },
  });
  const shipped = await solved(file("vroom.json", vroom));
  const isInOrder = (tour) =>
    [
      [1, 0],
      [6, 2],
    ].every((pair) => pair.map((city) => (tour.indexOf(city) - tour.indexOf(3) + 7) % 7).reduce((a, b) => a < b));
  expect([shipped.length, shipped.tour[0]]).toEqual([best(isInOrder), 4]);
});

it.each([[[]], [["--path"]]])("orders strokes, and says which to reverse (%j)", async (flags) => {
  const strokes = dice.list(5, () => dice.list(4, () => dice.below(100)));
  const travel = (order, isReversed) => {
    const drawn = order.map((stroke) =>
      (isReversed(stroke) ? [2, 3, 0, 1] : range(4)).map((at) => strokes[stroke][at]),
    );
    return sum(
      legsOf(drawn)
        .slice(0, 5 - flags.length)
        .map(([from, to]) => Math.hypot(from[2] - to[0], from[3] - to[1])),
    );
  };
  const orders = allTours(6).map((tour) => tour.slice(1).map((stroke) => stroke - 1));
  const least = Math.min(
    ...orders.flatMap((order) => range(32).map((bits) => travel(order, (stroke) => (bits >> stroke) & 1))),
  );
  const { length, tour, reversed } = await solved(
    file("strokes.csv", strokes.join("\n")),
    "--as",
    "strokes",
    "--metric",
    "exact",
    ...flags,
  );
  expect(length).toBeCloseTo(least, 9);
  expect(
    travel(
      tour.map((id) => id - 1),
      (stroke) => reversed.includes(stroke + 1),
    ),
  ).toBeCloseTo(least, 9);
});

it("walks into dead ends and out again", async () => {
  const tree = file("tree.csv", "from,to,km\nA,B,2\nB,C,3\nB,D,4\nD,E,1");
  expect((await solved(tree)).status).toBe("infeasible");
  const { length, walk } = await solved(tree, "--revisit");
  const legs = walk.slice(1).map((id, at) => [walk[at], id].sort().join(""));
  expect([length, legs.sort().join()]).toEqual([20, "12,12,23,23,24,24,45,45"]);
});
