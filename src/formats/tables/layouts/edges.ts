/** Tables with one edge a row: under titles that name its ends, or between two columns in which the same names recur. */

import type { Offer } from "../../../instance/advice.js";
import { InputError } from "../../../instance/errors.js";
import type { Instance } from "../../../instance/instance.js";
import { EdgeCollector } from "../../graphs/edge-collector.js";
import { endsOf } from "../../graphs/edge-list.js";
import type { Frame } from "../../invariants.js";
import { countsUp, isNumbering } from "../../invariants.js";
import { isNumber, roughNumber } from "../../numbers.js";
import type { Grid } from "../grid.js";
import { titledHeader } from "../header.js";
import type { Finding, Reading, Sheet } from "../reading.js";
import { EVIDENCE, frameBelow, rowsWithin } from "../reading.js";
import type { Row } from "../table.js";
import { NO_EDGE, NO_VALUE, sampleBelow } from "../table.js";
import {
  areWordTitles,
  columnsOption,
  describeColumns,
  endColumns,
  findColumn,
  isCostTitle,
  isTimeTitle,
  plainTitle,
  rankCosts,
  unusedCosts,
} from "../titles.js";

/** Numbers are taken for the ends of edges only if nearly all pairs of at least so many cities are listed. */
const FEWEST_NUMBERED_CITIES = 4;

interface EdgeColumns {
  readonly frame: Frame;
  readonly ends: readonly number[];
  /** The first is taken, and a warning names the others. */
  readonly costs: readonly number[];
}

function readEdgeColumns(sheet: Sheet, { frame, ends, costs }: EdgeColumns): Instance {
  const { header } = frame;
  const edges = new EdgeCollector(sheet.options);
  const costIn = ({ cells, line }: Row, column: number): number =>
    NO_EDGE.test(cells[column] ?? "") ? Infinity : sheet.reader.require(cells[column] ?? "", line);
  // pgRouting gives each edge a cost for the way back, and a negative cost where there is no such way.
  const back = header && findColumn(header, [`reverse${plainTitle(header.cells[costs[0]])}`]);
  const unlessNegative = (cost: number): number => (cost < 0 ? Infinity : cost);
  for (const row of rowsWithin(sheet, frame, [...ends, costs[0]])) {
    const [source, target] = endsOf(row, ends);
    if (source === target && NO_VALUE.test(row.cells[costs[0]] ?? "")) edges.addVertex(source);
    else if (back === undefined) edges.addEdge(source, target, costIn(row, costs[0]));
    else {
      edges.addEdge(source, target, unlessNegative(costIn(row, costs[0])));
      edges.addEdge(target, source, unlessNegative(costIn(row, back)));
    }
  }
  const warnings = costs
    .slice(1)
    .filter((column) => column !== back)
    .map((column) => unusedCosts(describeColumns(header, [column]), columnsOption([...ends, column]).columns));
  const from = describeColumns(header, [...ends, costs[0], ...(back === undefined ? [] : [back])]);
  return edges.instance({ from, warnings, directed: back === undefined ? undefined : true });
}

export function edgeReading(sheet: Sheet, evidence: number, columns: EdgeColumns, choice?: Offer): Reading {
  return {
    kind: "edges",
    evidence,
    meaning: "a list of edges",
    options: choice,
    frame: columns.frame,
    instance: () => readEdgeColumns(sheet, columns),
  };
}

/** The reading of the edges between these ends, once their costs are found. */
export function withCosts(sheet: Sheet, frame: Frame, ends: readonly number[], evidence: number): Finding[] {
  const { header } = frame;
  const sample = sampleBelow(sheet.table, frame.firstLine - 1);
  const width = Math.max(...sample.map(({ cells }) => cells.length), header?.cells.length ?? 0);
  const isTitledCost = (column: number): boolean => isCostTitle(header?.cells[column]);
  const holdsCosts = (column: number): boolean =>
    !(header && !header.cells[column]) &&
    sample.some(({ cells }) => isNumber(cells[column]) || NO_EDGE.test(cells[column] ?? ""));
  const isNamedCost = (column: number): boolean =>
    /^(weight|cost|aggcost|length|distance|dist)$/.test(plainTitle(header?.cells[column]));
  // A column that has one value for each name of an end, and the same for the other end, holds their ids.
  const isIdOf = (column: number, end: number): boolean => {
    const count = (...of: number[]): number =>
      new Set(sample.map(({ cells }) => of.map((each) => cells[each]).join("\n"))).size;
    return (
      count(end) < sample.length && count(end) > 1 && count(end) === count(column) && count(end) === count(column, end)
    );
  };
  const ranked = rankCosts(
    header,
    [...new Array<undefined>(width).keys()].filter(
      (column) =>
        !ends.includes(column) &&
        (isNamedCost(column) || (holdsCosts(column) && !ends.some((end) => isIdOf(column, end)))),
    ),
  );
  if (ranked.length > 0 && isTitledCost(ranked[0]))
    return [edgeReading(sheet, evidence, { frame, ends, costs: ranked })];
  // No title names a cost, so only position is left to go by.
  const uncounted = ranked.filter((column) => !countsUp(sample.map(({ cells }) => roughNumber(cells[column]))));
  const costs = uncounted.length > 0 ? uncounted : ranked;
  const weaker = Math.min(evidence, EVIDENCE.someTitles);
  if (costs.length === 0)
    return [
      {
        kind: "edges",
        evidence: weaker,
        fault: new InputError("syntax", "a list of edges needs a column of costs", sample[0]),
      },
    ];
  if (header && costs.length > 1)
    return costs.map((column) => ({
      ...edgeReading(sheet, weaker, { frame, ends, costs: [column] }, columnsOption([...ends, column])),
      meaning: `edges with their costs in ${describeColumns(header, [column])}`,
    }));
  return [
    {
      ...edgeReading(sheet, weaker, { frame, ends, costs }),
      byPosition: uncounted.length > 0 ? [] : costs.slice(0, 1),
    },
  ];
}

export function titledEdges(sheet: Sheet): Finding[] {
  const header = (sheet.options.as ?? "edges") === "edges" && titledHeader(sheet.table, endColumns);
  const ends = header && endColumns(header);
  if (!header || !ends) return [];
  // Beside coordinates, from, to and a duration or a weight are more likely a city's time window and its load.
  const namesCost = header.cells.some(
    (title) => isCostTitle(title) && !isTimeTitle(title) && plainTitle(title) !== "weight",
  );
  return withCosts(sheet, frameBelow(header), ends, namesCost ? EVIDENCE.titles : EVIDENCE.someTitles);
}

interface Recurrence {
  /** The count of names, and the share of them that both columns have. */
  readonly names: number;
  readonly shared: number;
  readonly bothRepeat: boolean;
}

function recurrenceOf(sources: Iterable<unknown>, targets: Iterable<unknown>, rows: number): Recurrence {
  const [first, second] = [new Set(sources), new Set(targets)];
  const common = [...first].filter((name) => second.has(name)).length;
  const names = first.size + second.size - common;
  return { names, shared: common / names, bothRepeat: first.size < rows && second.size < rows };
}

/** Two neighbouring columns of whole numbers that list each pair of some cities, as points on a lattice seldom do. */
function numberedEnds(grid: Grid): number[] | undefined {
  // A cost with a unit, such as "12 km", is a word. It must not leave the ends to be taken for x and y.
  const hasNumbersInWords = grid.wordColumns.some(
    (column) => column > 1 && /^\W?\d/.test(grid.wordAt(0, column) ?? ""),
  );
  for (const [place, column] of grid.numberColumns.slice(0, 3).entries()) {
    const ends = [column, grid.numberColumns[place + 1]];
    if (place + 2 >= grid.numberColumns.length + +hasNumbersInWords) return undefined;
    const [sources, targets] = ends.map((each) => grid.column(each));
    if (!sources.every(Number.isInteger) || !targets.every(Number.isInteger) || countsUp(sources)) continue;
    // All pairs of n cities fill n (n - 1) / 2 rows, so the first rows show if there are far too many.
    if (new Set(sources.subarray(0, 5000)).size > Math.sqrt(2 * grid.height) + 2) continue;
    const { names, shared } = recurrenceOf(sources, targets, grid.height);
    const isComplete = names >= FEWEST_NUMBERED_CITIES && shared >= 0.5 && 2 * grid.height >= names * (names - 1);
    if (isComplete && new Set(Array.from(sources, (source, row) => `${source} ${targets[row]}`)).size === grid.height)
      return ends;
  }
  return undefined;
}

/**
 * Two columns that join all of the numbers from 0 or 1 up, each at least twice and none to itself. Points on a lattice would
 * have an x that equals its y somewhere, and would not keep x below y or come with their mirror images.
 */
function joinsNumberedCities(grid: Grid): boolean {
  const [sources, targets] = [grid.column(0), grid.column(1)];
  const degrees = new Map<number, number>();
  for (const end of [...sources, ...targets]) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  if (degrees.size <= FEWEST_NUMBERED_CITIES || !isNumbering(Float64Array.from(degrees.keys()))) return false;
  const pairs = new Set(Array.from(sources, (source, row) => `${source} ${targets[row]}`));
  const isRegular =
    sources.every((u, row) => u < targets[row]) || sources.every((u, row) => pairs.has(`${targets[row]} ${u}`));
  const isSimple = pairs.size === grid.height && sources.every((u, row) => u !== targets[row]);
  return isSimple && ![...degrees.values()].includes(1) && (isRegular || areWordTitles(grid.frame.header, [0, 1]));
}

export function bareEdges(sheet: Sheet): Finding[] {
  const { as = "edges" } = sheet.options;
  if (as !== "edges") return [];
  const grid = sheet.grid();
  const { frame, wordColumns, numberColumns } = grid;
  const isStated = sheet.options.as !== undefined;
  const hasCostTitle = numberColumns.some((column) => isCostTitle(grid.titleOf(column)));
  if (wordColumns.length >= 2 && numberColumns.length > 0) {
    const pairs = wordColumns.slice(1, 4).map((column, place) => {
      const ends = [wordColumns[place], column];
      return { ends, ...recurrenceOf(grid.texts(ends[0]), grid.texts(ends[1]), grid.height) };
    });
    const [{ ends, shared, bothRepeat }] = pairs.sort((a, b) => b.shared - a.shared);
    // A name that is both a town's and a region's does not make a list of edges.
    const hasOneNumber = numberColumns.filter((column) => !countsUp(grid.column(column))).length <= 1;
    if (isStated || shared >= 0.5 || (hasOneNumber && wordColumns.length === 2))
      return withCosts(sheet, frame, ends, EVIDENCE.names);
    return shared > 0 && bothRepeat ? withCosts(sheet, frame, ends, EVIDENCE.shape) : [];
  }
  const ends = numberColumns.length <= 12 ? numberedEnds(grid) : undefined;
  if (ends) {
    // A square lattice of points has all pairs too, but also a height wherever x equals y.
    const isLattice = grid.lines.some(
      (_, row) => grid.at(row, ends[0]) === grid.at(row, ends[1]) && grid.at(row, ends[1] + 1) !== 0,
    );
    return withCosts(
      sheet,
      frame,
      ends,
      hasCostTitle || !(isLattice || sheet.options.metric) ? EVIDENCE.names : EVIDENCE.shape,
    );
  }
  if (isStated) return withCosts(sheet, frame, [0, 1], EVIDENCE.names);
  const repeatsFirst = (): boolean =>
    grid.column(0).every(Number.isInteger) &&
    new Set(grid.column(0).subarray(0, 5000)).size < Math.min(5000, grid.height);
  const couldBeEdges = numberColumns.join() === "0,1,2" && repeatsFirst();
  return couldBeEdges
    ? withCosts(
        sheet,
        frame,
        [0, 1],
        hasCostTitle || (!sheet.options.metric && joinsNumberedCities(grid)) ? EVIDENCE.names : EVIDENCE.shape,
      )
    : [];
}
