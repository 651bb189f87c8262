/** Blocks in the form that the kernels read, which tree/kernels/cuts/blocks.ts describes. */
import type { Arena } from "../tree/arena.js";
import { blockBytes, GROUP_COUNT, HEADER_BYTES, LISTED_LENGTH, MEMBER_COUNT } from "../tree/kernels/cuts/blocks.js";
import type { Address } from "../tree/kernels/machine.js";
import type { CutBlock } from "./cut.js";

/** Its arrays are views of `packed`. */
export interface PackedBlock extends CutBlock {
  readonly packed: Uint8Array;
  readonly members: Int32Array;
  readonly groups: Uint16Array;
  readonly listed: Int32Array;
}

/** Of a buffer that holds just one block. */
export function viewBlock(
  packed: Uint8Array,
  [memberCount, groupCount, listedLength, greatest]: Int32Array,
): PackedBlock {
  const { buffer } = packed;
  const atMembers = HEADER_BYTES + 8 * groupCount;
  const atGroups = atMembers + 4 * (memberCount + listedLength);
  return {
    members: new Int32Array(buffer, atMembers, memberCount),
    groups: new Uint16Array(buffer, atGroups, memberCount),
    groupCount,
    table: new Uint8Array(buffer, atGroups + 2 * memberCount, groupCount * groupCount),
    greatest,
    shifts: new Float64Array(buffer, HEADER_BYTES, groupCount),
    packed,
    listed: new Int32Array(buffer, atMembers + 4 * memberCount, listedLength),
  };
}

/** Copies any block to the arena, where it stays until the next one. */
export function stageBlock(arena: Arena, block: CutBlock | PackedBlock): Address {
  const { members, groups, groupCount, table, shifts } = block;
  const address = arena.reserve(
    "block",
    "packed" in block ? block.packed.length : blockBytes(members.length, groupCount, 0),
  );
  if ("packed" in block) {
    arena.bytes.set(block.packed, address);
    return address;
  }
  const atMembers = address + HEADER_BYTES + 8 * groupCount;
  const atGroups = atMembers + 4 * members.length;
  arena.ints[address / 4 + MEMBER_COUNT] = members.length;
  arena.ints[address / 4 + GROUP_COUNT] = groupCount;
  arena.ints[address / 4 + LISTED_LENGTH] = 0;
  arena.reals.set(shifts, (address + HEADER_BYTES) / 8);
  arena.ints.set(members, atMembers / 4);
  if (groups) arena.shorts.set(groups, atGroups / 2);
  else arena.shorts.fill(1, atGroups / 2, atGroups / 2 + members.length);
  arena.bytes.set(table, atGroups + 2 * members.length);
  return address;
}
