/** The contract for step rules. The ascent owns the schedule; a rule only turns one subgradient into one move. */
import type { Clusters } from "./clusters.js";

/** What a rule learns once, before its first step. Vertices are in the solver's own order. */
export interface StepSetting {
  readonly size: number;
  readonly clusters: Clusters;
  /** The cutoff or upper bound, where the caller gave one; otherwise Infinity. */
  readonly upperBound: number;
}

/** One object, refilled for every step. */
export interface StepState {
  /** Rises from 0, for long steps, to 1, for short ones. While the ascent still gains it waits, or goes on past 1. */
  readonly progress: number;
  /** The Lagrangian value at `penalties`, on the candidate graph. */
  readonly value: number;
  /** Each vertex's degree in the 1-tree less 2, and the sum of the squares. */
  readonly subgradient: Int32Array;
  readonly squaredNorm: number;
  /** In cost units. The step changes these in place. */
  readonly penalties: Float64Array;
}

export type Step = (state: StepState) => void;

/** Whatever a rule does to the penalties, the bound stays valid. */
export type StepRule = (setting: StepSetting) => Step;
