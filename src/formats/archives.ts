/** What comes in a zip: NumPy's .npz, and workbooks. */
import { type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import { InputError } from "../instance/errors.js";
import { MAX_FILE_BYTES } from "../instance/limits.js";
import { listTable } from "./cell-table.js";
import type { Table } from "./csv-rows.js";
import { type NumberArray, readNpy } from "./npy.js";

export type Archive = Record<string, Uint8Array>;

const MOST_MEMBERS = 1000;
const MOST_WORKBOOK_BYTES = 2 ** 27;

function orRefusal(error: unknown, what: string): InputError {
  return error instanceof InputError
    ? error
    : new InputError("syntax", `this ${what} is damaged or cut short (${(error as Error).message?.slice(0, 100)})`);
}

/** A member is unpacked into room of the size that it states, so the stated sizes bound the memory. */
export function unpack(bytes: Uint8Array): Archive {
  let [members, size, workbookSize] = [0, 0, 0];
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    size += originalSize;
    workbookSize += name.endsWith(".npy") ? 0 : originalSize;
    if (++members > MOST_MEMBERS || size > MAX_FILE_BYTES || workbookSize > MOST_WORKBOOK_BYTES)
      throw new InputError(
        "limit",
        "the archive is over the limits of 1,000 members, 1 GiB of arrays and 128 MiB of other data",
      );
    return false;
  };
  try {
    unzipSync(bytes, { filter });
    return unzipSync(bytes);
  } catch (error) {
    throw orRefusal(error, "archive");
  }
}

/** By name. */
export function arraysOf(archive: Archive): Map<string, () => NumberArray> {
  const names = Object.keys(archive).filter((name: string): boolean => name.endsWith(".npy"));
  return new Map(
    names.map((name: string): [string, () => NumberArray] => [
      name.slice(0, -4),
      (): NumberArray => readNpy(archive[name]),
    ]),
  );
}

/** The first sheet that holds anything, and the names of the other such sheets. */
export async function readWorkbook(archive: Archive): Promise<{ table: Table; sheet: string; others: string[] }> {
  const { default: readSheets } = await import("read-excel-file/universal");
  // Packed anew, so that the library sees only what has passed the limits.
  const sheets = await readSheets(zipSync(archive, { level: 0 }).buffer as ArrayBuffer).catch(
    (error: unknown): never => {
      throw orRefusal(error, "workbook");
    },
  );
  const [first, ...others] = sheets.filter(({ data }: (typeof sheets)[number]): boolean => data.length > 0);
  if (!first) throw new InputError("empty", "the workbook is empty");
  const rows = first.data.map((row: unknown[]): unknown[] => row.map((cell: unknown): unknown => cell ?? undefined));
  return {
    table: listTable(rows),
    sheet: first.sheet,
    others: others.map(({ sheet }: (typeof sheets)[number]): string => sheet),
  };
}
