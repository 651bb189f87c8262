import type { PhaseReport, Status } from "../ascent/run-monitor.js";
import type { CutLists } from "../cuts/families.js";
import type { WeightedConstraint } from "../instance/conditions/constraints.js";
import type { EdgeLists } from "../instance/conditions/edge-lists.js";
import type { Edge } from "../instance/instance.js";
import type { Routing } from "../instance/routing.js";
import type { StepCounts } from "../matroid/walks/base-walk.js";
import type { Method } from "../methods/names.js";
import type { NearestEdges } from "./edges/nearest.js";
import type { Candidates } from "./warm-start.js";

/** The second class of the 2-quasi-greedy solver. */
export interface ClassReport {
  kind: "blossoms" | "user";
  /** Every bounded tour has from `atLeast` to `atMost` edges of the class. */
  atLeast?: number;
  atMost?: number;
  /** The class is the edges inside these handles, and these teeth. */
  blossoms?: { handle: number[]; teeth: number[][] }[];
  edges?: Edge[];
  costAtLeast?: number;
  /** The count's dual value, which is added to the weight of the class's edges. */
  shift: number;
}

/** What the bounded tours obey beyond the instance itself. */
export interface ResultConditions extends Routing, EdgeLists {}

/**
 * Plain data. Edges, degrees and tours are in the instance's cities. Penalties, cuts, candidates and the root are on
 * the vertices of its symmetric form, which are the same unless it is asymmetric, or has salesmen or a path.
 */
export interface BoundResult extends CutLists {
  method: Method;
  /** `value`, rounded up where costs are whole. Infinity if the problem is infeasible. */
  bound: number;
  /** The exact Lagrangian value over all edges. */
  value: number;
  status: Status;
  iterations: number;
  seconds: number;
  /** A lightest 1-tree at the final duals; under status "optimal", the tour. */
  edges: Edge[];
  degrees: number[];
  /** Present when the 1-tree is a tour. It is a shortest one under status "optimal". */
  tour?: number[];
  /** A free edge to branch on. */
  branchEdge?: Edge;
  root: number;
  /** The city whose degree the solver enforced. */
  special?: number;
  /** All of them, if there were several. */
  specials?: number[];
  secondClass?: ClassReport;
  /** The parts of the run in order, with their iterations. */
  phases: PhaseReport[];
  /** The 2-quasi-greedy solver's steps in the whole run. */
  steps: StepCounts;
  /** What the closing 2-quasi-greedy step of `cuts` added to the value. */
  finishGain?: number;
  notes: string[];
  /** In cost units, and whole multiples of 1 / scale, as are the multipliers. Under status "infeasible" they prove it. */
  penalties: number[];
  scale: number;
  candidates: Candidates;
  conditions: ResultConditions;
  /** Conditions too: the call's own in their order, and then those from `separate` that are in use. */
  constraints?: WeightedConstraint[];
  /** reducedCosts[u][v] is how far above `value` every tour through that edge is, at least. */
  reducedCosts?: Float64Array[];
  /** The edges that no tour shorter than the cutoff can use, and all the others. */
  eliminated?: Edge[];
  survivors?: Edge[];
  /** The edges that every tour shorter than the cutoff holds, the fixed ones among them. */
  forced?: Edge[];
  /** More edges survive than `mostSurvivors`, so that list and `forced` are left out. */
  hasTooManySurvivors?: boolean;
  /** Each city's edges of least reduced cost, and all that the recent 1-trees used. It is missing if there is no 1-tree. */
  nearest?: NearestEdges;
  /**
   * For each split that was tried, about what its two sides would add to `value`: the tours without the edge or with two
   * crossings, and the others. These are no bounds. They are missing if the run left nothing to try.
   */
  trials?: [number, number][];
}
