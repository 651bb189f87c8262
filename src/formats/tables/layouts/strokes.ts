/**
 * Strokes of a plotter or cutter, one a row, which may be drawn in either direction. Stroke k becomes the cities 2 k - 1
 * and 2 k, joined by a fixed edge that costs nothing, so a tour's length is the travel between strokes.
 */
import { note, option } from "../../../instance/advice.js";
import { pointInstance } from "../../../instance/create.js";
import { InputError } from "../../../instance/errors.js";
import type { Edge, Instance } from "../../../instance/instance.js";
import type { Read } from "../../annotate.js";
import { countsUp } from "../../invariants.js";
import { assumedMetricWarning } from "../../point-rows.js";
import type { Grid } from "../grid.js";
import { chosenColumns } from "../header.js";
import { EVIDENCE, type Finding, type Sheet } from "../reading.js";
import { describeColumns, findColumn } from "../titles.js";

const MOST_STROKES = 100_000;

/** The words for a stroke's two ends, which stand before or after the axis. */
const END_WORDS = [
  ["1", "2"],
  ["0", "1"],
  ["start", "end"],
  ["from", "to"],
  ["a", "b"],
];

function strokeColumns(grid: Grid, { columns }: Sheet["options"]): number[] {
  const { header } = grid.frame;
  const remedy = note`give ${option("columns")} with those of x1, y1, x2 and y2`;
  if (columns && columns.length !== 4) throw new InputError("option", note`strokes have four coordinates; ${remedy}`);
  if (columns) return chosenColumns(header, columns, Math.max(grid.widthOf(0), header?.cells.length ?? 0));
  for (const words of END_WORDS) {
    const titled = words.flatMap((end) =>
      ["x", "y"].map((axis) => header && findColumn(header, [axis + end, end + axis])),
    );
    if (titled.every((column) => column !== undefined)) return titled;
  }
  const { numberColumns } = grid;
  const isNumbered = numberColumns.length === 5 && countsUp(grid.column(numberColumns[0]), 2);
  if (!header && numberColumns.length === 4 + +isNumbered) return numberColumns.slice(-4);
  throw new InputError("ambiguous", note`it is not clear which columns hold the strokes; ${remedy}`, header);
}

function strokesInstance(grid: Grid, columns: readonly number[], options: Sheet["options"]): Read {
  const [count, size, metric = "EUC_2D"] = [grid.height, 2 * grid.height, options.metric];
  if (count < 2) throw new InputError("count", "one stroke leaves nothing to put in order");
  if (count > MOST_STROKES) throw new InputError("limit", `there are ${count} strokes, over the limit of 100,000`);
  const coordinates = new Float64Array(3 * size);
  for (let row = 0; row < count; row++) {
    for (const [at, column] of columns.entries()) {
      const value = grid.valueAt(row, column);
      if (!Number.isFinite(value))
        throw new InputError("value", "a coordinate is missing or infinite", { line: grid.lines[row] });
      coordinates[3 * (2 * row + (at >> 1)) + (at & 1)] = value;
    }
  }
  const instance = pointInstance(metric, coordinates, {
    name: options.name,
    fixedEdges: Array.from({ length: count }, (_, stroke): Edge => [2 * stroke, 2 * stroke + 1]),
    readAs: `${count} strokes from ${describeColumns(grid.frame.header, columns)}, in ${metric}`,
    warnings: options.metric ? [] : [assumedMetricWarning(metric)],
  });
  return { ...instance, isStrokes: true, ...(!options.metric && { guess: { titles: "axes" } }) };
}

export function strokes(sheet: Sheet): Finding[] {
  if (sheet.options.as !== "strokes") return [];
  const grid = sheet.grid();
  const instance = (): Instance => strokesInstance(grid, strokeColumns(grid, sheet.options), sheet.options);
  return [{ kind: "strokes", evidence: EVIDENCE.stated, meaning: "strokes", frame: grid.frame, instance }];
}
