/** The Vega-Lite plots of a study. Users' text enters as data alone, never as part of an expression. */

import { provedBy } from "../../experiment/summary.js";
import { oneLine, wrapLines } from "../../formats/text.js";
import { MEASURES } from "../measures.js";
import { mean, type Study } from "../study.js";
import { type Frame, type Plot, SCREEN_SIZE } from "./frame.js";
import { timeRatios, timesProofs } from "./profile.js";
import { type Style, stylesOf } from "./styles.js";

/** In percent. A smaller gap is drawn as none. */
const LEAST_GAP = 1e-5;

/** Vega looks names up in plain objects, where a bare "constructor" is taken. The space is not drawn. */
function named(text: string): string {
  return `${oneLine(text)} `;
}

function bySeries(study: Study, part: keyof Style, more: Plot = {}): Plot {
  const scale = { domain: study.series.map(named), range: stylesOf(study).map((style) => style[part]) };
  return { field: "series", type: "nominal", title: null, scale, ...more };
}

/** A series' marker, which the legend shows. */
function markers(study: Study): Plot {
  const legend = study.series.length > 1 ? {} : { legend: null };
  return { fill: bySeries(study, "colour", legend), shape: bySeries(study, "shape", legend) };
}

/**
 * A layer for each series, and markers on the `marked` points. Each line is a little thinner than the one under it, so
 * that equal ones both show.
 */
function lines(
  study: Study,
  values: readonly { series: string; isMarked: boolean }[],
  position: Plot,
  { ink }: Frame,
): Plot[] {
  const { series } = study;
  const curves = stylesOf(study).map(({ colour, dashes }, place) => ({
    data: { values: values.filter((value) => value.series === named(series[place])) },
    mark: {
      type: "line",
      interpolate: "step-after",
      stroke: colour,
      ...(dashes.length > 0 && { strokeDash: dashes.map((length) => length * ink) }),
      strokeWidth: ink * (3.2 - (2 * place) / Math.max(1, series.length - 1)),
    },
    encoding: position,
  }));
  const points = {
    data: { values: values.filter(({ isMarked }) => isMarked) },
    mark: { type: "point", filled: true, size: 90 * ink ** 2, opacity: 1 },
    encoding: { ...position, ...markers(study) },
  };
  return [...curves, points];
}

/** In a paper the caption takes the title's place, and only warnings stay. */
function titled(study: Pick<Study, "notes">, { width }: Frame, text: string, ...remarks: string[]): Plot {
  if (width === undefined) {
    const subtitle = [...remarks, ...study.notes].flatMap((remark) => wrapLines(remark, 90));
    return { title: { text: oneLine(text), subtitle, anchor: "start" } };
  }
  const warnings = study.notes.flatMap((note) => wrapLines(note, Math.floor(width / 5)));
  return warnings.length > 0 ? { title: { text: warnings, anchor: "start" } } : {};
}

function gapTo(reference: number, value: number): number {
  return (100 * (reference - value)) / (Math.abs(reference) || 1);
}

/** By the decades that the data span, the ticks in each. */
const TICKS = [
  { upTo: 0.6, digits: [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8] },
  { upTo: 3, digits: [1, 2, 5] },
  { upTo: Infinity, digits: [1] },
];

/** Round numbers that just enclose the two, with one more below for none at all. */
function ticksAround(least: number, most: number, hasZero: boolean): number[] {
  const { digits } = TICKS.find(({ upTo }) => Math.log10(most / least) <= upTo) ?? TICKS[0];
  const first = Math.floor(Math.log10(least)) - 1;
  const decades = Array.from({ length: Math.ceil(Math.log10(most)) + 2 - first }, (_, step) => first + step);
  const all = decades.flatMap((decade) => digits.map((digit) => Number(`${digit}e${decade}`)));
  const low = all.findLastIndex((tick) => tick <= least) - +hasZero;
  return all.slice(
    low,
    Math.max(
      low + 1,
      all.findIndex((tick) => tick >= most),
    ) + 1,
  );
}

/** A logarithmic axis whose lowest line stands for no gap at all, if there is such a value. */
function gapAxis(gaps: readonly number[], title: string): { y: Plot; floor: number } {
  const positive = gaps.filter((gap) => gap >= LEAST_GAP).sort((a, b) => a - b);
  const hasZero = positive.length < gaps.length;
  const values = ticksAround(positive[0] ?? 1, positive.at(-1) ?? 1, hasZero);
  const labelExpr = `${hasZero} && datum.value <= ${values[0]} ? '0' : format(datum.value, '~g')`;
  const scale = { type: "log", domain: [values[0], values.at(-1)], nice: false, padding: 8 };
  return { y: { field: "gap", type: "quantitative", title, scale, axis: { values, labelExpr } }, floor: values[0] };
}

/** The first seed of each series. Undefined if the instance has no bound to draw. */
export function historyPlot(
  study: Study,
  instance: string,
  axis: "iteration" | "seconds",
  frame: Frame,
): Plot | undefined {
  const reference = study.reference(instance);
  const { optimum, heldKarp } = study.runs(instance)[0].summary;
  const points = study.series.flatMap((series) => {
    const [run] = study.runs(instance, series);
    if (!run || (axis === "iteration" && run.summary.iterations === undefined)) return [];
    const { seconds, value } = run.summary;
    const history = run.history ?? (seconds === undefined || typeof value !== "number" ? [] : [[0, seconds, value]]);
    return history.map((point, step) => ({
      series: named(series),
      x: point[+(axis === "seconds")],
      gap: gapTo(reference, point[2]),
      isMarked: step === history.length - 1,
    }));
  });
  if (points.length === 0 || reference === Infinity) return undefined;
  const marks = heldKarp !== undefined && heldKarp < reference ? [{ gap: gapTo(reference, heldKarp) }] : [];
  const title = `% below the ${optimum === undefined ? "best bound" : "optimum"}`;
  const { y, floor } = gapAxis(
    [...points, ...marks].map(({ gap }) => gap),
    title,
  );
  const values = points.map((point) => ({ ...point, gap: point.gap < LEAST_GAP ? floor : point.gap }));
  const x = { field: "x", type: "quantitative", title: axis, axis: { tickCount: 6 } };
  const layer = [
    { data: { values: marks }, mark: { type: "rule", color: "#999" }, encoding: { y } },
    // Outside the plot, where no curve can cross it.
    {
      data: { values: marks },
      mark: { type: "text", text: "HK", align: "left", x: "width", dx: 4, color: "#555" },
      encoding: { y },
    },
    ...lines(study, values, { x, y }, frame),
  ];
  return {
    ...titled(
      study,
      frame,
      `${instance}: the gap that remains${study.series.length === 1 ? ` under ${study.series}` : ""}`,
    ),
    layer,
  };
}

/** Each series has its own place beside the instance's tick, so that equal values both show. */
function byInstance(
  study: Study,
  values: readonly { instance: string; series: string }[],
  y: Plot,
  frame: Frame,
): Plot {
  const instances = new Set(values.map(({ instance }) => instance)).size;
  const width =
    frame.width ?? Math.min(1000, Math.max(SCREEN_SIZE.width, instances * Math.max(24, 7 * study.series.length)));
  const size = Math.max(14 * frame.ink, Math.min(50 * frame.ink, (2 * width) / instances));
  const isCrowded = width / instances / study.series.length < Math.sqrt(size) / 2;
  return {
    width,
    // Where places are narrower than marks, the first series is drawn large enough to show around the next.
    data: {
      values: values.map((value) => ({
        ...value,
        size: isCrowded && value.series === named(study.series[0]) ? 3.5 * size : size,
      })),
    },
    mark: { type: "point", filled: true, opacity: 1 },
    encoding: {
      x: {
        field: "instance",
        type: "nominal",
        sort: null,
        title: null,
        axis: {
          ...(instances > 40 && frame.width === undefined && { labelFontSize: 8 }),
          labelOverlap: instances > width / 9 && "greedy",
          grid: instances <= width / 5,
          ticks: instances <= width / 5,
          tickBand: "extent",
          labelLimit: 120 * frame.ink,
        },
      },
      xOffset: { field: "series", type: "nominal", scale: { domain: study.series.map(named) } },
      y,
      ...markers(study),
      size: { field: "size", type: "quantitative", scale: null },
    },
  };
}

/** The mean over the seeds, for each instance and series that has a value. */
function meansOf(
  study: Study,
  read: (instance: string, series: string) => number | undefined,
): { instance: string; series: string; gap: number }[] {
  return study.instances.flatMap((instance) =>
    study.series.flatMap((series) => {
      const gap = read(instance, series);
      return gap === undefined || !Number.isFinite(gap)
        ? []
        : [{ instance: named(instance), series: named(series), gap }];
    }),
  );
}

/** Undefined if no instance has a known gap. */
export function gapClosedPlot(study: Study, frame: Frame): Plot | undefined {
  const shares = meansOf(study, (instance, series) => study.value(MEASURES["gap-closed"], instance, series));
  if (shares.length === 0) return undefined;
  const values = shares.map((point) => ({ ...point, gap: Math.max(0, 100 * point.gap) }));
  const y = {
    field: "gap",
    type: "quantitative",
    title: "gap closed, %",
    scale: { domain: [0, 100], padding: 8, nice: false },
  };
  const title = "Share of the gap between the Held-Karp value and the optimum that is closed";
  return {
    ...titled(
      { notes: study.notesOn(MEASURES["gap-closed"]) },
      frame,
      title,
      "A value below the Held-Karp value is drawn at 0.",
    ),
    ...byInstance(study, values, y, frame),
  };
}

export function gapLeftPlot(study: Study, frame: Frame): Plot | undefined {
  const gaps = meansOf(study, (instance, series) =>
    mean(study.runs(instance, series).map(({ summary }) => gapTo(study.reference(instance), provedBy(summary)))),
  );
  if (gaps.length === 0) return undefined;
  const { y, floor } = gapAxis(
    gaps.map(({ gap }) => gap),
    study.instances.every((instance) => study.runs(instance)[0].summary.optimum !== undefined)
      ? "% below the optimum"
      : "% below the best known",
  );
  const values = gaps.map((point) => ({ ...point, gap: point.gap < LEAST_GAP ? floor : point.gap }));
  return {
    ...titled(study, frame, `The gap that remains to ${referenceOf(study)}`),
    ...byInstance(study, values, y, frame),
  };
}

function referenceOf(study: Study): string {
  const known = study.instances.filter((instance) => study.runs(instance)[0].summary.optimum !== undefined).length;
  return known === study.instances.length
    ? "the optimum"
    : known > 0
      ? "the optimum, or else the best bound"
      : "the best bound";
}

/** `within` is in percent. Undefined if the series have no instance in common. */
export function profilePlot(study: Study, within: number, frame: Frame): Plot | undefined {
  const count = study.common.length;
  if (count === 0) return undefined;
  const ratios = [...timeRatios(study, within / 100)];
  const end =
    1.3 *
    ratios.flatMap(([, own]) => own).reduce((most, ratio) => (ratio < Infinity ? Math.max(most, ratio) : most), 2);
  const values = ratios.flatMap(([series, own], place) => {
    // Each series has its markers at other times, so that they show where lines coincide.
    const marked = [0, 1, 2].map((third) => end ** ((third + (place + 1) / (ratios.length + 1)) / 3));
    return [...new Set([1, ...own.filter(Number.isFinite), ...marked, end])].map((factor) => ({
      series: named(series),
      factor,
      share: (100 * own.filter((ratio) => ratio <= factor).length) / count,
      isMarked: marked.includes(factor),
    }));
  });
  return {
    ...titled(
      study,
      frame,
      timesProofs(study) ? "Time to the proof" : `Time to come within ${within}% of ${referenceOf(study)}`,
      `Performance profile on ${count} instances.`,
    ),
    layer: lines(
      study,
      values,
      {
        x: {
          field: "factor",
          type: "quantitative",
          title: "time, as a multiple of the fastest",
          scale: { type: "log", base: 2, domain: [1, end], nice: false },
        },
        y: {
          field: "share",
          type: "quantitative",
          title:
            frame.width === undefined
              ? "instances, %"
              : `% of instances ${timesProofs(study) ? "proved" : `within ${within}%`}`,
          scale: { domain: [0, 100], padding: 8, nice: false },
        },
      },
      frame,
    ),
  };
}
