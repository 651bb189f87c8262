/** Joins the journals of a batch's shards into that of the whole batch. */

import { decodeText } from "../../formats/bytes/decode.js";
import { isRecord } from "../../formats/json/json-text.js";
import { firstFew, toJson } from "../../formats/text.js";
import { InputError } from "../../instance/errors.js";
import { lockFile } from "../files/lock.js";
import { readFileWith } from "../files/reading.js";
import { inPieces, writeAtomically } from "../files/writing.js";
import { headerOf, JOURNAL_FORMAT, type JournalSettings } from "./batch-journal.js";
import type { BatchRow } from "./batch-worker.js";

interface SavedRow extends BatchRow {
  readonly instances?: number;
  readonly input: string;
}

interface Journal {
  readonly batch: JournalSettings;
  readonly counted: boolean;
  readonly rows: SavedRow[];
}

export interface MergedJournals {
  readonly batch: JournalSettings;
  readonly rows: SavedRow[];
  readonly missing: string[];
  /** No journal says how many instances there are, so some may be missing at the end. */
  readonly isUncounted: boolean;
}

const MOST_NAMED = 5;

function parseJournal(bytes: Uint8Array): Journal {
  const lines = decodeText(bytes).split(/\r?\n/);
  const [header, ...rows] = lines.flatMap((text, at): unknown[] => {
    try {
      return text.trim() === "" ? [] : [JSON.parse(text)];
    } catch {
      // A kill may have torn the last line.
      if (at === lines.length - 1) return [];
      throw new InputError("syntax", "the journal is damaged", { line: at + 1 });
    }
  });
  if (
    !isRecord(header) ||
    header.format !== JOURNAL_FORMAT ||
    !isRecord(header.batch) ||
    !Array.isArray(header.batch.shard)
  )
    throw new InputError("unsupported", `this is not a batch's journal of format ${JOURNAL_FORMAT}`);
  if (!rows.every((row) => isRecord(row) && Number.isInteger(row.index) && typeof row.input === "string"))
    throw new InputError("syntax", "the journal is damaged: a row lacks its index or its digest");
  return {
    batch: header.batch as unknown as JournalSettings,
    counted: header.counted === true,
    rows: rows as SavedRow[],
  };
}

function describeLack(journals: readonly Journal[], lacking: readonly number[], count: number | undefined): string[] {
  const shards = journals[0].batch.shard[1];
  const isGiven = (shard: number): boolean => journals.some(({ batch }) => batch.shard[0] === shard);
  const isAlike = journals.every(({ batch }) => batch.shard[1] === shards);
  const absent = Array.from({ length: isAlike ? Math.min(shards, count ?? shards) : 0 }, (_, at) => at + 1).filter(
    (shard) => !isGiven(shard),
  );
  const unfinished = lacking.filter((index) => !absent.includes((index % shards) + 1)).map(String);
  return [
    ...absent.map((shard) => `shard ${shard} of ${shards} is missing`),
    ...(unfinished.length > 0 ? [`there is no row for the instances ${firstFew(unfinished, MOST_NAMED)}`] : []),
    ...(count === undefined && journals.some(({ counted }) => counted) ? ["no shard has come to its end"] : []),
  ];
}

export async function mergeJournals(files: readonly string[]): Promise<MergedJournals> {
  const journals: Journal[] = [];
  const found = new Map<number, SavedRow>();
  let [count, end]: [number | undefined, number] = [undefined, 0];
  const whole = ({ batch }: Journal): JournalSettings => ({ ...batch, shard: [1, 1] });
  for (const file of files) {
    const journal = await readFileWith(file, parseJournal);
    journals.push(journal);
    if (headerOf(whole(journal)) !== headerOf(whole(journals[0])))
      throw new InputError("file", `it is from a batch with other options than ${files[0]}`, { file });
    for (const { instances, ...row } of journal.rows) {
      count ??= instances;
      end = Math.max(end, row.index + 1);
      if ((found.get(row.index) ?? row).input !== row.input || (instances ?? count) !== count || end > (count ?? end))
        throw new InputError("file", "it is from other data than the journals before it", { file });
      found.set(row.index, row);
    }
  }
  const lacking = Array.from({ length: count ?? end }, (_, index) => index).filter((index) => !found.has(index));
  return {
    batch: whole(journals[0]),
    rows: [...found.values()].sort((a, b) => a.index - b.index),
    missing: describeLack(journals, lacking, count),
    isUncounted: count === undefined,
  };
}

export async function saveJournal(file: string, { batch, rows }: MergedJournals): Promise<void> {
  const unlock = lockFile(file);
  await writeAtomically(file, inPieces([headerOf(batch), ...rows.map((row) => toJson(row))])).finally(unlock);
}
