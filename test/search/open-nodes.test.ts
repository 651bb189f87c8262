import { expect, it } from "vitest";
import { generateInstance, lowerBound, Workspace } from "../../src/index.js";
import { bestFirstWithin } from "../../src/search/node-selector.js";
import { OpenNodes } from "../../src/search/open-nodes.js";
import { shelve, unshelve } from "../../src/search/shelf.js";
import { warmStartOf } from "../../src/search/subproblem.js";
import { range } from "../support/enumerate.js";

const set = range(100_000);
const newCut = (multiplier) => ({ handle: [], sets: Array(10).fill(set), parents: [], multiplier });

/** Of ten nodes that get ever stronger, the first seven that are taken. */
function firstTaken(cutOf, mostOpen) {
  const nodes = new OpenNodes(bestFirstWithin(mostOpen), []);
  for (const position of range(10))
    nodes.push({ position, node: { estimate: position, warmStart: { penalties: [], parityCuts: [cutOf(position)] } } });
  return range(7).map(() => nodes.take());
}

const positionsOf = (taken) => taken.map(({ position }) => position);

it("goes depth-first while the waiting nodes take much memory, and counts a shared cut once", () => {
  const shared = newCut(1);
  expect(positionsOf(firstTaken(() => shared))).toEqual(range(7));
  expect(positionsOf(firstTaken(newCut))).toEqual([9, 8, 7, 6, 5, 0, 1]);
  expect(positionsOf(firstTaken(newCut, 9))).toEqual([9, 8, 0, 1, 2, 3, 4]);
});

it("shelves the nodes that have waited longest, and gives their cuts back as they were", () => {
  const cuts = firstTaken(newCut).map(({ node }) => node.warmStart.parityCuts[0]);
  expect(cuts.map(({ sets }) => sets[0] === set)).toEqual([true, true, false, false, false, false, false]);
  expect(JSON.stringify(cuts[6]) === JSON.stringify(newCut(1))).toBe(true);
});

it("goes on from a shelved node as from the node itself", () => {
  const instance = generateInstance("uniform", 300, 1);
  const warmStart = warmStartOf(lowerBound(instance, { method: "parity" }));
  expect(warmStart.parityCuts.some(({ parents }) => parents.length > 0)).toBe(true);
  const back = unshelve(shelve({ warmStart }));
  expect(back).toEqual({ warmStart });
  const valueFrom = (start) => lowerBound(instance, { method: "parity", warmStart: start }).value;
  expect(valueFrom(back.warmStart)).toBe(valueFrom(warmStart));
});

it("takes the cuts that come back from the shelf for those that the pool still has", () => {
  const instance = generateInstance("uniform", 300, 1);
  const options = { method: "parity", workspace: new Workspace(instance).keepCuts() };
  const first = lowerBound(instance, options);
  const { warmStart } = unshelve(shelve({ warmStart: warmStartOf(first) }));
  const again = lowerBound(instance, { ...options, warmStart, iterations: 0 });
  const known = new Set(first.parityCuts.map(({ sets }) => sets));
  expect(again.parityCuts.filter(({ sets }) => known.has(sets)).length).toBeGreaterThan(0.9 * first.parityCuts.length);
});
