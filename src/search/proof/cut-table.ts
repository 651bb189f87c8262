/** The cuts of a whole proof, each once. They hold for all tours, so every node may refer to them. */
import type { CertificateConstraint, Proof, ProofPoint } from "../../certificate/format.js";

type Sets = readonly (readonly number[])[];

interface Listed {
  readonly handle: readonly number[];
  readonly sets: Sets;
  readonly parents: readonly number[];
}

export class CutTable {
  private readonly cuts: Proof["cuts"] = [];
  private readonly parityCuts: Proof["parityCuts"] = [];
  private readonly precedenceCuts: NonNullable<Proof["precedenceCuts"]> = [];
  private readonly lazyConstraints: CertificateConstraint[] = [];
  private readonly separatedAt: ProofPoint[] = [];
  private readonly positions: Map<string, number> = new Map();
  /** Results share the lists of a cut that they have in common, which saves spelling it out again. */
  private readonly bySets: WeakMap<Sets, number> = new WeakMap();

  /** `offset` is added to each vertex: 1 for those of a result, and 0 for those of a proof. */
  addComb(handle: readonly number[], teeth: Sets, offset: number): number {
    const [renamed, ...rest] = shifted([handle, ...teeth], offset);
    return this.add(this.cuts, { handle: renamed, teeth: rest });
  }

  /** Returns the position of each cut of a list in which parents come first. */
  addParityCuts(listed: readonly Listed[], offset: number): number[] {
    const positions: number[] = [];
    for (const { handle, sets, parents } of listed) {
      let position = this.bySets.get(sets);
      if (position === undefined) {
        const [renamed, ...rest] = shifted([handle, ...sets], offset);
        position = this.add(this.parityCuts, {
          handle: renamed,
          sets: rest,
          parents: parents.map((parent: number): number => positions[parent]),
        });
        this.bySets.set(sets, position);
      }
      positions.push(position);
    }
    return positions;
  }

  addPrecedenceCut(cut: Record<"set" | "earlier" | "later", readonly number[]>, offset: number): number {
    const [set, earlier, later] = shifted([cut.set, cut.earlier, cut.later], offset);
    return this.add(this.precedenceCuts, { set, earlier, later });
  }

  addLazyConstraint(constraint: CertificateConstraint): number {
    return this.add(this.lazyConstraints, constraint);
  }

  addPoint(point: ProofPoint): void {
    this.add(this.separatedAt, point);
  }

  /** Copies of the lists. The last three are there only if they hold something. */
  get fields(): Pick<Proof, "cuts" | "parityCuts" | "precedenceCuts" | "lazyConstraints" | "separatedAt"> {
    const { cuts, parityCuts, precedenceCuts, lazyConstraints, separatedAt } = this;
    return {
      cuts: [...cuts],
      parityCuts: [...parityCuts],
      ...(precedenceCuts.length > 0 && { precedenceCuts: [...precedenceCuts] }),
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

function shifted(sets: Sets, offset: number): number[][] {
  return sets.map((set: readonly number[]): number[] => set.map((vertex: number): number => vertex + offset));
}
