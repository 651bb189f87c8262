import { InputError, quote } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import type { Read } from "./annotate.js";
import { openingOf } from "./bytes/byte-arrays.js";
import { type FileContent, toBytes } from "./bytes/decode.js";
import { jsonInstance } from "./json/json-instance.js";
import { isJson, jsonTextOf } from "./json/json-text.js";
import { jsonOfPython } from "./json/python-text.js";
import { drillInstance, isDrillFile } from "./maps/drill.js";
import { withDecimalMark } from "./numbers.js";
import type { CheckedReadOptions, ReadOptions } from "./read-options.js";
import { checkReadOptions } from "./read-options.js";
import { finished } from "./sense.js";
import { amplInstance, isAmpl } from "./tables/ampl.js";
import { tableInstance } from "./tables/choose.js";
import { openTable } from "./tables/delimited.js";
import { inAnyNotation } from "./tables/notations.js";
import { looksLikeTsplib } from "./tsplib/scan.js";
import { readTsplib } from "./tsplib/tsplib-instance.js";

/** Reads a TSPLIB file, JSON, a drill file, or a table of points, costs or edges, packed or not. The content decides which, never a file name. */
export function parseInstance(content: FileContent, options: ReadOptions = {}): Instance {
  const checked = checkReadOptions(options);
  const bytes = toBytes(content);
  return finished(readText(bytes, checked), bytes, checked);
}

export function readText(bytes: Uint8Array, options: CheckedReadOptions): Read {
  const json = isJson(bytes) ? jsonTextOf(bytes) : jsonOfPython(bytes);
  if (json) return jsonInstance(json, options);
  if (looksLikeTsplib(bytes)) return readTsplib(bytes, options);
  if (isDrillFile(bytes)) return drillInstance(bytes, options);
  const [, problem] = /^\s*PROBLEM_FILE\s*=\s*(.*)/im.exec(openingOf(bytes, 2 ** 14)) ?? [];
  if (problem)
    throw new InputError(
      "unsupported",
      `these are parameters for LKH; give its PROBLEM_FILE, ${quote(problem.trim())}`,
    );
  if (isAmpl(bytes)) return amplInstance(bytes, options);
  return inAnyNotation(openTable(bytes), (table, known) =>
    withDecimalMark(options.decimal, (reader) =>
      tableInstance(table, reader, { ...options, as: options.as ?? known?.as }),
    ),
  );
}
