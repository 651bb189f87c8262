/** A proof's lazy constraints, and the points at which `separate` gave them. */

import type { CertificateConstraint, Proof, ProofPoint, ProofTerm } from "../../certificate/format.js";
import { type KeptNode, keepNodes, Table } from "./cut-table.js";

export class LazyTables {
  readonly constraints: Table<CertificateConstraint> = new Table();
  readonly points: Table<ProofPoint> = new Table();

  /** Takes in those of the proof, and returns its nodes so that they refer to them. `given` has the new positions of its other constraints. */
  nodesOf(proof: Proof, given?: readonly number[]): KeptNode[] {
    const lazy = proof.lazyConstraints?.map((constraint) => this.constraints.add(constraint)) ?? [];
    for (const point of Array.isArray(proof.separatedAt) ? proof.separatedAt : []) this.points.add(point);
    const moved = (terms: readonly ProofTerm[], positions: readonly number[]): ProofTerm[] =>
      terms.map(([position, multiplier]) => [positions[position], multiplier]);
    return keepNodes(proof).map((node) => {
      const { duals } = node;
      const lists = {
        ...(given && duals?.constraints && { constraints: moved(duals.constraints, given) }),
        ...(duals?.lazyConstraints && { lazyConstraints: moved(duals.lazyConstraints, lazy) }),
      };
      return duals ? { ...node, duals: { ...duals, ...lists } } : node;
    });
  }

  /** Copies of the lists that hold something. */
  get fields(): Pick<Proof, "lazyConstraints" | "separatedAt"> {
    const [lazyConstraints, separatedAt] = [[...this.constraints.entries], [...this.points.entries]];
    return { ...(lazyConstraints.length > 0 && { lazyConstraints }), ...(separatedAt.length > 0 && { separatedAt }) };
  }
}
