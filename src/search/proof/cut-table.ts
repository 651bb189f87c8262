/** The cuts of a whole proof, each once. They hold for all tours, so every node may refer to them. */

import type { CutData, Family } from "../../certificate/cut-data.js";
import { renumbered } from "../../certificate/cut-data.js";
import type { CertificateConstraint, Proof, ProofPoint } from "../../certificate/format.js";

export class CutTable {
  private readonly cuts: Partial<Record<Family, CutData[]>> = { cuts: [], parityCuts: [] };
  private readonly lazyConstraints: CertificateConstraint[] = [];
  private readonly separatedAt: ProofPoint[] = [];
  private readonly positions: Map<string, number> = new Map();
  /** Results share the lists of a cut that they have in common, which saves spelling it out again. */
  private readonly bySets: WeakMap<object, number> = new WeakMap();

  /** Returns their positions. `offset` is added to each vertex: 1 for those of a result, and 0 for those of a proof. */
  addCuts(family: Family, listed: readonly CutData[], offset: number): number[] {
    const positions: number[] = [];
    for (const cut of listed) {
      const identity = family === "parityCuts" ? (cut.sets as object) : cut;
      this.cuts[family] ??= [];
      const position =
        this.bySets.get(identity) ??
        this.add(
          this.cuts[family],
          renumbered(family, cut, offset, (parent) => positions[parent]),
        );
      this.bySets.set(identity, position);
      positions.push(position);
    }
    return positions;
  }

  addLazyConstraint(constraint: CertificateConstraint): number {
    return this.add(this.lazyConstraints, constraint);
  }

  addPoint(point: ProofPoint): void {
    this.add(this.separatedAt, point);
  }

  /** Copies of the lists. Those that the first format lacked are there only if they hold something. */
  get fields(): Pick<Proof, Family | "lazyConstraints" | "separatedAt"> {
    const { lazyConstraints, separatedAt } = this;
    const copies = Object.entries(this.cuts).map(([family, cuts]) => [family, [...cuts]]);
    return {
      ...(Object.fromEntries(copies) as Pick<Proof, Family>),
      ...(lazyConstraints.length > 0 && { lazyConstraints: [...lazyConstraints] }),
      ...(separatedAt.length > 0 && { separatedAt: [...separatedAt] }),
    };
  }

  private add<Entry>(list: Entry[], entry: Entry): number {
    const key = JSON.stringify(entry);
    const position = this.positions.get(key) ?? list.push(entry) - 1;
    this.positions.set(key, position);
    return position;
  }
}
