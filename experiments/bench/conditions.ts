/** Tours with conditions: whole proofs, and an exact count beside a multiplier for the same class. */
import {
  type BoundOptions,
  type BoundResult,
  cost,
  type Edge,
  type Instance,
  type IterationInfo,
  lowerBound,
  solve,
  type TourConditions,
  verifyCertificate,
} from "../../src/index.js";
import { type Cells, disguised, printTable, readTsplib } from "./tools/support.js";

const NAMES = ["kroA100", "a280", "att532"];
const LONG_EDGES = 5;
const CLOSE_ENOUGH = 1e-3;

/** The edges as long as a shortest tour's few longest, of which that tour has too many. */
function longEdgeClass(instance: Instance): NonNullable<TourConditions["edgeClass"]> {
  const { tour } = solve(instance);
  const costs = tour.map((city: number, at: number): number => cost(instance, city, tour[(at + 1) % tour.length]));
  const costAtLeast = costs.toSorted((a: number, b: number): number => b - a)[LONG_EDGES - 1];
  return { costAtLeast, count: { atMost: costs.filter((each: number): boolean => each >= costAtLeast).length - 1 } };
}

export async function conditionSuite(): Promise<void> {
  const rows = NAMES.map((name: string): Cells => {
    const instance = disguised(readTsplib(name));
    const cases = [{ path: {} }, { salesmen: { depot: 0, count: 3 } }, { edgeClass: longEdgeClass(instance) }];
    const proved = (conditions: TourConditions): string => {
      const { certificate, optimal, seconds, gap } = solve(instance, {
        ...conditions,
        timeLimit: 60,
        certificate: true,
      });
      const verdict = verifyCertificate(instance, certificate);
      if (!verdict.valid || verdict.optimal !== optimal) throw new Error(`${name}: the proof fails: ${verdict.reason}`);
      return optimal ? `${seconds.toFixed(1)} s` : `${(100 * gap).toFixed(2)}% left`;
    };
    return [name, ...cases.map(proved)];
  });
  printTable(["proved in", "a path", "three salesmen", "fewer long edges"], rows);
}

/**
 * The class is the edges across the vertical line that halves the cities, and a tour may have two. As `edgeClass` it
 * gets an exact count, and as `crossings` a multiplier.
 */
export async function countSuite(): Promise<void> {
  const rows = NAMES.map((name: string): Cells => {
    const instance = disguised(readTsplib(name));
    const xOf = (city: number): number => (instance.costs.kind === "points" ? instance.costs.coordinates[3 * city] : 0);
    const left = [...instance.ids.keys()].sort((a: number, b: number): number => xOf(a) - xOf(b));
    const right = left.splice(left.length >> 1);
    const edges = left.flatMap((u: number): Edge[] => right.map((v: number): Edge => [u, v]));
    const ways = [{ edgeClass: { edges, count: { atMost: 2 } } }, { crossings: [{ set: left, atMost: 2 }] }];
    const run = (options: BoundOptions): BoundResult => lowerBound(instance, { method: "greedy", ...options });
    const values = ways.map((way: BoundOptions): number => run(way).value);
    const cutoff = (1 - CLOSE_ENOUGH) * Math.min(...values);
    const cells = ways.flatMap((way: BoundOptions, index: number): Cells => {
      // From the first iteration, as listing the class takes longer than naming the set.
      let start = Infinity;
      const onIteration = (info: IterationInfo): void => {
        start = Math.min(start, info.seconds);
      };
      const { iterations, seconds } = run({ ...way, cutoff, onIteration });
      return [values[index].toFixed(1), iterations, 1000 * (seconds - start)];
    });
    return [name, ...cells];
  });
  printTable(["instance", "exact count: value", "iterations", "ms", "multiplier: value", "iterations", "ms"], rows);
}
