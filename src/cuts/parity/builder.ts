/** Makes parity cuts from their parts. kernels/cuts/tabulate.ts works out their tables. */

import type { Arena } from "../../kernels/arena.js";
import { GREATEST, HEADER_BYTES } from "../../kernels/cuts/blocks.js";
import { grouping, parts, table } from "../../kernels/cuts/frames.js";
import { viewBlock } from "../packed-block.js";
import { ParityCut, type Parts } from "./parity-cut.js";

/** A cut beyond these has no table, and is not used. */
const MOST_GROUPS = 4096;
const GREATEST_COEFFICIENT = 255;

export class CutBuilder {
  constructor(
    private readonly arena: Arena,
    private readonly size: number,
  ) {
    arena.open(grouping, { size });
  }

  /** Undefined if the table would be too large, or its entries. */
  build({ listed, parents }: Parts): ParityCut | undefined {
    const { arena, size } = this;
    let [parentBytes, memberCount, filled] = [0, 0, 0];
    for (const { blocks } of parents) {
      parentBytes += blocks[0].packed.length;
      memberCount += blocks[0].members.length;
    }
    const opened = arena.open(parts, { listed, parentBytes, memberCount });
    for (const { blocks } of parents) {
      opened.parents.set(blocks[0].packed, filled);
      filled += blocks[0].packed.length;
    }
    const groupCount = arena.kernels.findGroups();
    if (groupCount > MOST_GROUPS) {
      arena.open(grouping, { size });
      return undefined;
    }
    const { block } = arena.open(table, { groupCount, byteCount: arena.kernels.bytesOfBlock() });
    arena.kernels.tabulate();
    const header = new Int32Array(block.buffer, block.byteOffset, HEADER_BYTES / 4);
    if (header[GREATEST] > GREATEST_COEFFICIENT) return undefined;
    return new ParityCut(viewBlock(block.slice(), header), header, parents);
  }
}
