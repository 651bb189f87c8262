/** The route that a file asks for, against all orders of its tasks. */
import { expect, it } from "vitest";
import { cost, fromPoints, parseInstance, solve, verifyCertificate } from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { allTours, range, sum } from "../support/enumerate.js";

const SIZE = 8;

it("finds the shortest route of a request, with any ends, shipments and unused places", () => {
  const random = new Random(34);
  for (const run of range(120)) {
    const places = range(SIZE).map(() => [13 + random.below(999) / 1000 + 1e-4, 52 + random.below(999) / 1000]);
    const globe = fromPoints(
      places.map((place) => place.toReversed()),
      { metric: "GEOM" },
    );
    const hasMatrix = run % 2 === 0;
    const costs = range(SIZE).map((u) =>
      range(SIZE).map((v) => (u === v ? 0 : hasMatrix ? 1 + random.below(99) : cost(globe, u, v))),
    );
    const [first, last, ...others] = range(SIZE)
      .map((row) => [random.below(1000), row])
      .sort(([a], [b]) => a - b)
      .map(([, row]) => row);
    const [start, end] = [
      [first, first],
      [first, last],
      [first, undefined],
      [undefined, last],
    ][(run >> 1) % 4];
    const tasks = others.slice(random.below(3));
    const pairs = range(random.below(3)).map((pair) => tasks.slice(2 * pair, 2 * pair + 2));
    const at = (key, row) => (row === undefined ? {} : hasMatrix ? { [`${key}_index`]: row } : { [key]: places[row] });
    const instance = parseInstance(
      JSON.stringify({
        vehicles: [{ ...at("start", start), ...at("end", end) }],
        jobs: tasks.slice(2 * pairs.length).map((row) => at("location", row)),
        shipments: pairs.map(([u, v]) => ({ pickup: at("location", u), delivery: at("location", v) })),
        ...(hasMatrix && { matrices: { car: { durations: costs } } }),
      }),
    );
    const routes = [...allTours(tasks.length + 1)]
      .map((tour) => [start, ...tour.slice(1).map((task) => tasks[task - 1]), end].filter((row) => row !== undefined))
      .filter((route) => pairs.every(([u, v]) => route.indexOf(u) < route.indexOf(v)));
    const { length, tour, certificate } = solve(instance, { certificate: true });
    expect(length, instance.readAs).toBe(
      Math.min(...routes.map((route) => sum(route.slice(1).map((row, leg) => costs[route[leg]][row])))),
    );
    expect(verifyCertificate(instance, certificate)).toMatchObject({ valid: true, optimal: true });
    if (start !== undefined) expect(instance.ids[tour[0]], instance.readAs).toBe(hasMatrix ? start + 1 : 1);
  }
});

it.each([
  [
    {
      depot: [0, 0],
      customers: [
        [30, 0],
        [30, 40],
      ],
    },
    120,
  ],
  [
    {
      depot: { x: 0, y: 0 },
      places: [
        { name: "a", x: 30, y: 0 },
        { name: "b", x: 30, y: 40 },
      ],
    },
    120,
  ],
  [
    {
      start: [0, 0],
      end: [0, 40],
      stops: [
        [30, 0],
        [30, 40],
      ],
    },
    100,
  ],
  [{ Home: [0, 0], A: [30, 0], B: [30, 40] }, 120],
  [
    {
      fleet: { van: { start_location: { x: 0, y: 0 } } },
      visits: { a: { location: { x: 30, y: 0 } }, b: { location: { x: 30, y: 40 } } },
    },
    70,
  ],
])("takes in the place that stands apart in %j", (data, length) => {
  expect(solve(parseInstance(JSON.stringify(data))).length).toBe(length);
});

it.each([
  [{ vehicles: [{ start: [0, 0] }, { start: [5, 5] }], jobs: [{ location: [3, 4] }] }, /several places to start/],
  [
    { vehicles: [{ start: [0, 0] }], jobs: [{ location: [3, 4] }, { address: "Ringweg 3" }] },
    /item 2 of "jobs" has 0 places/,
  ],
  [
    { vehicles: [{ start: [0, 0] }], jobs: [{ location: [3, 4], time_windows: [[0, 9]] }] },
    /"time_windows" holds rules/,
  ],
  [{ vehicles: [{ start: [0, 0], reload: { x: 7, y: 7 } }], jobs: [{ location: [3, 4] }] }, /reload" holds places/],
])("refuses %j", (data, words) => expect(() => parseInstance(JSON.stringify(data))).toThrow(words));

it.each([
  "[(0, 0), (30, 0), (30, 40)]",
  "points = [\n  (0, 0),  # the depot\n  (30, 0),\n  (30, 40),\n]",
  "('A', 0, 0)\n('B', 30, 0)\n('C', 30, 40)",
  "{'A': (0, 0), 'B': (30, 0), 'C': (30, 40)}",
  "{0: (np.float64(0.0), np.float64(0.0)), 1: (30, 0), 2: (30, 40)}",
  "[[ 0.  0.]\n [30.  0.]\n [30. 40.]]",
  "array([[ 0,  0],\n       [30,  0],\n       [30, 40]], dtype=int32)",
  "param n := 3; # cities\nparam : E : c :=\n1 2 30\n2 3 40\n1 3 50;\nend;",
  "set V := A B C;\nparam: x y :=\nA 0 0\nB 30 0\nC 30 40 ;",
  "from,to,distance\nA,B,30 km\nB,C,40 km\nA,C,50 km",
  "from,to,time\nA,B,0:00:30\nB,C,0:00:40\nA,C,0:00:50",
  "name,x,y\nA,0,0\nB,30,0\nC,30,40\n,,\nChecked by,,\nAsh,,",
  "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 0\n3 30 40\nPRECEDENCE_SECTION\n3 2\n-1",
])("reads %j", (text) => expect(solve(parseInstance(text)).length).toBe(120));

it.each([
  "from,to,distance\nA,B,30 km\nB,C,40 km\nA,C,500 m\nA,D,3 km",
  "name,opens,closes\nA,8:00,17:00\nB,9:00,18:30\nC,7:15,12:00",
])("does not read %j", (text) => expect(() => parseInstance(text)).toThrow());

it("refuses a start whose coordinate is missing, and reads one that is text", () => {
  const jobs = [{ location: [4.4, 52.2] }, { location: [4.6, 52.1] }, { location: [4.5, 52.4] }];
  const read = (start) => parseInstance(JSON.stringify({ vehicles: [{ start, end: [4.3, 52.3] }], jobs }));
  expect(() => read([null, 52.3])).toThrow("not a number");
  expect(read(["4.3", "52.3"])).toEqual(read([4.3, 52.3]));
});
