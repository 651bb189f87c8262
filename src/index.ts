/** `onetree`: everything here also runs in a browser. */
export type {
  BoundOptions,
  BoundResult,
  Candidates,
  ClassReport,
  Clusters,
  Crossing,
  Effort,
  IterationInfo,
  Method,
  NearestEdges,
  PhaseReport,
  SeparationLink,
  Split,
  Status,
  Step,
  StepRule,
  StepRuleName,
  StepSetting,
  StepState,
  TreeView,
  TrialOptions,
  WarmStart,
  WeightedClusterCut,
  WeightedCrossing,
  WeightedCut,
  WeightedParityCut,
  WeightedPrecedenceCut,
  WeightedVisitCut,
} from "./bound/index.js";
export {
  ALL_METHODS,
  EFFORTS,
  lowerBound,
  lowerBoundAsync,
  lowerBoundSteps,
  METHODS,
  STEP_RULES,
  Workspace,
} from "./bound/index.js";
export { certificateOf } from "./certificate/create.js";
export type { Certificate, Proof } from "./certificate/format.js";
export type { Verdict, VerifyOptions } from "./certificate/verify.js";
export { verifyCertificate } from "./certificate/verify.js";
export type { KnownValues } from "./experiment/known-values.js";
export { knownValues } from "./experiment/known-values.js";
export { parseCertificate } from "./formats/json/certificate-file.js";
export { parseInstanceAsync } from "./formats/load-instance.js";
export { parseInstance, parseInstance as parseTsplib } from "./formats/parse-instance.js";
export type { ReadOptions } from "./formats/read-options.js";
export { formatRoute, type RouteFormat } from "./formats/tours/route-file.js";
export { titlesOf } from "./formats/tours/stop-sheet.js";
export { shownTime, unitOf } from "./formats/tours/stops.js";
export type { TourOptions } from "./formats/tours/tour-file.js";
export { formatTour, parseTour } from "./formats/tours/tour-file.js";
export { formatTsplib } from "./formats/tsplib/writer.js";
export { type Advice, type Offer, reworded } from "./instance/advice.js";
export type { PathEnds, Salesmen } from "./instance/answer.js";
export type { TourConditions } from "./instance/conditions/conditions.js";
export type { Constraint, WeightedConstraint } from "./instance/conditions/constraints.js";
export type { EdgeClass } from "./instance/conditions/edge-class.js";
export type { Separate, SeparationPoint } from "./instance/conditions/lazy-constraints.js";
export type { GeneratorKind } from "./instance/derived/generate.js";
export { generateInstance } from "./instance/derived/generate.js";
export { walkOf, withRevisits, withStops } from "./instance/derived/revisits.js";
export type { StrokeOrder } from "./instance/derived/stroke-order.js";
export { strokeOrderOf } from "./instance/derived/stroke-order.js";
export type { InputErrorCode } from "./instance/errors.js";
export { InputError } from "./instance/errors.js";
export { fingerprint } from "./instance/fingerprint.js";
export type { GraphInstanceOptions, MatrixOptions, PointOptions } from "./instance/from-memory.js";
export { fromGraph, fromMatrix, fromPoints } from "./instance/from-memory.js";
export type { Edge, Instance } from "./instance/instance.js";
export { cost } from "./instance/instance.js";
export type { Metric, MetricName } from "./instance/metric.js";
export { METRICS } from "./instance/metric.js";
export { tourLength } from "./instance/tour.js";
export type { SolveOptions, SolveProgress, SolveResult } from "./search/options.js";
export { mergeProofs } from "./search/proof/merge.js";
export { solve, solveAsync } from "./search/solve.js";
