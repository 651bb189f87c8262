/** Kruskal's algorithm, which lays its merges out on a line. tree/one-tree/dendrogram.ts explains the layout. */
import { type Address, type Int, int, type Real, real, setInt, setReal } from "../machine.js";
import { sortByWeight } from "../sorting.js";
import { line } from "./frames.js";

/** The seam between vertices that no path joins. It is above every edge weight, and finite to keep their order. */
export const UNJOINED: Real = 9007199254740992.0;

/** A component's representative is the first vertex of its run. */
export function firstOfRun(parents: Address, vertex: Int): Int {
  let top = vertex;
  while (int(parents, top) !== top) {
    setInt(parents, top, int(parents, int(parents, top)));
    top = int(parents, top);
  }
  return top;
}

export function sortLine(): void {
  line.rising = sortByWeight(line.count, line.weights, line.sortKeys, line.sortItems, line.sortStarts);
}

/** After `sortLine`. Lists the edges of the forest, and returns their number. */
export function joinRuns(): Int {
  for (let vertex = 0; vertex < line.size; vertex++) {
    setInt(line.earlier, vertex, vertex);
    setInt(line.last, vertex, vertex);
    setInt(line.next, vertex, -1);
    setReal(line.seamsAfter, vertex, UNJOINED);
  }
  let joined = 0;
  for (let index = 0; index < line.count; index++) {
    const edge = int(line.rising, index);
    const first = firstOfRun(line.earlier, int(line.tails, edge));
    const second = firstOfRun(line.earlier, int(line.heads, edge));
    if (first === second) continue;
    const front = first < second ? first : second;
    const back = first + second - front;
    setInt(line.next, int(line.last, front), back);
    setReal(line.seamsAfter, int(line.last, front), real(line.weights, edge));
    setInt(line.last, front, int(line.last, back));
    setInt(line.earlier, back, front);
    setInt(line.forestTails, joined, int(line.tails, edge));
    setInt(line.forestHeads, joined, int(line.heads, edge));
    setReal(line.forestWeights, joined++, real(line.weights, edge));
  }
  placeRuns();
  return joined;
}

/** Puts the runs end to end. */
function placeRuns(): void {
  for (let first = 0, place = 0; place < line.size; first++) {
    if (int(line.earlier, first) !== first) continue;
    for (let vertex = first; vertex >= 0; vertex = int(line.next, vertex)) {
      setInt(line.order, place, vertex);
      setInt(line.places, vertex, place);
      setReal(line.seams, place++, real(line.seamsAfter, vertex));
    }
  }
}
