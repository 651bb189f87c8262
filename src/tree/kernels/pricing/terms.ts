/** The weights of tree/candidates/edge-weights.ts. A *term* is what one cut adds to the weights of the edges inside it. */
import { type Address, byte, type Int, int, type Real, real, setInt, setReal, short } from "../machine.js";

export let scale: Real = 0;
export let threshold: Real = 0;
export let thresholdShift: Real = 0;
export let discount: Real = 0;
export let hasTerms: boolean = false;
/** Vertex to its entries, and those to their terms, rows and columns. */
export let ownStarts: Address = 0;
export let ownTerms: Address = 0;
export let ownColumns: Address = 0;
let ownRows: Address = 0;
let tables: Address = 0;
let multipliers: Address = 0;
/** Term to the loaded vertex's row; one of zeros if it does not hold that vertex. */
let rowOf: Address = 0;

export function useWeights(gridScale: Real, classCost: Real, classShift: Real, least: Real, termCount: Int): void {
  scale = gridScale;
  threshold = classCost;
  thresholdShift = classShift;
  discount = least;
  hasTerms = termCount > 0;
}

/** `loadedRows` must be all zeros. */
export function useTerms(
  firsts: Address,
  entryTerms: Address,
  entryRows: Address,
  entryColumns: Address,
  termTables: Address,
  termMultipliers: Address,
  loadedRows: Address,
): void {
  ownStarts = firsts;
  ownTerms = entryTerms;
  ownRows = entryRows;
  ownColumns = entryColumns;
  tables = termTables;
  multipliers = termMultipliers;
  rowOf = loadedRows;
}

/** Loads the vertex if `presence` is 1, and unloads it if that is 0. */
export function loadTerms(u: Int, presence: Int): void {
  for (let at = int(ownStarts, u), end = int(ownStarts, u + 1); at < end; at++)
    setInt(rowOf, int(ownTerms, at), presence * int(ownRows, at));
}

/** What some entries add to the edges from the loaded vertex. */
export function extraOver(terms: Address, columns: Address, start: Int, end: Int): Real {
  let extra: Real = 0;
  for (let at = start; at < end; at++) {
    const term = int(terms, at);
    extra += real(multipliers, term) * byte(tables, int(rowOf, term) + short(columns, at));
  }
  return extra;
}

/** To the edge from the loaded vertex to v. */
export function extraTo(v: Int): Real {
  return extraOver(ownTerms, ownColumns, int(ownStarts, v), int(ownStarts, v + 1));
}

export function addTerms(count: Int, tails: Address, heads: Address, weights: Address): void {
  for (let edge = 0; edge < count; ) {
    const u = int(tails, edge);
    loadTerms(u, 1);
    for (; edge < count && int(tails, edge) === u; edge++)
      setReal(weights, edge, real(weights, edge) + extraTo(int(heads, edge)));
    loadTerms(u, 0);
  }
}
