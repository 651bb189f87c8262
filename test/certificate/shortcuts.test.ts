import { expect, it } from "vitest";
import { outermostBox } from "../../src/certificate/boxes.js";
import { cutWeigher } from "../../src/certificate/cut-weights.js";
import { readScope } from "../../src/certificate/scope.js";
import { withPivots } from "../../src/certificate/shortcuts.js";
import { cost, generateInstance } from "../../src/index.js";
import { Dice, seeds } from "../harness/draw.js";
import { pairs, range, sum } from "../support/enumerate.js";

const SIZE = 60;

function coefficient({ handle, sets, parents }, u, v) {
  const ends = handle.includes(u) + handle.includes(v);
  const both = sets.filter((set) => set.includes(u) && set.includes(v)).length;
  return Math.floor((ends + both + sum(parents.map((parent) => coefficient(parent, u, v)))) / 2);
}

it("calls no edge too heavy that is not, under any cuts, and spares some sums", () => {
  let spared = 0;
  for (const seed of seeds(12)) {
    const dice = new Dice(seed);
    const instance = generateInstance("uniform", SIZE, seed);
    const { geometry } = readScope(instance, { dimension: SIZE }).form;
    const near = (centre) => range(SIZE).sort((u, v) => cost(instance, centre, u) - cost(instance, centre, v));
    const disc = () => near(dice.below(SIZE)).slice(0, dice.between(1, SIZE - 1));
    const cuts = [];
    while (cuts.length < 8) {
      const parents = cuts.filter(() => dice.chance(0.3));
      cuts.push({ handle: disc(), sets: dice.list(dice.below(6), disc), parents });
    }
    const unit = seed % 3 === 0 ? 2 ** 42 : 1;
    const weighted = cuts.map((cut) => ({ cut, multiplier: unit * dice.between(1, 40) }));
    const weigh = cutWeigher(SIZE, weighted);
    let asked = 0;
    const noting = (u, v, enough) => {
      asked = enough;
      return weigh(u, v, enough);
    };
    const quick = withPivots(noting, SIZE, outermostBox({ geometry, penalties: new Float64Array(SIZE) }, 7));
    for (const [u, v] of pairs(SIZE)) {
      const exact = sum(weighted.map(({ cut, multiplier }) => multiplier * coefficient(cut, u, v)));
      expect([quick(u, v, exact + 1), quick(v, u, Infinity)]).toEqual([exact, exact]);
      expect(quick(u, v, exact / 2)).toBeGreaterThanOrEqual(exact / 2);
      spared += asked !== exact / 2;
    }
  }
  expect(spared).toBeGreaterThan(100);
});
