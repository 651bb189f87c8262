/** Parity cuts as plain data: a list in which each cut comes after its parents. */

import { isVertexSet } from "../../instance/instance.js";
import { Arena } from "../../kernels/arena.js";
import type { Comb } from "../combs/comb.js";
import { type CutFamily, isMultiplier, type MultipliedCut, type Numbering, type TwinFinder } from "../cut.js";
import { CutBuilder } from "./builder.js";
import { dominoSets } from "./domino.js";
import { listSets, ParityCut, type Parts, setsOf } from "./parity-cut.js";

export interface WeightedParityCut {
  readonly handle: readonly number[];
  readonly sets: readonly (readonly number[])[];
  /** Positions of earlier entries, from 0. */
  readonly parents: readonly number[];
  /** 0 for a cut that is listed only as an ancestor. */
  readonly multiplier: number;
}

type CutSets = Pick<WeightedParityCut, "handle" | "sets">;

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
  return { listed: listSets([handle, ...sets]), parents: [] };
}

/**
 * A search hands each result to its children, so what was written is remembered and need not be checked and tabulated
 * again. It is frozen, which makes that safe, and lets results share the lists of a cut that they have in common.
 */
const writtenLists = new WeakMap<object, { readonly toForm: Int32Array; readonly cuts: MultipliedCut[] }>();
const writtenSets = new WeakMap<ParityCut, CutSets>();
/** The same for one cut, by its sets. */
const writtenCuts = new WeakMap<object, { readonly toForm: Int32Array; readonly cut: ParityCut }>();

function remember(cut: ParityCut, { handle, sets }: CutSets, toForm: Int32Array): CutSets {
  const cutSets = { handle, sets };
  writtenSets.set(cut, cutSets);
  writtenCuts.set(sets, { toForm, cut });
  return cutSets;
}

function setsToWrite(cut: ParityCut, toForm: Int32Array): CutSets {
  const written = writtenSets.get(cut);
  if (written) return written;
  const [handle, ...sets] = setsOf(cut.listed, toForm).map((set) => Object.freeze(set));
  return remember(cut, { handle, sets: Object.freeze(sets) }, toForm);
}

/** The cut that was written or read with these very lists, if it has these parents. */
function recognised(
  given: WeightedParityCut,
  built: readonly (ParityCut | undefined)[],
  toForm: Int32Array,
): ParityCut | undefined {
  const known = writtenCuts.get(given?.sets);
  if (known?.toForm !== toForm || writtenSets.get(known.cut)?.handle !== given.handle) return undefined;
  const { parents } = known.cut;
  const hasThem =
    given.parents?.length === parents.length && parents.every((parent, at) => parent === built[given.parents[at]]);
  return hasThem && isMultiplier(given.multiplier) ? known.cut : undefined;
}

function tabulated(
  given: WeightedParityCut,
  built: readonly (ParityCut | undefined)[],
  builder: CutBuilder,
  { fromForm, toForm }: Numbering,
  twinOf: TwinFinder | undefined,
): ParityCut | undefined {
  const parents = given.parents.map((position: number): ParityCut | undefined => built[position]);
  if (!parents.every((parent?: ParityCut): parent is ParityCut => parent !== undefined)) return undefined;
  const cut = builder.build({ listed: listSets([given.handle, ...given.sets], fromForm), parents });
  const twin = cut && twinOf?.(cut);
  if (twin) return twin;
  // Cuts are told apart by their sets, so a user's two that share those get lists of their own.
  const other = writtenCuts.get(given.sets);
  const isShared = other && (other.cut.key !== cut?.key || writtenSets.get(other.cut)?.handle !== given.handle);
  if (cut && !isShared && [given.handle, given.sets, ...given.sets].every(Object.isFrozen))
    remember(cut, given, toForm);
  return cut;
}

export const PARITY_CUTS: CutFamily<WeightedParityCut> = {
  /** A cut that is too large for a table is left out, and so are its descendants. */
  read(listed: readonly WeightedParityCut[], numbering: Numbering, twinOf?: TwinFinder): MultipliedCut[] | string {
    const { fromForm, toForm } = numbering;
    const remembered = writtenLists.get(listed);
    if (remembered?.toForm === toForm || listed.length === 0) return remembered?.cuts ?? [];
    const size = fromForm.length;
    const arena = Arena.acquire(size);
    const builder = new CutBuilder(arena, size);
    const built: (ParityCut | undefined)[] = [];
    const cuts: MultipliedCut[] = [];
    for (const given of listed) {
      const known = recognised(given, built, toForm);
      if (!known && !isWellFormed(given, built.length, size))
        return `parity cut ${built.length} needs a handle, proper sets, earlier parents and a finite multiplier from 0`;
      const cut = known ?? tabulated(given, built, builder, numbering, twinOf);
      built.push(cut);
      if (cut && given.multiplier > 0) cuts.push({ cut, multiplier: given.multiplier });
    }
    arena.release();
    return cuts;
  },

  write(cuts: readonly MultipliedCut[], { toForm }: Numbering): readonly WeightedParityCut[] {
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
            ...setsToWrite(top, toForm),
            parents: Object.freeze(top.parents.map((parent: ParityCut): number => positions.get(parent) ?? 0)),
            multiplier: 0,
          });
        }
      }
      return positions.get(wanted) ?? 0;
    };
    const own = cuts.filter(
      (weighted: MultipliedCut): weighted is MultipliedCut<ParityCut> => weighted.cut instanceof ParityCut,
    );
    for (const { cut, multiplier } of own) entries[list(cut)].multiplier += multiplier;
    for (const entry of entries) Object.freeze(entry);
    writtenLists.set(entries, { toForm, cuts: own });
    return Object.freeze(entries);
  },
};
