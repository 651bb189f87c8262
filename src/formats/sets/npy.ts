/** NumPy's arrays of numbers: a short header in Python's notation, and then the raw values. */

import { InputError } from "../../instance/errors.js";
import { openingOf, viewOf } from "../bytes/byte-arrays.js";
import { isNpy } from "../bytes/file-kinds.js";

export interface NumberArray {
  readonly shape: readonly number[];
  readonly isReal: boolean;
  /** The value at these indices, one for each axis. */
  at(...indices: number[]): number;
  /** For nested lists, whose items may differ in shape: the item at this index. */
  readonly slice?: (index: number) => NumberArray;
}

/** By name, which is empty where a file has just one. An array is read on use, as one of another type is an error. */
export type NamedArrays = Map<string, () => NumberArray>;

const GETTERS: Record<string, (view: DataView, offset: number, little: boolean) => number | bigint> = {
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
  i1: (view, offset) => view.getInt8(offset),
  u1: (view, offset) => view.getUint8(offset),
  i2: (view, offset, little) => view.getInt16(offset, little),
  u2: (view, offset, little) => view.getUint16(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  i8: (view, offset, little) => view.getBigInt64(offset, little),
  u8: (view, offset, little) => view.getBigUint64(offset, little),
};

export interface ArrayLayout {
  /** Such as f8: the kind of number, and its bytes. */
  readonly type: string;
  readonly isBigEndian: boolean;
  /** The first index runs fastest. */
  readonly isFortran: boolean;
  readonly shape: readonly number[];
}

/** Axis k of the result is axis `order[k]` of the array. */
export function transposed({ shape, isReal, at }: NumberArray, order: readonly number[]): NumberArray {
  const places = shape.map((_, axis) => order.indexOf(axis));
  if (order.length !== shape.length || places.includes(-1))
    throw new InputError("syntax", "the order of an array's axes is damaged");
  return {
    shape: order.map((axis) => shape[axis]),
    isReal,
    at: (...indices) => at(...places.map((place) => indices[place])),
  };
}

export function rawArray(data: Uint8Array, { type, isBigEndian, isFortran, shape }: ArrayLayout): NumberArray {
  if (!Object.hasOwn(GETTERS, type))
    throw new InputError("unsupported", "this NumPy array holds neither whole numbers nor float32 or float64");
  const bytesIn = (axes: readonly number[]): number => axes.reduce((all, length) => all * length, Number(type[1]));
  if (bytesIn(shape) !== data.length)
    throw new InputError(
      "count",
      `an array of shape (${shape.join(", ")}) needs ${bytesIn(shape)} bytes, but ${data.length} follow its header`,
    );
  const strides = shape.map((_, axis) => bytesIn(isFortran ? shape.slice(0, axis) : shape.slice(axis + 1)));
  const [view, get] = [viewOf(data), GETTERS[type]];
  const at = (...indices: number[]): number =>
    Number(
      get(
        view,
        indices.reduce((offset, index, axis) => offset + index * strides[axis], 0),
        !isBigEndian,
      ),
    );
  return { shape, isReal: type[0] === "f", at };
}

export function readNpy(bytes: Uint8Array): NumberArray {
  const view = viewOf(bytes);
  const start =
    bytes.length < 12 ? Infinity : bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = openingOf(bytes, Math.min(start, 1000));
  const [, order, type] = /'descr': *'([<>|])(\w+)'/.exec(header) ?? [];
  const lengths = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1];
  const fortranOrder = /'fortran_order': *(True|False)/.exec(header)?.[1];
  if (!isNpy(bytes) || lengths === undefined || fortranOrder === undefined)
    throw new InputError("syntax", "the header of this NumPy array is damaged");
  const shape = lengths.match(/\d+/g)?.map(Number) ?? [];
  return rawArray(bytes.subarray(start), {
    type,
    isBigEndian: order === ">",
    isFortran: fortranOrder === "True",
    shape,
  });
}
