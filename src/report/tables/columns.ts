/** The columns that tables share, the user's choice among them, and the notes that define those chosen. */

import type { Figures } from "../../experiment/summary.js";
import { InputError, quote } from "../../instance/errors.js";
import { defined, type Measure, shownLength } from "../measures.js";
import type { Study } from "../study.js";
import type { Column, Table } from "./table.js";

export interface InstanceColumn extends Column {
  cell(figures: Figures): string;
}

const HELD_KARP = "HK: the Held-Karp value.";

export const INSTANCE: Column = { title: "instance", numeric: false, role: "key", names: ["name"] };
export const SIZE: InstanceColumn = {
  title: "n",
  numeric: true,
  names: ["dimension", "cities"],
  cell: ({ dimension }) => String(dimension),
};

/** All Held-Karp values get the decimals that any of them needs. */
export function knownColumns({ entries }: Study): InstanceColumn[] {
  const decimalsOf = (value: number): number =>
    value.toFixed(Math.abs(value) >= 1000 ? 1 : 4).replace(/^.*\.|0+$/g, "").length;
  const decimals = entries.reduce((most, { summary }) => Math.max(most, decimalsOf(summary.heldKarp ?? 0)), 1);
  return [
    {
      title: "HK",
      numeric: true,
      names: ["held-karp"],
      meaning: [HELD_KARP],
      shownIn: "floats",
      cell: ({ heldKarp }) => heldKarp?.toFixed(decimals) ?? "",
    },
    {
      title: "optimum",
      numeric: true,
      names: ["opt"],
      shownIn: "floats",
      cell: ({ optimum }) => (optimum === undefined ? "" : shownLength(optimum)),
    },
  ];
}

export function meaningOf(measure: Measure): string[] {
  return [defined(measure), ...(measure.definition.includes("HK") ? [HELD_KARP] : [])];
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[\s_%-]/g, "");
}

/** The places of the columns that a list names. A title may hold commas itself, so the longest that fits is taken. */
export function namedColumns(columns: readonly Column[], list: string): number[] {
  const parts = list.split(",");
  const called = (name: string): number[] =>
    [...columns.keys()].filter((place) => {
      const { title, names = [], role } = columns[place];
      return role !== "spread" && [title, ...names].map(plain).includes(plain(name));
    });
  const places: number[] = [];
  while (parts.length > 0) {
    const count = parts.findLastIndex((_, last) => called(parts.slice(0, last + 1).join()).length > 0) + 1;
    if (count === 0) {
      const choices = columns.filter(({ role }) => role !== "spread").map(({ title }) => quote(title));
      throw new InputError("option", `the table has no column ${quote(parts[0])}; it has ${choices.join(", ")}`);
    }
    places.push(...called(parts.splice(0, count).join()));
  }
  return [...new Set(places)].flatMap((place) => (columns[place + 1]?.role === "spread" ? [place, place + 1] : place));
}

/** The named columns in their order, or else the usual ones that are not empty. */
export function withColumns(table: Table, list: string | undefined, isFloat: boolean): Table {
  const isUsual = (place: number): boolean => {
    const { shownIn } = table.columns[place];
    return !shownIn || (shownIn === (isFloat ? "floats" : "others") && table.rows.some((row) => row[place] !== ""));
  };
  const places = list === undefined ? [...table.columns.keys()].filter(isUsual) : namedColumns(table.columns, list);
  const picked = <Cell>(row: readonly Cell[]): Cell[] => places.map((place) => row[place]);
  const saysMore = (row: readonly string[]): boolean =>
    places.some((place) => table.columns[place].numeric && row[place] !== "");
  return {
    ...table,
    columns: picked(table.columns),
    rows: table.rows.map(picked),
    bold: table.bold?.map(picked),
    // A summary row cannot be read without its label.
    footer: places.includes(0) ? table.footer.filter((row) => list === undefined || saysMore(row)).map(picked) : [],
  };
}

/** Adds the definition of each column to the legend. */
export function explained(table: Table): Table {
  const meanings = table.columns.flatMap(({ meaning = [] }) => meaning);
  const ordered = [...meanings.filter((text) => text !== HELD_KARP), ...meanings.filter((text) => text === HELD_KARP)];
  return { ...table, legend: [...new Set([...ordered, ...(table.legend ?? [])])] };
}
