/**
 * AssemblyScript twins of the two hottest loops: the rounds of boruvka.ts and the filter of row-filter.ts, which
 * explain them. They give the same results, and gain from conditional moves, SIMD and the lack of bounds checks.
 * Arguments of type usize are byte offsets of arrays. After a change, run `npm run build:wasm`.
 */

function int(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

/** An edge between components takes 16 bytes: its weight as an ordered integer, then its two ends. */
function edgeAt(edges: usize, index: i32): usize {
  return edges + (usize(index) << 4);
}

/** A component takes 16 bytes too: the weight of its lightest edge, then that edge. */
function offer(components: usize, component: i32, edge: i32, key: i64): void {
  const slot = components + (usize(component) << 4);
  const best = load<i64>(slot);
  store<i32>(slot, select<i32>(edge, load<i32>(slot, 8), key < best), 8);
  store<i64>(slot, select<i64>(key, best, key < best));
}

function choiceOf(components: usize, component: i32): i32 {
  return load<i32>(components + (usize(component) << 4), 8);
}

function clear(components: usize, count: i32): void {
  for (let component = 0; component < count; component++) {
    v128.store(components + (usize(component) << 4), i64x2(i64.MAX_VALUE, -1));
  }
}

/**
 * Writes a lightest spanning forest's edges to `tree` and returns their number. `work` has room for 20 bytes per edge
 * and 24 per vertex.
 */
export function spanningForest(
  vertexCount: i32,
  edgeCount: i32,
  tails: usize,
  heads: usize,
  weights: usize,
  work: usize,
  tree: usize,
): i32 {
  const edges = work;
  const components = edgeAt(edges, edgeCount);
  const originals = components + (usize(vertexCount) << 4);
  const target = originals + (usize(edgeCount) << 2);
  const label = target + (usize(vertexCount) << 2);
  clear(components, vertexCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    // Flipping the magnitude of negative doubles makes their bits sort as integers.
    const bits = load<i64>(weights + (usize(edge) << 3));
    const key = bits ^ ((bits >> 63) & i64.MAX_VALUE);
    const u = int(tails, edge);
    const v = int(heads, edge);
    store<i64>(edgeAt(edges, edge), key);
    store<i32>(edgeAt(edges, edge), u, 8);
    store<i32>(edgeAt(edges, edge), v, 12);
    setInt(originals, edge, edge);
    offer(components, u, edge, key);
    offer(components, v, edge, key);
  }
  let treeSize = 0;
  for (let count = edgeCount, size = vertexCount; count > 0; ) {
    let merged = 0;
    for (let component = 0; component < size; component++) {
      const edge = choiceOf(components, component);
      const record = edgeAt(edges, max(edge, 0));
      const other = select<i32>(component, load<i32>(record, 8) ^ load<i32>(record, 12) ^ component, edge < 0);
      const stays = i32(choiceOf(components, other) === edge) & i32(component <= other);
      setInt(target, component, select<i32>(component, other, stays));
      setInt(label, component, merged);
      setInt(tree, treeSize, int(originals, max(edge, 0)));
      merged += stays;
      treeSize += 1 - stays;
    }
    for (let component = 0; component < size; component++) {
      let top = int(target, int(target, int(target, component)));
      while (int(target, top) !== top) {
        setInt(target, top, int(target, int(target, top)));
        top = int(target, top);
      }
      setInt(target, component, top);
      setInt(label, component, int(label, top));
    }
    let kept = 0;
    for (let edge = 0; edge < count; edge++) {
      const record = edgeAt(edges, edge);
      const u = int(label, load<i32>(record, 8));
      const v = int(label, load<i32>(record, 12));
      store<i64>(edgeAt(edges, kept), load<i64>(record));
      store<i32>(edgeAt(edges, kept), u, 8);
      store<i32>(edgeAt(edges, kept), v, 12);
      setInt(originals, kept, int(originals, edge));
      kept += i32(u !== v);
    }
    clear(components, merged);
    for (let edge = 0; edge < kept; edge++) {
      const record = edgeAt(edges, edge);
      offer(components, load<i32>(record, 8), edge, load<i64>(record));
      offer(components, load<i32>(record, 12), edge, load<i64>(record));
    }
    count = kept;
    size = merged;
  }
  return treeSize;
}

/** The first vertex from `start` that passes, or `end`. It may read one entry past `end`. */
export function nextPassing(
  row: usize,
  penalties: usize,
  seams: usize,
  start: i32,
  end: i32,
  scale: f64,
  own: f64,
  ownSeam: f64,
  limit: f64,
): i32 {
  const scales = f64x2.splat(scale);
  const owns = f64x2.splat(own);
  const ownSeams = f64x2.splat(ownSeam);
  const limits = f64x2.splat(limit);
  for (let vertex = start; vertex < end; vertex += 2) {
    const offset = usize(vertex) << 3;
    const cost = f64x2.floor(f64x2.mul(scales, v128.load(row + offset)));
    const least = f64x2.add(f64x2.add(cost, owns), v128.load(penalties + offset));
    const passed = i64x2.bitmask(f64x2.lt(f64x2.sub(least, f64x2.pmax(ownSeams, v128.load(seams + offset))), limits));
    if (passed !== 0) return vertex + ctz(passed);
  }
  return end;
}
