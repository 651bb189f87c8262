import { checkChoice } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { METRICS } from "../instance/metric.js";
import { csvInstance } from "./csv.js";
import { type FileContent, toBytes } from "./decode.js";
import { type NumberReader, withDecimalMark } from "./numbers.js";
import { type ReadOptions, TABLE_KINDS } from "./point-rows.js";
import { tsplibInstance } from "./tsplib.js";
import { looksLikeTsplib, scanTsplib, type TsplibFile } from "./tsplib-file.js";

/** Reads a TSPLIB file or a table of points or costs, packed or not. The content decides which, never a file name. */
export function parseInstance(content: FileContent, options: ReadOptions = {}): Instance {
  if (options.metric !== undefined) checkChoice("metric", options.metric, METRICS);
  if (options.as !== undefined) checkChoice("as", options.as, TABLE_KINDS);
  const bytes = toBytes(content);
  if (!looksLikeTsplib(bytes)) {
    return withDecimalMark(options.decimal, (reader: NumberReader): Instance => csvInstance(bytes, reader, options));
  }
  const file = withDecimalMark(options.decimal, (reader: NumberReader): TsplibFile => scanTsplib(bytes, reader));
  return tsplibInstance(file, options);
}
