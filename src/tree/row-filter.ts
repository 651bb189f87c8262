/**
 * Skips the entries of a matrix row that cannot have a small alpha. Seams form an ultrametric, so the seam between u
 * and v is at most the greater of their seams to one fixed centre, and that bound needs one number per vertex.
 */
import { type Scratch, scratchOf } from "./wasm.js";

export class RowFilter {
  private readonly scratch: Scratch | undefined;
  /** Doubles from one array to the next in the scratch memory. */
  private readonly stride: number;
  private row: Float64Array;
  private own: number = 0.5;
  private ownSeam: number = 0.5;

  constructor(
    private readonly scale: number,
    private readonly penalties: Float64Array,
    private readonly centreSeams: Float64Array,
  ) {
    this.stride = penalties.length + 2;
    this.scratch = scratchOf(24 * this.stride);
    this.row = penalties;
  }

  /** `own` is what vertex `u` adds to each of its edges at least. */
  load(u: number, row: Float64Array, own: number): void {
    const { scratch, stride } = this;
    this.row = row;
    this.own = own;
    this.ownSeam = this.centreSeams[u];
    if (!scratch) return;
    if (scratch.owner !== this) {
      scratch.doubles.set(this.penalties, stride);
      scratch.doubles.set(this.centreSeams, 2 * stride);
      scratch.owner = this;
    }
    scratch.doubles.set(row);
  }

  /** The first vertex from `start` whose alpha may be below `limit`; `end` if there is none before it. */
  next(start: number, end: number, limit: number): number {
    const { scratch, stride, scale, row, own, ownSeam, penalties, centreSeams } = this;
    if (scratch) return scratch.kernels.nextPassing(0, 8 * stride, 16 * stride, start, end, scale, own, ownSeam, limit);
    for (let v = start; v < end; v++) {
      const seam = centreSeams[v] > ownSeam ? centreSeams[v] : ownSeam;
      if (Math.floor(scale * row[v]) + own + penalties[v] - seam < limit) return v;
    }
    return end;
  }
}
