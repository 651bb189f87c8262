/** `parity` and `solve` beside the Concorde that CONCORDE_BIN names: whole processes, on the same shuffled files. */
import { fromPoints, solve } from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { type Measured, measure, measureOnetree, saved } from "./tools/measure.js";
import {
  type Cells,
  disguised,
  geometricMean,
  hasGap,
  mean,
  printTable,
  readTsplib,
  symmetricNames,
} from "./tools/support.js";

const MOST_SECONDS = 60;
const TIMED_OUT = 124;
const RANDOM_INSTANCES = 120;
/** Concorde takes whole costs only, so it gets the unit square at this size. */
const SIDE = 1e6;

/** A run that is stopped counts with the time that it had by then, which favours Concorde. */
function concorde(...args: string[]): Measured {
  if (!process.env.CONCORDE_BIN) throw new Error("this suite needs CONCORDE_BIN");
  // It exits with 255 after some complete runs, when it cannot remove a scratch file.
  return measure("timeout", [String(MOST_SECONDS), process.env.CONCORDE_BIN, "-s", "1", ...args], [0, 255, TIMED_OUT]);
}

function sideBySide(names: readonly string[], ours: readonly string[], theirs: readonly string[]): void {
  const ratios: number[] = [];
  const rows = names.map((name: string): Cells => {
    const file = saved(disguised(readTsplib(name)));
    const [own, peer] = [measureOnetree(...ours, file, "--json"), concorde(...theirs, file)];
    console.error(name, own.cpu, peer.cpu);
    const peerBound = /.*(?:lower bound|Optimal Solution|LP Value +\d+):? +([\d.]+)/is.exec(peer.output)?.[1];
    if (!peerBound) throw new Error(`Concorde gave no bound for ${name}: ${peer.output.slice(-300)}`);
    ratios.push(own.cpu / peer.cpu);
    return [name, JSON.parse(own.output).bound, own.cpu, Math.ceil(Number(peerBound)), peer.cpu, own.cpu / peer.cpu];
  });
  printTable(["instance", "bound", "CPU s", "Concorde: bound", "CPU s", "CPU ratio"], rows);
  console.log(`geometric mean of the CPU ratio on ${rows.length}: ${geometricMean(ratios).toPrecision(2)}\n`);
}

/** Ours run in one process, as a user's loop would. */
async function randomSuite(): Promise<void> {
  const rows = [100, 200].map((cities: number): Cells => {
    const random = new Random(cities);
    const ours: number[] = [];
    const theirs: number[] = [];
    for (let count = 0; count < RANDOM_INSTANCES; count++) {
      const points = Array.from({ length: cities }, (): number[] => [random.next(), random.next()]);
      const before = process.cpuUsage();
      if (!solve(fromPoints(points, { metric: "EXACT" })).optimal) throw new Error("an instance was not proved");
      const { user, system } = process.cpuUsage(before);
      ours.push((user + system) / 1e6);
      theirs.push(concorde(saved(fromPoints(points.map(([x, y]: number[]): number[] => [SIDE * x, SIDE * y])))).cpu);
    }
    return [cities, mean(ours), mean(theirs), mean(ours) / mean(theirs)];
  });
  printTable(["cities", "mean CPU s", "Concorde", "ratio"], rows);
}

export const concordeSuites: Record<string, () => Promise<void>> = {
  "concorde-root": async (): Promise<void> =>
    sideBySide(symmetricNames(400, 2400).filter(hasGap), ["bound", "--method", "parity"], ["-B"]),
  "concorde-solve": async (): Promise<void> =>
    sideBySide(symmetricNames(400, 1100), ["solve", "--time-limit", "60"], []),
  "concorde-random": randomSuite,
};
