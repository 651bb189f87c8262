/** Data as Python and NumPy print them, turned into JSON: tuples, single quotes, numbers as keys, and arrays without commas. */

import { openingOf } from "../bytes/byte-arrays.js";
import { decodeText } from "../bytes/decode.js";

const OPENING = /^\s*(\w+\s*=\s*)?((np\.|numpy\.)?(array|tensor)\()?[[({]\s*([[({'"]|[-+.]?\d|np\.|array\()/;
const TOKEN = /'[^'\\\n]*'|"[^"\\\n]*"|#.*|,?\s*dtype=[\w.]+|[\w.+-]+\(?|\S/g;
const WORDS: Record<string, string> = { None: "null", True: "true", False: "false", inf: "1e999", nan: '"NaN"' };

/** Undefined for any other text. */
export function jsonOfPython(bytes: Uint8Array): string | undefined {
  if (!OPENING.test(openingOf(bytes, 1000)) || bytes.length > 2 ** 27) return undefined;
  const tokens =
    decodeText(bytes)
      .replace(/^\s*\w+\s*=/, "")
      .match(TOKEN) ?? [];
  const parts: string[] = [];
  /** For each open bracket, what closes it. That of a call, as in np.float64(3), only wraps a value. */
  const closers: string[] = [];
  let [followsValue, outermost] = [false, 0];
  for (const [at, token] of tokens.entries()) {
    if (/^(,|#)|dtype=/.test(token)) continue;
    const closes = /^[)\]}]$/.test(token);
    if (followsValue && !closes && token !== ":") parts.push(",");
    outermost += +(closers.length === 0);
    const isCall = /^(np\.|numpy\.)?(array|tensor|float\d+|int\d+)\($/.test(token);
    const opens = isCall || /^[([{]$/.test(token);
    if (opens) closers.push(isCall ? "" : token === "{" ? "}" : "]");
    followsValue = !opens && token !== ":";
    const plain = /^['"]/.test(token) ? token.slice(1, -1) : Number.isFinite(Number(token)) ? Number(token) : undefined;
    if (opens) parts.push(isCall ? "" : token.replace("(", "["));
    else if (closes) parts.push(closers.pop() ?? token);
    else if (plain !== undefined) parts.push(JSON.stringify(tokens[at + 1] === ":" ? String(plain) : plain));
    else if (token === ":" || Object.hasOwn(WORDS, token)) parts.push(WORDS[token] ?? token);
    else return undefined;
    // Outside all brackets, a number or a word belongs to a table.
    if (closers.length > 20 || (closers.length === 0 && !closes)) return undefined;
  }
  return outermost > 1 ? `[${parts.join("")}]` : parts.join("");
}
