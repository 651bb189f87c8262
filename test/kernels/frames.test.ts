import { expect, it } from "vitest";
import { Arena } from "../../src/kernels/arena.js";
import { staged } from "../../src/kernels/cuts/frames.js";
import { line, oneTree } from "../../src/kernels/trees/frames.js";

const path = (count) => ({
  size: count + 1,
  tails: Int32Array.from({ length: count }, (_, at) => at),
  heads: Int32Array.from({ length: count }, (_, at) => at + 1),
  weights: Float64Array.from({ length: count }, (_, at) => (at * 7919) % count),
});

it("keeps a frame's content, and the kernels' view of it, when the arena grows", () => {
  const arena = Arena.acquire(1);
  const opened = arena.open(line, path(50));
  arena.kernels.sortLine();
  const before = arena.bytes;
  arena.open(oneTree, { size: before.length / 16 });
  expect(arena.bytes.buffer === before.buffer).toBe(false);
  expect(arena.kernels.joinRuns()).toBe(50);
  expect([...opened.forestWeights.subarray(0, 50)]).toEqual([...Array(50).keys()]);
});

it("lets two arenas take turns", () => {
  const arenas = [30, 40].map((count) => {
    const arena = Arena.acquire(1);
    arena.open(line, path(count));
    return arena;
  });
  for (const arena of arenas) arena.kernels.sortLine();
  expect(arenas.map((arena) => arena.kernels.joinRuns())).toEqual([30, 40]);
});

it("catches an access one past an array, in the checked mode", ({ task, skip }) => {
  skip(task.file.projectName !== "checked");
  const arena = Arena.acquire(1);
  arena.open(line, { ...path(5), size: 5 });
  arena.kernels.sortLine();
  expect(() => arena.kernels.joinRuns()).toThrow("4 bytes at 20 of earlier, which has 20");
});

it("gives the next call the same arena, however large that has grown", () => {
  const arena = Arena.acquire(10);
  arena.open(staged, { byteCount: 2 ** 28 });
  arena.release();
  expect(Arena.acquire(10) === arena).toBe(true);
});
