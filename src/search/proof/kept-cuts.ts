/**
 * Cuts that a search must keep but seldom reads: those of its proof, and of subproblems that wait long. Each is a string
 * with one character for each vertex, which takes an eighth of the memory that its lists do, and is compared by content.
 */

import type { WeightedParityCut } from "../../bound/index.js";
import type { CutData, Family, Vertices } from "../../certificate/cut-data.js";
import { parentsOf, vertexPartsOf } from "../../certificate/cut-data.js";

export interface KeptCut {
  /** Its lists of vertices, which count from 1, in the order of its family's parts. */
  readonly text: string;
  readonly parents: readonly KeptCut[];
}

/** Character codes. A vertex has its number plus the last, or if that does not fit, WIDE and two more characters. */
const [OPEN, CLOSE, WIDE, FIRST_VERTEX] = [0, 1, 2, 3];
const CODES = 2 ** 16;
const CODES_AT_ONCE = 8192;

function appendCodes(codes: number[], list: Vertices, offset: number): void {
  for (const item of list) {
    if (Array.isArray(item)) {
      codes.push(OPEN);
      appendCodes(codes, item, offset);
      codes.push(CLOSE);
      continue;
    }
    if (typeof item !== "number" || item !== item >>> 0) throw new RangeError("a cut lists what is no vertex");
    const vertex = item + offset;
    if (vertex + FIRST_VERTEX < CODES) codes.push(vertex + FIRST_VERTEX);
    else codes.push(WIDE, Math.floor(vertex / CODES), vertex % CODES);
  }
}

function textOf(lists: Vertices, offset: number): string {
  const [codes, pieces]: [number[], string[]] = [[], []];
  appendCodes(codes, lists, offset);
  for (let at = 0; at < codes.length; at += CODES_AT_ONCE)
    pieces.push(String.fromCharCode(...codes.slice(at, at + CODES_AT_ONCE)));
  return pieces.join("");
}

/** `finish` is given each list, and returns what stands for it. */
function listsIn(text: string, offset: number, finish: (list: Vertices) => Vertices): Vertices[] {
  const open: (number | Vertices)[][] = [[]];
  for (let at = 0; at < text.length; at++) {
    const [code, list] = [text.charCodeAt(at), open[open.length - 1]];
    if (code >= FIRST_VERTEX) list.push(code - FIRST_VERTEX + offset);
    else if (code === WIDE) list.push(CODES * text.charCodeAt(++at) + text.charCodeAt(++at) + offset);
    else if (code === OPEN) open.push([]);
    // A list that has grown keeps its spare room.
    else open[--open.length - 1].push(finish(list.slice()));
  }
  return open[0] as Vertices[];
}

/** Results share the lists of a parity cut that they have in common, so it is spelt out once, by its sets. */
const keptBySets: WeakMap<object, KeptCut> = new WeakMap();

/** `source` says whether vertices count from 0 or from 1. */
export function keepCuts(family: Family, listed: readonly CutData[], source: "result" | "proof"): KeptCut[] {
  const kept: KeptCut[] = [];
  for (const cut of listed) {
    const sets = family === "parityCuts" && source === "result" ? cut.sets : undefined;
    const own = (sets && keptBySets.get(sets)) ?? {
      text: textOf(
        vertexPartsOf(family).map((part) => cut[part] as Vertices),
        +(source === "result"),
      ),
      parents: parentsOf(family, cut).map((parent) => kept[parent]),
    };
    if (sets) keptBySets.set(sets, own);
    kept.push(own);
  }
  return kept;
}

/** As a proof lists it, where its parents have these positions. */
export function inProof(family: Family, { text }: KeptCut, parents: readonly number[]): CutData {
  const lists = listsIn(text, 0, (list) => list);
  const parts = Object.fromEntries(vertexPartsOf(family).map((part, index) => [part, lists[index]]));
  return family === "parityCuts" ? { ...parts, parents } : parts;
}

/** A parity cut's lists as a result has them. They are frozen, so that the bound checks them only once. */
export function inResult(kept: KeptCut): Pick<WeightedParityCut, "handle" | "sets"> {
  const [handle, sets] = listsIn(kept.text, -1, Object.freeze) as [number[], number[][]];
  keptBySets.set(sets, kept);
  return { handle, sets };
}
