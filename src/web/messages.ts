/** What the page asks of its worker, and what that answers. */
import type {
  Advice,
  Edge,
  Method,
  PathEnds,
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

/** The tours that a search is for. */
export interface Plan {
  readonly fixed: readonly FixedEdge[];
  readonly path?: PathEnds | undefined;
  /** Only where a closed tour depends on it. */
  readonly first?: number | undefined;
}

/** Equal for equal plans. */
export function keyOf({ fixed, path, first }: Plan): string {
  return JSON.stringify([fixed.map(({ edge, isRequired }) => `${edge} ${isRequired}`).sort(), path, first]);
}

/** One job ends the one before it, which keeps its best so far. */
export type Job =
  | { readonly kind: "bound"; readonly methods: readonly Method[] }
  | { readonly kind: "branch"; readonly method: Method; readonly fixed: readonly FixedEdge[] }
  | { readonly kind: "solve"; readonly plan: Plan }
  | { readonly kind: "stop" };

/** These disturb no job, unless they bring other cities. */
export type Reading =
  | {
      readonly kind: "open";
      readonly files: readonly File[];
      readonly options: ReadOptions;
      readonly isPasted?: boolean;
    }
  | { readonly kind: "example"; readonly name: string };

/** A run of a method, or the one with the user's edges. */
export type RunName = Method | "branch";
export type Export = "csv" | "latex" | "sheet" | "gpx" | "geojson" | "proof" | "certificate" | "instance";

export interface ExportRequest {
  readonly kind: "export";
  readonly what: Export;
  readonly run: RunName | undefined;
  readonly plan: Plan | undefined;
  readonly first: number | undefined;
}

/** `serial` is that of the cities which the page showed. A job for any others is dropped. */
export type Request = Reading | ((Job | ExportRequest) & { readonly serial: number });

export interface Cities extends Places {
  /** It stays when the same cities are read again, as with other names. */
  readonly serial: number;
  readonly name: string;
  readonly names: readonly string[];
  readonly readAs: string;
  readonly warnings: readonly string[];
  readonly advice: readonly Advice[];
  readonly isAsymmetric: boolean;
  readonly unit: string | undefined;
  /** The file says where the route starts, or in which order it goes. */
  readonly hasOwnRoute: boolean;
  /** What the file adds to a tour through all its cities. A closed tour then depends on its first stop. */
  readonly condition: "schedule" | "clusters" | "skipCosts" | undefined;
  /** Its times are minutes since midnight. */
  readonly isClock: boolean;
  /** Those of the file's table. */
  readonly titles: readonly string[];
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
  | { readonly kind: "started"; readonly run: RunName; readonly method: Method; readonly fixed?: readonly FixedEdge[] }
  | { readonly kind: "frame"; readonly frame: Frame; readonly isKept: boolean }
  | { readonly kind: "rise"; readonly iteration: number; readonly value: number }
  | { readonly kind: "bounded"; readonly outcome: Outcome }
  | { readonly kind: "searching"; readonly plan: Plan }
  | { readonly kind: "progress"; readonly progress: SolveProgress }
  | { readonly kind: "tour"; readonly tour: readonly number[] }
  | { readonly kind: "solved"; readonly result: Omit<SolveResult, "certificate"> }
  | { readonly kind: "verdict"; readonly file: string; readonly verdict: Verdict; readonly hasSamePlaces: boolean }
  | { readonly kind: "text"; readonly what: Export; readonly text: string };
