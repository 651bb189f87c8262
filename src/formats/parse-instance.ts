import type { Instance } from "../instance/instance.js";
import { tableInstance } from "./csv.js";
import { openTable } from "./csv-rows.js";
import { type FileContent, isJson, parseJson, toBytes } from "./decode.js";
import { jsonInstance } from "./json-instance.js";
import { type NumberReader, withDecimalMark } from "./numbers.js";
import { checkReadOptions, type ReadOptions } from "./point-rows.js";
import { tsplibInstance } from "./tsplib.js";
import { looksLikeTsplib, scanTsplib, type TsplibFile } from "./tsplib-file.js";

/** Two files with the same cities give equal instances, so how one was read is left out when instances are compared or copied. */
export function withQuietReading(instance: Instance): Instance {
  return Object.defineProperty(instance, "readAs", { enumerable: false });
}

/** Reads a TSPLIB file, JSON, or a table of points, costs or edges, packed or not. The content decides which, never a file name. */
export function parseInstance(content: FileContent, options: ReadOptions = {}): Instance {
  checkReadOptions(options);
  return withQuietReading(readText(toBytes(content), options));
}

function readText(bytes: Uint8Array, options: ReadOptions): Instance {
  if (isJson(bytes)) return jsonInstance(parseJson(bytes), options);
  if (!looksLikeTsplib(bytes)) {
    return withDecimalMark(
      options.decimal,
      (reader: NumberReader): Instance => tableInstance(openTable(bytes), reader, options),
    );
  }
  const file = withDecimalMark(options.decimal, (reader: NumberReader): TsplibFile => scanTsplib(bytes, reader));
  return tsplibInstance(file, options);
}
