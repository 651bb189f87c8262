/**
 * `quasi-greedy`: the same ascent, with exactly two edges at a special vertex in every 1-tree (Glover and Klingman),
 * or at each of several.
 * That is stronger at equal penalties, but has the same limit, the Held-Karp value.
 */
import type { Work } from "../tree/work.js";
import { ascendOnDegrees } from "./greedy.js";
import type { MethodInput, MethodReport } from "./method.js";
import { chooseSpecial } from "./special-vertices.js";

export function* quasiGreedy(input: MethodInput): Work<MethodReport> {
  const { oracle } = input.context;
  if (!(yield* oracle.takeTree())) return {};
  const wanted = input.special?.length ?? input.exactDegrees;
  const classes = oracle.relaxation.count(chooseSpecial(input, input.limited), input.limited, !input.hasSalesmen);
  yield* ascendOnDegrees(input, 1);
  const held = classes.special.length;
  if (wanted <= 1 || held >= wanted) return {};
  const reason = "no candidate edge may join two of them, and the candidates must have a 1-tree with them all";
  return { notes: [`${held} of ${wanted} degrees were exact to the end, as ${reason}`] };
}
