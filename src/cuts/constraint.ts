/**
 * One limit of a user's constraint, as a cut. Unlike the others it has no blocks, but a row of coefficients that may be
 * negative, real, and on every edge. They are divided by a power of two that makes a typical one about 1.
 *
 * A limit on the edges inside a set has a border form like any other cut, so that its weight need not wait for the
 * penalties to follow. An upper limit is just a block. A lower one is a row, beside a block that has only the shifts.
 */
import type { CheckedConstraint } from "../instance/conditions/constraints.js";
import { isDense, type Row } from "../instance/conditions/rows.js";
import type { Edge } from "../instance/instance.js";
import { setBlock } from "../tree/candidates/block.js";
import type { EdgeRow } from "../tree/candidates/edge-weights.js";
import type { Model } from "../tree/model.js";
import type { Cut, CutBlock } from "./cut.js";

/** A row on all edges moves them all at once, so it takes shorter steps. */
const STEP_SCALES = { listed: 1, dense: 0.05 };
const GROWTH = { listed: 0.1, dense: 0.05 };
const FINEST_DIVISOR = 2 ** -200;
/** A multiplier may grow as far as the greatest coefficient leaves room. This keeps it within the checker's limit. */
const LEAST_GREATEST = 2 ** -40;

const NO_COEFFICIENTS = { table: new Uint8Array(4), greatest: 0 };

function negatedSet(members: readonly number[]): EdgeRow {
  const inside = new Set(members);
  return { edges: undefined, inside, least: -1, greatest: 1, coefficient: (u, v) => -(inside.has(u) && inside.has(v)) };
}

function pairsAmong(cities: readonly number[], areArcs: boolean): Edge[] {
  return cities.flatMap((u) => cities.filter((v) => (areArcs ? u !== v : u < v)).map((v): Edge => [u, v]));
}

export class ConstraintCut implements Cut {
  readonly blocks: readonly CutBlock[] = [];
  readonly grain: number = 1;
  readonly isCondition: boolean = true;
  readonly limit: number;
  readonly stepScale: number;
  readonly growth: number;
  readonly row: EdgeRow | undefined;
  readonly divisor: number;

  /** `key` must not be a whole number, as those of other cuts are. */
  constructor(
    readonly constraint: CheckedConstraint,
    readonly source: Row,
    readonly key: number,
    { form, toForm, fromForm, instance }: Model,
  ) {
    const { edges, inside, side, limit, least, greatest } = source;
    this.stepScale = STEP_SCALES[isDense(source) ? "dense" : "listed"];
    this.growth = GROWTH[isDense(source) ? "dense" : "listed"];
    // Where cities may be left out, their vertices have other edges than legs between them.
    if (inside && !form.selection) {
      const [{ vertices, links }, sign] = [form.verticesOf(inside), side === "atMost" ? 1 : -1];
      const members = vertices.map((vertex) => fromForm[vertex]);
      this.divisor = 1;
      // Every 1-tree has the links, so they count on both sides.
      this.limit = limit + sign * links;
      this.blocks = [{ ...setBlock(members), ...(sign < 0 && NO_COEFFICIENTS), shifts: Float64Array.of(0, sign) }];
      this.row = sign < 0 ? negatedSet(members) : undefined;
      return;
    }
    const listed = edges ?? (inside && pairsAmong([...inside], instance.asymmetric));
    const typical = (listed ? greatest : Math.min(greatest, Math.abs(limit) / instance.dimension)) || greatest || 1;
    const divisor = Math.max(FINEST_DIVISOR, 2 ** Math.round(Math.log2(Math.max(typical, greatest / 2 ** 12))));
    this.divisor = divisor;
    this.limit = limit / divisor;
    this.row = {
      edges: listed?.flatMap(form.edgesOf).map(([u, v]): Edge => [fromForm[u], fromForm[v]]),
      least: least / divisor,
      greatest: Math.max(LEAST_GREATEST, greatest / divisor),
      coefficient(u: number, v: number): number {
        const edge = form.cityEdge(toForm[u], toForm[v]);
        return edge ? source.coefficient(edge[0], edge[1]) / divisor : 0;
      },
    };
  }
}
