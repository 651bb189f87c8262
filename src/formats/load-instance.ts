/** Reads any file that holds one instance. The readers of the rarer formats are loaded only for those. */
import { InputError, quote } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { cellTable } from "./cell-table.js";
import { typedTableInstance } from "./csv.js";
import { decodeText, type FileContent, isZip, unpackedBytes, withoutEncoding } from "./decode.js";
import { isNpy, type NumberArray, readNpy } from "./npy.js";
import { parseInstance, withQuietReading } from "./parse-instance.js";
import { checkReadOptions, type ReadOptions } from "./point-rows.js";

/** An array of fractions is not meant to be rounded. */
function arrayInstance({ shape, isReal, at }: NumberArray, options: ReadOptions): Instance {
  if (shape.length !== 2 || shape.includes(0))
    throw new InputError(
      "unsupported",
      `an array of shape (${shape.join(", ")}) is neither points nor a matrix; for many instances, use onetree batch`,
    );
  const rowAt = (row: number): number[] =>
    Array.from({ length: shape[1] }, (_: unknown, column: number): number => at(row, column));
  const holdsPoints = options.as ? options.as === "points" : shape[0] !== shape[1];
  if (!holdsPoints || options.columns)
    return typedTableInstance(cellTable(shape[0], rowAt), { header: false, ...options });
  if (shape[1] < 2 || shape[1] > 3)
    throw new InputError(
      "count",
      `points need 2 or 3 columns, and a matrix is square, but the shape is (${shape.join(", ")})`,
    );
  const table = cellTable(shape[0] + 1, (row: number): unknown[] =>
    row === 0 ? ["x", "y", "z"].slice(0, shape[1]) : rowAt(row - 1),
  );
  return typedTableInstance(table, { name: options.name, metric: options.metric ?? (isReal ? "EXACT" : undefined) });
}

async function archiveInstance(bytes: Uint8Array, options: ReadOptions): Promise<Instance> {
  const { arraysOf, readWorkbook, unpack } = await import("./archives.js");
  const archive = unpack(bytes);
  const arrays = arraysOf(archive);
  if (arrays.size > 0) {
    const array = options.columns
      ? arrays.get(String(options.columns[0]))
      : arrays.size === 1 && [...arrays.values()][0];
    if (!array)
      throw new InputError(
        "ambiguous",
        `choose one of the arrays ${[...arrays.keys()].map(quote).join(", ")} with --columns`,
      );
    return arrayInstance(array(), { ...options, columns: undefined });
  }
  if (!("xl/workbook.xml" in archive))
    throw new InputError("unsupported", "this zip archive is neither a workbook nor NumPy's; unpack it");
  const { table, sheet, others } = await readWorkbook(archive);
  const instance = typedTableInstance(table, options);
  const unused = others.map((other: string): string => `the sheet ${quote(other)} is not read`);
  return {
    ...instance,
    readAs: `${instance.readAs}, on the sheet ${quote(sheet)}`,
    warnings: [...instance.warnings, ...unused],
  };
}

/** All that `parseInstance` reads, and GPX, KML, .xlsx, .npy and .npz. */
export async function parseInstanceAsync(content: FileContent, options: ReadOptions = {}): Promise<Instance> {
  checkReadOptions(options);
  return withQuietReading(await readAny(unpackedBytes(content), options));
}

async function readAny(bytes: Uint8Array, options: ReadOptions): Promise<Instance> {
  if (isNpy(bytes)) return arrayInstance(readNpy(bytes), options);
  if (isZip(bytes)) return archiveInstance(bytes, options);
  const text = withoutEncoding(bytes);
  if (
    /^\s*<(?!!doctype html|html)/i.test(decodeText(text.subarray(0, 100))) &&
    /<(\w+:)?(gpx|kml)[\s>]/.test(decodeText(text.subarray(0, 4096)))
  )
    return (await import("./xml-places.js")).xmlInstance(text, options);
  return parseInstance(text, options);
}
