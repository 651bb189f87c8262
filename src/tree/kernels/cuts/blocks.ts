/**
 * A block of a cut (cuts/cut.ts) as one stretch of bytes, which the host copies in and out at once. After a header
 * come the shifts by group, the members, a parity cut's listed parts, the members' groups, and the table.
 */
import { type Address, byte, flag, type Int, int, type Real, real, setInt, short, toInt } from "../machine.js";

/** The header's integers. The last five are those of a parity cut. */
export const MEMBER_COUNT: Int = 0;
export const GROUP_COUNT: Int = 1;
export const LISTED_LENGTH: Int = 2;
export const GREATEST: Int = 3;
export const GRAIN: Int = 4;
export const KEY: Int = 5;
/** The right sides of its handle and sets, and twice the number of its own teeth. */
export const SET_LIMITS: Int = 6;
export const HALF_TEETH: Int = 7;
export const HEADER_BYTES: Int = 32;

export function shiftsOf(block: Address): Address {
  return block + HEADER_BYTES;
}

export function membersOf(block: Address): Address {
  return shiftsOf(block) + 8 * int(block, GROUP_COUNT);
}

export function listedOf(block: Address): Address {
  return membersOf(block) + 4 * int(block, MEMBER_COUNT);
}

export function groupsOf(block: Address): Address {
  return listedOf(block) + 4 * int(block, LISTED_LENGTH);
}

export function tableOf(block: Address): Address {
  return groupsOf(block) + 2 * int(block, MEMBER_COUNT);
}

/** A multiple of 8, so that another block can follow. */
export function blockBytes(members: Int, groups: Int, listed: Int): Int {
  return (HEADER_BYTES + 8 * groups + 6 * members + 4 * listed + groups * groups + 7) & ~7;
}

export function blockAfter(block: Address): Address {
  return block + blockBytes(int(block, MEMBER_COUNT), int(block, GROUP_COUNT), int(block, LISTED_LENGTH));
}

/**
 * Lists the edges that have a coefficient in the block's border form, each followed by that times `grain`. Returns their
 * number. The graph is as from `listIncidence`, and `groupOf` is 0 for each vertex before and after.
 */
export function listBorderForm(
  block: Address,
  grain: Real,
  starts: Address,
  incident: Address,
  across: Address,
  groupOf: Address,
  entries: Address,
): Int {
  const count = int(block, MEMBER_COUNT);
  const members = membersOf(block);
  const shifts = shiftsOf(block);
  let size = 0;
  for (let index = 0; index < count; index++) setInt(groupOf, int(members, index), short(groupsOf(block), index));
  for (let index = 0; index < count; index++) {
    const u = int(members, index);
    const own = int(groupOf, u);
    const row = tableOf(block) + own * int(block, GROUP_COUNT);
    for (let at = int(starts, u), end = int(starts, u + 1); at < end; at++) {
      const v = int(across, at);
      const other = int(groupOf, v);
      const twice: Real = 2 * byte(row, other);
      const coefficient = toInt(grain * (twice - real(shifts, own) - real(shifts, other)));
      setInt(entries, 2 * size, int(incident, at));
      setInt(entries, 2 * size + 1, coefficient);
      size += flag(coefficient !== 0) & (flag(other === 0) | flag(u < v));
    }
  }
  for (let index = 0; index < count; index++) setInt(groupOf, int(members, index), 0);
  return size;
}
