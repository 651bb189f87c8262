/** Keeps users' text as text in each kind of output. */

import { escapeUTF8 } from "entities/escape";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the sequences to remove.
const TERMINAL_SEQUENCE = /(?:\u001b\[|\u009b)[0-?]*[ -/]*[@-~]|\u001b\][^\u0007\u001b]*(?:\u0007|\u001b\\)/g;
/** Control codes, and the marks that reverse the direction of what follows. */
const CONTROL = /[\p{Cc}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** A search that is running lets only one piece be written at each of its pauses. */
const PIECE_LENGTH = 1 << 21;

/** One line with no terminal control codes. */
export function oneLine(text: string): string {
  return text
    .replace(TERMINAL_SEQUENCE, "")
    .replace(/[\t\r\n\u2028\u2029]+/g, " ")
    .replace(CONTROL, "");
}

/** Breaks at spaces. A word longer than `width` gets a line of its own. */
export function wrapLines(text: string, width: number): string[] {
  return oneLine(text).match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "gu")) ?? [];
}

/** Such as "a, b and 3 more". */
export function firstFew(names: readonly string[], most: number): string {
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}

/** For HTML and SVG, in content and in attributes. Old versions of HTML have no name for the apostrophe. */
export function escapeMarkup(text: string): string {
  return escapeUTF8(oneLine(text)).replaceAll("&apos;", "&#39;");
}

export function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$!#]/g, "\\$&")
    .replace(/[&<>]/g, escapeMarkup);
}

export function escapeLatex(text: string): string {
  const commands: Record<string, string> = {
    "\\": "\\textbackslash{}",
    "~": "\\textasciitilde{}",
    "^": "\\textasciicircum{}",
    "<": "\\textless{}",
    ">": "\\textgreater{}",
    "|": "\\textbar{}",
    // After the \\ that ends a row, these two would be read as its arguments.
    "[": "{[}",
    "*": "{*}",
  };
  return oneLine(text).replace(
    /[\\~^<>|[*&%$#_{}]/g,
    (character: string): string => commands[character] ?? `\\${character}`,
  );
}

/** A spreadsheet would run a cell that starts like a formula. */
export function disarmFormula(text: string): string {
  return oneLine(text).replace(/^(?=\s*[=+\-@])/, "'");
}

/** JSON escapes most control codes itself, but not the upper range that terminals also obey. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g,
    (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The same for an object, on one line, in pieces: a list of objects may be longer than a string can be. */
export function* jsonPieces(record: object): Generator<string> {
  let separator = "{";
  for (const [key, value] of Object.entries(record)) {
    if (value === undefined) continue;
    yield `${separator}${toJson(key)}:`;
    separator = ",";
    if (!Array.isArray(value) || typeof value[0] !== "object") yield toJson(value);
    else {
      let piece = "[";
      for (const [index, item] of value.entries()) {
        piece += `${index > 0 ? "," : ""}${toJson(item)}`;
        if (piece.length < PIECE_LENGTH) continue;
        yield piece;
        piece = "";
      }
      yield `${piece}]`;
    }
  }
  yield "}\n";
}

/** Two names that differ only in case, width, spacing or punctuation, and may be meant as one vertex. */
export function findLookAlikes(names: readonly string[]): [string, string] | undefined {
  const firstOf = new Map<string, string>();
  for (const name of names) {
    const plain = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s|[.,;]$/g, "");
    const earlier = firstOf.get(plain);
    if (earlier !== undefined) return [earlier, name];
    firstOf.set(plain, name);
  }
  return undefined;
}
