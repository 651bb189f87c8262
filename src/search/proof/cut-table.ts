/**
 * The cuts of a proof. They hold for all tours, so every node may refer to them. While a search runs, each node holds its
 * own as text, which is small, and a cut goes with the last node that needs it. They are numbered when a proof is written.
 */

import type { CutData, Family } from "../../certificate/cut-data.js";
import { FAMILIES, parentsOf, renumbered } from "../../certificate/cut-data.js";
import type { Proof, ProofDuals, ProofNode, ProofTerm } from "../../certificate/format.js";

export interface KeptCut {
  /** Its JSON, with vertices from 1, and with its parents still to be numbered. */
  readonly text: string;
  readonly parents: readonly KeptCut[];
}

interface KeptTerms {
  readonly cuts: readonly KeptCut[];
  readonly multipliers: readonly number[];
}

export type KeptDuals = Omit<ProofDuals, Family> & Partial<Record<Family, KeptTerms>>;
export type KeptNode = Omit<ProofNode, "duals"> & { readonly duals?: KeptDuals };

/**
 * `offset` is added to each vertex: 1 for those of a result, and 0 for those of a proof. Results share the lists of a cut
 * that they have in common, so `known` saves spelling it out again.
 */
export function keepCuts(
  family: Family,
  listed: readonly CutData[],
  offset: number,
  known: WeakMap<object, KeptCut> = new WeakMap(),
): KeptCut[] {
  const kept: KeptCut[] = [];
  for (const cut of listed) {
    const identity = family === "parityCuts" && offset > 0 ? (cut.sets as object) : cut;
    const own = known.get(identity) ?? {
      text: JSON.stringify(renumbered(family, cut, offset, () => 0)),
      parents: parentsOf(family, cut).map((parent) => kept[parent]),
    };
    known.set(identity, own);
    kept.push(own);
  }
  return kept;
}

/** A proof's nodes, each with its own cuts. */
export function keepNodes(proof: Proof): KeptNode[] {
  const kept = new Map(FAMILIES.map((family) => [family, keepCuts(family, proof[family] ?? [], 0)]));
  const keep = (duals: ProofDuals): KeptDuals => {
    const lists = [...kept].flatMap(([family, all]) => {
      const terms = duals[family];
      return terms ? [[family, { cuts: terms.map(([at]) => all[at]), multipliers: terms.map((term) => term[1]) }]] : [];
    });
    return { ...duals, ...Object.fromEntries(lists) };
  };
  return proof.nodes.map((node) => (node.duals ? { ...node, duals: keep(node.duals) } : (node as KeptNode)));
}

/** Distinct entries in the order of their coming, by their JSON. */
export class Table<Entry> {
  readonly entries: Entry[] = [];
  private readonly positions: Map<string, number> = new Map();

  add(entry: Entry): number {
    return this.addAs(JSON.stringify(entry), () => entry);
  }

  addAs(key: string, make: () => Entry): number {
    const position = this.positions.get(key) ?? this.entries.push(make()) - 1;
    this.positions.set(key, position);
    return position;
  }
}

/** Numbers the cuts of one family, each once and after its parents. */
class CutTable {
  private readonly table: Table<CutData> = new Table();
  private readonly positions: Map<KeptCut, number> = new Map();

  get cuts(): CutData[] {
    return this.table.entries;
  }

  termsOf({ cuts, multipliers }: KeptTerms): ProofTerm[] {
    const sums = new Map<number, number>();
    for (const [index, cut] of cuts.entries()) {
      const position = this.positionOf(cut);
      sums.set(position, (sums.get(position) ?? 0) + multipliers[index]);
    }
    return [...sums];
  }

  private positionOf(wanted: KeptCut): number {
    const { positions, table } = this;
    // A stack of its own, as a warm start may bring a chain of any length.
    for (const stack = [wanted]; !positions.has(wanted); ) {
      const { text, parents: own } = stack[stack.length - 1];
      const parents = own.map((parent) => positions.get(parent) ?? -1);
      const make = (): CutData => ({ ...JSON.parse(text), ...(parents.length > 0 && { parents }) });
      if (parents.includes(-1)) stack.push(own[parents.indexOf(-1)]);
      else positions.set(stack.pop() as KeptCut, table.addAs(`${parents}${text}`, make));
    }
    return positions.get(wanted) as number;
  }
}

/** Gives nodes the form that they have in a proof, and gathers the cuts that those refer to. */
export class NodeWriter {
  private readonly tables: Map<Family, CutTable> = new Map(FAMILIES.map((family) => [family, new CutTable()]));

  write(node: KeptNode): ProofNode {
    const { duals } = node;
    if (!duals) return node as ProofNode;
    const lists = [...this.tables].flatMap(([family, table]) =>
      duals[family] ? [[family, table.termsOf(duals[family])]] : [],
    );
    return { ...node, duals: { ...duals, ...Object.fromEntries(lists) } };
  }

  /** The families that the first format lacked are there only if they hold something. */
  get fields(): Pick<Proof, Family> {
    const lists = [...this.tables].flatMap(([family, { cuts }]) => (cuts.length > 0 ? [[family, cuts]] : []));
    return { cuts: [], parityCuts: [], ...Object.fromEntries(lists) };
  }
}
