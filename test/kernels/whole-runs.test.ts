/** Small runs that between them reach every kernel. Those of the source must agree with those of the built package. */
import { expect, it } from "vitest";
import * as built from "../../dist/index.js";
import * as source from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { range } from "../support/enumerate.js";

const dice = new Dice(3);
const points = (count, most) => range(count).map(() => [dice.below(most), dice.below(most)]);
const SHAPES = {
  points: source.fromPoints(points(70, 1000)),
  globe: source.fromPoints(points(40, 60), { metric: "GEOM" }),
  matrix: source.fromMatrix(range(30).map((u) => range(30).map((v) => (u === v ? 0 : ((u * v + u + v) * 37) % 101)))),
  directed: source.fromMatrix(
    range(18).map((u) => range(18).map((v) => (u === v ? 0 : dice.below(100)))),
    { asymmetric: true },
  ),
};
const timeless = (result) => JSON.stringify(result, (key, value) => (/seconds/i.test(key) ? undefined : value));
const expectSame = (run) => expect(timeless(run(source))).toBe(timeless(run(built)));

it.each(Object.keys(SHAPES))("bounds an instance (%s) by each method", (shape) => {
  for (const method of source.ALL_METHODS)
    expectSame(({ lowerBound }) => lowerBound(SHAPES[shape], { method, iterations: 120, exclude: [[1, 2]] }));
});

it.each(Object.keys(SHAPES))("solves it (%s)", (shape) => {
  expectSame(({ solve }) => solve(SHAPES[shape], { include: [[3, 4]] }));
});

it("solves one with a class of edges", () => {
  const instance = source.fromPoints(points(16, 100));
  expectSame(({ solve }) => solve(instance, { edgeClass: { costAtLeast: 25, count: { atLeast: 9 } } }));
});
