/** A report's figures by name, each as an SVG that stands alone. */
import { drawBoundMap } from "./bound-map.js";
import { drawPlot, gapClosedPlot, gapLeftPlot, historyPlot, profilePlot } from "./plots.js";
import type { Study } from "./study.js";

export interface FigureChoice {
  /** For the figures of one instance. */
  readonly instance: string;
  /** For the map. Default: the last that has one. */
  readonly series?: string;
  /** For the profile, in percent. */
  readonly within: number;
}

type Drawing = Promise<string> | string | undefined;

function drawn(plot: Parameters<typeof drawPlot>[0] | undefined): Drawing {
  return plot && drawPlot(plot);
}

function map(study: Study, { instance, series }: FigureChoice): Drawing {
  const run = study.runs(instance, series).findLast(({ record }) => record?.map);
  return run?.record?.map && drawBoundMap(run.record.map, `${instance}: ${run.series}`, study.notes);
}

/** Each is undefined where there is nothing to draw. */
export const FIGURES = {
  "gap-closed": (study: Study): Drawing => drawn(gapClosedPlot(study)),
  "gap-left": (study: Study): Drawing => drawn(gapLeftPlot(study)),
  profile: (study: Study, { within }: FigureChoice): Drawing => drawn(profilePlot(study, within)),
  iterations: (study: Study, { instance }: FigureChoice): Drawing => drawn(historyPlot(study, instance, "iteration")),
  time: (study: Study, { instance }: FigureChoice): Drawing => drawn(historyPlot(study, instance, "seconds")),
  map,
} as const;
export type FigureName = keyof typeof FIGURES;
