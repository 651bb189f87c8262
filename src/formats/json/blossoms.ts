/** A list of blossoms as a certificate writes them, with vertices from 1. */

import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { toBytes } from "../bytes/decode.js";
import { isRecord, parseJson } from "./json-text.js";

const isVertexList = (given: unknown): given is number[] => Array.isArray(given) && given.every(Number.isInteger);

/** With vertices from 0. It may also be a whole certificate, or what `bound --json` prints, which names cities by their ids. */
export function parseBlossoms(content: Uint8Array, { ids }: Instance): { handle: number[]; teeth: number[][] }[] {
  const data = parseJson(toBytes(content));
  const printed = isRecord(data) && isRecord(data.secondClass) ? data.secondClass.blossoms : undefined;
  const listed = printed ?? (isRecord(data) ? data.cuts : data);
  if (!Array.isArray(listed))
    throw new InputError("syntax", 'a list of { "handle": [...], "teeth": [[...], ...] } is expected');
  const cityOf = new Map(Array.from(printed ? ids : [], (id, city) => [id, city]));
  const fromZero = (vertices: number[]): number[] =>
    vertices.map((vertex) => (printed ? (cityOf.get(vertex) ?? -1) : vertex - 1));
  return listed.map((given: unknown, at) => {
    const { handle, teeth } = isRecord(given) ? given : {};
    if (!isVertexList(handle) || !Array.isArray(teeth) || !teeth.every(isVertexList))
      throw new InputError(
        "syntax",
        `blossom ${at + 1} needs a list of numbers as its "handle", and a list of such lists as its "teeth"`,
      );
    return { handle: fromZero(handle), teeth: teeth.map(fromZero) };
  });
}
