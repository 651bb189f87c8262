import { UndirectedGraph } from "graphology";
import { path } from "graphology-generators/classic/index.js";
import { Random } from "../../src/instance/random.js";
import {
  graphProblem,
  greedy,
  type Problem,
  type TableEntry,
  twoQuasiGreedy,
  weightTable,
} from "../../src/matroid/index.js";
import { race } from "./tools/support.js";

/** A path with random edges added, five edges per vertex, in three classes of equal size. */
function randomProblem(vertices: number): Problem {
  const random = new Random(vertices);
  const graph = path(UndirectedGraph, vertices);
  while (graph.size < 5 * vertices) {
    const u = random.below(vertices);
    graph.mergeEdge(u, (u + 1 + random.below(vertices - 1)) % vertices);
  }
  return graphProblem(graph, { weight: (): number => random.below(1e6), edgeClass: (): number => random.below(3) });
}

export async function matroidSuite(): Promise<void> {
  for (const vertices of [1000, 10_000, 100_000]) {
    const problem = randomProblem(vertices);
    const { k1, k2 } = greedy(problem);
    const away =
      (steps: number): (() => unknown) =>
      (): unknown =>
        twoQuasiGreedy(problem, { k1: k1 + steps, k2: k2 - steps / 2 });
    await race(`${vertices} vertices, ${5 * vertices} edges`, {
      greedy: (): unknown => greedy(problem),
      "P(k1, k2), 50 steps away": away(50),
      ...(vertices > 1000 && { [`P(k1, k2), ${vertices / 20} steps away`]: away(vertices / 20) }),
    });
  }
  const small = randomProblem(60);
  const table = weightTable(small);
  await race(`the table of ${table.length} states on 60 vertices`, {
    walk: (): unknown => weightTable(small),
    "each state afresh": (): unknown => table.map((entry: TableEntry): unknown => twoQuasiGreedy(small, entry)),
  });
}
