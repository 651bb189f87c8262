/**
 * The third stage of reading, and the only one that decides. Every layout says how the cells could be read, and the one
 * reading with the best evidence is taken. To add a layout, write a `Layout` and list it here.
 */

import type { Words } from "../../instance/advice.js";
import { note, offer } from "../../instance/advice.js";
import { InputError } from "../../instance/errors.js";
import type { Read } from "../annotate.js";
import { annotated } from "../annotate.js";
import { checkRowsAbove, dataRows, onlyBest, refuseRowNumbers } from "../invariants.js";
import { NumberReader } from "../numbers.js";
import type { CheckedReadOptions } from "../read-options.js";
import { Grid } from "./grid.js";
import { frameByShape } from "./header.js";
import { attributedEdges } from "./layouts/attributed-edges.js";
import { barePoints } from "./layouts/bare-points.js";
import { countedEdges } from "./layouts/counted-edges.js";
import { bareEdges, titledEdges } from "./layouts/edges.js";
import { bareMatrix, labelledMatrix } from "./layouts/matrix.js";
import { strokes } from "./layouts/strokes.js";
import { titledPoints } from "./layouts/titled-points.js";
import { triangle } from "./layouts/triangle.js";
import { userColumns } from "./layouts/user-columns.js";
import { vector } from "./layouts/vector.js";
import { wktPoints } from "./layouts/wkt-points.js";
import { inAnyNotation } from "./notations.js";
import type { Finding, Layout, Reading, Sheet } from "./reading.js";
import { EVIDENCE } from "./reading.js";
import type { Table } from "./table.js";
import { sampleBelow } from "./table.js";
import { describeColumns } from "./titles.js";

/** Each group is asked only if the earlier ones find nothing, as the last has to read the whole table for its evidence. */
const LAYOUTS: readonly (readonly Layout[])[] = [
  [strokes],
  [countedEdges, attributedEdges],
  [userColumns],
  [titledPoints, wktPoints, titledEdges],
  [triangle],
  [labelledMatrix, bareMatrix, barePoints, bareEdges, vector],
];

function sheetOf(table: Table, reader: NumberReader, options: CheckedReadOptions): Sheet {
  const notes = new Set<Words>();
  let grid: Grid | undefined;
  const readGrid = (): Grid => {
    const frame = frameByShape(table, options.header);
    if (!frame) throw notATable(table);
    return new Grid(() => dataRows(table, frame, notes), frame, reader);
  };
  return { table, reader, options, notes, grid: () => (grid ??= readGrid()) };
}

function notATable(table: Table): InputError {
  return new InputError("syntax", "this is neither a TSPLIB file nor a table of points or costs", table.opening[0]);
}

function findingsOf(sheet: Sheet): Finding[] {
  const { as, metric } = sheet.options;
  for (const group of LAYOUTS) {
    const findings = group.flatMap((layout) => layout(sheet)).filter(({ kind }) => kind === (as ?? kind));
    // A metric speaks for points. It settles a tie, and outweighs what only the shape says.
    const points = findings.filter((finding) => metric && finding.kind === "points" && "instance" in finding);
    const outweighed =
      points.length > 0 ? Math.max(EVIDENCE.pattern, ...points.map(({ evidence }) => evidence)) : -Infinity;
    if (findings.length > 0) return findings.filter(({ kind, evidence }) => kind === "points" || evidence > outweighed);
  }
  throw notATable(sheet.table);
}

function choose(sheet: Sheet): Reading {
  const findings = findingsOf(sheet);
  const readings = findings.filter((finding) => "instance" in finding);
  const [misfit] = findings.filter((finding) => "fault" in finding).sort((a, b) => b.evidence - a.evidence);
  if (misfit && readings.every(({ evidence }) => evidence < misfit.evidence)) throw misfit.fault;
  return onlyBest(readings.map((each) => ({ ...each, options: each.options ?? { as: each.kind } })));
}

export function tableInstance(table: Table, reader: NumberReader, options: CheckedReadOptions): Read {
  if (sampleBelow(table, 0).length === 0) throw new InputError("empty", "there are no cities");
  reader.distrustPoints = table.delimiter === ";";
  const sheet = sheetOf(table, reader, options);
  const { frame, byPosition = [], kind, instance: build } = choose(sheet);
  for (const column of (options.as ?? options.metric) ? [] : byPosition)
    refuseRowNumbers(
      sheet.grid().column(column),
      describeColumns(frame.header, [column]),
      note`give ${offer({ as: kind })}`,
    );
  const instance = build();
  const edgeCount = (): number =>
    kind === "edges" ? Array.from(dataRows(table, frame, sheet.notes), () => 0).length : -1;
  const titleNotes = checkRowsAbove(table, frame, instance.dimension / (kind === "strokes" ? 2 : 1), edgeCount);
  return annotated(instance, { warnings: [...titleNotes, ...[...sheet.notes].slice(0, 5)] });
}

/** For cells that were numbers, and so have no doubtful decimal mark. */
export function typedTableInstance(table: Table, options: CheckedReadOptions): Read {
  return inAnyNotation(table, (each) => tableInstance(each, new NumberReader(options.decimal ?? "point"), options));
}
