/** The entries of a data set, one at a time. Text is streamed; an array is read whole. */

import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { utf16Order } from "../../formats/bytes/decode.js";
import { isGzip, isNpy, isPickle, isZip, refuseKnownBinary, refuseUnlessText } from "../../formats/bytes/file-kinds.js";
import { arraysOfFile, chooseArray, sliceOf } from "../../formats/sets/arrays.js";
import type { BatchItem, SetKind } from "../../formats/sets/batch-items.js";
import { itemOfArray } from "../../formats/sets/batch-items.js";
import type { NamedArrays, NumberArray } from "../../formats/sets/npy.js";
import { InputError } from "../../instance/errors.js";
import { checkFileSize } from "../../instance/limits.js";
import { collect, fileError, STANDARD_INPUT } from "../files/reading.js";

const LONGEST_LINE = 1 << 26;
const SNIFFED_BYTES = 512;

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
  return isGzip(head) ? peek(pipeline(Readable.from(chunks), createGunzip(), (): void => undefined)) : [head, chunks];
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

async function* entriesOf<Entry>(
  file: string,
  choose: (arrays: NamedArrays) => NumberArray,
  entryAt: (array: NumberArray, index: number) => Entry,
): AsyncGenerator<Entry | string> {
  try {
    const [head, chunks] = await open(file);
    if (isNpy(head) || isZip(head) || isPickle(head)) {
      const array = choose(await arraysOfFile(await collect(chunks, checkFileSize)));
      for (let index = 0; index < array.shape[0]; index++) yield entryAt(array, index);
      return;
    }
    refuseKnownBinary(head);
    if (!utf16Order(head) && head.some((byte) => byte > 32)) refuseUnlessText(head);
    for await (const line of linesOf(head, chunks)) if (/^\s*[^\s#]/.test(line)) yield line;
  } catch (error) {
    const isPacking = /^Z_/.test((error as NodeJS.ErrnoException).code ?? "");
    throw fileError(isPacking ? new InputError("syntax", "the gzip data are damaged or cut short") : error, file);
  }
}

/** What the user says about a data set. */
export interface SetOptions {
  readonly as?: SetKind | undefined;
  /** The name of the array, where a file has several. */
  readonly array?: string | undefined;
}

/** Lines are left as text, for a worker to read. */
export function batchItems(file: string, { as, array: name }: SetOptions): AsyncGenerator<BatchItem | string> {
  const tests = {
    points: ({ shape }: NumberArray): boolean => shape.length === 3 && (shape[2] === 2 || shape[2] === 3),
    matrix: ({ shape }: NumberArray): boolean => shape.length === 3 && shape[1] === shape[2],
  };
  const wanted = as ? [tests[as]] : [tests.points, tests.matrix];
  return entriesOf(
    file,
    (arrays) => chooseArray(arrays, name, wanted, "an array of shape (count, n, 2) or (count, n, n)").array,
    (array, index) => itemOfArray(sliceOf(array, index), as),
  );
}

export function batchTours(file: string): AsyncGenerator<number[] | string> {
  return entriesOf(
    file,
    (arrays) =>
      chooseArray(arrays, undefined, [({ shape }) => shape.length === 2], "an array of shape (count, n)").array,
    ({ shape, at }, index) => Array.from({ length: shape[1] }, (_, place) => at(index, place)),
  );
}
