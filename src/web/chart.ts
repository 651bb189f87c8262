/** Each bound against its iterations. */
import uPlot from "uplot";
import { methodStyle } from "../report/index.js";
import { byId, colourOf, onThemeChange } from "./dom.js";
import type { Run, State } from "./state.js";

/** The first iterations lie far below the end. The close view reaches at least this share of the bound below the weakest. */
const LEAST_DEPTH = 0.002;

export class Chart {
  private readonly box: HTMLElement = byId("chart");
  private readonly whole: HTMLInputElement = byId("whole-range");
  private plot: uPlot | undefined;
  /** What the plot was made for. Its series cannot change. */
  private made: string = "";

  constructor(private readonly state: State) {
    new ResizeObserver(() => this.plot?.setSize(this.size)).observe(this.box);
    this.whole.onchange = () => this.update();
    onThemeChange(() => this.update());
  }

  private get size(): { width: number; height: number } {
    return { width: this.box.clientWidth, height: this.box.clientHeight };
  }

  private get runs(): Run[] {
    return this.state.runs.filter(({ rises }) => rises[0].length > 0);
  }

  private get tourLength(): number | undefined {
    const { result, progress, plan } = this.state.search ?? {};
    // The bounds are for closed tours.
    const length = plan?.path ? undefined : (progress ?? result)?.length;
    return Number.isFinite(length) ? length : undefined;
  }

  update(): void {
    const { runs, tourLength } = this;
    const wanted = [runs.map(({ name }) => name), colourOf("text")].join();
    const last = Math.max(1, ...runs.map(({ rises }) => rises[0].at(-1) ?? 0));
    const data = uPlot.join([
      ...runs.map(({ rises }) => rises),
      [
        [0, last],
        [tourLength ?? null, tourLength ?? null],
      ],
    ]);
    if (wanted === this.made) this.plot?.setData(data);
    else {
      this.plot?.destroy();
      this.plot = runs.length > 0 ? new uPlot(this.options(), data, this.box) : undefined;
    }
    this.made = wanted;
  }

  private range(least: number, most: number): [number, number] {
    const weakest = Math.min(...this.runs.map(({ rises }) => rises[1].at(-1) ?? most));
    const depth = Math.max((most - weakest) / 2, LEAST_DEPTH * Math.abs(most));
    const low = this.whole.checked || this.runs.length < 2 ? least : Math.max(least, weakest - depth);
    const margin = (most - low) / 20 || 1;
    return [low - margin, most + margin];
  }

  private options(): uPlot.Options {
    const lines = { stroke: colourOf("line"), width: 1 };
    const axis = {
      stroke: colourOf("muted"),
      grid: lines,
      ticks: { ...lines, size: 4 },
      font: "11px system-ui, sans-serif",
    };
    const series = this.runs.map(
      ({ name }, place): uPlot.Series => ({
        stroke: colourOf(`run-${name}`),
        dash: methodStyle(name)?.dashes.map((length) => 1.5 * length * devicePixelRatio),
        // Where lines coincide, the earlier and broader one shows on both sides of the later.
        width: place === 0 && this.runs.length > 1 ? 6 : 2,
        paths: uPlot.paths.stepped?.({ align: 1 }),
        spanGaps: true,
        points: { show: false },
      }),
    );
    const widthOfLabels: uPlot.Axis.Size = (_, labels) =>
      16 + 6.5 * Math.max(3, ...(labels ?? []).map(({ length }) => length));
    return {
      ...this.size,
      padding: [6, 16, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: (_, least, most) => this.range(least, most) } },
      axes: [
        { ...axis, size: 24 },
        {
          ...axis,
          size: widthOfLabels,
          values: (_, values) => values.map((value) => String(Number(value.toPrecision(12)))),
        },
      ],
      series: [{}, ...series, { stroke: colourOf("muted"), width: 1, spanGaps: true, points: { show: false } }],
    };
  }
}
