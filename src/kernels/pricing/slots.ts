/** From the slots of single scans to each vertex's nearest neighbours, and from those to a list of edges. */
import { flag, type Int, int, real, setInt } from "../machine.js";
import { picked } from "../trees/frames.js";
import { nearest, slots } from "./frames.js";

/** Takes a scan's results. Lists the edges of negative alpha, and returns their number. */
export function takeSlots(): Int {
  let negative = 0;
  for (let index = 0; index < slots.count; index++) {
    const u = int(slots.vertices, index);
    for (let rank = 0; rank < slots.width; rank++) {
      const v = int(slots.neighbours, index * slots.width + rank);
      setInt(nearest.neighbours, u * nearest.width + rank, v);
      if (!(real(slots.alphas, index * slots.width + rank) < 0)) continue;
      setInt(slots.tails, negative, u);
      setInt(slots.heads, negative++, v);
    }
  }
  return negative;
}

/** Picks each edge to a nearest neighbour once, and returns their number. */
export function pickNearest(): Int {
  const width = nearest.width;
  const neighbours = nearest.neighbours;
  let count = 0;
  for (let u = 0; u < nearest.size; u++) {
    for (let slot = u * width; slot < (u + 1) * width; slot++) {
      const v = int(neighbours, slot);
      if (v < 0) break;
      let isNew = 1;
      for (let rank = 0; v < u && rank < width; rank++) isNew &= flag(int(neighbours, v * width + rank) !== u);
      setInt(picked.tails, count, u);
      setInt(picked.heads, count, v);
      count += isNew;
    }
  }
  return count;
}
