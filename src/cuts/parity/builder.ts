/** Makes parity cuts from their parts. tree/kernels/cuts/tabulate.ts works out their tables. */
import type { Arena } from "../../tree/arena.js";
import { blockBytes, GREATEST, GROUP_COUNT, HEADER_BYTES, MEMBER_COUNT } from "../../tree/kernels/cuts/blocks.js";
import type { Address } from "../../tree/kernels/machine.js";
import { viewBlock } from "../packed-block.js";
import { ParityCut, type Parts } from "./parity-cut.js";

/** A cut beyond these has no table, and is not used. */
const MOST_GROUPS = 4096;
const GREATEST_COEFFICIENT = 255;

export class CutBuilder {
  private readonly vertexWork: Address;

  constructor(
    private readonly arena: Arena,
    private readonly size: number,
  ) {
    this.vertexWork = arena.reserve("groups of vertices", 8 * size);
    this.clearGroups();
  }

  /** Undefined if the table would be too large, or its entries. */
  build({ listed, parents }: Parts): ParityCut | undefined {
    const { arena, size, vertexWork } = this;
    let [parentBytes, vertexCount] = [0, listed.length];
    for (const { blocks } of parents) {
      parentBytes += blocks[0].packed.length;
      vertexCount += blocks[0].members.length;
    }
    const header = arena.reserve("parts", HEADER_BYTES + parentBytes + 4 * (listed.length + vertexCount + 1));
    let list = header + HEADER_BYTES;
    for (const { blocks } of parents) {
      arena.bytes.set(blocks[0].packed, list);
      list += blocks[0].packed.length;
    }
    arena.ints.set(listed, list / 4);
    arena.kernels.useCutParts(list, listed.length, header + HEADER_BYTES, list, size, vertexWork);
    arena.kernels.findGroups(header, list + listed.byteLength);
    const groupCount = arena.ints[header / 4 + GROUP_COUNT];
    if (groupCount > MOST_GROUPS) {
      this.clearGroups();
      return undefined;
    }
    const bytes = blockBytes(arena.ints[header / 4 + MEMBER_COUNT], groupCount, listed.length);
    const block = arena.reserve("new block", bytes + arena.kernels.layOutTable(groupCount, 0));
    // The arena may have grown, and then has new kernels.
    const { kernels, ints } = arena;
    kernels.useCutParts(list, listed.length, header + HEADER_BYTES, list, size, vertexWork);
    kernels.layOutTable(groupCount, block + bytes);
    kernels.tabulate(header, block);
    if (ints[block / 4 + GREATEST] > GREATEST_COEFFICIENT) return undefined;
    const numbers = arena.intsAt(block, HEADER_BYTES / 4);
    return new ParityCut(viewBlock(arena.bytes.slice(block, block + bytes), numbers), numbers, parents);
  }

  private clearGroups(): void {
    this.arena.intsAt(this.vertexWork, this.size).fill(0);
  }
}
