/**
 * The cuts of a proof. They hold for all tours, so every node may refer to them. While a search runs, each node holds its
 * own in a small form, and a cut goes with the last node that needs it. They are numbered when a proof is written.
 */

import type { CutData, Family } from "../../certificate/cut-data.js";
import { FAMILIES } from "../../certificate/cut-data.js";
import type { Proof, ProofDuals, ProofNode, ProofTerm } from "../../certificate/format.js";
import { inProof, type KeptCut, keepCuts } from "./kept-cuts.js";

interface KeptTerms {
  readonly cuts: readonly KeptCut[];
  readonly multipliers: readonly number[];
}

export type KeptDuals = Omit<ProofDuals, Family> & Partial<Record<Family, KeptTerms>>;
export type KeptNode = Omit<ProofNode, "duals"> & { readonly duals?: KeptDuals };

/** A proof's nodes, each with its own cuts. */
export function keepNodes(proof: Proof): KeptNode[] {
  const kept = new Map(FAMILIES.map((family) => [family, keepCuts(family, proof[family] ?? [], "proof")]));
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

/** Makes a large part of a proof. */
export type Spelling = <Part>(make: () => Part) => Part;

const AT_ONCE: Spelling = (make) => make();
/** As lists, the parts take many times the memory of their text. A proof that is only written out needs one at a time. */
export const WHEN_WRITTEN: Spelling = (make) => ({ toJSON: make }) as never;

/** Numbers the cuts of one family, each once and after its parents. */
class CutTable {
  private readonly table: Table<CutData> = new Table();
  private readonly positions: Map<KeptCut, number> = new Map();
  /** A key that held the text itself would be a copy of it. */
  private readonly texts: Table<string> = new Table();

  constructor(
    private readonly family: Family,
    private readonly spell: Spelling,
  ) {}

  get cuts(): CutData[] {
    return this.table.entries;
  }

  termsOf({ cuts, multipliers }: KeptTerms): ProofTerm[] {
    for (const cut of cuts) this.positionOf(cut);
    return this.spell(() => {
      const sums = new Map<number, number>();
      for (const [index, cut] of cuts.entries()) {
        const position = this.positionOf(cut);
        sums.set(position, (sums.get(position) ?? 0) + multipliers[index]);
      }
      return [...sums];
    });
  }

  private positionOf(wanted: KeptCut): number {
    const { positions, table, texts, spell } = this;
    // A stack of its own, as a warm start may bring a chain of any length.
    for (const stack = [wanted]; !positions.has(wanted); ) {
      const cut = stack[stack.length - 1];
      const { text, parents: own } = cut;
      const parents = own.map((parent) => positions.get(parent) ?? -1);
      const make = (): CutData => spell(() => inProof(this.family, cut, parents));
      if (parents.includes(-1)) stack.push(own[parents.indexOf(-1)]);
      else positions.set(stack.pop() as KeptCut, table.addAs(`${texts.addAs(text, () => text)} ${parents}`, make));
    }
    return positions.get(wanted) as number;
  }
}

/** Gives nodes the form that they have in a proof, and gathers the cuts that those refer to. */
export class NodeWriter {
  private readonly tables: Map<Family, CutTable>;

  constructor(spell: Spelling = AT_ONCE) {
    this.tables = new Map(FAMILIES.map((family) => [family, new CutTable(family, spell)]));
  }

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
