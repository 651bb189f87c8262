/** Turns a file, however it was saved, into bytes in which ASCII means ASCII. Every reader starts here. */
import { Inflate } from "pako";
import { InputError } from "../instance/errors.js";
import { checkFileSize, MAX_FILE_BYTES } from "../instance/limits.js";

export type FileContent = string | Uint8Array | ArrayBuffer;

const CHUNK = 1 << 22;
/** Deflate cannot expand its input more than this. */
const GREATEST_EXPANSION = 1032;
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte: number, index: number): boolean => bytes[index] === byte);
}

function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum: number, chunk: Uint8Array): number => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

function gunzip(packed: Uint8Array): Uint8Array {
  // The last four bytes state the size, so an honest file is refused before any work.
  const stated =
    packed.length < 18 ? 0 : new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4, true);
  if (stated > MAX_FILE_BYTES && stated <= GREATEST_EXPANSION * packed.length) {
    throw new InputError(
      "limit",
      "the gzip data state a size over the limit of 1 GiB after unpacking, or are cut short",
    );
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate({ chunkSize: Math.min(CHUNK, 64 * packed.length + 64) });
  inflater.onData = (chunk: Uint8Array): void => {
    size += chunk.length;
    checkFileSize(size);
    chunks.push(chunk);
  };
  if (!inflater.push(packed, true))
    throw new InputError("syntax", `the gzip data are damaged or cut short (${inflater.msg})`);
  return concatenate(chunks);
}

/** By its byte-order mark, or else by the zero bytes that UTF-16 puts beside every ASCII character. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] > 0 && bytes[1] === 0 && bytes[3] === 0)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0)) return "utf-16be";
  return undefined;
}

function recode(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const chunks: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK) {
    chunks.push(new TextEncoder().encode(decoder.decode(bytes.subarray(start, start + CHUNK), { stream: true })));
  }
  return concatenate(chunks);
}

/** UTF-8 where the bytes are that, and otherwise Windows-1252. Only names and labels depend on the guess. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    // Streaming avoids a shortcut in some Node versions that reads this code page as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** The same line by line, so that one stray byte does not change how all the other lines are read. */
export function decodeLines(bytes: Uint8Array): string {
  const lenient = new TextDecoder().decode(bytes);
  if (!lenient.includes("\ufffd")) return lenient;
  const lines: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf(10, start) + 1 || bytes.length;
    lines.push(decodeText(bytes.subarray(start, end)));
  }
  return lines.join("");
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x50, 0x4b, 3, 4);
}

/** A title in brackets is not JSON. */
export function isJson(bytes: Uint8Array): boolean {
  return /^\s*(\{\s*["}]|\[\s*([[{\]"]|[-\d.]+\s*,))/.test(decodeText(bytes.subarray(0, 1000)));
}

function refuseOtherFiles(bytes: Uint8Array): void {
  if (bytes.every((byte: number): boolean => byte <= 32)) throw new InputError("empty", "the file is empty");
  if (isZip(bytes) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError("unsupported", "this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
  }
  const opening = bytes.subarray(0, 512);
  if (/^\s*<(!doctype|html|head|body|\?xml|!--)/i.test(decodeText(opening))) {
    throw new InputError("unsupported", "this is a web page (HTML or XML), not data; download the raw file");
  }
  if (opening.includes(0)) throw new InputError("unsupported", "this is binary data, not text in UTF-8 or UTF-16");
}

export function unpackedBytes(content: FileContent): Uint8Array {
  let bytes: Uint8Array;
  if (typeof content === "string") bytes = new TextEncoder().encode(content);
  else if (ArrayBuffer.isView(content)) bytes = new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  else if (content instanceof ArrayBuffer) bytes = new Uint8Array(content);
  else throw new InputError("value", "a file's content must be a string or bytes");
  checkFileSize(bytes.length);
  return startsWith(bytes, 0x1f, 0x8b) ? gunzip(bytes) : bytes;
}

export function withoutEncoding(saved: Uint8Array): Uint8Array {
  const encoding = utf16Order(saved);
  let bytes = encoding ? recode(saved, encoding) : saved;
  while (startsWith(bytes, 0xef, 0xbb, 0xbf)) bytes = bytes.subarray(3);
  return bytes;
}

export function toBytes(content: FileContent): Uint8Array {
  const bytes = withoutEncoding(unpackedBytes(content));
  refuseOtherFiles(bytes);
  // DOS ends a text file with Ctrl-Z.
  return bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes;
}

/** The longest text that every engine can hold in one string. */
const MAX_JSON_BYTES = 2 ** 29 - 24;

export function parseJson(content: FileContent): unknown {
  const bytes = toBytes(content);
  if (bytes.length > MAX_JSON_BYTES) throw new InputError("limit", "the data are over the limit of 512 MiB for JSON");
  const text = decodeText(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message);
    const line = position ? text.slice(0, Number(position[1])).split(/\r\n|\r|\n/).length : undefined;
    throw new InputError("syntax", `this is not valid JSON: ${message.replace(/\s+/g, " ")}`, { line });
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
