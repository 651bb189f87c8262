/**
 * A *frame* declares what some kernels work on: scalars, and arrays with their types and lengths. Its size, the host's
 * views of it and the kernels' access all come from that one declaration:
 *
 *     const sums = frame({ values: REALS }, ({ values }) => ({ count: whole(values.length), partial: reals(values.length) }));
 *
 *     setReal(sums.partial, at, real(sums.values, at));                  // in a kernel
 *     const { partial } = arena.open(sums, { values });                  // in the host
 *
 * The scalars and the arrays' addresses lie at a fixed place at the start of the arena. So the kernels have no state
 * outside it, and nothing must be told to them again after it has grown or another has been used.
 */
import { type Address, int, real, setInt, setReal } from "./machine.js";

export type Items = Uint8Array | Uint16Array | Int32Array | Float64Array;
export interface ItemsType {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, address: Address, length: number): Items;
}

export interface Field<Value = number | boolean | Items> {
  readonly kind: "int" | "real" | "flag" | ItemsType;
  readonly length: number;
  /** A scalar's first value. An array's content, or a number to fill it with; without either, that is arbitrary. */
  readonly start: Value | number | undefined;
}

export const whole = (start: number): Field<number> => ({ kind: "int", length: 0, start });
export const truth = (start: boolean): Field<boolean> => ({ kind: "flag", length: 0, start });
export const bytes = (length: number, start?: number): Field<Uint8Array> => ({ kind: Uint8Array, length, start });
export const shorts = (length: number): Field<Uint16Array> => ({ kind: Uint16Array, length, start: undefined });
export const ints = (length: number, start?: number): Field<Int32Array> => ({ kind: Int32Array, length, start });
export const reals = (length: number, start?: number): Field<Float64Array> => ({ kind: Float64Array, length, start });

/** For what the host gives, and for scalars that start as 0. */
export const INT: Field<number> = whole(0);
export const REAL: Field<number> = { kind: "real", length: 0, start: 0 };
export const FLAG: Field<boolean> = truth(false);
export const BYTES: Field<Uint8Array> = bytes(0);
export const SHORTS: Field<Uint16Array> = shorts(0);
export const INTS: Field<Int32Array> = ints(0);
export const REALS: Field<Float64Array> = reals(0);

export type Fields = Record<string, Field>;
export type Values<Declared> = { [Name in keyof Declared]: Declared[Name] extends Field<infer Value> ? Value : never };

export interface Declaration<Given extends Fields = Fields, Own extends Fields = Fields> {
  /** Where its fields lie, in the order of their names. */
  readonly header: Address;
  /** What the host gives when it opens the frame, and what follows from that. */
  readonly given: Given;
  own(given: Values<Given>): Own;
  /** Passing frames share their memory, so their arrays keep their content only until another is opened or used. */
  readonly isPassing: boolean;
}

/** As the kernels see it: an array is its address. */
export type Frame<Given extends Fields = Fields, Own extends Fields = Fields> = {
  [Name in keyof (Given & Own)]: Values<Given & Own>[Name] extends boolean ? boolean : number;
} & { readonly declaration: Declaration<Given, Own> };

/** As the host sees it, with the scalars as it was opened. The arena replaces the arrays in it when it grows. */
export type Opened<Some extends { declaration: Declaration }> = Readonly<
  Values<Some["declaration"]["given"] & ReturnType<Some["declaration"]["own"]>>
>;

export const PASSING = true;
export const FIELD_BYTES = 8;
export const FRAME_HEADER_BYTES = 48 * FIELD_BYTES;
const FAMILIES = ["draws", "trees", "pricing", "cuts", "tours"] as const;
const FRAMES_PER_FAMILY = 24;
/** The address 0 belongs to nothing, so the headers start after it. */
export const HEADERS_END: Address = FRAME_HEADER_BYTES * (1 + FAMILIES.length * FRAMES_PER_FAMILY);

const unbound: { declaration: Declaration }[] = [];

type Declare = <Given extends Fields, Own extends Fields>(
  given: Given,
  own: (given: Values<Given>) => Own,
  isPassing?: boolean,
) => Frame<Given, Own>;

/** Each family has its own headers, so their places do not depend on the order in which modules are loaded. */
export function framesOf(family: (typeof FAMILIES)[number]): Declare {
  let count = 0;
  return (given, own, isPassing = false) => {
    if (count === FRAMES_PER_FAMILY) throw new RangeError(`the family ${family} has too many frames`);
    const header = FRAME_HEADER_BYTES * (1 + FAMILIES.indexOf(family) * FRAMES_PER_FAMILY + count++);
    const frame = { declaration: { header, given, own, isPassing } };
    unbound.push(frame);
    return frame as never;
  };
}

/** Each field's name, its kind and its place. @public for build.mjs */
export function layoutOf({ header, given, own }: Declaration): [string, Field["kind"], Address][] {
  const empty = Object.entries(given).map(([name, { kind }]) => [name, typeof kind === "string" ? 0 : []]);
  const fields = Object.entries({ ...given, ...own(Object.fromEntries(empty)) });
  return fields.map(([name, { kind }], index) => [name, kind, header + FIELD_BYTES * index]);
}

function accessorOf(kind: Field["kind"], place: Address): PropertyDescriptor {
  if (kind === "real") return { get: () => real(place, 0), set: (value) => setReal(place, 0, value) };
  if (kind === "flag") return { get: () => int(place, 0) !== 0, set: (value) => setInt(place, 0, +value) };
  if (kind === "int") return { get: () => int(place, 0), set: (value) => setInt(place, 0, value) };
  return { get: () => int(place, 0) >>> 0 };
}

/** Gives the frames their fields, for kernels that run as JavaScript. build.mjs writes the same for WebAssembly. */
export function bindFrames(): void {
  for (let frame = unbound.pop(); frame; frame = unbound.pop())
    for (const [name, kind, place] of layoutOf(frame.declaration))
      Object.defineProperty(frame, name, accessorOf(kind, place));
}
