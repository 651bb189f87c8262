/** Parity cuts as plain data: a list in which each cut comes after its parents. */
import type { Comb } from "../combs/comb.js";
import { type CutFamily, isMultiplier, isVertexSet, type Multiplied, type Numbering } from "../cut.js";
import { dominoSets } from "./domino.js";
import { ParityCut, type Parts, Tabulator } from "./parity-cut.js";

export interface WeightedParityCut {
  readonly handle: readonly number[];
  readonly sets: readonly (readonly number[])[];
  /** Positions of earlier entries, from 0. */
  readonly parents: readonly number[];
  /** 0 for a cut that is listed only as an ancestor. */
  readonly multiplier: number;
}

function isWellFormed(given: WeightedParityCut, position: number, size: number): boolean {
  if (!isVertexSet(given?.handle, size) || !Array.isArray(given.sets) || !Array.isArray(given.parents)) return false;
  for (const set of given.sets) if (!isVertexSet(set, size) || set.length === 0 || set.length === size) return false;
  for (const parent of given.parents) if (!(Number.isInteger(parent) && parent >= 0 && parent < position)) return false;
  return isMultiplier(given.multiplier);
}

/** A comb is the parity cut with one domino for each tooth, split by the handle. */
export function combParts({ handle, teeth }: Comb): Parts {
  const inHandle = new Set(handle);
  const side = (tooth: readonly number[], inside: boolean): number[] =>
    tooth.filter((vertex: number): boolean => inHandle.has(vertex) === inside);
  const sets = teeth.flatMap((tooth: readonly number[]): (readonly number[])[] =>
    dominoSets([side(tooth, true), side(tooth, false)]),
  );
  return { handle, sets, parents: [] };
}

/**
 * A search hands each result to its children, so what was written is remembered and need not be checked and tabulated
 * again. It is frozen, which makes that safe, and lets results share the lists of a cut that they have in common.
 */
const writtenLists = new WeakMap<object, { readonly toForm: Int32Array; readonly cuts: Multiplied[] }>();
const spellings = new WeakMap<ParityCut, Pick<Parts, "handle" | "sets">>();

function spelled(cut: ParityCut, toForm: Int32Array): Pick<Parts, "handle" | "sets"> {
  const spell = (set: readonly number[]): readonly number[] =>
    Object.freeze(set.map((vertex: number): number => toForm[vertex]));
  const spelling = spellings.get(cut) ?? {
    handle: spell(cut.handle),
    sets: Object.freeze(cut.sets.map(spell)),
  };
  spellings.set(cut, spelling);
  return spelling;
}

export const PARITY_CUTS: CutFamily<WeightedParityCut> = {
  /** A cut that is too large for a table is left out, and so are its descendants. */
  read(listed: readonly WeightedParityCut[], { fromForm, toForm }: Numbering): Multiplied[] | string {
    const remembered = writtenLists.get(listed);
    if (remembered?.toForm === toForm || listed.length === 0) return remembered?.cuts ?? [];
    const size = fromForm.length;
    const rename = (vertex: number): number => fromForm[vertex];
    const tabulator = new Tabulator(size);
    const built: (ParityCut | undefined)[] = [];
    const cuts: Multiplied[] = [];
    for (const given of listed) {
      if (!isWellFormed(given, built.length, size))
        return `parity cut ${built.length} needs a handle, proper sets, earlier parents and a finite multiplier from 0`;
      const parents = given.parents.map((position: number): ParityCut | undefined => built[position]);
      const sets = given.sets.map((set: readonly number[]): number[] => set.map(rename));
      const hasParents = parents.every((parent?: ParityCut): parent is ParityCut => parent !== undefined);
      const cut = hasParents ? tabulator.build({ handle: given.handle.map(rename), sets, parents }) : undefined;
      built.push(cut);
      if (cut && given.multiplier > 0) cuts.push({ cut, multiplier: given.multiplier });
    }
    return cuts;
  },

  write(cuts: readonly Multiplied[], { toForm }: Numbering): readonly WeightedParityCut[] {
    const entries: (WeightedParityCut & { multiplier: number })[] = [];
    const positions = new Map<ParityCut, number>();
    const list = (wanted: ParityCut): number => {
      // A stack of its own, as a warm start may bring a chain of any length.
      for (const stack = [wanted]; stack.length > 0; ) {
        const top = stack[stack.length - 1];
        const unlisted = top.parents.find((parent: ParityCut): boolean => !positions.has(parent));
        if (unlisted) stack.push(unlisted);
        else if (!positions.has(stack.pop() ?? top)) {
          positions.set(top, entries.length);
          entries.push({
            ...spelled(top, toForm),
            parents: Object.freeze(top.parents.map((parent: ParityCut): number => positions.get(parent) ?? 0)),
            multiplier: 0,
          });
        }
      }
      return positions.get(wanted) ?? 0;
    };
    const own = cuts.filter(
      (weighted: Multiplied): weighted is Multiplied<ParityCut> => weighted.cut instanceof ParityCut,
    );
    for (const { cut, multiplier } of own) entries[list(cut)].multiplier += multiplier;
    for (const entry of entries) Object.freeze(entry);
    writtenLists.set(entries, { toForm, cuts: own });
    return Object.freeze(entries);
  },
};
