/** A file that is one geometry in WKT ("well-known text"), such as MULTIPOINT (1 2, 3 4). */

import { wktToGeoJSON } from "betterknown";
import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { decodeText } from "../bytes/decode.js";
import { fieldsOrNone } from "../json/json-text.js";
import type { CheckedReadOptions } from "../read-options.js";
import { oneLine } from "../text.js";
import { shapesOfGeoJson } from "./geojson.js";
import type { Shapes } from "./places.js";
import { shapesInstance } from "./places.js";
import { metricOfSystem } from "./systems.js";

/** PostGIS writes heights without the Z that the library needs. A measure, M, is no coordinate. */
function withAxesStated(text: string): string {
  if (/[A-Y] ?M ?\(/i.test(text)) return text.replace(/ ?M ?\(/gi, "(").replace(/([\d.] [^ ,()]+) [^ ,()]+/g, "$1");
  const axes = /\( ?([^,()]+?) ?[,)]/.exec(text)?.[1].split(" ").length;
  return text.replace(/(POINT|STRING|POLYGON|COLLECTION) ?\(/gi, `$1 ${axes === 3 ? "Z" : axes === 4 ? "ZM" : ""}(`);
}

export function wktInstance(bytes: Uint8Array, options: CheckedReadOptions): Instance {
  const [, system, text] = /^(?:SRID=(\d+);)?\s*(.*)$/is.exec(decodeText(bytes).trim().replace(/\s+/g, " ")) ?? [];
  let shapes: Shapes;
  try {
    shapes = shapesOfGeoJson(fieldsOrNone(wktToGeoJSON(withAxesStated(text))));
  } catch (error) {
    throw new InputError("syntax", `this is not valid WKT: ${oneLine((error as Error).message).slice(0, 100)}`);
  }
  // The library stops after the first geometry, and passes over what it does not expect.
  const written = text.match(/[\d.] ?[,)]/g)?.length ?? 0;
  const read = shapes.points.length + shapes.lines.flat().length;
  if (written !== read)
    throw new InputError("syntax", `this WKT has ${written} positions, but only ${read} are in one geometry`);
  return shapesInstance(shapes, "WKT", metricOfSystem(system, shapes.points.concat(...shapes.lines)), options);
}
