/** Vega-Lite plots, drawn to standalone SVG. Users' text enters as data alone, never as part of an expression. */
import { parse, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import type { HistoryPoint, TreeMap } from "../experiment/observe.js";
import type { Summary } from "../experiment/summary.js";
import { oneLine } from "../formats/text.js";
import type { Edge } from "../instance/instance.js";
import type { Entry } from "./comparison.js";
import { COLOURS } from "./route-map.js";

/** Any view that can stand alone or inside a concatenation. */
export type Plot = Record<string, unknown>;

export interface Curve {
  readonly series: string;
  readonly history: readonly HistoryPoint[];
}

const MAP_SIZE = 560;

function seriesColour(names: readonly string[]): Plot {
  return { field: "series", type: "nominal", title: "method", scale: { domain: [...new Set(names)], range: COLOURS } };
}

/** The first values lie far below the rest, so the axis starts near the end and clips them. */
export function historyPlot(curves: readonly Curve[], known: Summary, axis: "iteration" | "seconds"): Plot {
  const values = curves.flatMap(({ series, history }: Curve): Plot[] =>
    history.map(([iteration, seconds, value]: HistoryPoint): Plot => ({ series, iteration, seconds, value })),
  );
  const finals = curves.flatMap(({ history }: Curve): number[] =>
    history.slice(-1).map((point: HistoryPoint): number => point[2]),
  );
  const marks = [
    { label: "optimum", value: known.optimum },
    { label: "Held-Karp", value: known.heldKarp === known.optimum ? undefined : known.heldKarp },
  ].filter((mark: { value?: number }): boolean => mark.value !== undefined);
  const top = Math.max(...finals, known.optimum ?? -Infinity);
  const least = Math.min(...finals, known.heldKarp ?? Infinity);
  const margin = Math.max(top - least, 0.005 * Math.abs(top)) || 1;
  const y = {
    field: "value",
    type: "quantitative",
    title: "certified value",
    scale: { domain: [least - 0.6 * margin, top + 0.1 * margin], nice: false, zero: false },
  };
  const x = { field: axis, type: "quantitative" };
  return {
    title: oneLine(known.instance),
    width: 340,
    height: 240,
    layer: [
      {
        data: { values },
        mark: { type: "line", interpolate: "step-after", clip: true },
        encoding: { x, y, color: seriesColour(curves.map((curve: Curve): string => curve.series)) },
      },
      { data: { values: marks }, mark: { type: "rule", strokeDash: [4, 4], color: "#777" }, encoding: { y } },
      {
        data: { values: marks },
        mark: { type: "text", align: "left", x: 4, dy: 8, color: "#555" },
        encoding: { y, text: { field: "label" } },
      },
    ],
  };
}

/** Undefined if no instance has a known gap. Values below the Held-Karp value sit at 0. */
export function gapPlot(entries: readonly Entry[]): Plot | undefined {
  const known = entries.filter(({ summary }: Entry): boolean => summary.gapClosed !== undefined);
  if (known.length === 0) return undefined;
  const values = known.map(
    ({ summary, series }: Entry): Plot => ({
      instance: oneLine(summary.instance),
      series,
      closed: Math.max(0, 100 * (summary.gapClosed ?? 0)),
    }),
  );
  const instances = new Set(known.map(({ summary }: Entry): string => summary.instance)).size;
  return {
    title: "Share of the gap between the Held-Karp value and the optimum that is closed",
    width: Math.min(900, Math.max(420, 40 * instances)),
    height: 260,
    data: { values },
    mark: { type: "point", filled: true, size: 40, opacity: 0.9 },
    encoding: {
      x: {
        field: "instance",
        type: "nominal",
        sort: null,
        title: null,
        axis: { labelFontSize: instances > 40 ? 8 : 10 },
      },
      y: {
        aggregate: "mean",
        field: "closed",
        type: "quantitative",
        title: "gap closed, %",
        scale: { domain: [0, 100] },
      },
      color: seriesColour(entries.map((entry: Entry): string => entry.series)),
    },
  };
}

export function mapPlot(map: TreeMap, title: string): Plot {
  const { points } = map;
  const ranges = [0, 1].map((axis: number): number[] => {
    const sorted = Float64Array.from(points, (point: number[]): number => point[axis]).sort();
    return [sorted[0], sorted[sorted.length - 1]];
  });
  const spans = ranges.map(([low, high]: number[]): number => high - low);
  const [width, height] = spans.map((span: number): number =>
    Math.max(20, (MAP_SIZE * span) / (Math.max(...spans) || 1)),
  );
  const position = (field: string, domain: number[]): Plot => ({
    field,
    type: "quantitative",
    axis: null,
    scale: { domain, nice: false, zero: false },
  });
  const parts: Record<string, string> = {
    "1-tree": "#999999",
    "second class": "#e69f00",
    "cut: tooth": "#0072b2",
    "cut: small handle": "#56b4e9",
    "special vertex": "#d55e00",
    root: "#000000",
  };
  const color = {
    field: "part",
    type: "nominal",
    title: null,
    scale: { domain: Object.keys(parts), range: Object.values(parts) },
  };
  const at = { x: position("x", ranges[0]), y: position("y", ranges[1]), color };
  const lines = (part: string, edges: readonly Edge[], strokeWidth: number): Plot => ({
    data: {
      values: edges.map(
        ([u, v]: Edge): Plot => ({ part, x: points[u][0], y: points[u][1], x2: points[v][0], y2: points[v][1] }),
      ),
    },
    mark: { type: "rule", strokeWidth, aria: false },
    encoding: { ...at, x2: { field: "x2" }, y2: { field: "y2" } },
  });
  const dots = (part: string, cities: readonly number[], size: number): Plot => ({
    data: { values: cities.map((city: number): Plot => ({ part, x: points[city][0], y: points[city][1] })) },
    mark: { type: "circle", size, opacity: 0.9, aria: false },
    encoding: at,
  });
  const layer = [
    dots("cut: small handle", map.handleCities, Math.min(60, 12000 / points.length + 6)),
    lines("1-tree", map.edges, 1),
    lines("second class", map.classEdges, 4),
    lines("cut: tooth", map.toothEdges, 2),
    dots("root", [map.root], 60),
    dots("special vertex", map.special === undefined ? [] : [map.special], 140),
  ];
  return { title: oneLine(title), width, height, layer, view: { stroke: null } };
}

export function sideBySide(plots: readonly Plot[]): Plot {
  return { hconcat: plots };
}

/** Each keeps its own colours. */
export function stacked(plots: readonly Plot[]): Plot {
  return { vconcat: plots, resolve: { scale: { color: "independent" } } };
}

export function drawSvg(plot: Plot): Promise<string> {
  const { spec } = compile({ background: "white", padding: 12, ...plot } as unknown as TopLevelSpec);
  return new View(parse(spec), { renderer: "none" }).toSVG();
}
