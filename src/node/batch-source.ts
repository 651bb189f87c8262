/** The entries of a data set, one at a time. Text is streamed; an array is read whole. */
import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import type { BatchItem } from "../formats/batch-items.js";
import { isZip, utf16Order } from "../formats/decode.js";
import { isNpy, type NumberArray, readNpy } from "../formats/npy.js";
import { InputError, quote } from "../instance/errors.js";
import { checkFileSize } from "../instance/limits.js";
import { collect, fileError, STANDARD_INPUT } from "./files.js";

const LONGEST_LINE = 1 << 26;
const SNIFFED_BYTES = 8;

/** The first bytes, and the stream with them put back. */
async function peek(stream: AsyncIterable<Uint8Array>): Promise<[Uint8Array, AsyncIterable<Uint8Array>]> {
  const chunks = stream[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < SNIFFED_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* { [Symbol.asyncIterator]: (): AsyncIterator<Uint8Array> => chunks };
  }
  return [head, whole()];
}

async function open(file: string): ReturnType<typeof peek> {
  const [head, chunks] = await peek(file === STANDARD_INPUT ? process.stdin : createReadStream(file));
  // A fault reaches the reader through the last stream.
  return head[0] === 0x1f && head[1] === 0x8b
    ? peek(pipeline(Readable.from(chunks), createGunzip(), (): void => undefined))
    : [head, chunks];
}

async function* linesOf(head: Uint8Array, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder(utf16Order(head));
  let rest = "";
  for await (const chunk of chunks) {
    const lines = decoder.decode(chunk, { stream: true }).split(/[\r\n]/);
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    if (rest.length > LONGEST_LINE) throw new InputError("limit", "a line is over the limit of 64 MiB");
    yield* lines;
  }
  yield rest;
}

/** The only array with so many axes. */
async function arrayOf(bytes: Uint8Array, axes: number): Promise<NumberArray> {
  const { arraysOf, unpack } = await import("../formats/archives.js");
  const named = isNpy(bytes)
    ? [["", readNpy(bytes)] as const]
    : Array.from(arraysOf(unpack(bytes)), ([name, read]: [string, () => NumberArray]) => [name, read()] as const);
  const fitting = named.filter(
    ([, { shape }]) => shape.length === axes && (axes === 2 || shape[2] === 2 || shape[2] === 3),
  );
  if (fitting.length === 1) return fitting[0][1];
  const found = named.map(([name, { shape }]) => `${name && `${quote(name)} `}(${shape.join(", ")})`).join(", ");
  throw new InputError(
    "count",
    `one array of shape (count, n${axes === 3 ? ", 2" : ""}) expected; found ${found || "none"}`,
  );
}

async function* entriesOf<Entry>(
  file: string,
  axes: number,
  entryAt: (array: NumberArray, index: number) => Entry,
): AsyncGenerator<Entry | string> {
  try {
    const [head, chunks] = await open(file);
    if (isNpy(head) || isZip(head)) {
      const array = await arrayOf(await collect(chunks, checkFileSize), axes);
      for (let index = 0; index < array.shape[0]; index++) yield entryAt(array, index);
    } else for await (const line of linesOf(head, chunks)) if (/^\s*[^\s#]/.test(line)) yield line;
  } catch (error) {
    const isPacking = /^Z_/.test((error as NodeJS.ErrnoException).code ?? "");
    throw fileError(isPacking ? new InputError("syntax", "the gzip data are damaged or cut short") : error, file);
  }
}

function listOf<Item>(length: number, itemAt: (index: number) => Item): Item[] {
  return Array.from({ length }, (_: unknown, index: number): Item => itemAt(index));
}

/** Lines are left as text, for a worker to read. */
export function batchItems(file: string): AsyncGenerator<BatchItem | string> {
  return entriesOf(
    file,
    3,
    ({ shape, at }: NumberArray, index: number): BatchItem => ({
      points: listOf(shape[1], (city: number): number[] =>
        listOf(shape[2], (axis: number): number => at(index, city, axis)),
      ),
    }),
  );
}

export function batchTours(file: string): AsyncGenerator<number[] | string> {
  return entriesOf(file, 2, ({ shape, at }: NumberArray, index: number): number[] =>
    listOf(shape[1], (place: number): number => at(index, place)),
  );
}
