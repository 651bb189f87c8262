import { expect, it } from "vitest";
import { bestFirstWithin } from "../../src/search/node-selector.js";
import { OpenNodes } from "../../src/search/open-nodes.js";
import { range } from "../support/enumerate.js";

const set = range(100_000);
const newCut = () => ({ handle: [], sets: Array(10).fill(set) });

/** Of ten nodes that get ever stronger, the first seven that are taken. */
function firstTaken(cutOf, mostOpen) {
  const nodes = new OpenNodes(bestFirstWithin(mostOpen), []);
  for (const position of range(10))
    nodes.push({ position, node: { estimate: position, warmStart: { penalties: [], parityCuts: [cutOf()] } } });
  return range(7).map(() => nodes.take().position);
}

it("goes depth-first while the waiting nodes take much memory, and counts a shared cut once", () => {
  const shared = newCut();
  expect(firstTaken(() => shared)).toEqual(range(7));
  expect(firstTaken(newCut)).toEqual([9, 8, 7, 6, 5, 0, 1]);
  expect(firstTaken(newCut, 9)).toEqual([9, 8, 0, 1, 2, 3, 4]);
});
