/**
 * The one rule for what a table holds. The evidence, strongest first:
 *
 * 1. a first line that counts vertices and edges, as DIMACS and Concorde write it;
 * 2. the user's --columns and --as;
 * 3. a header that names coordinates, or the two ends of an edge;
 * 4. two columns of names;
 * 5. the shape of the block of numbers.
 */
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { countsEdges, dimacsProblem, joinsNames, readCountedEdges, readEdgeRows } from "./csv-edges.js";
import { labelsBothWays } from "./csv-grid.js";
import { readNumbers } from "./csv-numbers.js";
import { coordinateColumns, readNamedPoints } from "./csv-points.js";
import { isNumber, type Row, type Table } from "./csv-rows.js";
import { endColumns } from "./edge-table.js";
import { alignHeader, chosenColumns } from "./header-alignment.js";
import { NumberReader } from "./numbers.js";
import type { ReadOptions } from "./point-rows.js";

function ends(header: Row): number[] | undefined {
  const columns = endColumns(header);
  return columns.includes(undefined) ? undefined : (columns as number[]);
}

/** The first row that names such columns, unless its titles label a matrix. */
function headerWith(table: Table, columnsOf: (header: Row) => number[] | undefined): Row | undefined {
  const { opening } = table;
  const header = opening.find(
    (row: Row, index: number): boolean =>
      !labelsBothWays(row, opening.slice(index + 1, index + 3)) && columnsOf(row) !== undefined,
  );
  return header && alignHeader(table, header, columnsOf);
}

/** The rows of the opening from the first one of data: it has a number, and is as wide as the last. */
function dataRows({ opening }: Table): Row[] {
  const width = opening.at(-1)?.cells.length ?? 0;
  return opening.slice(
    Math.max(
      0,
      opening.findIndex(({ cells }: Row): boolean => cells.some(isNumber) && cells.length >= width),
    ),
  );
}

/** What stands above the data, or else blank titles. */
function anyHeader(table: Table): Row {
  const [first] = dataRows(table);
  const above = table.opening.findLast((row: Row): boolean => row.line < first.line);
  const blank = { cells: first.cells.map((): string => ""), line: above?.line ?? 0 };
  return above && above.cells.length >= Math.max(2, first.cells.length - 1) ? above : blank;
}

function readChosen(
  table: Table,
  names: readonly (string | number)[],
  reader: NumberReader,
  options: ReadOptions,
): Instance {
  const found = anyHeader(table);
  const width = dataRows(table)[0].cells.length;
  const byTitle = (header: Row): number[] | undefined => {
    const columns = names.map((name: string | number): number =>
      header.cells.findIndex((cell: string): boolean => cell.toLowerCase() === String(name).toLowerCase()),
    );
    return columns.includes(-1) ? undefined : columns;
  };
  // Titles that may be shifted are no help, and numbers need none.
  const isNumbered = names.every((name: string | number): boolean => /^\d+$/.test(String(name)));
  const header = !isNumbered
    ? alignHeader(table, found, byTitle)
    : found.cells.length === width
      ? found
      : { ...found, cells: new Array<string>(width).fill("") };
  const columns = chosenColumns(header, names, Math.max(width, header.cells.length));
  const endsNamed = ends(header);
  const areEnds =
    options.as === undefined &&
    endsNamed?.every((column: number): boolean => columns.length === 1 || columns.includes(column));
  if (options.as === "matrix") throw new InputError("option", "--columns is for points or edges, not for a matrix");
  if (options.as !== "edges" && !areEnds) return readNamedPoints(table, header, reader, options, columns);
  return readEdgeRows(
    table,
    header,
    columns.length === 1 ? [...(endsNamed ?? [0, 1]), ...columns] : columns,
    reader,
    options,
  );
}

function readContent(table: Table, reader: NumberReader, options: ReadOptions): Instance {
  const { as, columns } = options;
  if (columns) return readChosen(table, columns, reader, options);
  const ofPoints = as === "matrix" || as === "edges" ? undefined : headerWith(table, coordinateColumns);
  if (ofPoints) return readNamedPoints(table, ofPoints, reader, options);
  if (as === "matrix" || as === "points") return readNumbers(table, reader, options);
  const ofEdges = headerWith(table, ends);
  if (ofEdges) return readEdgeRows(table, ofEdges, ends(ofEdges) ?? [], reader, options);
  if (as === "edges" || joinsNames(dataRows(table)))
    return readEdgeRows(table, anyHeader(table), [0, 1], reader, options);
  return readNumbers(table, reader, options);
}

function withoutRow(table: Table, dropped: Row | undefined): Table {
  function* rows(): Generator<Row> {
    for (const row of table.rows()) if (row.line !== dropped?.line) yield row;
  }
  return { ...table, opening: table.opening.filter((row: Row): boolean => row !== dropped), rows };
}

export function tableInstance(table: Table, reader: NumberReader, options: ReadOptions): Instance {
  const { opening } = table;
  if (opening.length === 0) throw new InputError("empty", "there are no cities");
  reader.distrustPoints = table.delimiter === ";";
  const counts = dimacsProblem(opening) ?? (countsEdges(opening) && !options.header ? opening[0] : undefined);
  if (counts && options.as !== "points") return readCountedEdges(table, counts, reader, options);
  const [first] = dataRows(table);
  const isTitled = opening.some((row: Row): boolean => row.line < first.line && row.cells.length > 1);
  const instance = readContent(options.header && !isTitled ? withoutRow(table, first) : table, reader, options);
  const [count, ...rest] = opening[0].cells.filter(Boolean);
  const isCount = rest.length === 0 && /^\d+$/.test(count) && opening[1]?.cells.length > 1 && !options.header;
  if (isCount && Number(count) !== instance.dimension && !instance.readAs?.includes(` and ${count} `))
    throw new InputError(
      "count",
      `this line counts ${count} cities, but ${instance.dimension} follow; if it is a title, remove it`,
      opening[0],
    );
  return instance;
}

/** For cells that were numbers, and so have no doubtful decimal mark. */
export function typedTableInstance(table: Table, options: ReadOptions): Instance {
  return tableInstance(table, new NumberReader(options.decimal ?? "point"), options);
}
