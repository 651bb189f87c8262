/** An instance from a list of edges. An edge that is not listed is forbidden. */

import type { Words } from "../../instance/advice.js";
import { note, offer, option } from "../../instance/advice.js";
import { listedInstance } from "../../instance/create.js";
import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { MAX_POINT_CITIES } from "../../instance/limits.js";
import { forEachArc, type SparseCosts, sparseCost, sparseCosts } from "../../instance/sparse.js";
import type { RealList } from "../../matroid/basics/number-list.js";
import { realList } from "../../matroid/basics/number-list.js";
import type { ReadOptions } from "../read-options.js";
import { findLookAlikes } from "../text.js";

export interface EdgeSource {
  /** Such as "the columns from, to and cost". */
  readonly from: string;
  /** Undefined if the file does not say. */
  readonly directed?: boolean;
  readonly warnings?: readonly Words[];
}

/** The arcs whose reverse is listed too, be it as forbidden. */
function countTwoWay(listed: SparseCosts): number {
  const marked = { ...listed, costs: new Float64Array(listed.costs.length) };
  let count = 0;
  forEachArc(listed, (u: number, v: number): void => {
    count += +(sparseCost(marked, v, u) === 0);
  });
  return count;
}

function countDearer(listed: SparseCosts, triples: Float64Array, directed: boolean): number {
  let count = 0;
  for (let at = 0; at < triples.length; at += 3) {
    const [u, v] = [triples[at], triples[at + 1]];
    count += +(triples[at + 2] > Math.min(sparseCost(listed, u, v), directed ? Infinity : sparseCost(listed, v, u)));
  }
  return count;
}

export class EdgeCollector {
  private readonly vertexOf: Map<string, number> = new Map();
  /** Each edge's two vertices and its cost. */
  private readonly triples: RealList = realList();

  constructor(private readonly options: ReadOptions) {
    if (options.metric)
      throw new InputError(
        "option",
        note`${option("metric")} applies to coordinates, but this file holds a list of edges`,
      );
  }

  get vertexCount(): number {
    return this.vertexOf.size;
  }

  get edgeCount(): number {
    return this.triples.length / 3;
  }

  /** Whole numbers are ids, however they are spelt. */
  addVertex(written: string): number {
    const isWhole = /^(\d{1,15}(\.0+)?|\d(\.\d+)?e\+\d\d)$/i.test(written) && Number.isSafeInteger(Number(written));
    const name = isWhole ? String(Number(written)) : written;
    const { vertexOf } = this;
    if (!vertexOf.has(name)) vertexOf.set(name, vertexOf.size);
    if (vertexOf.size > MAX_POINT_CITIES)
      throw new InputError("limit", "there are more cities than the limit of 2,000,000 for a list of edges");
    return vertexOf.get(name) ?? 0;
  }

  addEdge(source: string, target: string, cost: number): void {
    this.triples.push(this.addVertex(source));
    this.triples.push(this.addVertex(target));
    this.triples.push(cost === this.options.noEdge ? Infinity : cost);
  }

  /** The edges show that two vertices are distinct: one joins them, or each has its own place in a sparse graph. */
  private areApart(pair: readonly number[]): boolean {
    const { items: values, length } = this.triples;
    const neighbours = pair.map(() => new Set<number>());
    for (let at = 0; at < length; at += 3) {
      // An edge of cost 0 between the two is the row of a city to itself.
      if (values[at + 2] === 0) continue;
      neighbours[pair.indexOf(values[at])]?.add(values[at + 1]);
      neighbours[pair.indexOf(values[at + 1])]?.add(values[at]);
    }
    const [first, second] = neighbours;
    if (first.has(pair[1]) && Math.min(first.size, second.size) > 1) return true;
    // In a table of pairs, two spellings share out the rows of one city. Far apart on a sparse graph, they share nothing.
    return Math.min(first.size, second.size) > 1 && first.size + second.size < this.vertexCount - 2;
  }

  /** A slip in a name makes a new city, and mostly one with a single edge. */
  private misspellings(names: readonly string[]): string[] {
    const degrees = new Int32Array(names.length);
    for (let at = 0; at < this.triples.length; at++) if (at % 3 < 2) degrees[this.triples.items[at]]++;
    const [alike, lonely] = [findLookAlikes(names), degrees.indexOf(1)];
    if (alike) {
      const both = `${alike.map(quote).join(" and ")} differ only in case, spaces or punctuation`;
      if (this.options.as === "edges" || this.areApart(alike.map((name) => names.indexOf(name))))
        return [`${both}, and are read as two cities`];
      throw new InputError(
        "ambiguous",
        note`${both}; spell them alike, or give ${offer({ as: "edges" })} if they are two cities`,
      );
    }
    return lonely >= 0 && names.length > 2 && !this.options.revisit
      ? [`${quote(names[lonely])} has only one edge; is it misspelt?`]
      : [];
  }

  instance({ from, directed: stated, warnings: given = [] }: EdgeSource): Instance {
    const names = [...this.vertexOf.keys()];
    const size = names.length;
    if (size === 0) throw new InputError("empty", "there are no edges");
    const ids = names.every((name: string): boolean => /^\d{1,15}$/.test(name))
      ? names.map(Number).sort((a: number, b: number): number => a - b)
      : undefined;
    const cityOf = new Int32Array(size);
    for (let city = 0; city < size; city++) cityOf[ids ? (this.vertexOf.get(String(ids[city])) ?? 0) : city] = city;
    const triples = this.triples
      .view()
      .map((entry: number, at: number): number => (at % 3 < 2 ? cityOf[entry] : entry));
    const listed = sparseCosts(size, triples);
    const [arcs, twoWay] = [listed.targets.length, countTwoWay(listed)];
    const chosen = this.options.directed ?? stated;
    const directed = chosen ?? twoWay > 0;
    const repeats = countDearer(listed, triples, directed);
    const warnings = [...given, ...this.misspellings(names)];
    if (repeats > 0) warnings.push(`${repeats} edges are listed again at another cost, and the least is taken`);
    if (chosen === undefined && directed && twoWay < arcs)
      warnings.push(
        note`some pairs are listed both ways, so the other ${arcs - twoWay} are taken as one-way; if they are not, give ${offer({ directed: false })}`,
      );
    const kind = directed ? "one-way edges" : "edges that go both ways";
    const advice = chosen === undefined && !directed ? note` (${offer({ directed: true })} if they do not)` : "";
    const readAs = note`${size} cities and ${this.edgeCount} ${kind}${advice}, from ${from}`;
    const details = { name: this.options.name, ids, labels: ids ? undefined : names, warnings, readAs };
    return listedInstance(size, triples, directed, details);
  }
}
