import { expect, it } from "vitest";
import { Finals } from "../../../src/search/splits/finals.js";
import { drive } from "../../../src/tree/work.js";

const NODE = { include: [], exclude: [], crossings: [], depth: 0, estimate: 100 };

/** The split on the edge [k, 9] gains `real[k]`. A gain of undefined stands for the time limit. */
function finalsOn(real) {
  const passes = [];
  const finals = new Finals(function* ({ include, exclude }) {
    yield;
    const [[split], side] = [include[0] ?? exclude[0], include.length];
    passes.push(`${split}${"-+"[side]}`);
    return real[split][side] === undefined ? undefined : { value: 100 + real[split][side], penalties: [split, side] };
  });
  const finalists = real.map((_, split) => ({ split: { edge: [split, 9] }, gains: [1, 2] }));
  return { passes, hold: (gap) => drive(finals.hold(NODE, gap, finalists)) };
}

it("takes the split whose sides really gain, with their duals, and spares a loser its second pass", () => {
  const { passes, hold } = finalsOn([
    [0, 9],
    [5, 8],
    [1, 50],
  ]);
  const { split, children } = hold(100);
  expect(split).toEqual({ edge: [1, 9] });
  expect(children).toMatchObject([
    { exclude: [[1, 9]], estimate: 105, warmStart: { penalties: [1, 0] } },
    { include: [[1, 9]], estimate: 108, warmStart: { penalties: [1, 1] } },
  ]);
  expect(passes).toEqual(["0-", "0+", "1-", "1+", "2-"]);
});

it("ends once the tree looks small, and then holds none for such a gap", () => {
  const { passes, hold } = finalsOn([
    [40, 40],
    [50, 50],
  ]);
  expect([hold(100).split, hold(100), passes]).toEqual([{ edge: [0, 9] }, undefined, ["0-", "0+"]]);
});

it("keeps its leader when time runs out", () => {
  expect(
    finalsOn([
      [2, 2],
      [9, undefined],
    ]).hold(100).split,
  ).toEqual({ edge: [0, 9] });
});
