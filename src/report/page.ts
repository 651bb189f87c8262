/** An experiment as one HTML page, with no script and nothing to load. */

import type { RunRecord } from "../experiment/record.js";
import { escapeMarkup } from "../formats/text.js";
import { comparisonTable, groupBy } from "./comparison.js";
import { entriesOf, type RunEntry } from "./entries.js";
import { drawSvg, gapPlot, historyPlot, mapPlot, type Plot, sideBySide } from "./plots.js";
import { htmlTable } from "./table.js";

/** More would make a page of many megabytes, so the instances that get plots are spread over the list. */
const MOST_PLOTTED_INSTANCES = 12;

const STYLE = `body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1100px; margin: 2em auto; padding: 0 1em; }
table { border-collapse: collapse; font-size: 14px; } th, td { padding: 2px 10px; text-align: left; white-space: nowrap; }
thead, tfoot { border-block: 1px solid #222; } tbody tr:nth-child(even) { background: #f4f4f4; }
.number { text-align: right; font-variant-numeric: tabular-nums; } svg { max-width: 100%; height: auto; } .wide { overflow-x: auto; }`;

async function figure(plot: Plot | undefined): Promise<string> {
  return plot ? `<figure>${await drawSvg(plot)}</figure>` : "";
}

async function instanceSection(entries: readonly RunEntry[]): Promise<string> {
  const firstSeeds = [...groupBy(entries, (entry: RunEntry): string => entry.series).values()].map(
    (group: RunEntry[]): RunEntry => group[0],
  );
  const curves = firstSeeds.filter((entry: RunEntry): boolean => entry.history.length > 0);
  const { summary } = entries[0];
  const histories =
    curves.length > 0
      ? sideBySide([historyPlot(curves, summary, "iteration"), historyPlot(curves, summary, "seconds")])
      : undefined;
  const drawn = firstSeeds.findLast((entry: RunEntry): boolean => entry.map !== undefined);
  const map = drawn?.map && mapPlot(drawn.map, `${summary.instance}: the last 1-tree of ${drawn.series}`);
  return `<h3>${escapeMarkup(summary.instance)}</h3>${await figure(histories)}${await figure(map)}`;
}

export async function reportPage(title: string, records: readonly RunRecord[]): Promise<string> {
  const entries = entriesOf(records);
  const instances = [...groupBy(entries, (entry: RunEntry): string => entry.fingerprint).values()];
  const stride = Math.ceil(instances.length / MOST_PLOTTED_INSTANCES);
  const plotted = instances.filter((_: unknown, index: number): boolean => index % stride === 0);
  const machines = new Set(
    records.map(
      ({ version, machine }: RunRecord): string => `onetree ${version}, Node ${machine.node}, ${machine.cpu}`,
    ),
  );
  const sections = await Promise.all(plotted.map(instanceSection));
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>${escapeMarkup(title)}</title><style>${STYLE}</style></head><body>
<h1>${escapeMarkup(title)}</h1>
<p>${entries.length} runs on ${instances.length} instances. ${escapeMarkup([...machines].join("; "))}. HK is the Held-Karp value.</p>
<h2>Summary</h2><div class="wide">${htmlTable(comparisonTable(entries, "only"))}</div>
${await figure(gapPlot(entries))}
<h2>Bound against iteration and time${stride > 1 ? `, for one instance in ${stride}` : ""}</h2>
${sections.join("\n")}
<h2>All runs</h2><div class="wide">${htmlTable(comparisonTable(entries, "below"))}</div>
</body></html>
`;
}
