/** The operations of machine.ts, in AssemblyScript. */
export type Int = i32;
export type Real = f64;
export type Address = i32;
/** Whole numbers can be chosen between without a branch, and doubles cannot. */
export type Key = i64;
export type Lanes = v128;
export const LANES: Int = 2;
export const GREATEST_KEY: Key = i64.MAX_VALUE;

/** Flipping the magnitude of negative doubles makes their bits sort as integers. */
export function keyOfReal(array: Address, index: Int): Key {
  const bits = key(array, index);
  return bits ^ ((bits >> 63) & i64.MAX_VALUE);
}

export function byte(array: Address, index: Int): Int {
  return load<u8>(array + index);
}

export function short(array: Address, index: Int): Int {
  return load<u16>(array + (index << 1));
}

export function int(array: Address, index: Int): Int {
  return load<i32>(array + (index << 2));
}

export function real(array: Address, index: Int): Real {
  return load<f64>(array + (index << 3));
}

export function setByte(array: Address, index: Int, value: Int): void {
  store<u8>(array + index, value);
}

export function setInt(array: Address, index: Int, value: Int): void {
  store<i32>(array + (index << 2), value);
}

export function setReal(array: Address, index: Int, value: Real): void {
  store<f64>(array + (index << 3), value);
}

export function clearBytes(array: Address, count: Int): void {
  memory.fill(array, 0, count);
}

export function key(array: Address, index: Int): Key {
  return load<i64>(array + (index << 3));
}

export function setKey(array: Address, index: Int, value: Key): void {
  store<i64>(array + (index << 3), value);
}

export declare function hostCost(u: Int, v: Int): Real;

export function toInt(whole: Real): Int {
  return i32(whole);
}

export function leadingZeros(value: Int): Int {
  return clz(value);
}

export function lesserInt(first: Int, second: Int): Int {
  return min<i32>(first, second);
}

export function greaterInt(first: Int, second: Int): Int {
  return max<i32>(first, second);
}

export function smaller(first: Real, second: Real): Real {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(first), f64x2.splat(second)), 0);
}

export function larger(first: Real, second: Real): Real {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(first), f64x2.splat(second)), 0);
}

export function flag(condition: boolean): Int {
  return i32(condition);
}

export function choose(condition: boolean, first: Int, second: Int): Int {
  return select<i32>(first, second, condition);
}

export function lesserKey(first: Key, second: Key): Key {
  return select<i64>(first, second, first < second);
}

export function lanes(array: Address, index: Int): Lanes {
  return v128.load(array + (index << 3));
}

export function setLanes(array: Address, index: Int, value: Lanes): void {
  v128.store(array + (index << 3), value);
}

export function intLanes(array: Address, index: Int): Lanes {
  return f64x2.convert_low_i32x4_s(v128.load64_zero(array + (index << 2)));
}

export function all(value: Real): Lanes {
  return f64x2.splat(value);
}

export function add(first: Lanes, second: Lanes): Lanes {
  return f64x2.add(first, second);
}

export function subtract(first: Lanes, second: Lanes): Lanes {
  return f64x2.sub(first, second);
}

export function times(first: Lanes, second: Lanes): Lanes {
  return f64x2.mul(first, second);
}

export function divide(first: Lanes, second: Lanes): Lanes {
  return f64x2.div(first, second);
}

export function greater(first: Lanes, second: Lanes): Lanes {
  return f64x2.pmax(first, second);
}

export function squareRoot(value: Lanes): Lanes {
  return f64x2.sqrt(value);
}

export function roundDown(value: Lanes): Lanes {
  return f64x2.floor(value);
}

export function firstBelow(value: Lanes, limit: Lanes): Int {
  return ctz(i64x2.bitmask(f64x2.lt(value, limit)));
}
