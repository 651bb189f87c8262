import { expect, it } from "vitest";
import { generateInstance, lowerBound } from "../../src/index.js";
import { bestFirstWithin } from "../../src/search/node-selector.js";
import { OpenNodes } from "../../src/search/open-nodes.js";
import { shelve, unshelve } from "../../src/search/shelf.js";
import { warmStartOf } from "../../src/search/subproblem.js";
import { range } from "../support/enumerate.js";

/** Of ten nodes that get ever stronger, the first seven that are taken. */
function firstTaken(warmStartAt, mostOpen) {
  const nodes = new OpenNodes(bestFirstWithin(mostOpen), []);
  for (const position of range(10))
    nodes.push({ position, node: { estimate: position, warmStart: warmStartAt(position) } });
  return range(7).map(() => nodes.take());
}

const positionsOf = (taken) => taken.map(({ position }) => position);

it("goes depth-first while the waiting nodes take much memory, and counts what they share once", () => {
  const large = () => ({ penalties: { length: 2 ** 21 } });
  const shared = large();
  expect(positionsOf(firstTaken(() => shared))).toEqual(range(7));
  expect(positionsOf(firstTaken(large))).toEqual([0, 9, 8, 7, 6, 1, 2]);
  expect(positionsOf(firstTaken(large, 9))).toEqual([9, 8, 0, 1, 2, 3, 4]);
});

it("stays best-first by shelving large cuts, and gives them back as they were", () => {
  const set = range(70_000);
  const given = range(10).map((position) => ({
    penalties: [],
    parityCuts: [{ handle: [position], sets: Array(8).fill(set), parents: [], multiplier: position }],
  }));
  const taken = firstTaken((position) => given[position]);
  expect(positionsOf(taken)).toEqual(range(7));
  expect(taken[1].node.warmStart).not.toBe(given[1]);
  expect(JSON.stringify(taken[1].node.warmStart) === JSON.stringify(given[1])).toBe(true);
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
