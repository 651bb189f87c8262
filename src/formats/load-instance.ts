/** Reads any file that holds one instance. The readers of the rarer formats are loaded only for those. */

import { InputError, quote } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import type { Read } from "./annotate.js";
import { annotated } from "./annotate.js";
import { openingOf } from "./bytes/byte-arrays.js";
import type { FileContent } from "./bytes/decode.js";
import { toBytes, unpackedBytes, withoutEncoding } from "./bytes/decode.js";
import { isNpy, isPickle, isZip, refuseKnownBinary } from "./bytes/file-kinds.js";
import { fieldsOrNone, isJson } from "./json/json-text.js";
import { accountFor } from "./leftovers.js";
import type { CheckedReadOptions, ReadOptions } from "./read-options.js";
import { checkReadOptions } from "./read-options.js";
import { finished } from "./sense.js";
import { firstFew } from "./text.js";
import { looksLikeTsplib } from "./tsplib/scan.js";
import { readTsplib } from "./tsplib/tsplib-instance.js";

async function archiveInstance(bytes: Uint8Array, options: CheckedReadOptions): Promise<Read> {
  const archive = (await import("./bytes/zip.js")).unzip(bytes);
  if ("xl/workbook.xml" in archive) return (await import("./tables/workbook.js")).workbookInstance(archive, options);
  if ("content.xml" in archive || "[Content_Types].xml" in archive)
    throw new InputError("unsupported", "this is an office document other than .xlsx; save its table as .xlsx or CSV");
  const names = Object.keys(archive);
  const [arrays, maps] = [/\.npy$/, /\.kml$/i].map((suffix) => names.filter((name) => suffix.test(name)));
  const used = arrays.length > 0 ? arrays : maps;
  // A KMZ has its icons beside the map.
  const others = names.filter((name) => !used.includes(name) && !/\.(png|jpe?g|gif|svg|xsl)$/i.test(name));
  const warnings = accountFor(others.map((name) => ({ name: `the member ${quote(name)}` })));
  if (arrays.length > 0) {
    const { arraysInstance, arraysOfArchive } = await import("./sets/arrays.js");
    return annotated(arraysInstance(arraysOfArchive(archive), options), { warnings });
  }
  if (maps.length > 0) {
    const [{ parseXml }, { kmlInstance }] = await Promise.all([
      import("./bytes/xml.js"),
      import("./maps/xml-places.js"),
    ]);
    const layers = maps.map((name) => [name, parseXml(withoutEncoding(archive[name]))]);
    return annotated(kmlInstance(Object.fromEntries(layers), options), { warnings });
  }
  if (names.length !== 1 || isZip(archive[names[0]]))
    throw new InputError(
      "unsupported",
      `this zip archive holds ${firstFew(names.map(quote), 3) || "nothing"}; unpack it, and give one file`,
    );
  return readAny(archive[names[0]], options);
}

async function xmlInstance(bytes: Uint8Array, options: CheckedReadOptions): Promise<Read> {
  const document = (await import("./bytes/xml.js")).parseXml(bytes);
  const root = Object.keys(document).find((tag) => !tag.startsWith("?")) ?? "";
  if (root === "travellingSalesmanProblemInstance")
    return (await import("./tsplib/xml-graph.js")).xmlGraphInstance(fieldsOrNone(document[root]), options);
  if (root !== "gpx" && root !== "kml")
    throw new InputError(
      "unsupported",
      `this is XML with the root ${quote(root)}; of XML, only GPX, KML and TSPLIB's form are read`,
    );
  const { gpxInstance, kmlInstance } = await import("./maps/xml-places.js");
  return root === "gpx" ? gpxInstance(document, options) : kmlInstance({ "": document }, options);
}

async function readAny(bytes: Uint8Array, options: CheckedReadOptions): Promise<Read> {
  if (isZip(bytes)) return archiveInstance(bytes, options);
  if (isNpy(bytes) || isPickle(bytes)) {
    const { arraysInstance, arraysOfFile } = await import("./sets/arrays.js");
    return arraysInstance(await arraysOfFile(bytes), options);
  }
  refuseKnownBinary(bytes);
  const text = withoutEncoding(bytes);
  const opening = openingOf(text, 4096);
  const isWebPage =
    /<(html|body|table)[\s>]/i.test(opening.replace(/<(\w+:)?(gpx|kml)[\s>].*/s, "")) ||
    /^\s*<!doctype html/i.test(opening);
  if (/^\s*<(\?xml|!--|(\w+:)?(gpx|kml|travellingSalesman|graphml|svg))/.test(opening) && !isWebPage)
    return xmlInstance(text, options);
  if (/^\s*(SRID=\d+;)?\s*(MULTI\w+|LINESTRING|POLYGON|GEOMETRYCOLLECTION)\s*[ZM]*( *\(| \d)/i.test(opening))
    return (await import("./maps/wkt.js")).wktInstance(text, options);
  const plain = toBytes(text);
  if (!isJson(plain) && looksLikeTsplib(plain)) return readTsplib(plain, options);
  return (await import("./parse-instance.js")).readText(plain, options);
}

/** All that `parseInstance` reads, and what needs a library: XML, WKT, workbooks, other archives, arrays and pickles. */
export async function parseInstanceAsync(content: FileContent, options: ReadOptions = {}): Promise<Instance> {
  const checked = checkReadOptions(options);
  const bytes = unpackedBytes(content);
  return finished(await readAny(bytes, checked), isZip(bytes) ? new Uint8Array() : bytes, checked);
}
