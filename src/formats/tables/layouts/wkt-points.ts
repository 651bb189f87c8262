/** Points in a column of WKT ("well-known text"), as GIS programs and databases write them: POINT (x y). */

import { note, offer } from "../../../instance/advice.js";
import { InputError, quote } from "../../../instance/errors.js";
import { axesOf, isSpherical } from "../../../instance/metric.js";
import { annotated } from "../../annotate.js";
import { accountFor } from "../../leftovers.js";
import { metricOfSystem } from "../../maps/systems.js";
import type { Finding, Sheet } from "../reading.js";
import { EVIDENCE, frameBelow } from "../reading.js";
import { isValue, sampleBelow } from "../table.js";
import { columnsOption } from "../titles.js";
import { pointReading } from "./point-columns.js";

const POINT =
  /^(?:SRID=(\d+);)?\s*(?:MULTI)?POINT\s*(Z?)M?\s*\(\(?\s*([^\s(),]+)\s+([^\s(),]+)(?:\s+([^\s(),]+))?(?:\s+[^\s(),]+)?\s*\)?\)$/i;

/** `column` is the user's choice. */
export function wktPoints(sheet: Sheet, column?: number): Finding[] {
  const { table, options } = sheet;
  const rows = sampleBelow(table, 0);
  const first = rows.find(({ cells }) => cells.some((cell) => POINT.test(cell)));
  if (!first) return [];
  // Rows above the first point are data too if they stand below a header, so that one without a point is an error.
  const above = rows.filter(({ line }) => line < first.line);
  const header = above.find(
    ({ cells }) =>
      cells.length >= first.cells.length && !cells.some((cell) => isValue(cell) || /\(.*\d|EMPTY/.test(cell)),
  );
  const damaged = above.find(({ cells }) =>
    cells.some((cell) => /\(.*\d|EMPTY/.test(cell) || (isValue(cell) && cells.length > 1)),
  );
  const frame = header ? frameBelow(header) : { header, firstLine: (damaged ?? first).line };
  const columns = [...first.cells.keys()].filter((each) => POINT.test(first.cells[each]) && each === (column ?? each));
  return columns.map((each) => {
    const [, system, , , , height] = POINT.exec(first.cells[each]) ?? [];
    const places = rows
      .map(({ cells }) => POINT.exec(cells[each] ?? "") ?? [])
      .flatMap(([, , , x, y]) => (x ? [{ x, y }] : []));
    const metric = options.metric ?? metricOfSystem(system, places) ?? "EUC_2D";
    const hasHeights = height !== undefined && !/POINT\s*M/i.test(first.cells[each]);
    const axes = axesOf(metric).includes(3) && (!axesOf(metric).includes(2) || hasHeights) ? 3 : 2;
    const split = (cell: string, line: number): string[] => {
      const [, , , x, y, z = ""] = POINT.exec(cell) ?? [];
      if (x === undefined)
        throw new InputError("syntax", `${quote(cell)} is not a point such as POINT (3 4)`, { line });
      return isSpherical(metric) ? [y, x] : [x, y, z].slice(0, axes);
    };
    // Titled coordinates or edges beside it go first.
    const reading = pointReading(
      sheet,
      EVIDENCE.names,
      { frame, metric, columns: [each], split },
      columnsOption([each]),
    );
    const remedy = note`${offer({ metric: "EUC_3D" })} uses it`;
    const isUnused = hasHeights && !options.metric && !isSpherical(metric);
    const warnings = accountFor(isUnused ? [{ name: "the height of the points", remedy }] : []);
    return { ...reading, instance: () => annotated(reading.instance(), { warnings }) };
  });
}
