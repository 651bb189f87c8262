/**
 * The lightest spanning forest of the candidate graph without its root, by Boruvka's method: every component takes its lightest edge, the
 * components merge, and the edges inside them are dropped. Ties go to the earlier edge, which makes the order total
 * and rules out cycles. Each round reads its arrays front to back, and nothing is allocated.
 */
import type { CandidateGraph } from "./candidate-graph.js";

export class BoruvkaForest {
  /** The edges between different components: their ends as components, their weights, and their own numbers. */
  private tails: Int32Array = new Int32Array(0);
  private heads: Int32Array = new Int32Array(0);
  private weights: Float64Array = new Float64Array(0);
  private originals: Int32Array = new Int32Array(0);
  /** Component to its lightest edge so far, and that edge's weight. */
  private readonly choice: Int32Array;
  private readonly choiceWeight: Float64Array;
  /** Component to the one that it merges into, and to its number in the next round. */
  private readonly target: Int32Array;
  private readonly label: Int32Array;
  private treeSize: number = 0;

  /** `treeEdges` has an entry for each vertex, and receives the forest. */
  constructor(private readonly treeEdges: Int32Array) {
    const size = treeEdges.length;
    this.choice = new Int32Array(size);
    this.choiceWeight = new Float64Array(size);
    this.target = new Int32Array(size);
    this.label = new Int32Array(size);
  }

  /** Returns the number of the forest's edges. */
  solve(graph: CandidateGraph, weights: Float64Array): number {
    if (this.tails.length <= graph.innerCount) this.reserve(graph.innerCount + 1 + (graph.innerCount >> 3));
    this.treeSize = 0;
    this.chooseLightest(graph.tails, graph.heads, weights, graph.innerCount, graph.vertexCount);
    let components = this.merge(graph.tails, graph.heads, graph.vertexCount, true);
    let count = this.contract(graph.tails, graph.heads, weights, graph.innerCount, true);
    while (count > 0) {
      this.chooseLightest(this.tails, this.heads, this.weights, count, components);
      components = this.merge(this.tails, this.heads, components, false);
      count = this.contract(this.tails, this.heads, this.weights, count, false);
    }
    return this.treeSize;
  }

  private reserve(capacity: number): void {
    this.tails = new Int32Array(capacity);
    this.heads = new Int32Array(capacity);
    this.weights = new Float64Array(capacity);
    this.originals = new Int32Array(capacity);
  }

  private chooseLightest(
    tails: Int32Array,
    heads: Int32Array,
    weights: Float64Array,
    count: number,
    components: number,
  ): void {
    const { choice, choiceWeight } = this;
    for (let component = 0; component < components; component++) {
      choice[component] = -1;
      choiceWeight[component] = Infinity;
    }
    for (let edge = 0; edge < count; edge++) {
      const weight = weights[edge];
      const u = tails[edge];
      const v = heads[edge];
      if (weight < choiceWeight[u]) {
        choiceWeight[u] = weight;
        choice[u] = edge;
      }
      if (weight < choiceWeight[v]) {
        choiceWeight[v] = weight;
        choice[v] = edge;
      }
    }
  }

  /** Adds the chosen edges to the tree and labels the merged components. Returns their number. */
  private merge(tails: Int32Array, heads: Int32Array, components: number, firstRound: boolean): number {
    const { choice, target, label, treeEdges, originals } = this;
    let treeSize = this.treeSize;
    let merged = 0;
    for (let component = 0; component < components; component++) {
      const edge = choice[component];
      const other = edge < 0 ? component : tails[edge] ^ heads[edge] ^ component;
      // Of two components that chose each other, the lower one stays. The flags avoid a branch that is hard to predict.
      const stays = +(choice[other] === edge) & +(component <= other);
      target[component] = other ^ ((other ^ component) & -stays);
      label[component] = merged;
      merged += stays;
      treeEdges[treeSize] = firstRound || edge < 0 ? edge : originals[edge];
      treeSize += 1 - stays;
    }
    for (let component = 0; component < components; component++) {
      let top = target[target[target[component]]];
      while (target[top] !== top) {
        target[top] = target[target[top]];
        top = target[top];
      }
      target[component] = top;
      label[component] = label[top];
    }
    this.treeSize = treeSize;
    return merged;
  }

  /** Keeps the edges that still join different components, in order. Returns their number. */
  private contract(
    tails: Int32Array,
    heads: Int32Array,
    weights: Float64Array,
    count: number,
    firstRound: boolean,
  ): number {
    const { label, originals, tails: keptTails, heads: keptHeads, weights: keptWeights } = this;
    let kept = 0;
    for (let edge = 0; edge < count; edge++) {
      const u = label[tails[edge]];
      const v = label[heads[edge]];
      keptTails[kept] = u;
      keptHeads[kept] = v;
      keptWeights[kept] = weights[edge];
      originals[kept] = firstRound ? edge : originals[edge];
      kept += +(u !== v);
    }
    return kept;
  }
}
