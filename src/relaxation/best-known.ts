/**
 * What a run has proved: its best bound, its shortest tour, or that there is none.
 *
 * A *refutation* is a set of dual values under which, with every cost at 0, the lightest 1-tree still has a positive
 * value, or there is no 1-tree. A tour's value would be at most 0, so there is no tour.
 */
import { OPTIMALITY_TOLERANCE } from "../instance/tour.js";
import { ExactSum } from "../matroid/basics/exact-sum.js";
import type { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import type { Duals } from "./duals.js";
import type { Certified } from "./exact-pricer.js";

/** What any phase may report, as it is true whichever method's 1-trees showed it. */
export interface Discoveries {
  /** The shortest tour's cost in grid units, as the iterations sum it. */
  readonly tourCost: number;
  noteTour(edges: EdgeBuffer): void;
  noteRefutation(duals: Duals): void;
}

export interface KnownTour {
  readonly edges: EdgeBuffer;
  readonly gridCost: bigint;
  readonly length: ExactSum;
}

/** The least value in grid units whose bound reaches `length`. */
export function gridTarget({ form, scale }: Model, length: number): bigint | undefined {
  if (length * scale === Infinity) return undefined;
  if (!form.integral) return BigInt(Math.max(Math.ceil(length * scale), -Number.MAX_VALUE));
  return (BigInt(Math.max(Math.ceil(length), -Number.MAX_VALUE)) - 1n) * BigInt(scale) + 1n;
}

export class BestKnown implements Discoveries {
  tourCost: number = Infinity;
  private bestBound: Certified | undefined;
  private bestValue: number = -Infinity;
  private shortest: KnownTour | undefined;
  private refuted: Duals | undefined;
  private readonly cutoff: bigint | undefined;
  /** No 1-tree costs this much, so duals that reach it are a refutation. */
  private readonly ceiling: bigint;
  private readonly firstTarget: number;

  constructor(
    private readonly model: Model,
    cutoff: number,
  ) {
    const { size, greatestCost, scale } = model;
    this.cutoff = gridTarget(model, cutoff);
    this.ceiling = BigInt(size) * BigInt(Math.ceil(greatestCost * scale)) + BigInt(size + 1);
    this.firstTarget = Math.min(Number(this.ceiling), Number(this.cutoff ?? Infinity));
  }

  get bound(): Certified | undefined {
    return this.bestBound;
  }

  /** The best bound's value in cost units. */
  get value(): number {
    return this.bestValue;
  }

  get tour(): KnownTour | undefined {
    return this.shortest;
  }

  get refutation(): Duals | undefined {
    return this.refuted;
  }

  /**
   * A value on the candidates from which certifying may end the run, in grid units. A whole bound could stop up to 1
   * short of a tour, but going on to the tour itself makes the value exact too.
   */
  get target(): number {
    return Math.min(this.firstTarget, this.tourCost);
  }

  get hasCutoff(): boolean {
    return this.cutoff !== undefined;
  }

  get reachesCutoff(): boolean {
    return this.reaches(this.cutoff);
  }

  /** No higher value on this grid is possible or wanted. */
  get isFinal(): boolean {
    return this.refuted !== undefined || this.reaches(this.shortest?.gridCost) || this.reachesCutoff;
  }

  /** The bound meets the tour on the grid, once it is rounded up. */
  get meetsTour(): boolean {
    const { form, scale } = this.model;
    return this.shortest !== undefined && this.reaches(this.shortest.gridCost - BigInt(form.integral ? scale - 1 : 0));
  }

  /** The same for the tour's true length, which the grid may have rounded or lowered. */
  get provesTour(): boolean {
    const { shortest, model } = this;
    if (!shortest || !this.meetsTour) return false;
    if (model.form.integral) return this.reaches((shortest.length.whole - 1n) * BigInt(model.scale) + 1n);
    const length = shortest.length.value;
    // A little less, so that the reported numbers pass the test however it is rounded.
    return length - this.bestValue <= 0.999 * OPTIMALITY_TOLERANCE * Math.abs(length);
  }

  keep(certified: Certified): void {
    if (this.bestBound && certified.numerator < this.bestBound.numerator) return;
    this.bestBound = certified;
    this.bestValue = Number(certified.numerator) / this.model.scale;
    if (certified.numerator >= this.ceiling) this.noteRefutation(certified.duals);
  }

  noteTour(edges: EdgeBuffer): void {
    const [gridCost, length] = [new ExactSum(), new ExactSum()];
    for (let edge = 0; edge < edges.count; edge++) {
      gridCost.add(this.model.gridCost(edges.tails[edge], edges.heads[edge]));
      length.add(this.model.cost(edges.tails[edge], edges.heads[edge]));
    }
    if (this.shortest && gridCost.whole >= this.shortest.gridCost) return;
    this.shortest = { edges, gridCost: gridCost.whole, length };
    this.tourCost = gridCost.value;
  }

  noteRefutation(duals: Duals): void {
    this.refuted ??= duals;
  }

  private reaches(numerator: bigint | undefined): boolean {
    return this.bestBound !== undefined && numerator !== undefined && this.bestBound.numerator >= numerator;
  }
}
