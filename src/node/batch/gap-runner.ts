/** Measures another solver on a set of instance files, in a pool of threads. */

import { Tinypool } from "tinypool";
import type { GapRow, ReferenceSettings } from "../../experiment/reference-bound.js";
import type { ListedBy } from "../../formats/read-options.js";
import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { instanceNameOf } from "../files/instances.js";
import { messageWithFlags } from "../flag-words.js";
import type { GapJob } from "./gap-worker.js";
import type { GivenFinder } from "./given-tours.js";

export interface GapCall {
  readonly files: readonly string[];
  readonly settings: ReferenceSettings;
  readonly workers: number;
  readonly findGiven: GivenFinder;
  readonly by?: ListedBy | undefined;
  load(file: string): Promise<Instance>;
  onRow(): void;
}

/** In the order of the files. Only as many instances are in memory as there are workers. */
export async function measureGaps({
  files,
  settings,
  workers,
  findGiven,
  by,
  load,
  onRow,
}: GapCall): Promise<GapRow[]> {
  const names = files.map(instanceNameOf);
  const twice = names.findIndex((name, place) => names.indexOf(name) < place);
  if (twice >= 0)
    throw new InputError("ambiguous", "an earlier file has the same name, so their tours cannot be told apart", {
      file: files[twice],
    });
  const threads = Math.min(workers, files.length);
  const filename = new URL("./gap-worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  const rowOf = async (file: string, name: string): Promise<GapRow> => {
    const row = { instance: name, dimension: null, tourLength: null, bound: null, gap: null, gapIsExact: false };
    let instance: Instance | undefined;
    try {
      instance = await load(file);
      // The name inside a file counts only where it is not that of another file.
      const given = findGiven(names.includes(instance.name) ? [name] : [name, instance.name]);
      return {
        ...row,
        dimension: instance.dimension,
        ...(await pool.run({ instance, settings, given, by } satisfies GapJob)),
      };
    } catch (error) {
      if (error instanceof InputError)
        return { ...row, dimension: instance?.dimension ?? null, error: messageWithFlags(error) };
      throw error;
    }
  };
  const rows: GapRow[] = [];
  const places = files.keys();
  const drain = async (): Promise<void> => {
    for (const place of places) {
      rows[place] = await rowOf(files[place], names[place]);
      onRow();
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, drain));
  } finally {
    await pool.destroy();
  }
  return rows;
}
