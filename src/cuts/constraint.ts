/**
 * One limit of a user's constraint, as a cut. Unlike the others it has no blocks, but a row of coefficients that may be
 * negative, real, and on every edge. They are divided by a power of two that makes a typical one about 1.
 */
import type { CheckedConstraint } from "../instance/conditions/constraints.js";
import type { Row } from "../instance/conditions/rows.js";
import type { Edge } from "../instance/instance.js";
import type { EdgeRow } from "../tree/candidates/edge-weights.js";
import type { Model } from "../tree/model.js";
import type { Cut, CutBlock } from "./cut.js";

/** A row on all edges moves them all at once, so it takes shorter steps. */
const STEP_SCALES = { listed: 1, dense: 0.05 };
const GROWTH = { listed: 0.1, dense: 0.05 };
const FINEST_DIVISOR = 2 ** -200;
/** A multiplier may grow as far as the greatest coefficient leaves room. This keeps it within the checker's limit. */
const LEAST_GREATEST = 2 ** -40;

export class ConstraintCut implements Cut {
  readonly blocks: readonly CutBlock[] = [];
  readonly grain: number = 1;
  readonly isCondition: boolean = true;
  readonly limit: number;
  readonly stepScale: number;
  readonly growth: number;
  readonly row: EdgeRow;
  readonly divisor: number;

  /** `key` must not be a whole number, as those of other cuts are. */
  constructor(
    readonly constraint: CheckedConstraint,
    readonly source: Row,
    readonly key: number,
    { form, toForm, fromForm, instance }: Model,
  ) {
    const { edges, limit, least, greatest } = source;
    const typical = (edges ? greatest : Math.min(greatest, Math.abs(limit) / instance.dimension)) || greatest || 1;
    const divisor = Math.max(FINEST_DIVISOR, 2 ** Math.round(Math.log2(Math.max(typical, greatest / 2 ** 12))));
    this.divisor = divisor;
    this.limit = limit / divisor;
    this.stepScale = STEP_SCALES[edges ? "listed" : "dense"];
    this.growth = GROWTH[edges ? "listed" : "dense"];
    this.row = {
      edges: edges?.flatMap(form.edgesOf).map(([u, v]): Edge => [fromForm[u], fromForm[v]]),
      least: least / divisor,
      greatest: Math.max(LEAST_GREATEST, greatest / divisor),
      coefficient(u: number, v: number): number {
        const edge = form.cityEdge(toForm[u], toForm[v]);
        return edge ? source.coefficient(edge[0], edge[1]) / divisor : 0;
      },
    };
  }
}
