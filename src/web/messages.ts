/** What the page asks of its worker, and what that answers. */
import type {
  Advice,
  Edge,
  Method,
  ReadOptions,
  SolveProgress,
  SolveResult,
  Status,
  TreeView,
  Verdict,
} from "../index.js";
import type { Places, RunView } from "../report/index.js";

export interface FixedEdge {
  readonly edge: Edge;
  readonly isRequired: boolean;
}

/** One job ends the one before it, which keeps its best so far. */
export type Job =
  | { readonly kind: "open"; readonly file: File; readonly options: ReadOptions }
  | { readonly kind: "example"; readonly name: string }
  | { readonly kind: "bound"; readonly methods: readonly Method[] }
  | { readonly kind: "branch"; readonly method: Method; readonly fixed: readonly FixedEdge[] }
  | { readonly kind: "solve" }
  | { readonly kind: "stop" };

/** A run of a method, or the one with the user's edges. */
export type RunName = Method | "branch";
export type Export = "csv" | "latex" | "names" | "geojson" | "proof" | "certificate" | "instance";

export type Request = Job | { readonly kind: "export"; readonly what: Export; readonly run?: RunName };

export interface Cities extends Places {
  readonly name: string;
  readonly names: readonly string[];
  readonly readAs: string;
  readonly warnings: readonly string[];
  readonly advice: readonly Advice[];
  readonly isAsymmetric: boolean;
}

export interface Outcome {
  readonly bound: number;
  readonly value: number;
  readonly status: Status;
  readonly iterations: number;
  readonly seconds: number;
  readonly view: RunView;
  readonly branchEdge?: Edge;
}

export interface Frame {
  readonly iteration: number;
  readonly view: TreeView;
}

export type Reply =
  | { readonly kind: "busy"; readonly isBusy: boolean }
  | { readonly kind: "cities"; readonly cities: Cities; readonly file?: File }
  | { readonly kind: "refusal"; readonly message: string; readonly advice?: readonly Advice[]; readonly file?: File }
  | { readonly kind: "fault"; readonly message: string }
  | { readonly kind: "cleared"; readonly what: "bounds" | "branch"; readonly fixed: readonly FixedEdge[] }
  | { readonly kind: "started"; readonly run: RunName; readonly method: Method }
  | { readonly kind: "frame"; readonly frame: Frame; readonly isKept: boolean }
  | { readonly kind: "rise"; readonly iteration: number; readonly value: number }
  | { readonly kind: "bounded"; readonly outcome: Outcome }
  | { readonly kind: "searching"; readonly progress?: SolveProgress }
  | { readonly kind: "tour"; readonly tour: readonly number[] }
  | { readonly kind: "solved"; readonly result: Omit<SolveResult, "certificate"> }
  | { readonly kind: "verdict"; readonly file: string; readonly verdict: Verdict }
  | { readonly kind: "text"; readonly what: Export; readonly text: string };
