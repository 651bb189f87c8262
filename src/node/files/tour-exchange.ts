/** Lets the shards of a search pass their best tours to each other, through a folder with one file for each shard. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { formatTour, parseTour } from "../../formats/tours/tour-file.js";
import type { Instance } from "../../instance/instance.js";
import type { SolveOptions } from "../../search/options.js";
import { makeFolder, writeAtomically } from "./writing.js";

export interface TourExchange extends Pick<SolveOptions, "onTour" | "otherTours"> {
  /** Waits for the last write. */
  finish(): Promise<void>;
}

/** A shared file system is slow to ask. */
const POLL_MILLISECONDS = 2000;

/** The exchange only saves time, so a file that cannot be read or written never stops a search. */
export function tourExchange(
  instance: Instance,
  folder: string,
  shard: number,
  warn: (message: string) => void,
): TourExchange {
  makeFolder(folder);
  const own = `shard-${shard}.tour`;
  const changedAt = new Map<string, number>();
  let [writing, polledAt] = [Promise.resolve(), -Infinity];
  const readIfChanged = (name: string): number[][] => {
    try {
      const { mtimeMs } = statSync(join(folder, name));
      if (changedAt.get(name) === mtimeMs) return [];
      changedAt.set(name, mtimeMs);
      return [parseTour(readFileSync(join(folder, name)), instance)];
    } catch {
      return [];
    }
  };
  return {
    onTour(tour: number[]): void {
      const write = async (): Promise<void> =>
        void (await writeAtomically(join(folder, own), [formatTour(instance, tour)]));
      writing = writing.then(write).catch((error: Error) => warn(error.message));
    },
    otherTours(): number[][] {
      if (performance.now() - polledAt < POLL_MILLISECONDS) return [];
      polledAt = performance.now();
      try {
        return readdirSync(folder)
          .filter((name) => /^shard-\d+\.tour$/.test(name))
          .flatMap(readIfChanged);
      } catch {
        return [];
      }
    },
    finish: () => writing,
  };
}
