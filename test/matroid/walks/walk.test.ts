import { expect, it } from "vitest";
import { Random } from "../../../src/instance/random.js";
import {
  graphicMatroid,
  greedy,
  improveBase,
  oneTreeMatroid,
  testOptimality,
  twoQuasiGreedy,
  Walk,
} from "../../../src/matroid/index.js";
import { baseOf, startWalk } from "../../../src/matroid/problem.js";
import { ShrinkingWalk } from "../../../src/matroid/walks/shrinking-walk.js";
import { range, sum } from "../../support/enumerate.js";

function randomProblem(random, vertices, edgeCount, classCount = 3) {
  const edges = range(edgeCount).map(() => [random.below(vertices), 1 + random.below(vertices - 1)]);
  const spread = [2, 10, 1e6][random.below(3)];
  // Differences between the two magnitudes round to the same number.
  const weightOf = random.below(3)
    ? () => random.below(spread)
    : () => (random.below(2) ? 2 ** 60 : random.below(9) / 8);
  const classes = edges.map(() => random.below(classCount));
  return {
    matroid: random.below(2) ? graphicMatroid(vertices, edges) : oneTreeMatroid(vertices, edges, 0),
    weights: edges.map(weightOf),
    classes,
  };
}
const randomStep = (random, classCount = 3) => random.shuffle(range(classCount)).slice(0, 2);
const members = (flags) => range(flags.length).filter((element) => flags[element]);
const exactWeight = ({ weights }, elements) =>
  elements.reduce((total, element) => total + BigInt(8 * weights[element]), 0n);

it("visits lightest bases only, and reads the d(i, j) that enumeration gives", () => {
  const random = new Random(1);
  for (const _ of range(60)) {
    const problem = { ...randomProblem(random, 5, 10), weights: range(10).map(() => random.below(6)) };
    const { matroid, weights, classes } = problem;
    const rank = greedy(problem).elements.length;
    const subsets = range(1 << 10).map((mask) => range(10).filter((element) => mask & (1 << element)));
    const bases = subsets.filter((subset) => subset.length === rank && matroid.isIndependent(subset));
    const countsOf = (base) => range(3).map((index) => base.filter((element) => classes[element] === index).length);
    const least = (counts) =>
      Math.min(
        ...bases
          .filter((base) => `${countsOf(base)}` === `${counts}`)
          .map((base) => sum(base.map((element) => weights[element]))),
      );
    const walk = new Walk(problem, improveBase(problem, bases[random.below(bases.length)]).elements);
    for (const _ of range(8)) {
      const [from, to] = randomStep(random);
      const { elements, weight } = walk.base();
      const changes = elements.flatMap((drop, at) =>
        range(10)
          .filter(
            (add) =>
              classes[drop] === from &&
              classes[add] === to &&
              !elements.includes(add) &&
              matroid.isIndependent(elements.with(at, add)),
          )
          .map((add) => weights[add] - weights[drop]),
      );
      const next = least(countsOf(elements).map((count, index) => count - (index === from) + (index === to)));
      expect([walk.d(from, to), walk.stepChange(from, to)]).toEqual([Math.min(...changes), next - weight]);
      expect(walk.step(from, to) === undefined).toBe(next === Infinity);
      expect(walk.base().weight).toBe(next === Infinity ? weight : next);
    }
  }
});

it("refuses a start that is not optimal, and classes that do not exist", () => {
  const problem = {
    matroid: graphicMatroid(
      2,
      range(2).map(() => [0, 1]),
    ),
    weights: [1, 2],
  };
  expect(() => new Walk(problem, [1])).toThrow(/improveBase/);
  expect(() => new Walk(problem).step(0, 3)).toThrow(/no class 3/);
  expect(() => new Walk(problem).step(1, 1)).toThrow(/different/);
});

it("takes steps of the same exact weight on the shrunk problem as on the whole", () => {
  const random = new Random(2);
  for (const _ of range(300)) {
    const vertices = 8 + random.below(60);
    const classCount = 3 + random.below(4);
    const problem = randomProblem(random, vertices, vertices * (1 + random.below(5)), classCount);
    const [plain, moved] = range(2).map(() => startWalk(problem, undefined, classCount));
    const shrinking = new ShrinkingWalk(moved, problem.matroid, 1 + random.below(4));
    for (const _ of range(6)) {
      const [from, to] = randomStep(random, classCount);
      for (const _ of range(random.below(15))) {
        const changes = [shrinking, plain].map((walk) => {
          const back = walk.lightestMove([to], [from]);
          const move = walk.lightestMove([from], [to]);
          if (move) walk.make(move);
          return [back?.change, move?.change];
        });
        expect(changes[0]).toEqual(changes[1]);
        const [base, expected] = [moved, plain].map((walk) => members(walk.state.inBase));
        expect([exactWeight(problem, base), problem.matroid.isIndependent(base)]).toEqual([
          exactWeight(problem, expected),
          true,
        ]);
      }
    }
  }
});

it("solves large problems with counts and ranges as it does without shrinking", () => {
  const random = new Random(3);
  for (const _ of range(6)) {
    const problem = { ...randomProblem(random, 800, 3000), weights: range(3000).map(() => random.below(300)) };
    const { k1, k2 } = baseOf(startWalk(problem));
    const counts = { k1: k1 + random.below(200), k2: random.below(2) ? k2 - random.below(200) : { atMost: k2 } };
    const result = twoQuasiGreedy(problem, counts);
    const plain = twoQuasiGreedy({ ...problem, matroid: { ...problem.matroid, minor: undefined } }, counts);
    expect([result.weight, testOptimality(problem, result.elements).optimal]).toEqual([plain.weight, true]);
  }
});
