/** Writing that never leaves half a file, or a temporary one. */
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../../instance/errors.js";
import { atFile, CAUSES, STANDARD_INPUT } from "./reading.js";

const WRITE_BYTES = 1 << 20;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The temporary files that are open now. */
const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const file of unfinished) fs.rmSync(file, { force: true });
}

/** Ends the process as the signal would have, unless the command has its own use for it. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeUnfinished();
  process.off(signal, onSignal).kill(process.pid, signal);
}

function watchProcess(change: "on" | "off"): void {
  process[change]("exit", removeUnfinished);
  for (const signal of SIGNALS) process[change](signal, onSignal);
}

/** The file is removed if the process ends, or else by the function that is returned. */
export function untilRemoved(file: string): () => Promise<void> {
  if (unfinished.size === 0) watchProcess("on");
  unfinished.add(file);
  return async () => {
    if (fs.existsSync(file)) fs.rmSync(file);
    // A signal that came meanwhile is delivered in one of these turns of the event loop.
    await setImmediate();
    await setImmediate();
    unfinished.delete(file);
    if (unfinished.size === 0) watchProcess("off");
  };
}

async function withTemporary(target: string, use: (temporary: string) => Promise<void> | void): Promise<void> {
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
  const remove = untilRemoved(temporary);
  try {
    await use(temporary);
  } finally {
    await remove();
  }
}

/** A pipe or a device cannot be replaced, and a link should stay a link. */
export function destinationOf(file: string): { target: string; existing: fs.Stats | undefined; isDirect: boolean } {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  return {
    target: existing?.isFile() ? fs.realpathSync(file) : file,
    existing,
    isDirect: existing?.isFile() === false,
  };
}

/** By identity, so that no link, other spelling or redirection hides it. On Windows, only a big integer can hold that. */
function isSameFile(input: string, output: string): boolean {
  if (input !== STANDARD_INPUT && !fs.existsSync(input)) return false;
  const own = input === STANDARD_INPUT ? fs.fstatSync(0, { bigint: true }) : fs.statSync(input, { bigint: true });
  const { dev, ino } = fs.statSync(output, { bigint: true });
  // Some network drives give every file the number 0.
  if (ino === 0n) return input !== STANDARD_INPUT && fs.realpathSync(input) === fs.realpathSync(output);
  return own.dev === dev && own.ino === ino;
}

function stampFrom(status: fs.BigIntStats | undefined): string {
  return `${status?.ino} ${status?.size} ${status?.mtimeNs}`;
}

/** Changes whenever the file does. */
export function stampOf(file: string): string {
  return stampFrom(atFile(file, () => fs.statSync(file, { bigint: true, throwIfNoEntry: false })));
}

/** Fails before the work that a failed write would waste, by trying one. Also protects the command's own input. */
export async function checkWritable(
  file: string | undefined,
  inputs: readonly (string | undefined)[] = [],
): Promise<void> {
  if (file === undefined) return;
  if (file === STANDARD_INPUT || file === "") throw new InputError("option", "an output needs the name of a file");
  const { target, existing, isDirect } = atFile(file, (): ReturnType<typeof destinationOf> => destinationOf(file));
  atFile(file, (): void => {
    if (existing?.isDirectory() || file.endsWith("/")) throw new InputError("file", CAUSES.EISDIR);
    if (existing) fs.accessSync(file, fs.constants.W_OK);
    if (existing?.isFile() && inputs.some((input) => input !== undefined && isSameFile(input, file)))
      throw new InputError("file", "this is also an input; name another output");
    if (!existing?.isCharacterDevice()) return;
    const device = fs.openSync(file, "w");
    fs.writeSync(device, "");
    fs.closeSync(device);
  });
  if (!isDirect)
    await withTemporary(target, (probe: string): void => atFile(file, (): void => fs.writeFileSync(probe, "\n")));
}

/** `outputs` maps flags to their files, of which no two may be the same. */
export async function checkOutputs(
  outputs: Record<string, string | undefined>,
  inputs: readonly (string | undefined)[],
): Promise<void> {
  const flagOf = new Map<string, string>();
  for (const [flag, file] of Object.entries(outputs)) {
    if (file === undefined) continue;
    await checkWritable(file, inputs);
    const { target } = destinationOf(file);
    const resolved = join(fs.realpathSync(dirname(target)), basename(target));
    if (flagOf.has(resolved)) throw new InputError("option", `${flag} and ${flagOf.get(resolved)} name one file`);
    flagOf.set(resolved, flag);
  }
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

/** Writes beside the file and renames, so that it is either whole or as it was. Returns the stamp of what it wrote. */
export async function writeAtomically(file: string, pieces: Iterable<string | Uint8Array>): Promise<string> {
  let stamp = "";
  const { target, existing, isDirect } = atFile(file, (): ReturnType<typeof destinationOf> => destinationOf(file));
  const writeTo = async (path: string): Promise<void> => {
    const descriptor = atFile(file, (): number => fs.openSync(path, "w", existing?.mode));
    try {
      for (const piece of pieces) {
        atFile(file, (): void => fs.writeFileSync(descriptor, piece));
        await setImmediate();
      }
      if (!isDirect) atFile(file, (): void => fs.fsyncSync(descriptor));
      stamp = stampFrom(fs.fstatSync(descriptor, { bigint: true }));
    } finally {
      fs.closeSync(descriptor);
    }
    if (!isDirect) atFile(file, (): void => fs.renameSync(path, target));
  };
  await (isDirect ? writeTo(file) : withTemporary(target, writeTo));
  return stamp;
}

/** Copies a file to NAME.bak, and returns that name. A different file of that name moves on to NAME.bak.1, or the next. */
export async function keepCopy(file: string): Promise<string> {
  const copy = `${file}.bak`;
  await withTemporary(copy, (temporary) =>
    atFile(copy, () => {
      fs.copyFileSync(file, temporary);
      const earlier = fs.statSync(copy, { throwIfNoEntry: false });
      const isSame = earlier?.size === fs.statSync(file).size && fs.readFileSync(copy).equals(fs.readFileSync(file));
      let number = 1;
      while (fs.existsSync(`${copy}.${number}`)) number++;
      if (earlier && !isSame) fs.renameSync(copy, `${copy}.${number}`);
      fs.renameSync(temporary, copy);
    }),
  );
  return copy;
}

export function makeFolder(folder: string): void {
  atFile(folder, (): unknown => fs.mkdirSync(folder, { recursive: true }));
}
