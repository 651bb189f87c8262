/** The families of cuts that a proof lists once for all its nodes, as plain data. */

/** Each one's field, and the fields of one cut. `parents` holds positions of earlier cuts, and the others hold vertices. */
const PARTS = {
  cuts: ["handle", "teeth"],
  parityCuts: ["handle", "sets", "parents"],
  precedenceCuts: ["set", "earlier", "later"],
  clusterCuts: ["set"],
  visitCuts: ["set", "part"],
} as const;

export type Family = keyof typeof PARTS;
export const FAMILIES: readonly Family[] = Object.keys(PARTS) as Family[];

export type Vertices = readonly (number | Vertices)[];
export type CutData = { readonly [Part in (typeof PARTS)[Family][number]]?: Vertices };

export function vertexPartsOf(family: Family): (keyof CutData)[] {
  return PARTS[family].filter((part) => part !== "parents");
}

export function parentsOf(family: Family, cut: CutData): readonly number[] {
  return PARTS[family].some((part) => part === "parents") ? (cut.parents as number[]) : [];
}

/** A copy of its parts, with `offset` added to each vertex and its parents at their new positions. */
export function renumbered(
  family: Family,
  cut: CutData,
  offset: number,
  positionOf: (parent: number) => number = (parent) => parent,
): CutData {
  const shifted = (vertices: Vertices): Vertices =>
    vertices.map((item) => (typeof item === "number" ? item + offset : shifted(item)));
  return Object.fromEntries(
    PARTS[family].map((part) => [
      part,
      part === "parents" ? parentsOf(family, cut).map(positionOf) : shifted(cut[part] as Vertices),
    ]),
  );
}
