/** What the two scanners share: the task in the arena's scratch space, so they serve only until that is next asked for. */
import type { Arena } from "../arena.js";
import { useWeights } from "../candidates/staged-weights.js";
import type { Address } from "../kernels/machine.js";
import { BLOCK_BITS } from "../kernels/pricing/seams.js";
import type { Nearest, ScanTask } from "./alpha-scan.js";

type TaskPart = "penalties" | "places" | "blockedStarts" | "blockedItems" | "seams" | "fromStart" | "toEnd" | "table";

export class StagedTask<Name extends string> {
  readonly at: Record<TaskPart | Name, Address>;
  private readonly blockCount: number;

  /** `parts` are the scanner's own. */
  constructor(
    private readonly arena: Arena,
    private readonly task: ScanTask,
    parts: Record<Name, number | ArrayBufferView>,
  ) {
    const { seams, blocked } = task;
    const blockCount = Math.ceil(seams.length / 2 ** BLOCK_BITS);
    this.blockCount = blockCount;
    this.at = arena.scratch<TaskPart | Name>({
      penalties: task.openPenalties,
      places: task.places,
      blockedStarts: blocked.starts,
      blockedItems: blocked.items,
      seams,
      fromStart: seams.byteLength,
      toEnd: seams.byteLength,
      table: 8 * blockCount * (32 - Math.clz32(blockCount)),
      ...parts,
    });
    this.kernels.tabulateSeams(seams.length);
  }

  /** Another call may have used the kernels during a pause, so they are told the task each time. */
  get kernels(): Arena["kernels"] {
    const { at } = this;
    const kernels = useWeights(this.arena, this.task.weights);
    kernels.useVertices(at.penalties, at.places, at.blockedStarts, at.blockedItems);
    kernels.useSeams(at.seams, at.fromStart, at.toEnd, at.table, this.blockCount);
    return kernels;
  }

  /** `fill` gets the addresses of the slots and of the vertices. */
  scan(vertices: Int32Array, fill: (neighbours: Address, alphas: Address, scanned: Address) => void): Nearest {
    const { arena } = this;
    const slots = vertices.length * this.task.width;
    const alphas = arena.reserve("scanned", 12 * slots + vertices.byteLength);
    const [neighbours, scanned] = [alphas + 8 * slots, alphas + 12 * slots];
    arena.ints.set(vertices, scanned / 4);
    fill(neighbours, alphas, scanned);
    return { neighbours: arena.intsAt(neighbours, slots).slice(), alphas: arena.realsAt(alphas, slots).slice() };
  }
}
