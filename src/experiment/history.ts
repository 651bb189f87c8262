/** A run's certified values over time. */
import type { BoundResult } from "../bound/index.js";

export type HistoryPoint = [iteration: number, seconds: number, value: number];

export class History {
  private readonly points: HistoryPoint[] = [];

  /** Keeps a point whenever the certified value has changed. */
  note({ iteration, seconds, value }: { iteration: number; seconds: number; value: number }): void {
    if (value !== this.points.at(-1)?.[2] && Number.isFinite(value)) this.points.push([iteration - 1, seconds, value]);
  }

  finish({ iterations, seconds, value }: Pick<BoundResult, "iterations" | "seconds" | "value">): HistoryPoint[] {
    return Number.isFinite(value) ? [...this.points, [iterations, seconds, value]] : [];
  }
}
