/**
 * What constraints and precedence cuts add to the edges. Each says that a sum over a tour's edges is at most a limit.
 * Times its multiplier, and with each coefficient rounded down, that stays true, and the limit may be rounded down too.
 */
import type { CheckedConstraint } from "../../instance/conditions/constraints.js";
import { isDense, type Row } from "../../instance/conditions/rows.js";
import { bigFlooredProduct, flooredProduct } from "../../instance/grid.js";
import { edgeKey } from "../../instance/instance.js";
import { demand } from "../demands.js";
import type { Scope } from "../scope.js";
import type { PrecedenceCut } from "./precedence.js";

const GREATEST_MULTIPLIER = 2 ** 300;
const EXACT_SUM = 2 ** 51;

export interface WeightedRow {
  readonly row: Row;
  readonly multiplier: number;
}

export interface SideDuals {
  readonly rows: readonly WeightedRow[];
  readonly precedenceCuts: readonly { readonly cut: PrecedenceCut; readonly multiplier: number }[];
}

export interface SideWeights {
  /** What the constraints add, which is from `least` to `greatest` in magnitude, and what the precedence cuts do. */
  ofRows(u: number, v: number): number;
  ofPrecedence(u: number, v: number): number;
  readonly least: number;
  readonly greatest: number;
  /** What both add to a tour at most. */
  readonly constant: bigint;
}

/** None for a multiplier of 0. */
export function weightedRows(
  { rows, title }: CheckedConstraint,
  side: Row["side"],
  multiplier: unknown,
): WeightedRow[] {
  demand(
    typeof multiplier === "number" && multiplier >= 0 && multiplier <= GREATEST_MULTIPLIER,
    `a multiplier of ${title} is not a number from 0 to 2^300`,
  );
  const row = rows.find((each) => each.side === side);
  demand(row || multiplier === 0, `${title} has a multiplier for ${side}, but no such limit`);
  return row && multiplier > 0 ? [{ row, multiplier }] : [];
}

function precedenceWeigher({ form }: Scope, weighted: SideDuals["precedenceCuts"]): SideWeights["ofPrecedence"] {
  if (weighted.length === 0) return () => 0;
  const stops = form.size / 2;
  const leaving = Array.from({ length: stops }, (): SideDuals["precedenceCuts"][number][] => []);
  for (const entry of weighted) for (const stop of entry.cut.inA) leaving[stop].push(entry);
  return (u, v) => {
    let weight = 0;
    const to = Math.max(u, v) - stops;
    for (const { cut, multiplier } of leaving[Math.min(u, v)]) if (cut.isInB[to] === 0) weight += multiplier;
    return weight;
  };
}

/** What the rows on sets add to the edge between two cities. It is in no more sets than either of its ends. */
function setWeigher(
  dimension: number,
  rows: readonly WeightedRow[],
): Pick<SideWeights, "least" | "greatest"> & { weigh(from: number, to: number): number } {
  const amounts = rows.map(({ row, multiplier }) => Math.floor(row.side === "atMost" ? multiplier : -multiplier));
  const setsAt = Array.from({ length: rows.some(({ row }) => row.inside) ? dimension : 0 }, (): number[] => []);
  for (const [index, { row }] of rows.entries()) for (const city of row.inside ?? []) setsAt[city].push(index);
  const most = (partOf: (amount: number) => number): number =>
    setsAt.reduce(
      (so, own) =>
        Math.max(
          so,
          own.reduce((sum, index) => sum + partOf(amounts[index]), 0),
        ),
      0,
    );
  return {
    least: -most((amount) => Math.max(0, -amount)),
    greatest: most(Math.abs),
    weigh(from: number, to: number): number {
      const [first, second] = [setsAt[from], setsAt[to]];
      let weight = 0;
      // Both lists rise.
      for (let at = 0, other = 0; first && at < first.length && other < second.length; ) {
        if (first[at] === second[other]) weight += amounts[first[at]];
        if (first[at] < second[other]) at++;
        else other++;
      }
      return weight;
    },
  };
}

export function sideWeights(scope: Scope, { rows, precedenceCuts }: SideDuals): SideWeights {
  const { instance, form } = scope;
  const dense = rows.filter(({ row }) => isDense(row));
  const listed = new Map<number, number>();
  let [least, greatest, constant] = [0, 0, 0n];
  for (const { row, multiplier } of rows) {
    demand(multiplier * row.greatest < EXACT_SUM, "the multiplier of a constraint is too large to check exactly");
    constant += bigFlooredProduct(multiplier, row.limit);
    for (const edge of row.edges ?? []) {
      const key = edgeKey(instance, ...edge);
      const sum = (listed.get(key) ?? 0) + flooredProduct(multiplier, row.coefficient(...edge));
      listed.set(key, sum);
      [least, greatest] = [Math.min(least, sum), Math.max(greatest, Math.abs(sum))];
    }
  }
  const sets = setWeigher(instance.dimension, rows);
  [least, greatest] = [least + sets.least, greatest + sets.greatest];
  for (const { row, multiplier } of dense) {
    least += flooredProduct(multiplier, row.least);
    greatest += multiplier * row.greatest + 1;
  }
  for (const { cut, multiplier } of precedenceCuts) constant += BigInt(multiplier) * BigInt(2 * cut.inA.length - 1);
  return {
    least,
    greatest,
    constant,
    ofPrecedence: precedenceWeigher(scope, precedenceCuts),
    ofRows(u: number, v: number): number {
      const edge = rows.length > 0 ? form.cityEdge(u, v) : undefined;
      if (!edge) return 0;
      let weight = listed.get(edgeKey(instance, ...edge)) ?? 0;
      for (const { row, multiplier } of dense) weight += flooredProduct(multiplier, row.coefficient(...edge));
      return weight + sets.weigh(edge[0], edge[1]);
    },
  };
}
