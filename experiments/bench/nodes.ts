/** The cost of a node in the walk-through's branch and bound under `greedy`, beside another build's, below a tour from `solve`. */
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as own from "../../src/index.js";
import { type Cells, disguised, geometricMean, printTable, readTsplib } from "./tools/support.js";

type Library = typeof own;
type Node = own.BoundOptions & { include: own.Edge[]; exclude: own.Edge[] };

const NAMES = ["kroA100", "kroB100", "kroE100", "ch130", "ch150"];
/** Each is another order of the cities, as the number of nodes in one search is much a matter of luck. */
const SHUFFLES = 6;

function walkThrough(
  { lowerBound, tourLength, Workspace }: Library,
  instance: own.Instance,
  cutoff: number,
): [number, number] {
  const workspace = new Workspace(instance);
  const open: Node[] = [{ include: [], exclude: [] }];
  let [best, nodes] = [cutoff, 0];
  for (let node = open.pop(); node; node = open.pop(), nodes++) {
    const result = lowerBound(instance, { ...node, method: "greedy", workspace, cutoff: best, survivors: true });
    if (result.tour) best = Math.min(best, tourLength(instance, result.tour));
    if (result.status === "optimal" || result.bound >= best || !result.branchEdge) continue;
    const child = { ...node, only: result.survivors ?? node.only, warmStart: result };
    open.push({ ...child, exclude: [...node.exclude, result.branchEdge] });
    open.push({ ...child, include: [...node.include, result.branchEdge] });
  }
  return [best, nodes];
}

export async function nodeSuite(): Promise<void> {
  const { RELEASE_MAIN } = process.env;
  if (!RELEASE_MAIN) throw new Error("this suite needs RELEASE_MAIN");
  const other: Library = await import(pathToFileURL(resolve(dirname(RELEASE_MAIN), "../index.js")).href);
  const rows = NAMES.map((name): [string, ...number[]] => {
    const totals = [other, own].map((library) => ({ library, nodes: 0, milliseconds: 0 }));
    for (let seed = 1; seed <= SHUFFLES; seed++) {
      const instance = disguised(readTsplib(name), seed);
      const cutoff = own.solve(instance).length + 1;
      const lengths = totals.map((total) => {
        const start = performance.now();
        const [length, nodes] = walkThrough(total.library, instance, cutoff);
        total.milliseconds += performance.now() - start;
        total.nodes += nodes;
        return length;
      });
      if (lengths[0] !== lengths[1]) throw new Error(`${name}: the builds disagree`);
    }
    const [before, now] = totals.map(({ nodes, milliseconds }) => [nodes / SHUFFLES, milliseconds / nodes]);
    const ratios = [now[0] / before[0], now[1] / before[1]];
    return [name, before[0], now[0], ratios[0], before[1], now[1], ratios[1], ratios[0] * ratios[1]];
  });
  const meanOf = (column: number): number => geometricMean(rows.map((row) => Number(row[column])));
  const means: Cells = ["geometric mean", "", "", meanOf(3), "", "", meanOf(6), meanOf(7)];
  printTable(
    ["instance", "nodes: other", "this", "ratio", "ms a node: other", "this", "ratio", "ratio of the searches"],
    [...rows, means],
  );
}
