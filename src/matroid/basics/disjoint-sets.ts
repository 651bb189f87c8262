import { newInts } from "./slab.js";

/** Union-find with path halving. The caller chooses which representative survives a merge. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = newInts(size);
    this.reset();
  }

  reset(): void {
    const parent = this.parent;
    for (let item = 0; item < parent.length; item++) parent[item] = item;
  }

  find(item: number): number {
    const parent = this.parent;
    let current = item;
    while (parent[current] !== current) {
      parent[current] = parent[parent[current]];
      current = parent[current];
    }
    return current;
  }

  /** Both arguments must be representatives, unless all attachments are being undone. */
  attach(absorbed: number, survivor: number): void {
    this.parent[absorbed] = survivor;
  }

  /** False when the two were in one set already. */
  union(first: number, second: number): boolean {
    const a = this.find(first);
    const b = this.find(second);
    if (a === b) return false;
    this.parent[Math.max(a, b)] = Math.min(a, b);
    return true;
  }
}
