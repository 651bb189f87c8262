/**
 * The checked mode of the kernels, which the project "checked" of vitest.config.ts sets up. They run as JavaScript, and
 * every access must lie inside the array that its address belongs to. The arena moves to a new memory whenever a frame
 * is opened, and all content that nobody may rely on is spoilt: the old memory, new arrays, and other passing frames.
 */
import { vi } from "vitest";
import { Arena, wasm } from "../../src/kernels/arena.js";
import { FRAME_HEADER_BYTES, HEADERS_END } from "../../src/kernels/frame.js";

const { state, check } = vi.hoisted(() => {
  const state = { arena: undefined };
  const check = (array, first, count) => {
    const { spans, spanAt } = state.arena;
    if (!spanAt.has(array)) spanAt.set(array, spans.findLast(({ start }) => start <= array) ?? spans[0]);
    const { name, start, end } = spanAt.get(array);
    if (count !== 0 && !(array >= start && array + first >= start && count > 0 && array + first + count <= end))
      throw new RangeError(`${count} bytes at ${array + first - start} of ${name}, which has ${end - start}`);
  };
  return { state, check };
});

vi.mock("../../src/kernels/machine.js", async (original) => {
  const machine = await original();
  const widths = { 1: "byte setByte", 2: "short setShort", 4: "int setInt intLanes words setWords" };
  const accesses = Object.entries({ ...widths, 8: "real setReal lanes setLanes key setKey tail head setEnds" }).flatMap(
    ([width, names]) =>
      names.split(" ").map((name) => [
        name,
        (array, index, first, second) => {
          check(array, width * index, +width);
          return machine[name](array, index, first, second);
        },
      ]),
  );
  return {
    ...machine,
    ...Object.fromEntries(accesses),
    useMemory(arena) {
      state.arena = arena;
      machine.useMemory(arena);
    },
    clearBytes(array, count) {
      check(array, 0, count);
      machine.clearBytes(array, count);
    },
    copyBytes(target, source, count) {
      check(target, 0, count);
      check(source, 0, count);
      machine.copyBytes(target, source, count);
    },
  };
});

Object.defineProperty(wasm, "enabled", { get: () => false, set() {} });

/** As an integer this is beyond every array, and as a real beyond every weight. */
const SPOILT = 0x7e;
const arraysOf = (content) => Object.entries(content).filter(([, items]) => typeof items === "object");
const spoil = (items) => new Uint8Array(items.buffer, items.byteOffset, items.byteLength).fill(SPOILT);
const isInside = (items, content) =>
  arraysOf(content).some(
    ([, own]) =>
      own.buffer === items.buffer &&
      items.byteOffset >= own.byteOffset &&
      items.byteOffset < own.byteOffset + own.byteLength,
  );

const { open, reserve, write } = Arena.prototype;

Object.assign(Arena.prototype, {
  // Passing frames get places of their own, so that every address belongs to one array.
  reserve(name, bytes) {
    return reserve.call(this, this.opening ?? name, bytes);
  },
  write(field, place, address) {
    const value = write.call(this, field, place, address);
    if (typeof value === "object" && field.start === undefined) spoil(value);
    return value;
  },
  open(frame, given) {
    const { declaration } = frame;
    const contents = () => Array.from(this.opened, ([other, { content }]) => [other, content]);
    const replaced = contents().filter(
      ([other]) => other === declaration || (other.isPassing && declaration.isPassing),
    );
    for (const name of Object.keys(declaration.given))
      if (typeof given[name] === "object" && replaced.some(([, content]) => isInside(given[name], content)))
        throw new Error(`${name} is given from the memory that the frame takes`);
    this.opening = declaration;
    const opened = open.call(this, frame, given);
    this.opening = undefined;
    for (const [other, content] of replaced)
      if (other !== declaration) for (const [, items] of arraysOf(content)) spoil(items);
    const arrays = contents().flatMap(([, content]) => arraysOf(content));
    this.grow(this.bytes.length);
    for (const [, items] of arrays) spoil(items);
    this.spanAt = new Map();
    this.spans = [
      { name: "the headers", start: FRAME_HEADER_BYTES, end: HEADERS_END },
      ...arrays.map(([name, { byteOffset, byteLength }]) => ({
        name,
        start: byteOffset,
        end: byteOffset + byteLength,
      })),
    ].sort((a, b) => a.start - b.start);
    return opened;
  },
});
