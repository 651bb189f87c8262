/** A table, whatever format it is written in. */
export interface Column {
  readonly title: string;
  readonly numeric: boolean;
  /** A key says what its row is about. A spread belongs to the column before it. */
  readonly role?: "key" | "spread";
}

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly string[][];
  /** By row and column. */
  readonly bold?: readonly boolean[][];
  /** Summary rows, set off from the rest where the format can. */
  readonly footer: readonly string[][];
  /** What the cells hold. CSV leaves it out. */
  readonly caption?: string;
  readonly notes?: readonly string[];
}

export function remarksOf({ caption, notes = [] }: Table): string[] {
  return [...(caption ? [caption] : []), ...notes];
}
