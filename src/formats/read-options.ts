/** What a user may say about how a file is to be read. */
import { note, option } from "../instance/advice.js";
import { checkChoice, checkNumber, InputError } from "../instance/errors.js";
import type { Metric, MetricName } from "../instance/metric.js";
import { metricNamed } from "../instance/metric.js";
import type { DecimalMark } from "./numbers.js";
export const TABLE_KINDS = ["points", "matrix", "edges", "strokes"] as const;

export interface ReadOptions {
  /** The name of an instance whose file gives none. */
  name?: string | undefined;
  /** Replaces the file's metric, or the default one. */
  metric?: MetricName | undefined;
  /** Settles numbers such as 1,234. */
  decimal?: DecimalMark | undefined;
  /** Settles a table that could be either. Strokes, with the rows x1, y1, x2, y2, are read only when asked for. */
  as?: (typeof TABLE_KINDS)[number] | undefined;
  /** By title, or by number from 1: the coordinates, or an edge's ends and cost. In JSON or an archive, the key of the costs. */
  columns?: readonly (string | number)[] | undefined;
  /** The column or property that holds the cities' names, by title or by number from 1. */
  names?: string | number | undefined;
  /** The sheet of a workbook, by name or by number from 1. */
  sheet?: string | number | undefined;
  /** Whether a first row of numbers is a header. */
  header?: boolean | undefined;
  /** The cost that stands for a forbidden edge. */
  noEdge?: number | undefined;
  /** Whether a listed edge is one-way. */
  directed?: boolean | undefined;
  /** Cities may be passed again, so the costs become those of shortest paths. */
  revisit?: boolean | undefined;
  /** With `revisit`, only these cities must be visited: by id or name, or as the lines of a file that lists them. */
  stops?: readonly (string | number)[] | undefined;
  /** Whether a number among those is an id or a name. */
  by?: ListedBy | undefined;
  /** The column whose equal cells make a cluster, by title or by number from 1. A city with none there is in no cluster. */
  clusters?: string | number | undefined;
  /** The column that has the cost of skipping each city. A city with none there must be visited. */
  skipCosts?: string | number | undefined;
  /** The time windows in a table's columns, a routing request or a TSPLIB section are to be kept. */
  windows?: boolean | undefined;
  /** In km/h. It turns the costs, as metres, into the minutes that time windows count. */
  speed?: number | undefined;
  /** Called with the share of those paths that is found. What it throws ends the reading. */
  onProgress?: ((share: number) => void) | undefined;
}

export interface CheckedReadOptions extends ReadOptions {
  metric?: Metric | undefined;
}

export function checkReadOptions(options: ReadOptions): CheckedReadOptions {
  const { metric, as, columns, noEdge, speed } = options;
  if (as !== undefined) checkChoice("as", as, TABLE_KINDS);
  checkNumber("noEdge", noEdge);
  for (const name of ["clusters", "skipCosts"] as const)
    if (!["undefined", "string", "number"].includes(typeof options[name]))
      throw new InputError(
        "option",
        note`in reading a file, ${option(name)} takes the title or the number of a column`,
      );
  if (options.stops !== undefined && !Array.isArray(options.stops))
    throw new InputError("option", note`${option("stops")} takes a list of ids or names`);
  if (speed !== undefined && !(Number.isFinite(speed) && speed > 0))
    throw new InputError("option", note`${option("speed")} must be a number above 0`);
  if (
    columns !== undefined &&
    !(Array.isArray(columns) && columns.length > 0 && columns.length <= (as === "strokes" ? 4 : 3))
  )
    throw new InputError(
      "option",
      note`${option("columns")} takes one to three titles or numbers, or four for strokes`,
    );
  return { ...options, metric: metric === undefined ? undefined : metricNamed("metric", metric) };
}

/** Whether a number that stands for a city is its id or its name. */
export type ListedBy = "id" | "name";
