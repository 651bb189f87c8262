/** The weight of any edge of the complete graph under given dual values, without a table of edges. */

import { isDense } from "../../instance/conditions/rows.js";
import { flooredProduct } from "../../instance/grid.js";
import { type Edge, pairKey } from "../../instance/instance.js";
import { newInts } from "../../matroid/basics/slab.js";
import { type Block, setBlock } from "./block.js";

/** An edge weighs `multiplier` more for each unit of its coefficient in the block. */
export interface Term {
  readonly block: Block;
  readonly multiplier: number;
}

/** Coefficients of any sign and on any edges. An edge weighs the multiplier times its own more, rounded down. */
export interface EdgeRow {
  /** Those that have one, each once; or the vertices between which all have `least`. Without either, any edge may. */
  readonly edges: readonly Edge[] | undefined;
  readonly inside?: ReadonlySet<number>;
  /** No coefficient is below the first, which is not positive, or greater in magnitude than the second. */
  readonly least: number;
  readonly greatest: number;
  coefficient(u: number, v: number): number;
}

export interface MultipliedRow {
  readonly row: EdgeRow;
  readonly multiplier: number;
}

/** In grid units. Plain data, unless it has `dense`. */
export interface EdgeWeights {
  readonly scale: number;
  readonly penalties: Float64Array;
  /** Vertex v has the entries starts[v] to starts[v + 1] - 1, one for each term that holds it, in rising order. */
  readonly starts: Int32Array;
  /** Entry to its term, and to the vertex's row in the joined tables and its column in a row. */
  readonly terms: Int32Array;
  readonly rows: Int32Array;
  readonly columns: Uint16Array;
  /** Each distinct table to its offset. Only the kernels get them joined, as those of large cuts take many megabytes. */
  readonly tables: ReadonlyMap<Uint8Array, number>;
  readonly tableBytes: number;
  /** By term. */
  readonly multipliers: Float64Array;
  /** Edges that cost at least `threshold` weigh `thresholdShift` more. */
  readonly threshold: number;
  readonly thresholdShift: number;
  /** No edge weighs less than its cost, its penalties and this. Only a user's class or constraints make it negative. */
  readonly discount: number;
  /** What the rows on all edges add to one. */
  readonly dense?: (u: number, v: number) => number;
}

/** A user's class of edges with its dual value: the listed edges, each once, and those that cost at least `threshold`. */
export interface ShiftedClass {
  readonly edges: readonly (readonly number[])[];
  readonly threshold: number;
  /** Not in the class, although they reach the threshold. */
  readonly exempt: readonly (readonly number[])[];
  readonly shift: number;
}

/** The distinct tables go end to end, after a row of zeros that is as long as any. */
function placeTables(terms: readonly Term[]): Pick<EdgeWeights, "tables" | "tableBytes"> {
  const tables = new Map<Uint8Array, number>();
  let tableBytes = terms.reduce((widest: number, { block }: Term): number => Math.max(widest, block.groupCount), 0);
  for (const { block } of terms) {
    if (tables.has(block.table)) continue;
    tables.set(block.table, tableBytes);
    tableBytes += block.table.length;
  }
  return { tables, tableBytes };
}

type Entries = Pick<EdgeWeights, "starts" | "terms" | "rows" | "columns" | "tables" | "tableBytes">;

/** The loops on a block's members stand apart, so that the optimiser need not compile their callers. */
function countMembers(starts: Int32Array, members: ArrayLike<number>): void {
  for (let at = 0; at < members.length; at++) starts[members[at] + 2]++;
}

function enterMembers({ starts, terms, rows, columns }: Entries, block: Block, term: number, offset: number): void {
  const { members, groups, groupCount } = block;
  for (let at = 0; at < members.length; at++) {
    const entry = starts[members[at] + 1]++;
    terms[entry] = term;
    columns[entry] = groups ? groups[at] : 1;
    rows[entry] = offset + groupCount * columns[entry];
  }
}

function entriesOf(all: readonly Term[], size: number): Entries {
  const { tables, tableBytes } = placeTables(all);
  const starts = newInts(size + 2);
  for (const { block } of all) countMembers(starts, block.members);
  for (let vertex = 2; all.length > 0 && vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const count = starts[size + 1];
  const entries = {
    starts,
    tables,
    tableBytes,
    terms: new Int32Array(count),
    rows: new Int32Array(count),
    columns: new Uint16Array(count),
  };
  for (let term = 0; term < all.length; term++)
    enterMembers(entries, all[term].block, term, tables.get(all[term].block.table) ?? 0);
  return entries;
}

/** One term for each edge that the rows list, with all that they add to it. */
function listedTerms(rows: readonly MultipliedRow[], size: number): Term[] {
  const byEdge = new Map<number, Term>();
  for (const { row, multiplier } of rows) {
    for (const [u, v] of row.edges ?? []) {
      const key = pairKey(u, v, size);
      const sum = (byEdge.get(key)?.multiplier ?? 0) + flooredProduct(multiplier, row.coefficient(u, v));
      byEdge.set(key, { block: setBlock([u, v]), multiplier: sum });
    }
  }
  return [...byEdge.values()];
}

/** One term for each row on a set, and the most that they take from any edge. */
function setTerms(rows: readonly MultipliedRow[]): { terms: Term[]; discount: number } {
  const [terms, taken] = [[] as Term[], new Map<number, number>()];
  let discount = 0;
  for (const { row, multiplier: own } of rows) {
    if (!row.inside) continue;
    const multiplier = flooredProduct(own, row.least);
    terms.push({ block: setBlock([...row.inside]), multiplier });
    for (const vertex of row.inside) {
      const sum = (taken.get(vertex) ?? 0) + multiplier;
      taken.set(vertex, sum);
      discount = Math.min(discount, sum);
    }
  }
  return { terms, discount };
}

function denseWeigher(rows: readonly MultipliedRow[]): NonNullable<EdgeWeights["dense"]> {
  return (u, v) => {
    let weight = 0;
    for (const { row, multiplier } of rows) weight += flooredProduct(multiplier, row.coefficient(u, v));
    return weight;
  };
}

export function edgeWeights(
  scale: number,
  penalties: Float64Array,
  cutTerms: readonly Term[],
  shifted?: ShiftedClass,
  multipliedRows: readonly MultipliedRow[] = [],
): EdgeWeights {
  const shift = shifted?.shift ?? 0;
  const onEach = (edges: readonly (readonly number[])[] = [], multiplier: number): Term[] =>
    multiplier === 0 ? [] : edges.map((ends: readonly number[]): Term => ({ block: setBlock(ends), multiplier }));
  const listed = listedTerms(multipliedRows, penalties.length);
  const denseRows = multipliedRows.filter(({ row }) => isDense(row));
  const sets = setTerms(multipliedRows);
  const discount = denseRows.reduce(
    (sum, { row, multiplier }) => sum + flooredProduct(multiplier, row.least),
    Math.min(0, shift) + sets.discount + listed.reduce((least, { multiplier }) => Math.min(least, multiplier), 0),
  );
  const all = cutTerms.concat(onEach(shifted?.edges, shift), onEach(shifted?.exempt, -shift), listed, sets.terms);
  return {
    scale,
    penalties,
    ...entriesOf(all, penalties.length),
    multipliers: Float64Array.from(all, (term: Term): number => term.multiplier),
    threshold: shifted?.threshold ?? Infinity,
    thresholdShift: shift,
    discount,
    ...(denseRows.length > 0 && { dense: denseWeigher(denseRows) }),
  };
}
