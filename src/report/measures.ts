/** The numbers that tables show of a run, and how each is printed. */
import type { Figures } from "../experiment/summary.js";

export interface Measure {
  readonly title: string;
  /** 1 if more is better, and -1 if less is. */
  readonly sign: number;
  /** A mean over instances makes sense. */
  readonly hasMean: boolean;
  read(figures: Figures): number | undefined;
  show(value: number): string;
}

/** Cut, not rounded: the digits shown must be a lower bound too. */
export function shownValue(value: number | null): string {
  if (value === null || value === Infinity) return "infeasible";
  if (Number.isInteger(value) || Math.abs(value) >= 1e11 || Math.abs(value) < 1e-3) return String(value);
  const digits = Math.abs(value) >= 1000 ? 2 : 6;
  const rounded = value.toFixed(digits);
  return Number(rounded) <= value ? rounded : (Number(rounded) - 10 ** -digits).toFixed(digits);
}

function lowerBound(key: "bound" | "value"): Measure {
  return { title: key, sign: 1, hasMean: false, read: (figures) => figures[key] ?? Infinity, show: shownValue };
}

function share(
  title: string,
  key: "aboveHeldKarp" | "belowOptimum" | "gapClosed",
  sign: number,
  digits: number,
): Measure {
  const show = (value: number): string => (100 * value).toFixed(digits).replace(/^-(?=[0.]*$)/, "");
  return { title, sign, hasMean: true, read: (figures) => figures[key], show };
}

function work(key: "iterations" | "nodes" | "seconds", digits: number): Measure {
  return {
    title: key,
    sign: -1,
    hasMean: true,
    read: (figures) => figures[key],
    show: (value) => value.toFixed(digits),
  };
}

export const MEASURES = {
  bound: lowerBound("bound"),
  value: lowerBound("value"),
  "vs-held-karp": share("vs HK %", "aboveHeldKarp", 1, 4),
  "below-optimum": share("below opt %", "belowOptimum", -1, 3),
  "gap-closed": share("gap closed %", "gapClosed", 1, 1),
  iterations: work("iterations", 0),
  nodes: work("nodes", 0),
  seconds: work("seconds", 2),
} as const;
export type MeasureName = keyof typeof MEASURES;

export function shown(measure: Measure, value: number | undefined): string {
  return value === undefined ? "" : measure.show(value);
}
