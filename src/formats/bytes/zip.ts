/** Unpacks a zip within the limits. The library does not compare checksums, so that is done here. */

import crc32 from "crc-32";
import { type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import { InputError, quote } from "../../instance/errors.js";
import { MAX_FILE_BYTES } from "../../instance/limits.js";
import { viewOf } from "./byte-arrays.js";
import { torchRefusal } from "./file-kinds.js";

/** The members by name. */
export type Archive = Record<string, Uint8Array>;

const MOST_MEMBERS = 1000;
const MOST_OTHER_BYTES = 2 ** 27;
/** Files that systems and editors leave in an archive beside its content. */
const LITTER = /\/$|^__MACOSX\/|(^|\/)\.DS_Store$/;
const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;

export function damagedArchive(error: unknown, what: string): InputError {
  if (error instanceof InputError) return error;
  return new InputError("syntax", `this ${what} is damaged or cut short (${(error as Error).message?.slice(0, 100)})`);
}

/** The checksums that the directory at the archive's end states, in its order. The offsets are the format's. */
function statedChecksums(bytes: Uint8Array, count: number): number[] {
  const view = viewOf(bytes);
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  const isZip64 = end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR;
  let entry = view.getUint32(isZip64 ? view.getUint32(end - 12, true) + 48 : end + 16, true);
  return Array.from({ length: count }, () => {
    const checksum = view.getInt32(entry + 16, true);
    // An entry has 46 bytes, and then its name, its extra fields and its comment.
    entry += [28, 30, 32].reduce((length, at) => length + view.getUint16(entry + at, true), 46);
    return checksum;
  });
}

/** A member is unpacked into room of the size that it states, so the stated sizes bound the memory. */
export function unzip(bytes: Uint8Array): Archive {
  const names: string[] = [];
  let [size, otherSize] = [0, 0];
  const measure = ({ name, originalSize }: UnzipFileInfo): boolean => {
    size += originalSize;
    otherSize += name.endsWith(".npy") ? 0 : originalSize;
    if (names.push(name) > MOST_MEMBERS || size > MAX_FILE_BYTES || otherSize > MOST_OTHER_BYTES)
      throw new InputError(
        "limit",
        "the archive is over the limits of 1,000 members, 1 GiB of arrays and 128 MiB of other data",
      );
    return false;
  };
  try {
    unzipSync(bytes, { filter: measure });
    if (names.some((name) => /(^|\/)data\.pkl$/.test(name)) && names.some((name) => /(^|\/)version$/.test(name)))
      throw new InputError("unsupported", torchRefusal("a PyTorch file"));
    const archive = unzipSync(bytes);
    for (const [index, checksum] of statedChecksums(bytes, names.length).entries())
      if (crc32.buf(archive[names[index]]) !== checksum)
        throw new Error(`the checksum of ${quote(names[index])} differs`);
    return Object.fromEntries(Object.entries(archive).filter(([name]) => !LITTER.test(name)));
  } catch (error) {
    throw damagedArchive(error, "archive");
  }
}

/** Without compression, for a library that insists on unpacking by itself. */
export function zipAgain(archive: Archive): ArrayBuffer {
  return zipSync(archive, { level: 0 }).buffer as ArrayBuffer;
}
