/**
 * A block of a cut (cuts/cut.ts) as one stretch of bytes, which the host copies in and out at once. After a header
 * come the shifts by group, the members, a parity cut's listed parts, the members' groups, and the table.
 */
import { type Address, type Int, int } from "../machine.js";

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
