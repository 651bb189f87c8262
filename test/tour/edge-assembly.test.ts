import { expect, it } from "vitest";
import { fromMatrix } from "../../src/index.js";
import { firstCycle } from "../../src/tour/first-cycle.js";
import { TourMemory } from "../../src/tour/memory.js";
import { lightestEdges } from "../../src/tour/neighbours.js";
import { Population } from "../../src/tour/population.js";
import { viewsOf } from "../../src/tour/view.js";
import { wasm } from "../../src/tree/arena.js";
import { findAlternatingCycles } from "../../src/tree/kernels/tours/alternating-cycles.js";
import { childGain, sumParent } from "../../src/tree/kernels/tours/child-gain.js";
import { assemble, childLinks, startAssembly, takeBack } from "../../src/tree/kernels/tours/edge-assembly.js";
import { fold, linkAlong, takeParent, unfold, walkAlong } from "../../src/tree/kernels/tours/view.js";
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
  expect(memory.arena.isCompiled).toBe(isCompiled);
  return memory;
}

/** The kernels in JavaScript, whose parts can be called one by one. */
function laidOut(problem, view, parts) {
  const { arena, kernels } = memoryOf(problem, false);
  const { fixed, floors, isFolded, neighbours } = view;
  const { vertices, weights, width } = neighbours;
  const at = arena.scratch({ ...parts, fixed, floors, vertices, weights, work: kernels.layOutCrossing(0) });
  kernels.layOutCrossing(at.work);
  kernels.useView(isFolded, at.fixed, at.vertices, at.weights, width, at.floors);
  return { arena, at };
}

it.each(VIEWS)("assembles whole cycles on a %s form, which save just what it reports", (_, asymmetric, view) => {
  let children = 0;
  for (const seed of range(40)) {
    const { problem, views, start } = drawProblem(new Dice(seed), asymmetric, 40);
    const { size } = problem;
    const parts = { parent: start(), mate: start(), links: 8 * size, walked: 4 * size, child: 4 * size };
    const { arena, at } = laidOut(problem, views[view], parts);
    takeParent(at.parent);
    sumParent();
    startAssembly();
    fold(at.mate, at.walked);
    linkAlong(at.walked, at.links);
    for (const cycle of range(findAlternatingCycles(at.links, size))) {
      if (assemble(cycle)) {
        walkAlong(childLinks, at.walked);
        unfold(at.walked, at.child);
        const child = arena.intsAt(at.child, size);
        expect([...child.toSorted()]).toEqual(range(size));
        expect(problem.holdsFixed(child)).toBe(true);
        expect(childGain()).toBe(objectiveOf(problem, parts.parent) - objectiveOf(problem, child));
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
    const { arena, at } = laidOut(problem, views[1], { cycle: Int32Array.from(cycle), folded: 4 * stops });
    fold(at.cycle, at.folded);
    expect([...arena.intsAt(at.folded, stops).toSorted()]).toEqual(range(stops));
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
