/**
 * Shortest paths in the graph of the d(i, j), whose nodes are the classes, by Bellman and Ford. It works backwards from the
 * paths' ends, as one search of a matroid gives all the arcs into a class. Round r finds the paths of r arcs, and only a
 * strictly lighter path replaces another, so a tie goes to the fewest arcs.
 */
import { ExactSum } from "../basics/exact-sum.js";

export interface Arc {
  readonly from: number;
  readonly to: number;
  /** d(from, to), what rounding has taken from it, and the exchange that reaches it. */
  change: number;
  error: number;
  drop: number;
  add: number;
}

export interface ClassGraph {
  readonly classCount: number;
  arcsInto(to: number): readonly Arc[];
}

/** Its first arc and the rest, unless it is empty. */
export interface Path {
  readonly start: number;
  readonly arc: Arc | undefined;
  readonly rest: Path | undefined;
  readonly length: number;
  /** Its change with rounding errors, and the sum of its arcs' magnitudes, which bounds those. */
  readonly change: number;
  readonly magnitude: number;
}

export function arcsOf(path: Path): Arc[] {
  const arcs: Arc[] = [];
  for (let part: Path | undefined = path; part?.arc; part = part.rest) arcs.push(part.arc);
  return arcs;
}

function addPath(sum: ExactSum, path: Path, sign: number): ExactSum {
  for (const { change, error } of arcsOf(path)) sum.add(sign * change).add(sign * error);
  return sum;
}

export function changeOf(path: Path): number {
  return addPath(new ExactSum(), path, 1).value;
}

/** The most that rounding can have changed a sum of so many arcs. */
function doubtOf(length: number, magnitude: number): number {
  return 2 * Number.EPSILON * length * magnitude;
}

function isLighter(first: Path, second: Path): boolean {
  const difference = first.change - second.change;
  const doubt = doubtOf(first.length + second.length, first.magnitude + second.magnitude);
  if (Math.abs(difference) > doubt || doubt === 0) return difference < 0;
  return addPath(addPath(new ExactSum(), first, 1), second, -1).value < 0;
}

export function lightestOf(paths: readonly (Path | undefined)[]): Path | undefined {
  return paths.reduce((best, path) => (path && (!best || isLighter(path, best)) ? path : best), undefined);
}

/** Class to its lightest path of at most `longest` arcs to one of `ends`. None passes through the class `avoided`. */
export function lightestPaths(
  graph: ClassGraph,
  ends: readonly number[],
  avoided?: number,
  longest: number = graph.classCount - 1,
): (Path | undefined)[] {
  const paths: (Path | undefined)[] = Array(graph.classCount).fill(undefined);
  let latest = ends.map(
    (start): Path => ({ start, arc: undefined, rest: undefined, length: 0, change: 0, magnitude: 0 }),
  );
  for (const path of latest) paths[path.start] = path;
  for (let length = 1; length <= longest && latest.length > 0; length++) {
    const found: Path[] = [];
    for (const rest of latest) {
      if (rest.start === avoided) continue;
      for (const arc of graph.arcsInto(rest.start)) {
        const known = paths[arc.from];
        const [change, magnitude] = [rest.change + arc.change, rest.magnitude + Math.abs(arc.change)];
        if (known && change - known.change > doubtOf(length + known.length, magnitude + known.magnitude)) continue;
        const path = { start: arc.from, arc, rest, length, change, magnitude };
        if (known && !isLighter(path, known)) continue;
        paths[arc.from] = path;
        found.push(path);
      }
    }
    latest = found.filter((path) => paths[path.start] === path);
  }
  return paths;
}

/** The arcs of a negative cycle with as few as any has; none if there is no such cycle. */
export function shortestNegativeCycle(graph: ClassGraph): Arc[] {
  const classes = [...Array(graph.classCount).keys()];
  // Paths from everywhere at once stop improving before the last round unless a cycle is negative.
  const isEndless = lightestPaths(graph, classes, undefined, classes.length).some(
    (path) => path?.length === classes.length,
  );
  for (let longest = 1; isEndless && longest <= classes.length; longest++) {
    for (const start of classes) {
      const cycle = lightestPaths(graph, [start], undefined, longest)[start];
      if (cycle?.arc) return arcsOf(cycle);
    }
  }
  return [];
}
