/** The numbers that tables show of a run: what each means, and how it is printed. */
import { shareAbove, shareOfGap } from "../experiment/gaps.js";
import type { Figures } from "../experiment/summary.js";
import { OPTIMALITY_TOLERANCE } from "../instance/tour.js";

export interface Measure {
  readonly title: string;
  /** For the notes of a table. */
  readonly definition: string;
  /** 1 if more is better, and -1 if less is. */
  readonly sign: number;
  /** A mean over instances makes sense. */
  readonly hasMean: boolean;
  /** It is what a run has spent, so one that was stopped has too little. */
  readonly isWork?: boolean;
  read(figures: Figures): number | undefined;
  show(value: number): string;
}

/**
 * Cut, not rounded: the digits shown must be a lower bound too. Only a run of nines that is within the precision of real
 * costs is closed, so that the bound that proves a tour of 138.4 is not shown as 138.399999.
 */
export function shownValue(value: number | null): string {
  if (value === null || value === Infinity) return "infeasible";
  if (Number.isInteger(value) || Math.abs(value) >= 1e11 || Math.abs(value) < 1e-3) return String(value);
  const digits = Math.abs(value) >= 1000 ? 2 : 6;
  const rounded = value.toFixed(digits);
  const precision = Math.min(OPTIMALITY_TOLERANCE * Math.abs(value), 10 ** -(digits + 1));
  return Number(rounded) <= value + precision ? rounded : (Number(rounded) - 10 ** -digits).toFixed(digits);
}

export function shownLength(length: number): string {
  return Number.isInteger(length) || Math.abs(length) < 1e-3
    ? String(length)
    : length.toFixed(Math.abs(length) >= 1000 ? 2 : 6);
}

/** A share in per cent, with no minus before a zero. */
export function shownShare(share: number, digits: number): string {
  return (100 * share).toFixed(digits).replace(/^-(?=[0.]*$)/, "");
}

function lowerBound(key: "bound" | "value", definition: string): Measure {
  const read = (figures: Figures): number | undefined => (figures[key] === null ? Infinity : figures[key]);
  return { title: key, definition, sign: 1, hasMean: false, read, show: shownValue };
}

function share(title: string, definition: string, sign: number, digits: number, read: Measure["read"]): Measure {
  return { title, definition, sign, hasMean: true, read, show: (value) => shownShare(value, digits) };
}

function work(key: "iterations" | "nodes" | "seconds", definition: string, digits: number): Measure {
  return {
    title: key,
    definition,
    sign: -1,
    hasMean: true,
    isWork: true,
    read: (figures) => figures[key],
    show: (value) => value.toFixed(digits),
  };
}

function lengthAbove({ length }: Figures, base: number | null | undefined): number | undefined {
  if (length === undefined || typeof base !== "number") return undefined;
  // A length below a bound is wrong, and has no gap.
  if (length < base - OPTIMALITY_TOLERANCE * Math.abs(base)) return undefined;
  return shareAbove(Math.max(length, base), base);
}

export const MEASURES = {
  bound: lowerBound("bound", "no tour is shorter; it is rounded up where costs are whole"),
  value: lowerBound("value", "the bound before it is rounded up"),
  "vs-held-karp": share("vs HK %", "(value - HK) / HK", 1, 4, ({ aboveHeldKarp }) => aboveHeldKarp),
  "below-optimum": share("below opt %", "(optimum - bound) / optimum", -1, 3, ({ belowOptimum }) => belowOptimum),
  "gap-closed": share(
    "gap closed %",
    "(value - HK) / (optimum - HK), where the value is the bound before it is rounded up",
    1,
    1,
    ({ gapClosed }) => gapClosed,
  ),
  iterations: work("iterations", "the steps of the ascent, with one 1-tree each", 0),
  nodes: work("nodes", "the subproblems of the search", 0),
  seconds: work("seconds", "the wall time of the run, without reading", 2),
  "closed-by-bound": share(
    "closed by bound %",
    "(bound - HK) / (optimum - HK)",
    1,
    1,
    ({ bound, heldKarp, optimum }) => (typeof bound === "number" ? shareOfGap(bound, heldKarp, optimum) : undefined),
  ),
  length: {
    title: "length",
    definition: "that of the run's best tour",
    sign: -1,
    hasMean: false,
    read: ({ length }) => length,
    show: shownLength,
  },
  "above-optimum": share("above opt %", "(length - optimum) / optimum", -1, 3, (run) => lengthAbove(run, run.optimum)),
  "above-bound": share(
    "above bound %",
    "(length - bound) / bound, with onetree's best bound; the tour is at most so far above the optimum",
    -1,
    3,
    (run) => lengthAbove(run, run.bestBound ?? run.bound),
  ),
} as const satisfies Record<string, Measure>;
export type MeasureName = keyof typeof MEASURES;

export function shown(measure: Measure, value: number | undefined): string {
  return value === undefined ? "" : measure.show(value);
}

export function defined({ title, definition }: Measure): string {
  return `${title}: ${definition}.`;
}
