/**
 * Keeps two runs from writing one file. NAME.lock says which process of which machine has it. A run that was killed leaves
 * that behind, so a lock counts only while its process lives and, as another machine cannot see that, keeps touching it.
 */
import * as fs from "node:fs";
import { hostname } from "node:os";
import { InputError } from "../../instance/errors.js";
import { atFile } from "./reading.js";
import { destinationOf, untilRemoved } from "./writing.js";

const [TOUCH_MILLISECONDS, STALE_MILLISECONDS] = [5000, 60_000];

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0) && pid !== process.pid;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Who has the lock, in words; undefined if nobody does any more. */
function holderOf(lock: string): string | undefined {
  const status = fs.statSync(lock, { throwIfNoEntry: false });
  if (!status || Date.now() - status.mtimeMs > STALE_MILLISECONDS) return undefined;
  const [, pid, host] = /^(\d+) (.*)\n$/.exec(fs.readFileSync(lock, "utf8")) ?? [];
  // One that has only just been made says nothing yet.
  if (!pid) return "another run";
  return host === hostname() && !isRunning(Number(pid)) ? undefined : `process ${pid} on ${host}`;
}

function tryToTake(lock: string): boolean {
  try {
    fs.writeFileSync(lock, `${process.pid} ${hostname()}\n`, { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

/** Returns the function that gives the lock up. */
export function lockFile(file: string): () => Promise<void> {
  return atFile(file, () => {
    const { target, isDirect } = destinationOf(file);
    if (isDirect) return async () => undefined;
    const lock = `${target}.lock`;
    while (!tryToTake(lock)) {
      const holder = holderOf(lock);
      if (holder) throw new InputError("file", `it is in use by ${holder}; wait for that, or name another file`);
      fs.rmSync(lock, { force: true });
    }
    const remove = untilRemoved(lock);
    const timer = setInterval(
      () => fs.utimes(lock, new Date(), new Date(), () => undefined),
      TOUCH_MILLISECONDS,
    ).unref();
    return () => {
      clearInterval(timer);
      return remove();
    };
  });
}
