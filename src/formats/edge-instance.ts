/** An instance from a list of edges. An edge that is not listed is forbidden. */
import { matrixInstance } from "../instance/create.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { MAX_MATRIX_CITIES } from "../instance/limits.js";
import { NumberList } from "./numbers.js";
import type { ReadOptions } from "./point-rows.js";

export interface EdgeSource {
  /** Such as "the columns from, to and cost". */
  readonly from: string;
  /** Undefined if the file does not say. */
  readonly directed?: boolean;
  readonly warnings?: readonly string[];
}

export class EdgeCollector {
  private readonly vertexOf: Map<string, number> = new Map();
  /** Each edge's two vertices and its cost. */
  private readonly triples: NumberList = new NumberList();

  constructor(private readonly options: ReadOptions) {
    if (options.metric)
      throw new InputError("option", "--metric applies to coordinates, but this file holds a list of edges");
  }

  get vertexCount(): number {
    return this.vertexOf.size;
  }

  get edgeCount(): number {
    return this.triples.length / 3;
  }

  /** Whole numbers are ids, however they are spelt. */
  addVertex(written: string): number {
    const name = /^\d{1,15}(\.0+)?$/.test(written) ? String(Number(written)) : written;
    const { vertexOf } = this;
    if (!vertexOf.has(name)) vertexOf.set(name, vertexOf.size);
    if (vertexOf.size > MAX_MATRIX_CITIES)
      throw new InputError("limit", "there are more cities than the limit of 10,000 for a list of edges");
    return vertexOf.get(name) ?? 0;
  }

  addEdge(source: string, target: string, cost: number): void {
    this.triples.push(this.addVertex(source));
    this.triples.push(this.addVertex(target));
    this.triples.push(cost === this.options.noEdge ? Infinity : cost);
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
    const { matrix, repeats, arcs, twoWay } = this.listedArcs(cityOf);
    const chosen = this.options.directed ?? stated;
    const directed = chosen ?? twoWay > 0;
    for (let u = 0; u < size; u++) {
      for (let v = 0; v < u; v++) {
        const [forth, back] = [matrix[u * size + v], matrix[v * size + u]].map((cost: number): number =>
          Number.isNaN(cost) ? Infinity : cost,
        );
        matrix[u * size + v] = directed ? forth : Math.min(forth, back);
        matrix[v * size + u] = directed ? back : Math.min(forth, back);
      }
    }
    const warnings = [...given];
    if (repeats > 0) warnings.push(`${repeats} edges are listed again at another cost, and the least is taken`);
    if (chosen === undefined && directed && twoWay < arcs)
      warnings.push(
        `some pairs are listed both ways, so the other ${arcs - twoWay} are taken as one-way; if they are not, give --no-directed`,
      );
    const kind = directed ? "one-way edges" : "edges that go both ways";
    const advice = chosen === undefined && !directed ? " (--directed if they do not)" : "";
    const readAs = `${size} cities and ${this.edgeCount} ${kind}${advice}, from ${from}`;
    return matrixInstance(matrix, size, {
      name: this.options.name,
      ids,
      labels: ids ? undefined : names,
      warnings,
      readAs,
    });
  }

  /** NaN where there is none. `twoWay` counts the arcs whose reverse is listed too. */
  private listedArcs(cityOf: Int32Array): { matrix: Float64Array; repeats: number; arcs: number; twoWay: number } {
    const size = cityOf.length;
    const triples = this.triples.view();
    const listed = { matrix: new Float64Array(size * size).fill(Number.NaN), repeats: 0, arcs: 0, twoWay: 0 };
    const { matrix } = listed;
    for (let at = 0; at < triples.length; at += 3) {
      const [u, v, cost] = [cityOf[triples[at]], cityOf[triples[at + 1]], triples[at + 2]];
      if (u === v) continue;
      const earlier = matrix[u * size + v];
      if (Number.isNaN(earlier)) {
        listed.arcs++;
        listed.twoWay += Number.isNaN(matrix[v * size + u]) ? 0 : 2;
      } else listed.repeats += +(earlier !== cost);
      matrix[u * size + v] = Number.isNaN(earlier) ? cost : Math.min(earlier, cost);
    }
    return listed;
  }
}
