/**
 * The arrays of a Python pickle: NumPy's, or nested lists of numbers. A pickle is a program that names functions to call.
 * Nothing that it names is ever looked up or run here: the few names that NumPy uses to store an array get stand-ins that
 * only keep their arguments, and any other is refused.
 */

import { BufferReader, Parser } from "pickleparser";
import { InputError, quote } from "../../instance/errors.js";
import { viewOf } from "../bytes/byte-arrays.js";
import { torchRefusal } from "../bytes/file-kinds.js";
import { isRecord } from "../json/json-text.js";
import type { NamedArrays, NumberArray } from "./npy.js";
import { rawArray, transposed } from "./npy.js";

/** The opcode of long integers, which the library reads without their sign. */
const LONG1 = 0x8a;
const NUMBER_OPCODES = "FGIJKLM\x8a";
const [TEXT_FLOAT, BINARY_FLOAT] = new TextEncoder().encode("FG");
const DEEPEST = 3;

function latin1(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

/** Bytes that an old protocol has stored as text come back as they were. */
class ExactReader extends BufferReader {
  /** How many numbers the pickle has spelt out. */
  numbers: number = 0;
  /** The whole numbers that it has spelt as floats, which the parser does not tell apart. */
  readonly wholeFloats: Set<number> = new Set();

  constructor(private readonly source: Uint8Array) {
    super(source);
  }

  /** The parser asks this before each opcode. */
  override hasNext(): boolean {
    const { source, position } = this;
    const length = source[position] === LONG1 ? source[position + 1] : 0;
    // Files of PyTorch's first format open with a number of ten bytes.
    if (length === 10 && position === 2) throw new InputError("unsupported", torchRefusal("a PyTorch file"));
    if (length > 7 || (length > 0 && source[position + 1 + length] > (length === 7 ? 0x1f : 0x7f)))
      throw new InputError("limit", "this pickle holds a whole number below -2^31 or above 2^53; save it as an array");
    this.numbers += +NUMBER_OPCODES.includes(String.fromCharCode(source[position]));
    const float =
      source[position] === BINARY_FLOAT
        ? viewOf(source).getFloat64(position + 1)
        : source[position] === TEXT_FLOAT && Number.parseFloat(latin1(source.subarray(position + 1, position + 32)));
    if (Number.isInteger(float)) this.wholeFloats.add(Number(float));
    return super.hasNext();
  }

  override string(size: number, encoding: "ascii" | "utf-8"): string {
    return encoding === "ascii" ? latin1(this.bytes(size)) : super.string(size, encoding);
  }

  override line(): string {
    const text = super.line().replace(/\\u([\da-f]{4})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
    return text === "inf" ? "Infinity" : text;
  }
}

/** What the parser builds for a NumPy type or array. It hands over their contents in a second step, as the state. */
class Stored {
  constructor(
    readonly type?: unknown,
    public state: unknown[] = [],
  ) {}

  __setstate__(state: unknown[]): void {
    this.state = state;
  }
}

function bytesOf(data: unknown): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (typeof data === "string") return Uint8Array.from(data, (character) => character.charCodeAt(0));
  throw new InputError("unsupported", "this array holds Python objects, not numbers");
}

function storedArray({ state }: Stored): NumberArray {
  const [, shape, dtype, isFortran, data, axes] = state;
  if (
    !(dtype instanceof Stored) ||
    !Array.isArray(shape) ||
    !shape.every((length) => Number.isInteger(length) && length >= 0)
  )
    throw new InputError("syntax", "an array in this pickle is damaged");
  const array = rawArray(bytesOf(data), {
    type: String(dtype.type),
    isBigEndian: dtype.state[1] === ">",
    isFortran: Boolean(isFortran),
    shape,
  });
  return Array.isArray(axes) ? transposed(array, axes) : array;
}

const STAND_INS: Record<string, (...values: unknown[]) => unknown> = {
  "numpy.ndarray": () => undefined,
  "numpy.dtype": (type) => new Stored(type),
  "numpy._reconstruct": () => new Stored(),
  "numpy._frombuffer": (data, dtype, shape, order, axes, ...unknown) => {
    if (unknown.length > 0 || (order === "K") !== Array.isArray(axes))
      throw new InputError("unsupported", "this pickle lays out an array in an unknown way; save it with numpy.save");
    return new Stored(undefined, [1, shape, dtype, order === "F", data, axes]);
  },
  "numpy.scalar": (dtype, data) => new Stored(undefined, [1, [], dtype, false, data]),
  "_codecs.encode": (text) => text,
  "__builtin__.bytes": () => "",
};

function standInFor(module: string, name: string): (...values: unknown[]) => unknown {
  const key = `${module.replace(/^numpy\._?core\.\w+$/, "numpy")}.${name}`;
  if (Object.hasOwn(STAND_INS, key)) return STAND_INS[key];
  if (module.startsWith("torch"))
    throw new InputError(
      "unsupported",
      torchRefusal("a pickle of PyTorch tensors", "numpy.load('data.pkl', allow_pickle=True)"),
    );
  throw new InputError(
    "unsupported",
    `this pickle needs ${quote(`${module}.${name}`)}, but only lists, numbers and NumPy arrays are read from one; save the data with numpy.save`,
  );
}

/** Nested lists, perhaps of arrays. The first item at each depth gives the shape, and the others are checked on use. */
function listArray(lists: unknown, wholeFloats: ReadonlySet<number>): NumberArray {
  const opened = new Map<Stored, NumberArray>();
  const open = (stored: Stored): NumberArray => {
    if (!opened.has(stored)) opened.set(stored, storedArray(stored));
    return opened.get(stored) as NumberArray;
  };
  const shape: number[] = [];
  let inner = lists;
  for (; Array.isArray(inner) && shape.length <= DEEPEST; inner = inner[0]) shape.push(inner.length);
  if (inner instanceof Stored) shape.push(...open(inner).shape);
  else if (typeof inner !== "number")
    throw new InputError("unsupported", "this pickle holds no array, and no lists of numbers");
  const at = (...indices: number[]): number => {
    let [item, depth] = [lists, 0];
    for (; Array.isArray(item) && item.length === shape[depth]; depth++) item = item[indices[depth]];
    if (item instanceof Stored && `${open(item).shape}` === `${shape.slice(depth)}`)
      return open(item).at(...indices.slice(depth));
    if (typeof item === "number" && depth === shape.length) return item;
    throw new InputError(
      "count",
      `item ${indices[0] + 1} of this pickle does not have the shape (${shape.slice(1).join(", ")}) of the first`,
    );
  };
  const isReal =
    inner instanceof Stored
      ? open(inner).isReal
      : shape.length === 2 &&
        [...new Set(lists as unknown[][])].some(
          (row) =>
            Array.isArray(row) &&
            (!row.every(Number.isInteger) || row.every((value) => wholeFloats.has(value as number))),
        );
  // The instances of a set need not be of one size.
  const slice =
    shape.length === DEEPEST && Array.isArray(lists)
      ? (index: number): NumberArray => listArray(lists[index], wholeFloats)
      : undefined;
  return { shape, isReal, at, slice };
}

export function arraysOfPickle(bytes: Uint8Array): NamedArrays {
  const reader = new ExactReader(bytes);
  let content: unknown;
  try {
    content = new Parser({ nameResolver: { resolve: standInFor } }).read(reader);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError("syntax", "this pickle is damaged or cut short");
  }
  if (reader.position < bytes.length)
    throw new InputError("unsupported", "more data follow the end of this pickle; save all of them as one list");
  // A damaged pickle may end with one of its inner lists, and leave the rest behind.
  if (Array.isArray(content) && content.every((item) => typeof item === "number") && content.length < reader.numbers)
    throw new InputError("syntax", "this pickle is damaged or cut short");
  const entries =
    isRecord(content) && !(content instanceof Stored || content instanceof Uint8Array)
      ? Object.entries(content)
      : [["", content] as const];
  return new Map(
    entries.map(([name, value]) => [
      name,
      () => (value instanceof Stored ? storedArray(value) : listArray(value, reader.wholeFloats)),
    ]),
  );
}
