/** The operations that the kernels are written in, as plain JavaScript. machine.as.ts has them for WebAssembly. */
export type Int = number;
export type Real = number;
/** The byte offset of an array. */
export type Address = number;
/** An edge that compares by its weight, and then by its number. Here it is just that number. */
export type Key = number;
/** LANES reals that are worked on together. Arrays are padded, so a loop may run past their ends. */
export type Lanes = number;
export const LANES: Int = 1;
export const GREATEST_KEY: Key = -1;
/** In WebAssembly, the edge takes at least this many of a key's 64 bits. */
export const LEAST_EDGE_BITS: Int = 13;

/** What the kernels ask the host about an edge. */
export interface Host {
  /** Its cost on a sphere, whose formula only the host computes exactly. */
  sphericalCost(u: Int, v: Int): Real;
  /** What a user's constraints and class add to its weight. */
  edgeSurcharge(u: Int, v: Int): Real;
  /** Its weight in a tour, with the mark of its class (tours/weights.ts). */
  markedWeight(u: Int, v: Int): Real;
}

export interface Views {
  readonly bytes: Uint8Array;
  readonly shorts: Uint16Array;
  readonly ints: Int32Array;
  readonly reals: Float64Array;
  readonly host: Host;
}

let memory: Views;

export function useMemory(views: Views): void {
  memory = views;
}

export const byte = (array: Address, index: Int): Int => memory.bytes[array + index];
export const short = (array: Address, index: Int): Int => memory.shorts[(array >>> 1) + index];
export const int = (array: Address, index: Int): Int => memory.ints[(array >>> 2) + index];
export const real = (array: Address, index: Int): Real => memory.reals[(array >>> 3) + index];

export function setByte(array: Address, index: Int, value: Int): void {
  memory.bytes[array + index] = value;
}

export function setShort(array: Address, index: Int, value: Int): void {
  memory.shorts[(array >>> 1) + index] = value;
}

export function setInt(array: Address, index: Int, value: Int): void {
  memory.ints[(array >>> 2) + index] = value;
}

export function setReal(array: Address, index: Int, value: Real): void {
  memory.reals[(array >>> 3) + index] = value;
}

/** For arrays that hold two integers for each edge. */
export const tail = (ends: Address, edge: Int): Int => int(ends, 2 * edge);
export const head = (ends: Address, edge: Int): Int => int(ends, 2 * edge + 1);

export function setEnds(ends: Address, edge: Int, u: Int, v: Int): void {
  setInt(ends, 2 * edge, u);
  setInt(ends, 2 * edge + 1, v);
}

export function clearBytes(array: Address, count: Int): void {
  memory.bytes.fill(0, array, array + count);
}

export function copyBytes(target: Address, source: Address, count: Int): void {
  memory.bytes.copyWithin(target, source, source + count);
}

export const keyOf = (_weight: Real, edge: Int, _edgeBits: Int): Key => edge;
export const edgeOfKey = (packed: Key, _mask: Int): Int => packed;
export const key = (array: Address, index: Int): Key => int(array, 2 * index);
export const setKey = (array: Address, index: Int, value: Key): void => setInt(array, 2 * index, value);

export function lesserKey(first: Key, second: Key, weights: Address): Key {
  if (second === GREATEST_KEY) return first;
  const weight = real(weights, first);
  return weight < real(weights, second) || (weight === real(weights, second) && first < second) ? first : second;
}

export const sphericalCost = (u: Int, v: Int): Real => memory.host.sphericalCost(u, v);
export const edgeSurcharge = (u: Int, v: Int): Real => memory.host.edgeSurcharge(u, v);
export const markedWeight = (u: Int, v: Int): Real => memory.host.markedWeight(u, v);

export const toInt = (whole: Real): Int => whole | 0;
export const timesWrapped = Math.imul;
export const leadingZeros = Math.clz32;
export const trailingZeros = (value: Int): Int => 31 - Math.clz32(value & -value);

/** These cost no branch in WebAssembly. */
export const flag = (condition: boolean): Int => +condition;
export const choose = (condition: boolean, first: Int, second: Int): Int => (condition ? first : second);
export const lesserInt = (first: Int, second: Int): Int => (first < second ? first : second);
export const greaterInt = (first: Int, second: Int): Int => (first < second ? second : first);
export const smaller = (first: Real, second: Real): Real => (second < first ? second : first);
export const larger = (first: Real, second: Real): Real => (first < second ? second : first);

export const lanes = real;
export const setLanes = setReal;
export const intLanes = int;
export const all = (value: Real): Lanes => value;
export const add = (first: Lanes, second: Lanes): Lanes => first + second;
export const subtract = (first: Lanes, second: Lanes): Lanes => first - second;
export const times = (first: Lanes, second: Lanes): Lanes => first * second;
export const divide = (first: Lanes, second: Lanes): Lanes => first / second;
export const greater = (first: Lanes, second: Lanes): Lanes => (first < second ? second : first);
export const squareRoot = (value: Lanes): Lanes => Math.sqrt(value);
export const roundDown = (value: Lanes): Lanes => Math.floor(value);
/** The first lane in which `value` is below `limit`; LANES or more if there is none. */
export const firstBelow = (value: Lanes, limit: Lanes): Int => (value < limit ? 0 : 1);

/** WORD_LANES integers that are worked on together, as bits or as numbers. */
export type Words = number;
export const WORD_LANES: Int = 1;
export const words = int;
export const setWords = setInt;
export const xorWords = (first: Words, second: Words): Words => first ^ second;
/** The first lane in which `value` is above `limit`; WORD_LANES or more if there is none. */
export const firstAbove = (value: Words, limit: Int): Int => (value > limit ? 0 : 1);
