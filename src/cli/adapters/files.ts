/** Reading with limits and plain errors, and writing that never leaves half a file. */
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, withPlace } from "../../instance/errors.js";
import { checkFileSize } from "../../instance/limits.js";

/** Stands for the argument "-". */
export const STANDARD_INPUT = "(standard input)";
const WRITE_BYTES = 1 << 20;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "this is a file, not a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

function fileError(error: unknown, file: string): unknown {
  if (error instanceof InputError) return error.at({ file });
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return code && syscall ? new InputError("file", CAUSES[code] ?? message, { file }) : error;
}

/** Turns the system's errors into InputErrors that name the file. */
export function atFile<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw fileError(error, file);
  }
}

/** `check` sees the size so far, and throws to stop the reading. */
export async function collect(chunks: AsyncIterable<Uint8Array>, check: (size: number) => void): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    check(size);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

async function readBytes(file: string): Promise<Uint8Array> {
  if (file === STANDARD_INPUT) return collect(process.stdin, checkFileSize);
  const status = fs.statSync(file);
  checkFileSize(status.size);
  return status.isFile() ? fs.readFileSync(file) : collect(fs.createReadStream(file), checkFileSize);
}

export async function readFileWith<Result>(file: string, parse: (bytes: Uint8Array) => Result): Promise<Result> {
  const bytes = await readBytes(file).catch((error: unknown): never => {
    throw fileError(error, file);
  });
  return withPlace({ file }, (): Result => parse(bytes));
}

/** Fails before the work that a failed write would waste, and protects the command's own input. */
export function checkWritable(file: string | undefined, inputs: readonly (string | undefined)[] = []): void {
  if (file === undefined) return;
  if (file === STANDARD_INPUT || file === "") throw new InputError("option", "an output needs the name of a file");
  atFile(file, (): void => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory() || file.endsWith("/")) throw new InputError("file", CAUSES.EISDIR);
    fs.accessSync(existing ? file : dirname(file), fs.constants.W_OK);
    const isInput = (input?: string): boolean =>
      input !== undefined && fs.existsSync(input) && fs.realpathSync(input) === fs.realpathSync(file);
    if (existing?.isFile() && inputs.some(isInput))
      throw new InputError("file", "this is also an input; name another output");
  });
}

/** Joins lines into pieces that are worth a system call. */
export function* inPieces(lines: Iterable<string>): Generator<string> {
  let piece = "";
  for (const line of lines) {
    piece += `${line}\n`;
    if (piece.length < WRITE_BYTES) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

/** Writes beside the file and renames, so that it is either whole or as it was. */
export function writeAtomically(file: string, pieces: Iterable<string | Uint8Array>): void {
  atFile(file, (): void => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced, and a link should stay a link.
    const direct = existing !== undefined && !existing.isFile();
    const target = existing && !direct ? fs.realpathSync(file) : file;
    const written = direct ? file : join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID()}.tmp`);
    const descriptor = fs.openSync(written, "w", existing?.mode);
    try {
      for (const piece of pieces) fs.writeFileSync(descriptor, piece);
      if (!direct) fs.fsyncSync(descriptor);
    } catch (error) {
      if (!direct) fs.rmSync(written);
      throw error;
    } finally {
      fs.closeSync(descriptor);
    }
    if (!direct) fs.renameSync(written, target);
  });
}

export function makeFolder(folder: string): void {
  atFile(folder, (): unknown => fs.mkdirSync(folder, { recursive: true }));
}
