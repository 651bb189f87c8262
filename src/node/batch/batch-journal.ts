/**
 * The rows of a batch so far: a line of settings, and then one for each instance in order, with a digest of its input.
 * Lines are only appended, so a kill can tear the last one alone, and that is dropped. The last row of a shard says
 * how many instances the whole batch has, by which `merge` knows what is missing.
 */
import * as fs from "node:fs";
import { createInterface } from "node:readline";
import { toJson } from "../../formats/text.js";
import { InputError } from "../../instance/errors.js";
import { digest } from "../experiments/results-store.js";
import { atFile } from "../files/reading.js";
import type { BatchJob, BatchRow, BatchSettings } from "./batch-worker.js";

export const JOURNAL_FORMAT = 1;

export interface JournalSettings extends BatchSettings {
  readonly shard: readonly [number, number];
}

/** `counted` promises the number of instances in the last row. Shards of version 0.2.0 lack both. */
export function headerOf(batch: JournalSettings, counted: boolean = batch.shard[1] > 1): string {
  return toJson({ format: JOURNAL_FORMAT, batch, ...(counted && { counted }) });
}

export class BatchJournal {
  private readonly descriptor: number;
  private saved: AsyncIterator<string> | undefined;
  /** The bytes of the whole lines that have been read. */
  private position: number = 0;
  private readonly size: number;
  /** What the file's size must be. */
  private end: number;

  private constructor(private readonly file: string) {
    this.descriptor = atFile(file, (): number => fs.openSync(file, "a"));
    this.size = fs.fstatSync(this.descriptor).size;
    this.end = this.size;
    if (this.size > 0)
      this.saved = createInterface({ input: fs.createReadStream(file, { end: this.size - 1 }), crlfDelay: Infinity })[
        Symbol.asyncIterator
      ]();
  }

  static async open(file: string, settings: JournalSettings): Promise<BatchJournal> {
    const journal = new BatchJournal(file);
    if (journal.size === 0) journal.write(headerOf(settings));
    else if (![headerOf(settings), headerOf(settings, false)].includes((await journal.nextLine()) ?? ""))
      throw journal.misfit("is not from a batch with these options");
    return journal;
  }

  /** The saved row for the next job. Once there is none, ask no more, and append. */
  async reuse(job: BatchJob): Promise<BatchRow | undefined> {
    const line = await this.nextLine();
    if (line === undefined) {
      if (this.position > 0 && this.position < this.size) {
        fs.ftruncateSync(this.descriptor, this.position);
        this.end = this.position;
      }
      return undefined;
    }
    if (!line.endsWith(`,"input":"${digest(job)}"}`)) throw this.misfit(`holds other data for instance ${job.index}`);
    try {
      const { input: _, instances: _count, ...row } = JSON.parse(line);
      return row;
    } catch {
      throw this.misfit(`is damaged at instance ${job.index}`);
    }
  }

  append(job: BatchJob, row: BatchRow, instances?: number): void {
    this.write(toJson({ ...row, instances, input: digest(job) }));
  }

  private write(line: string): void {
    // A run that was suspended for long has lost its lock.
    const status = fs.fstatSync(this.descriptor);
    if (status.isFile() && status.size !== this.end)
      throw new InputError("file", "another run has written to it meanwhile", { file: this.file });
    atFile(this.file, (): void => fs.writeFileSync(this.descriptor, `${line}\n`));
    this.end += Buffer.byteLength(line) + 1;
  }

  /** Undefined at the end, and for a line without its line end. */
  private async nextLine(): Promise<string | undefined> {
    const next = await this.saved?.next();
    if (!next || next.done || this.position + Buffer.byteLength(next.value) >= this.size) return undefined;
    this.position += Buffer.byteLength(next.value) + 1;
    return next.value;
  }

  private misfit(fault: string): InputError {
    return new InputError("file", `it ${fault}; name another file, or remove this one`, { file: this.file });
  }
}
