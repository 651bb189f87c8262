/** What the map shows at one moment, and how it is painted. */
import type { Edge, TreeView } from "../index.js";
import type { Region, RunView, SharedEdge } from "../report/index.js";
import { colourOf } from "./dom.js";
import type { FixedEdge } from "./messages.js";

export interface Scene {
  readonly view?: TreeView & Partial<RunView>;
  readonly tour?: readonly number[];
  /** The tour is a path. */
  readonly isOpen?: boolean;
  /** The city that it starts from. */
  readonly first?: number;
  readonly fixed: readonly FixedEdge[];
}

/** City to its place on the canvas. */
export type Positions = readonly (readonly [number, number])[];
/** A city, or an edge. */
export type Target = readonly number[];

/** An edge with this share is in practically every 1-tree. */
export const WHOLE_SHARE = 0.95;
const FRACTION_WIDTHS = 4;

export function edgesOf({ view, tour = [], isOpen }: Scene): SharedEdge[] {
  if (view) return view.average ?? view.edges.map(([u, v]) => [u, v, 1]);
  return (isOpen ? tour.slice(0, -1) : tour).map((city, stop) => [city, tour[(stop + 1) % tour.length], 1]);
}

export function degreesOf(edges: readonly Edge[], size: number): number[] {
  const degrees = new Array<number>(size).fill(0);
  for (const edge of edges) for (const city of edge) degrees[city]++;
  return degrees;
}

export class Painter {
  /** `ink` is the width of an ordinary line. */
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly positions: Positions,
    private readonly ink: number,
  ) {}

  paint(scene: Scene, isDirected: boolean, target: Target | undefined): void {
    const { view, fixed } = scene;
    const { ink, positions } = this;
    const edges = edgesOf(scene);
    const cities = [...positions.keys()];
    for (const region of view?.regions ?? []) this.region(region, edges);
    this.lines(view?.secondClass?.edges ?? [], "class", 5 * ink, 0.8);
    this.lines(
      edges.filter(([, , share]) => share >= WHOLE_SHARE),
      view ? "edge" : "accent",
      view ? ink : 1.4 * ink,
    );
    for (let level = 0; level < FRACTION_WIDTHS; level++) {
      const own = edges.filter(([, , share]) => share < WHOLE_SHARE && Math.floor(FRACTION_WIDTHS * share) === level);
      this.lines(own, "accent", ink * (0.5 + 0.6 * level));
    }
    if ((isDirected || !view) && ink > 1) this.arrows(edges.filter(([, , share]) => share > 0.5));
    this.lines(
      fixed.filter(({ isRequired }) => isRequired).map(({ edge }) => edge),
      "text",
      4,
    );
    this.context.setLineDash([2, 6]);
    this.lines(
      fixed.filter(({ isRequired }) => !isRequired).map(({ edge }) => edge),
      "warning",
      3,
    );
    this.context.setLineDash([]);
    this.dots(cities, "text", 1.5 * ink);
    if (view && !view.average) {
      const degrees = degreesOf(view.edges, positions.length);
      this.dots(
        cities.filter((city) => degrees[city] > 2),
        "warning",
        3 * ink,
      );
      this.rings(
        cities.filter((city) => degrees[city] === 1),
        "accent",
        3 * ink,
      );
    }
    if (view?.special !== undefined) this.rings([view.special], "handle", 10);
    if (scene.first !== undefined) this.dots([scene.first], "text", 5);
    if (target) this.rings(target, "text", 7);
    if (target?.length === 2) this.lines([target], "text", 7, 0.3);
  }

  private stroke(
    colour: string,
    width: number,
    opacity: number,
    trace: (context: CanvasRenderingContext2D) => void,
  ): void {
    const { context } = this;
    // Round ends cost much to paint, and on thin lines cannot be seen.
    const lineCap = width > 2 ? "round" : "square";
    Object.assign(context, { strokeStyle: colourOf(colour), lineWidth: width, globalAlpha: opacity, lineCap });
    context.beginPath();
    trace(context);
    context.stroke();
  }

  /** A line from a city to itself is a dot. */
  private lines(edges: readonly Target[], colour: string, width: number, opacity: number = 1): void {
    this.stroke(colour, width, opacity, (context) => {
      for (const [u, v] of edges) {
        context.moveTo(...this.positions[u]);
        context.lineTo(this.positions[v][0] + 0.01, this.positions[v][1]);
      }
    });
  }

  private dots(cities: readonly number[], colour: string, radius: number): void {
    this.lines(
      cities.map((city) => [city, city]),
      colour,
      2 * radius,
    );
  }

  private rings(cities: readonly number[], colour: string, radius: number): void {
    this.stroke(colour, Math.min(2, radius / 2.5), 1, (context) => {
      for (const [x, y] of cities.map((city) => this.positions[city])) {
        context.moveTo(x + radius, y);
        context.arc(x, y, radius, 0, 2 * Math.PI);
      }
    });
  }

  private arrows(edges: readonly SharedEdge[]): void {
    this.stroke("edge", this.ink, 1, (context) => {
      for (const [u, v] of edges) {
        const [[fromX, fromY], [toX, toY]] = [this.positions[u], this.positions[v]];
        const [x, y, angle] = [0.4 * fromX + 0.6 * toX, 0.4 * fromY + 0.6 * toY, Math.atan2(toY - fromY, toX - fromX)];
        for (const turn of [-0.5, 0.5]) {
          context.moveTo(x, y);
          context.lineTo(x - 6 * Math.cos(angle + turn), y - 6 * Math.sin(angle + turn));
        }
      }
    });
  }

  /** A set is a broad stroke over its cities and the edges between them. */
  private region({ handle, teeth }: Region, edges: readonly SharedEdge[]): void {
    const blob = (cities: readonly number[]): Target[] => {
      const inside = new Set(cities);
      return [...edges.filter(([u, v]) => inside.has(u) && inside.has(v)), ...cities.map((city) => [city, city])];
    };
    this.lines(blob(handle), "handle", 6 + 10 * this.ink, 0.25);
    this.lines(teeth.flatMap(blob), "tooth", 3 + 5 * this.ink, 0.5);
  }
}
