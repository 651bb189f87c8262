/** NumPy's arrays of numbers: a short header in Python's notation, and then the raw values. */
import { InputError } from "../instance/errors.js";

export interface NumberArray {
  readonly shape: readonly number[];
  readonly isReal: boolean;
  /** The value at these indices, one for each axis. */
  at(...indices: number[]): number;
}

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

export function isNpy(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 6)) === "\x93NUMPY";
}

export function readNpy(bytes: Uint8Array): NumberArray {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start =
    bytes.length < 12 ? Infinity : bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = String.fromCharCode(...bytes.subarray(10, Math.min(start, 1000)));
  const [, order, type] = /'descr': *'([<>|])(\w+)'/.exec(header) ?? [];
  const lengths = /'shape': *\(([\d, ]*)\)/.exec(header)?.[1];
  if (!isNpy(bytes) || lengths === undefined || !/'fortran_order': *(True|False)/.test(header))
    throw new InputError("syntax", "the header of this NumPy array is damaged");
  if (!Object.hasOwn(GETTERS, type))
    throw new InputError("unsupported", "this NumPy array holds neither whole numbers nor float32 or float64");
  const shape = lengths.match(/\d+/g)?.map(Number) ?? [];
  const product = (part: readonly number[]): number =>
    part.reduce((all: number, length: number): number => all * length, Number(type[1]));
  if (start + product(shape) !== bytes.length)
    throw new InputError(
      "count",
      `an array of shape (${shape.join(", ")}) needs ${product(shape)} bytes, but ${bytes.length - start} follow its header`,
    );
  const strides = shape.map((_: number, axis: number): number =>
    product(/'fortran_order': *True/.test(header) ? shape.slice(0, axis) : shape.slice(axis + 1)),
  );
  const at = (...indices: number[]): number =>
    Number(
      GETTERS[type](
        view,
        indices.reduce((offset: number, index: number, axis: number): number => offset + index * strides[axis], start),
        order !== ">",
      ),
    );
  return { shape, isReal: type[0] === "f", at };
}
