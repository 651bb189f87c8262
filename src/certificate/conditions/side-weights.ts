/**
 * What constraints and the cuts of conditions add to the edges. Each says that a sum over a tour's edges is at most a limit.
 * Times its multiplier, and with each coefficient rounded down, that stays true, and the limit may be rounded down too.
 */
import type { CheckedConstraint } from "../../instance/conditions/constraints.js";
import { isDense, type Row } from "../../instance/conditions/rows.js";
import { bigFlooredProduct, flooredProduct } from "../../instance/grid.js";
import { edgeKey, pairKey } from "../../instance/instance.js";
import { demand } from "../demands.js";
import type { Scope } from "../scope.js";
import type { PrecedenceCut } from "./precedence.js";
import type { SelectionCut } from "./selection.js";

const GREATEST_MULTIPLIER = 2 ** 300;
const EXACT_SUM = 2 ** 51;

export interface WeightedRow {
  readonly row: Row;
  readonly multiplier: number;
}

export interface Weighted<Cut> {
  readonly cut: Cut;
  readonly multiplier: number;
}

/** Reads a cut, or rejects it. */
export type CutRule<Cut> = (scope: Scope, given: unknown, name: string) => Cut;

export interface SideDuals {
  readonly rows: readonly WeightedRow[];
  readonly precedenceCuts: readonly Weighted<PrecedenceCut>[];
  readonly selectionCuts: readonly Weighted<SelectionCut>[];
}

export interface SideWeights {
  /** What the constraints and the cuts on skipped cities add, which is from `least` to `greatest` in magnitude, and what the precedence cuts do. */
  ofRows(u: number, v: number): number;
  ofPrecedence(u: number, v: number): number;
  readonly least: number;
  readonly greatest: number;
  /** What all add to a tour at most. */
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

/** What amounts on sets add to the edge between two cities. It is in no more sets than either of its ends. */
function setWeigher(
  dimension: number,
  sets: readonly { readonly cities: Iterable<number>; readonly amount: number }[],
): Pick<SideWeights, "least" | "greatest"> & { weigh(from: number, to: number): number } {
  const amounts = sets.map(({ amount }) => amount);
  const setsAt = Array.from({ length: sets.length > 0 ? dimension : 0 }, (): number[] => []);
  for (const [index, { cities }] of sets.entries()) for (const city of cities) setsAt[city].push(index);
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

/** By the key of a skip edge: what it gains, and the sum of its terms' magnitudes. */
function skipWeights(
  { form }: Scope,
  cuts: SideDuals["selectionCuts"],
): Map<number, { weight: number; magnitude: number }> {
  const sums = new Map<number, { weight: number; magnitude: number }>();
  for (const { cut, multiplier } of cuts)
    for (const city of cut.skipped) {
      const edge = form.selection?.skipEdges[city];
      if (!edge) continue;
      const { weight = 0, magnitude = 0 } = sums.get(pairKey(...edge, form.size)) ?? {};
      sums.set(pairKey(...edge, form.size), {
        weight: weight + cut.sign * multiplier,
        magnitude: magnitude + multiplier,
      });
    }
  return sums;
}

export function sideWeights(scope: Scope, { rows, precedenceCuts, selectionCuts }: SideDuals): SideWeights {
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
  const skips = skipWeights(scope, selectionCuts);
  for (const { weight, magnitude } of skips.values())
    [least, greatest] = [Math.min(least, weight), Math.max(greatest, magnitude)];
  for (const { cut, multiplier } of selectionCuts) constant += BigInt(multiplier) * BigInt(cut.limit);
  const sets = setWeigher(instance.dimension, [
    ...rows.flatMap(({ row: { inside, side }, multiplier }) =>
      inside ? [{ cities: inside, amount: Math.floor(side === "atMost" ? multiplier : -multiplier) }] : [],
    ),
    ...selectionCuts.map(({ cut, multiplier }) => ({ cities: cut.inside, amount: multiplier })),
  ]);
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
      if (rows.length + selectionCuts.length === 0) return 0;
      const edge = form.cityEdge(u, v);
      if (!edge) return skips.get(pairKey(u, v, form.size))?.weight ?? 0;
      let weight = listed.get(edgeKey(instance, ...edge)) ?? 0;
      for (const { row, multiplier } of dense) weight += flooredProduct(multiplier, row.coefficient(...edge));
      return weight + sets.weigh(edge[0], edge[1]);
    },
  };
}
