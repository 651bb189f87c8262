/** An experiment as one HTML page, with no script and nothing to load. */

import { escapeMarkup } from "../formats/text.js";
import { FIGURES, type FigureChoice, type FigureName } from "./figures/figures.js";
import type { Measure } from "./measures.js";
import type { Study } from "./study.js";
import { explained, withColumns } from "./tables/columns.js";
import { comparisonTable } from "./tables/long.js";
import { pairTable, testTable } from "./tables/pairs.js";
import { htmlTable } from "./tables/render.js";
import { searchTable } from "./tables/searches.js";
import type { Table } from "./tables/table.js";
import { wideTable } from "./tables/wide.js";

/** More would make a page of many megabytes, so the instances that get plots are spread over the list. */
const MOST_PLOTTED_INSTANCES = 12;

const STYLE = `body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1300px; margin: 2em auto; padding: 0 1em; }
table { border-collapse: collapse; font-size: 14px; } th, td { padding: 2px 10px; text-align: left; } td { white-space: nowrap; }
thead, tfoot { border-block: 1px solid #222; } tbody tr:nth-child(even) { background: #f4f4f4; } caption { caption-side: bottom; padding-top: 0.4em; text-align: left; color: #555; }
.number { text-align: right; font-variant-numeric: tabular-nums; } .wide { overflow-x: auto; margin-block: 1em; }
figure { display: inline-block; margin: 0.5em 0; max-width: 100%; vertical-align: top; } figure > svg { max-width: 100%; height: auto; }
.note { border-left: 4px solid #d55e00; background: #fdf1e8; padding: 0.4em 0.8em; }`;

async function figures(study: Study, names: readonly FigureName[], choice: FigureChoice): Promise<string> {
  const drawings = await Promise.all(names.map((name) => FIGURES[name](study, choice)));
  return drawings.map((svg) => (svg ? `<figure>${svg}</figure>` : "")).join("\n");
}

function scrolling(table: Table): string {
  return `<div class="wide">${htmlTable(explained(withColumns(table, undefined, false)))}</div>`;
}

function pageOf(title: string, body: string): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>${escapeMarkup(title)}</title><style>${STYLE}</style></head><body>
<h1>${escapeMarkup(title)}</h1>
${body}
</body></html>
`;
}

function warnings(notes: readonly string[] = []): string {
  return notes.map((note) => `<p class="note">${escapeMarkup(note)}</p>`).join("\n");
}

export function tablePage(title: string, table: Table): string {
  return pageOf(title, `<p>${escapeMarkup(table.title ?? "")}</p>${warnings(table.notes)}${scrolling(table)}`);
}

export async function reportPage(title: string, study: Study, measure: Measure, within: number): Promise<string> {
  const { entries, instances } = study;
  const stride = Math.ceil(instances.length / MOST_PLOTTED_INSTANCES);
  const machines = new Set(
    entries.flatMap(({ record }) =>
      record ? `onetree ${record.version}, Node ${record.machine.node}, ${record.machine.cpu}` : [],
    ),
  );
  const sections = instances
    .filter((_, index) => index % stride === 0)
    .map(
      async (instance) =>
        `<h3>${escapeMarkup(instance)}</h3>${await figures(study, ["iterations", "time", "map"], { instance, within })}`,
    );
  return pageOf(
    title,
    `<p>${entries.length} runs on ${instances.length} instances. ${escapeMarkup([...machines].join("; "))}. HK is the Held-Karp value.</p>
${warnings(study.notes)}
<h2>Summary</h2>${scrolling(comparisonTable(study, "only"))}
${study.comparesSearches ? scrolling(searchTable(study)) : ""}
${study.series.length > 1 ? scrolling(pairTable(study, measure)) + scrolling(testTable(study, measure)) : ""}
${await figures(study, ["gap-closed", "gap-left", "profile"], { instance: instances[0], within })}
<h2>By instance</h2>${scrolling(wideTable(study, measure))}
<h2>Bound against iteration and time${stride > 1 ? `, for one instance in ${stride}` : ""}</h2>
${(await Promise.all(sections)).join("\n")}
<h2>All runs</h2>${scrolling(comparisonTable(study, "below"))}`,
  );
}
