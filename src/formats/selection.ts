/** Which cities a tour visits, from what a user points at: a column of clusters or of skip costs, or a list of stops. */

import { note, option } from "../instance/advice.js";
import { SELECTION } from "../instance/conditions/selection.js";
import { InputError, quote, unlessRefused } from "../instance/errors.js";
import { type Instance, nameOf } from "../instance/instance.js";
import { annotated } from "./annotate.js";
import { cityFinder } from "./graphs/edge-list.js";
import { withDecimalMark } from "./numbers.js";
import type { ReadOptions } from "./read-options.js";
import { chosenColumns } from "./tables/header.js";
import { NO_EDGE, NO_VALUE } from "./tables/table.js";
import { findLookAlikes } from "./text.js";
import { type StopSheet, sourceSheetOf } from "./tours/stop-sheet.js";

const STOP_TITLE =
  /^(((node|stop|city|vertex|osm)[ _-]?)?(id|name|label)s?|(stop|node|city|vertex|place|location)s?|cities|vertices|required\w*)$/i;

/** By city, with "" where it has nothing. */
function columnOf(
  instance: Instance,
  name: "clusters" | "skipCosts",
  chosen: string | number,
): { title: string; cells: string[] } & StopSheet {
  const sheet = sourceSheetOf(instance);
  if (!sheet)
    throw new InputError("option", note`${option(name)} names a column, and needs a table or a map of points`);
  const { titles, rows } = sheet;
  const [column] = chosenColumns({ cells: [...titles], line: 0 }, [chosen], titles.length, name);
  const cells = rows.map(({ [column]: cell }) => (NO_VALUE.test(cell) || NO_EDGE.test(cell) ? "" : cell.normalize()));
  return { ...sheet, title: quote(titles[column]), cells };
}

function withClusters(instance: Instance, chosen: string | number): Instance {
  const { title, cells } = columnOf(instance, "clusters", chosen);
  const byName = new Map<string, number[]>();
  for (const [city, cell] of cells.entries()) {
    // A spreadsheet may write 3 as 3.0.
    const name = cell.replace(/^(\d+)[.,]0$/, "$1");
    const cluster = byName.get(name) ?? [];
    if (name !== "" && cluster.push(city) === 1) byName.set(name, cluster);
  }
  const [clusters, alike] = [[...byName.values()], findLookAlikes([...byName.keys()])];
  const loose = cells.filter((cell) => cell === "").length;
  const warnings = alike
    ? [`${alike.map(quote).join(" and ")} differ only in case, spaces or punctuation, and are read as two clusters`]
    : [];
  const where = `in ${clusters.length} clusters by ${title}${loose > 0 ? `, beside ${loose} that must be visited` : ""}`;
  return annotated({ ...instance, clusters }, { where, warnings });
}

function withSkipCosts(instance: Instance, chosen: string | number, { decimal }: ReadOptions): Instance {
  const { title, cells, delimiter, lines = [] } = columnOf(instance, "skipCosts", chosen);
  const skipCosts = withDecimalMark(decimal, (reader) => {
    reader.distrustPoints = delimiter === ";";
    return cells.map((cell, city) => {
      const cost = cell === "" ? Infinity : reader.parse(cell, lines[city]);
      if (!Number.isNaN(cost)) return cost;
      throw new InputError(
        "value",
        `the cost of skipping city ${nameOf(instance, city)} must be a number or empty, not ${quote(cell)}`,
      );
    });
  });
  const where = `of which ${skipCosts.filter(Number.isFinite).length} may be skipped at the costs in ${title}`;
  return annotated({ ...instance, skipCosts }, { where });
}

/** Obeys `clusters` and `skipCosts`, and checks those of the file too, so that a fault is one of the file. */
export function withSelectionAsked(instance: Instance, options: ReadOptions): Instance {
  const { clusters, skipCosts } = options;
  const clustered = clusters === undefined ? instance : withClusters(instance, clusters);
  const selective = skipCosts === undefined ? clustered : withSkipCosts(clustered, skipCosts, options);
  // A call may yet name a first city or a path, so a path stands in for those.
  SELECTION.check(selective, { path: {} });
  return selective;
}

/** A line is a city, or several with separators between them. Under a header, only the column of ids or names counts. */
export function citiesListed(instance: Instance, { stops = [], by }: ReadOptions): number[] {
  const cityOf = cityFinder(instance, "the list of stops", by);
  const isCity = (name: string): boolean => unlessRefused(() => cityOf(name)) !== undefined;
  const unquoted = (cell: string): string =>
    cell
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .replaceAll('""', '"');
  const cellsOf = (line: string): string[] => {
    if (isCity(unquoted(line))) return [unquoted(line)];
    const bare = line.replace(/^\[|\]$/g, "");
    const cells = /^[\d\s]*$/.test(bare)
      ? bare.split(/\s+/)
      : (bare.match(/(?<=^|[,;\t])( *"([^"]|"")*" *|[^,;\t]*)/g) ?? []);
    return cells.map(unquoted);
  };
  const rows = stops
    .map((stop) => cellsOf(`${stop}`.trim()))
    .filter((cells) => cells.some(isCity) || !/^(#.*|```.*|-1|EOF|)$/.test(cells.join("")));
  // Lines above a header are titles, as long as they name no city.
  const above = rows.slice(
    0,
    Math.max(
      0,
      rows.findIndex((cells) => cells.some(isCity)),
    ),
  );
  const header = above.findIndex((cells) => cells.some((cell) => STOP_TITLE.test(cell)));
  const column = rows[header]?.findIndex((cell) => STOP_TITLE.test(cell));
  // Stops that a caller has added to a table's lines have one cell.
  const names =
    header < 0 ? rows.flat() : rows.slice(header + 1).map((cells) => cells[cells.length > 1 ? column : 0] ?? "");
  return names.filter((name) => name !== "").map(cityOf);
}
