/** From bytes to the values of JSON. */

import { InputError, quote } from "../../instance/errors.js";
import { openingOf } from "../bytes/byte-arrays.js";
import type { FileContent } from "../bytes/decode.js";
import { decodeText, toBytes } from "../bytes/decode.js";
import { jsonOfPython } from "./python-text.js";

export type JsonFields = Record<string, unknown>;

/** The longest text that every engine can hold in one string. */
const MAX_JSON_BYTES = 2 ** 29 - 24;
const DEEPEST = 200;
const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = new TextEncoder().encode('"\\[]{}');
const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const PYTHON_WORDS: Record<string, string> = { Infinity: "1e999", NaN: '"NaN"' };

export function isRecord(value: unknown): value is JsonFields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function fieldsOrNone(value: unknown): JsonFields {
  return isRecord(value) ? value : {};
}

/** A title in brackets is not JSON. */
export function isJson(bytes: Uint8Array): boolean {
  return /^\s*(```\w*\s+|\/\/.*\s+)?(\{\s*["}]|\[\s*([[{\]"]|[-+\d.e]+\s*,))/.test(openingOf(bytes, 1000));
}

/** Whatever walks or quotes a value may then call itself without overflowing the stack. */
function refuseDeepNesting(bytes: Uint8Array): void {
  let depth = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) for (at++; at < bytes.length && bytes[at] !== QUOTE; ) at += bytes[at] === BACKSLASH ? 2 : 1;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if ((byte === OPEN_LIST || byte === OPEN_OBJECT) && ++depth > DEEPEST)
      throw new InputError("limit", `this JSON is nested deeper than the limit of ${DEEPEST} levels`);
  }
}

export function jsonTextOf(content: FileContent): string {
  const bytes = toBytes(content);
  if (bytes.length > MAX_JSON_BYTES) throw new InputError("limit", "the data are over the limit of 512 MiB for JSON");
  refuseDeepNesting(bytes);
  return decodeText(bytes);
}

function parseStrictly(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message);
    const line = position ? text.slice(0, Number(position[1])).split(/\r\n|\r|\n/).length : undefined;
    throw new InputError("syntax", `this is not valid JSON: ${message.replace(/\s+/g, " ")}`, { line });
  }
}

export function parseJson(content: FileContent): unknown {
  return parseStrictly(jsonTextOf(content));
}

/** Also takes what data often come as: Python's Infinity and NaN, a Markdown fence, and one value on each line. */
export function parseLooseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const plain = text
      .replace(/^[ \t]*```\w*[ \t]*$/gm, "")
      .replace(new RegExp(`${STRING}|Infinity|NaN`, "g"), (token) => PYTHON_WORDS[token] ?? token);
    const lines = plain.trim().split(/\s*[\r\n]\s*/);
    const isListOfLines = lines.length > 1 && lines.every((line) => /^(\{.*\}|\[.*\])$/.test(line));
    const json = isListOfLines ? `[${lines.join(",\n")}]` : plain;
    // A lost comma in JSON is a fault. Only brackets, quotes or blanks that JSON never has show that Python wrote it.
    const isPython = /^[^"]*['(]/.test(plain) || !plain.includes(",");
    return parseStrictly((isPython && jsonOfPython(new TextEncoder().encode(plain))) || json);
  }
}

/** Of two equal keys in one object the parser keeps the last. Where keys are cities, that would lose one. */
export function refuseRepeatedKeys(text: string): void {
  const open: Set<string>[] = [];
  for (const [token, key] of text.matchAll(new RegExp(`[{}]|(${STRING})\\s*:|${STRING}`, "g"))) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (open.at(-1)?.has(key)) throw new InputError("value", `the key ${quote(JSON.parse(key))} comes twice`);
    else if (key) open.at(-1)?.add(key);
  }
}
