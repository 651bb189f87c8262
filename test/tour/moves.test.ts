import { expect, it } from "vitest";
import { generateInstance } from "../../src/index.js";
import { checkEdgeClass } from "../../src/instance/conditions/edge-class.js";
import { symmetricForm } from "../../src/instance/symmetric-form.js";
import { wasm } from "../../src/kernels/arena.js";
import { crossover } from "../../src/tour/crossover.js";
import { firstCycle } from "../../src/tour/first-cycle.js";
import { LocalSearch } from "../../src/tour/local-search.js";
import { TourMemory } from "../../src/tour/memory.js";
import { lightestEdges, Neighbours } from "../../src/tour/neighbours.js";
import { TourProblem } from "../../src/tour/problem.js";
import { drive } from "../../src/tree/work.js";
import { Dice, drawClass, drawInstance, drawRouting } from "../harness/draw.js";
import { legsOf, pairs, range } from "../support/enumerate.js";
import { objectiveOf, plainProblem } from "./objective.js";

const edgesOf = (cycle) =>
  legsOf([...cycle])
    .map((leg) => leg.toSorted((a, b) => a - b).join())
    .sort();

it("searches alike in WebAssembly and in JavaScript, on a cycle of many segments and between other searches", () => {
  const problems = [700, 60].map((size) => plainProblem(generateInstance("uniform", size)));
  const [compiled, plain] = [true, false].map((enabled) => {
    wasm.enabled = enabled;
    const dice = new Dice(1);
    const searches = problems.map((problem) => {
      const memory = new TourMemory(problem);
      expect(memory.arena.isCompiled).toBe(wasm.enabled);
      const search = new LocalSearch(memory, new Neighbours(problem, [drive(lightestEdges(problem, 5))], 5), 3);
      const start = Int32Array.from(dice.subset(problem.size, problem.size));
      search.startFrom(start);
      return { problem, search, objective: objectiveOf(problem, start) };
    });
    wasm.enabled = true;
    for (const _ of range(200)) {
      for (const one of searches)
        one.objective -= one.search.isSettled ? one.search.kick(dice.below(60), dice) : one.search.descend(40);
    }
    for (const { problem, search, objective } of searches)
      expect(objectiveOf(problem, search.toArray())).toBe(objective);
    return searches.map(({ search }) => search.toArray());
  });
  expect(compiled).toEqual(plain);
});

it("keeps the fixed edges, gains just what it reports, and never loses by a kick or a crossover", () => {
  const seen = { kicks: 0, crossovers: 0 };
  for (const seed of range(150)) {
    const dice = new Dice(seed);
    const instance = { ...drawInstance(dice, dice.between(5, 45)), fixedEdges: [] };
    const counted = dice.maybe(0.3, () => checkEdgeClass(instance, drawClass(dice, instance.dimension)));
    const form = symmetricForm(instance, drawRouting(dice, instance.dimension));
    const penalties = dice.list(form.size, () => dice.next());
    const problem = new TourProblem({
      instance,
      form,
      include: [],
      exclude: [],
      counted,
      penalties,
      classShift: dice.next(),
    });
    const usable = pairs(form.size).filter((edge) => form.cost(...edge) < Infinity);
    const guide = { ends: Int32Array.from(usable.flat()), usage: Float64Array.from(usable, () => dice.next()) };
    const memory = new TourMemory(problem);
    const cycles = [3, 5].map((depth) => {
      const start = firstCycle(problem, guide, 1, dice);
      const search = new LocalSearch(memory, new Neighbours(problem, [guide], 5), depth);
      search.startFrom(start);
      let objective = objectiveOf(problem, start) - search.descend(Infinity);
      for (const _ of range(15)) {
        expect(objectiveOf(problem, search.toArray())).toBe(objective);
        const gain = search.kick(dice.below(form.size), dice);
        expect(gain).toBeGreaterThanOrEqual(0);
        objective -= gain;
        seen.kicks += gain > 0;
      }
      return search.toArray();
    });
    const child = crossover(memory, ...cycles);
    memory.release();
    for (const cycle of [...cycles, child]) {
      expect([...cycle.toSorted()]).toEqual(range(form.size));
      expect(edgesOf(cycle)).toEqual(
        expect.arrayContaining(form.fixed.map((edge) => edge.toSorted((a, b) => a - b).join())),
      );
    }
    if (counted) continue;
    const best = Math.min(...cycles.map((cycle) => objectiveOf(problem, cycle)));
    expect(objectiveOf(problem, child)).toBeLessThanOrEqual(best);
    seen.crossovers += objectiveOf(problem, child) < best;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});
