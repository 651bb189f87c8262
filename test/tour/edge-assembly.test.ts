import { expect, it } from "vitest";
import { fromMatrix } from "../../src/index.js";
import { wasm } from "../../src/kernels/arena.js";
import { findAlternatingCycles } from "../../src/kernels/tours/alternating-cycles.js";
import { childGain, sumParent } from "../../src/kernels/tours/child-gain.js";
import { assemble, startAssembly, takeBack } from "../../src/kernels/tours/edge-assembly.js";
import { child as childFrame, population, view } from "../../src/kernels/tours/frames.js";
import { chooseView, fold, linkAlong, takeParent, unfold, walkAlong } from "../../src/kernels/tours/view.js";
import { firstCycle } from "../../src/tour/first-cycle.js";
import { TourMemory } from "../../src/tour/memory.js";
import { lightestEdges } from "../../src/tour/neighbours.js";
import { Population } from "../../src/tour/population.js";
import { viewsOf } from "../../src/tour/view.js";
import { drive } from "../../src/tree/work.js";
import { Dice } from "../harness/draw.js";
import { range } from "../support/enumerate.js";
import { objectiveOf, plainProblem } from "./objective.js";

const VIEWS = [
  ["symmetric", false, 0],
  ["doubled", true, 0],
  ["folded", true, 1],
];

function drawProblem(dice, asymmetric, most) {
  const size = dice.between(8, most);
  const drawn = dice.list(size, () => dice.list(size, () => dice.between(1, 1000)));
  const rows = drawn.map((row, u) => row.map((entry, v) => (asymmetric || u < v ? entry : drawn[v][u])));
  const penalties = dice.list(2 * size, () => dice.below(50));
  const problem = plainProblem(fromMatrix(rows, { asymmetric }), { penalties });
  const lightest = drive(lightestEdges(problem, size));
  return { problem, views: viewsOf(problem, lightest, 8), start: () => firstCycle(problem, lightest, 100, dice) };
}

function memoryOf(problem, isCompiled) {
  wasm.enabled = isCompiled;
  const memory = new TourMemory(problem);
  wasm.enabled = true;
  expect(memory.arena.isCompiled).toBe(isCompiled && wasm.enabled);
  return memory;
}

/** The kernels in JavaScript, whose parts can be called one by one. */
function laidOut(problem, views, cycles, index) {
  const memory = memoryOf(problem, false);
  const { members } = new Population(memory, views, cycles, new Dice(0)).opened;
  memory.objective(cycles[0]);
  chooseView(index === 1);
  const at = { parent: members.byteOffset, mate: members.byteOffset + 4 * problem.size, links: population.mateLinks };
  return { result: memory.given.order, at: { ...at, walked: childFrame.walked, child: memory.given.order.byteOffset } };
}

it.each(VIEWS)("assembles whole cycles on a %s form, which save just what it reports", (_, asymmetric, chosen) => {
  let children = 0;
  for (const seed of range(40)) {
    const { problem, views, start } = drawProblem(new Dice(seed), asymmetric, 40);
    const { size } = problem;
    const cycles = [start(), start()];
    const { result: child, at } = laidOut(problem, views, cycles, chosen);
    takeParent(at.parent);
    sumParent();
    startAssembly();
    fold(at.mate, at.walked);
    linkAlong(view.size, at.walked, at.links);
    for (const cycle of range(findAlternatingCycles(at.links, size))) {
      if (assemble(cycle)) {
        walkAlong(view.size, childFrame.links, at.walked);
        unfold(at.walked, at.child);
        expect([...child.toSorted()]).toEqual(range(size));
        expect(problem.holdsFixed(child)).toBe(true);
        expect(childGain()).toBe(objectiveOf(problem, cycles[0]) - objectiveOf(problem, child));
        children++;
      }
      takeBack();
    }
  }
  expect(children).toBeGreaterThan(60);
});

it("folds a cycle to each stop once, also if forbidden edges lead it through some backwards", () => {
  for (const seed of range(40)) {
    const dice = new Dice(seed);
    const { problem, views } = drawProblem(dice, true, 9);
    const stops = problem.size / 2;
    const cycle = dice.subset(stops, stops).flatMap((stop) => dice.shuffle([stop, stops + stop]));
    if (dice.chance(0.5)) cycle.push(cycle.shift());
    const { result, at } = laidOut(problem, views, [Int32Array.from(cycle)], 1);
    fold(at.parent, at.child);
    expect([...result.slice(0, stops).toSorted()]).toEqual(range(stops));
  }
});

it.each([false, true])("breeds better cycles, alike in WebAssembly and in JavaScript (directed: %s)", (asymmetric) => {
  for (const seed of range(5)) {
    const { problem, views, start } = drawProblem(new Dice(seed), asymmetric, 90);
    const cycles = range(12).map(start);
    const [compiled, plain] = [true, false].map((isCompiled) => {
      const population = new Population(memoryOf(problem, isCompiled), views, cycles, new Dice(seed));
      while (!population.isSpent) population.breed();
      return population.elite(5);
    });
    expect(compiled).toEqual(plain);
    expect(objectiveOf(problem, compiled[0])).toBeLessThan(objectiveOf(problem, cycles[0]));
  }
});
