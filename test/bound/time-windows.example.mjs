// A TSP with time windows by lazy constraints. If a path is too late even from the earliest start, no tour holds all its arcs.
import { fromMatrix, solve, verifyCertificate } from "onetree";

// x, y, and the window in which the visit begins. The round starts and ends at the first stop.
const stops = [
  [40, 50, 0, 600],
  [25, 85, 150, 260],
  [22, 75, 20, 120],
  [15, 80, 180, 300],
  [10, 35, 230, 360],
  [8, 45, 40, 180],
  [42, 15, 300, 420],
  [50, 30, 0, 90],
  [65, 55, 380, 520],
  [72, 35, 330, 470],
  [88, 30, 340, 500],
  [60, 80, 90, 220],
  [35, 30, 30, 330],
  [45, 68, 0, 560],
];
const SERVICE = 6;
const travel = stops.map(([x, y]) => stops.map(([toX, toY]) => Math.round(Math.hypot(x - toX, y - toY))));
const [opens, closes] = [2, 3].map((column) => stops.map((stop) => stop[column]));
const arrive = (time, from, to) => Math.max(opens[to], time + SERVICE + travel[from][to]);

function separate({ ends, usage }) {
  const onward = stops.map(() => []);
  for (const [arc, share] of usage.entries()) onward[ends[2 * arc]].push([ends[2 * arc + 1], share]);
  const found = [];
  // Follows the paths whose arcs lack less than 1 in all. Only those can violate their constraint.
  const extend = (path, time, lacking) => {
    const last = path.at(-1);
    for (const [next, share] of onward[last]) {
      if (lacking + 1 - share > 0.9 || (next !== 0 && path.includes(next))) continue;
      const [longer, then] = [[...path, next], arrive(time, last, next)];
      const terms = path.map((stop, at) => [stop, longer[at + 1], 1]);
      if (then > closes[next]) found.push({ terms, atMost: terms.length - 1 });
      else if (next !== 0) extend(longer, then, lacking + 1 - share);
    }
  };
  for (const first of stops.keys()) extend([first], opens[first], 0);
  return found;
}

// A stop comes before another if it cannot be reached in time after that one.
const cities = [...stops.keys()].slice(1);
const before = cities.flatMap((u) => cities.filter((v) => arrive(opens[v], v, u) > closes[u]).map((v) => [u, v]));

const instance = fromMatrix(travel, { asymmetric: true });
const result = solve(instance, { separate, before, certificate: true });
console.log(result.status, result.length); // prints optimal 387
console.log(result.tour.join(" ")); // prints 0 7 5 2 13 11 1 3 4 12 6 10 9 8
console.log(verifyCertificate(instance, result.certificate).conditions.join()); // prints before,lazyConstraints
