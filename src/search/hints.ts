/** What a user or a model guesses. It only says where to look first, so a wrong guess costs time and nothing else. */

import type { Candidates, WarmStart } from "../bound/index.js";
import { InputError } from "../instance/errors.js";
import { checkEdges } from "../instance/instance.js";
import type { SolveOptions } from "./options.js";
import type { SearchProblem } from "./problem.js";

export interface Hints {
  /** On the vertices. An edge's usage is high if its ends have few others. */
  readonly edges: Candidates | undefined;
  readonly warmStart: WarmStart | undefined;
}

function guideOf({ instance, form }: SearchProblem, given: SolveOptions["candidates"]): Candidates {
  const edges = checkEdges("candidates", given, instance.dimension)
    .flatMap(form.edgesOf)
    .filter(([u, v]) => form.cost(u, v) < Infinity);
  const [ends, degrees] = [Int32Array.from(edges.flat()), new Int32Array(form.size)];
  for (const end of ends) degrees[end]++;
  const free = form.doubled ? 1 : 2;
  return { ends, usage: Float64Array.from(edges, ([u, v]) => Math.min(1, free / Math.max(degrees[u], degrees[v]))) };
}

/** Of a whole result, only what holds for every tour is taken, and the bound checks that. */
export function hintsOf(problem: SearchProblem, { warmStart, candidates }: SolveOptions): Hints {
  const edges = candidates === undefined ? undefined : guideOf(problem, candidates);
  if (warmStart === undefined) return { edges, warmStart };
  if (!warmStart?.penalties) throw new InputError("option", "warmStart must be a bound's result, or { penalties }");
  const { penalties, cuts, parityCuts } = warmStart;
  return { edges, warmStart: { penalties, cuts, parityCuts, candidates: edges } };
}
