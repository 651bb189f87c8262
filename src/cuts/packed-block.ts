/** Blocks in the form that the kernels read, which kernels/cuts/blocks.ts describes. */

import type { Arena } from "../kernels/arena.js";
import { blockBytes, GROUP_COUNT, HEADER_BYTES, MEMBER_COUNT } from "../kernels/cuts/blocks.js";
import { staged } from "../kernels/cuts/frames.js";
import type { CutBlock } from "./cut.js";

/** Its arrays are views of `packed`. */
export interface PackedBlock extends CutBlock {
  readonly packed: Uint8Array;
  readonly members: Int32Array;
  readonly groups: Uint16Array;
  readonly listed: Int32Array;
  readonly shifts: Float64Array;
}

/** Of the bytes of one block, whose header is given. */
export function viewBlock(
  packed: Uint8Array,
  [memberCount, groupCount, listedLength, greatest]: Int32Array,
): PackedBlock {
  const { buffer, byteOffset } = packed;
  const atMembers = byteOffset + HEADER_BYTES + 8 * groupCount;
  const atGroups = atMembers + 4 * (memberCount + listedLength);
  return {
    members: new Int32Array(buffer, atMembers, memberCount),
    groups: new Uint16Array(buffer, atGroups, memberCount),
    groupCount,
    table: new Uint8Array(buffer, atGroups + 2 * memberCount, groupCount * groupCount),
    greatest,
    shifts: new Float64Array(buffer, byteOffset + HEADER_BYTES, groupCount),
    packed,
    listed: new Int32Array(buffer, atMembers + 4 * memberCount, listedLength),
  };
}

/** Copies any block to the arena, where it stays until the next one. */
export function stageBlock(arena: Arena, block: CutBlock | PackedBlock): void {
  const { members, groups, groupCount, table, shifts } = block;
  const byteCount = "packed" in block ? block.packed.length : blockBytes(members.length, groupCount, 0);
  const packed = arena.open(staged, { byteCount }).block;
  if ("packed" in block) {
    packed.set(block.packed);
    return;
  }
  const header = new Int32Array(packed.buffer, packed.byteOffset, HEADER_BYTES / 4).fill(0);
  header[MEMBER_COUNT] = members.length;
  header[GROUP_COUNT] = groupCount;
  const view = viewBlock(packed, header);
  view.shifts.set(shifts);
  view.members.set(members);
  if (groups) view.groups.set(groups);
  else view.groups.fill(1);
  view.table.set(table);
}
