import { expect, it } from "vitest";
import { Packer } from "../../../src/search/threads/packer.js";
import { Dice } from "../../harness/draw.js";
import { range } from "../../support/enumerate.js";

const nodeWith = (parityCuts) => ({ depth: 1, warmStart: { penalties: [1, 2], parityCuts } });
const travel = (from, to, message) => to.unpack(structuredClone(from.pack(message)));

it("delivers every message whole, also long after its cuts were last listed", () => {
  const dice = new Dice(1);
  const [search, helper] = [new Packer(), new Packer()];
  const fresh = () => ({ handle: dice.subset(30, 3), sets: range(dice.below(4)).map(() => dice.subset(30, 2)) });
  const listFrom = (known) =>
    range(dice.below(6)).map((position) => {
      if (known.length === 0 || dice.next() < 0.2) known.push(fresh());
      const { handle, sets } = known[dice.below(known.length)];
      return { handle, sets, parents: range(position).filter(() => dice.next() < 0.3), multiplier: dice.next() };
    });
  const [atSearch, atHelper] = [[], []];
  for (const _ of range(400)) {
    const order = { node: nodeWith(listFrom(atSearch)), upperBound: 7 };
    const received = travel(search, helper, order);
    expect(received).toEqual(order);
    atHelper.push(...received.node.warmStart.parityCuts);
    const proved = () => ({ bound: 3, duals: { parityCuts: listFrom(atHelper) } });
    const children = [{ node: nodeWith(listFrom(atHelper)), closed: proved() }, { node: nodeWith(undefined) }];
    const result = { outcome: { ...proved(), children } };
    const answer = travel(helper, search, result);
    expect(answer).toEqual(result);
    atSearch.push(...answer.outcome.duals.parityCuts);
  }
});

it("spells a cut out only the first time", () => {
  const codec = new Packer();
  const order = { node: nodeWith([{ handle: [1, 2, 3], sets: [[1, 4]], parents: [], multiplier: 1 }]) };
  expect(range(2).map(() => codec.pack(order).node.warmStart.parityCuts[0].handle)).toEqual([[1, 2, 3], []]);
});
