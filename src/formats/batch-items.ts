/** One instance of a data set for learning, as a line `x y x y ... output 1 5 ... 1` or as numbers. */
import { InputError, quote } from "../instance/errors.js";

export interface BatchItem {
  readonly points: number[][];
  /** Ids from 1 or from 0, with or without the first again at the end. */
  readonly tour?: number[];
}

export function numbersOf(text: string): number[] {
  return (text.match(/[^\s,;[\]]+/g) ?? []).map((word: string): number => {
    if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word)) return Number(word);
    throw new InputError("syntax", `${quote(word)} is not a number`);
  });
}

export function parseBatchLine(line: string): BatchItem {
  const [coordinates, tour, more] = line.split(/\boutput\b/i);
  const numbers = numbersOf(coordinates);
  if (more !== undefined) throw new InputError("syntax", 'the word "output" comes twice');
  if (numbers.length % 2 === 1) throw new InputError("count", `${numbers.length} numbers are not pairs of x and y`);
  const points = Array.from({ length: numbers.length / 2 }, (_: unknown, city: number): number[] =>
    numbers.slice(2 * city, 2 * city + 2),
  );
  return { points, ...(tour?.trim() && { tour: numbersOf(tour) }) };
}

/** The cities, from 0. */
export function citiesOfTour(ids: readonly number[]): number[] {
  const open = ids.length > 1 && ids[0] === ids.at(-1) ? ids.slice(0, -1) : ids;
  const first = +!open.includes(0);
  return open.map((id: number): number => id - first);
}
