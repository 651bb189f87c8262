import { expect, it } from "vitest";
import { choicesOf, edgeRules } from "../../src/certificate/edge-rules.js";
import { lightestOneTree } from "../../src/certificate/lagrangian.js";
import { edgesWithin } from "../../src/certificate/rule-out.js";
import { readScope } from "../../src/certificate/scope.js";
import { generateInstance } from "../../src/index.js";
import { Dice } from "../harness/draw.js";
import { pairs } from "../support/enumerate.js";

const SIZE = 70;

it.each(["uniform", "clustered"])("keeps just the edges with a light enough 1-tree, among %s cities", (kind) => {
  const dice = new Dice(38);
  const scope = readScope(generateInstance(kind, SIZE), { dimension: SIZE });
  const rules = edgeRules(scope.form, choicesOf(scope));
  const penalties = dice.list(SIZE, () => dice.between(-30_000, 30_000));
  const none = { cuts: [], crossings: [], rows: [], precedenceCuts: [], selectionCuts: [], classMultiplier: 0 };
  const duals = { ...none, root: 5, scale: 1, penalties };
  const [tree, slack] = [lightestOneTree(scope, rules, duals), 90_000n];
  const through = (edge) => lightestOneTree(scope, { ...rules, fixed: [edge] }, duals).value;
  const named = (edges) => edges.map((edge) => `${edge.toSorted((u, v) => u - v)}`).sort();
  const expected = pairs(SIZE).filter((edge) => through(edge) < tree.value + slack);
  expect(expected.length).toSatisfy((count) => count > 1.5 * SIZE && count < 20 * SIZE);
  expect(named(edgesWithin(tree, rules, duals.root, slack))).toEqual(named(expected));
});
