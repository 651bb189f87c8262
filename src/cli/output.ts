/** Results go to standard output, and everything else to standard error. */
import { oneLine, toJson } from "../formats/text.js";

export const FAILED_CHECK = 1;
export const BAD_INPUT = 2;
/** Takes a progress line off a terminal. */
export const CLEAR_LINE = "\r\x1b[K";

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(toJson(value));
}

export type Fact = [label: string, value: string | number | false | undefined];

/** Aligned lines; a fact without a value is left out. */
export function printFacts(facts: readonly Fact[]): void {
  const shown = facts.filter(([, value]: Fact): boolean => value !== undefined && value !== false);
  const width = Math.max(...shown.map(([label]: Fact): number => label.length));
  for (const [label, value] of shown) print(`${label.padEnd(width)}  ${oneLine(String(value))}`);
}

export function complain(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}onetree: ${oneLine(message)}\n`);
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}
