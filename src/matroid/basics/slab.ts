/**
 * Short typed arrays that are cut from a shared buffer. One of its own takes fifty times as long to make, which was a fifth
 * of a search's node. An array keeps the whole buffer alive and is cloned with it, so none of these goes into a result.
 */

const SLAB_BYTES = 1 << 15;
const MOST_BYTES = SLAB_BYTES / 4;

let slab: ArrayBuffer = new ArrayBuffer(SLAB_BYTES);
let used: number = 0;

/** The offset of so many bytes in `slab`, which are all 0. */
function take(bytes: number): number {
  if (used + bytes > SLAB_BYTES) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

export function newInts(length: number): Int32Array {
  if (4 * length > MOST_BYTES) return new Int32Array(length);
  const offset = take(4 * length);
  return new Int32Array(slab, offset, length);
}

export function newReals(length: number): Float64Array {
  if (8 * length > MOST_BYTES) return new Float64Array(length);
  const offset = take(8 * length);
  return new Float64Array(slab, offset, length);
}

export function copyOf<Items extends Int32Array | Float64Array>(items: Items): Items {
  const copy = items instanceof Int32Array ? newInts(items.length) : newReals(items.length);
  copy.set(items);
  return copy as Items;
}
