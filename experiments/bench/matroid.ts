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
import { race } from "./support.js";

const STEPS = 50;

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
    await race(`${vertices} vertices, ${5 * vertices} edges`, {
      greedy: (): unknown => greedy(problem),
      [`P(k1, k2), ${STEPS} steps away`]: (): unknown =>
        twoQuasiGreedy(problem, { k1: k1 + STEPS, k2: k2 - STEPS / 2 }),
    });
  }
  const small = randomProblem(60);
  const table = weightTable(small);
  await race(`the table of ${table.length} states on 60 vertices`, {
    walk: (): unknown => weightTable(small),
    "each state afresh": (): unknown => table.map((entry: TableEntry): unknown => twoQuasiGreedy(small, entry)),
  });
}
