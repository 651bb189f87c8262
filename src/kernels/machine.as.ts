/** The operations of machine.ts, in AssemblyScript. */
export type Int = i32;
export type Real = f64;
export type Address = i32;
/** A whole weight in the upper bits, and an edge in the lower ones. */
export type Key = i64;
export type Lanes = v128;
export const LANES: Int = 2;
export const GREATEST_KEY: Key = i64.MAX_VALUE;

export const LEAST_EDGE_BITS: Int = 13;

/** The addition leaves the weight in the double's lowest 51 bits. */
export function keyOf(weight: Real, edge: Int, edgeBits: Int): Key {
  return (reinterpret<i64>(weight + 6755399441055744.0) << edgeBits) | i64(u32(edge));
}

export function edgeOfKey(packed: Key, mask: Int): Int {
  return i32(packed) & mask;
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

export function setShort(array: Address, index: Int, value: Int): void {
  store<u16>(array + (index << 1), value);
}

export function setInt(array: Address, index: Int, value: Int): void {
  store<i32>(array + (index << 2), value);
}

export function setReal(array: Address, index: Int, value: Real): void {
  store<f64>(array + (index << 3), value);
}

export function tail(ends: Address, edge: Int): Int {
  return load<i32>(ends + (edge << 3));
}

export function head(ends: Address, edge: Int): Int {
  return load<i32>(ends + (edge << 3), 4);
}

export function setEnds(ends: Address, edge: Int, u: Int, v: Int): void {
  store<i32>(ends + (edge << 3), u);
  store<i32>(ends + (edge << 3), v, 4);
}

export function clearBytes(array: Address, count: Int): void {
  memory.fill(array, 0, count);
}

export function copyBytes(target: Address, source: Address, count: Int): void {
  memory.copy(target, source, count);
}

export function key(array: Address, index: Int): Key {
  return load<i64>(array + (index << 3));
}

export function setKey(array: Address, index: Int, value: Key): void {
  store<i64>(array + (index << 3), value);
}

export declare function sphericalCost(u: Int, v: Int): Real;
export declare function edgeSurcharge(u: Int, v: Int): Real;
export declare function markedWeight(u: Int, v: Int): Real;

export function toInt(whole: Real): Int {
  return i32(whole);
}

export function timesWrapped(first: Int, second: Int): Int {
  return first * second;
}

export function leadingZeros(value: Int): Int {
  return clz(value);
}

export function trailingZeros(value: Int): Int {
  return ctz(value);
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

export function lesserKey(first: Key, second: Key, _weights: Address): Key {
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

export type Words = v128;
export const WORD_LANES: Int = 4;

export function words(array: Address, index: Int): Words {
  return v128.load(array + (index << 2));
}

export function setWords(array: Address, index: Int, value: Words): void {
  v128.store(array + (index << 2), value);
}

export function xorWords(first: Words, second: Words): Words {
  return v128.xor(first, second);
}

export function firstAbove(value: Words, limit: Int): Int {
  return ctz(i32x4.bitmask(i32x4.gt_s(value, i32x4.splat(limit))));
}
