/** The map: zooming, pointing, and the same by keyboard. */
import { select } from "d3-selection";
import { type ZoomBehavior, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { Edge } from "../index.js";
import { byId, colourOf, onThemeChange, setText } from "./dom.js";
import type { Cities } from "./messages.js";
import { degreesOf, edgesOf, Painter, type Positions, type Scene, type Target, WHOLE_SHARE } from "./scene.js";

/** In pixels. */
const MARGIN = 22;
const REACH = { city: 7, edge: 9 };
const PAN_STEP = 40;
const ZOOM_STEP = 1.5;
/** Names are written on the map where each city has a square of this side to itself. */
const ROOM_FOR_NAMES = 60;
const LINE_HEIGHT = 11;

function distanceToSegment([x, y]: readonly number[], from: readonly number[], to: readonly number[]): number {
  const [alongX, alongY] = [to[0] - from[0], to[1] - from[1]];
  const share = ((x - from[0]) * alongX + (y - from[1]) * alongY) / (alongX ** 2 + alongY ** 2 || 1);
  const nearest = Math.max(0, Math.min(1, share));
  return Math.hypot(from[0] + nearest * alongX - x, from[1] + nearest * alongY - y);
}

export function edgeName({ names, isAsymmetric }: Cities, [u, v]: Target): string {
  return `${names[u]} ${isAsymmetric ? "→" : "–"} ${names[v]}`;
}

export class MapView {
  private readonly canvas: HTMLCanvasElement = byId("map");
  private readonly zooming: ZoomBehavior<HTMLCanvasElement, unknown> = zoom();
  private cities: Cities | undefined;
  private scene: Scene = { fixed: [] };
  private positions: Positions = [];
  private target: Target | undefined;
  /** Where the keys C and E have come to in their lists. */
  private readonly cursors: Record<string, number> = {};
  private isDrawDue: boolean = false;

  constructor(private readonly onEdge: (edge: Edge) => void) {
    const { canvas } = this;
    select(canvas)
      .call(
        this.zooming
          .scaleExtent([0.5, 2000])
          .clickDistance(4)
          // One finger scrolls the page, and two move the map.
          .filter((event) =>
            event.touches ? event.touches.length > 1 : !event.button && (!event.ctrlKey || event.type === "wheel"),
          )
          .on("zoom", () => this.drawSoon()),
      )
      .on("dblclick.zoom", null);
    new ResizeObserver(() => this.drawSoon()).observe(canvas);
    onThemeChange(() => this.drawSoon());
    canvas.onpointermove = ({ offsetX, offsetY }) => this.point(this.targetAt([offsetX, offsetY]));
    canvas.onpointerleave = ({ pointerType }) => pointerType === "mouse" && this.point(undefined);
    canvas.onclick = ({ offsetX, offsetY }) => this.choose(this.targetAt([offsetX, offsetY]));
    canvas.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event.key)) event.preventDefault();
    };
    for (const [id, key] of Object.entries({ "zoom-in": "+", "zoom-out": "-", "zoom-fit": "0" }))
      byId(id).onclick = () => this.press(key);
  }

  show(cities: Cities | undefined, scene: Scene): void {
    const isNew = cities?.serial !== this.cities?.serial;
    if (
      cities === this.cities &&
      (["view", "tour", "fixed", "first"] as const).every((part) => scene[part] === this.scene[part])
    )
      return;
    [this.cities, this.scene] = [cities, scene];
    if (isNew) {
      [this.positions, this.target] = [[], undefined];
      this.press("0");
    }
    this.drawSoon();
  }

  /** False if the key means nothing here. */
  private press(key: string): boolean {
    const { zooming, canvas } = this;
    const step = PAN_STEP / zoomTransform(canvas).k;
    const pan = { ArrowLeft: [step, 0], ArrowRight: [-step, 0], ArrowUp: [0, step], ArrowDown: [0, -step] }[key];
    if (pan) zooming.translateBy(select(canvas), pan[0], pan[1]);
    else if (["+", "=", "-"].includes(key)) zooming.scaleBy(select(canvas), key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
    else if (key === "0") zooming.transform(select(canvas), zoomIdentity);
    else if (/^[ce]$/i.test(key)) this.step(key.toLowerCase(), key === key.toLowerCase() ? 1 : -1);
    else if (key === "Enter") this.choose(this.target);
    else return false;
    return true;
  }

  /** The edges come with the most doubtful first. */
  private step(list: string, direction: number): void {
    const edges = edgesOf(this.scene).toSorted((a, b) => Math.abs(a[2] - 0.5) - Math.abs(b[2] - 0.5));
    const targets = list === "c" ? this.positions.map((_, city) => [city]) : edges.map(([u, v]) => [u, v]);
    this.cursors[list] = (this.cursors[list] ?? -1) + direction;
    const target = targets.at(this.cursors[list] % targets.length);
    if (!target) return;
    const [transform, [x, y]] = [zoomTransform(this.canvas), this.positions[target[0]]];
    if (Math.min(x, y, this.canvas.clientWidth - x, this.canvas.clientHeight - y) < 0)
      this.zooming.translateTo(select(this.canvas), ...transform.invert([x, y]));
    this.point(target);
  }

  private choose(target: Target | undefined): void {
    this.point(target);
    if (target?.length === 2) this.onEdge([target[0], target[1]]);
  }

  private point(target: Target | undefined): void {
    if (String(target) === String(this.target)) return;
    this.target = target;
    this.canvas.style.cursor = target?.length === 2 ? "pointer" : "";
    this.drawSoon();
  }

  private targetAt(place: readonly number[]): Target | undefined {
    const { positions, scene } = this;
    if (positions.length === 0) return undefined;
    const nearest = (targets: readonly Target[], reach: number): Target | undefined => {
      let [best, least]: [Target | undefined, number] = [undefined, reach];
      for (const target of targets) {
        const distance = distanceToSegment(place, positions[target[0]], positions[target[1] ?? target[0]]);
        if (distance < least) [best, least] = [target.slice(0, 2), distance];
      }
      return best;
    };
    const edges = [...scene.fixed.map(({ edge }) => edge), ...edgesOf(scene)];
    return (
      nearest(
        positions.map((_, city) => [city]),
        REACH.city,
      ) ?? nearest(edges, REACH.edge)
    );
  }

  private describe(cities: Cities, target: Target): string {
    const { view, tour = [], first = tour[0] } = this.scene;
    const [u, v] = target;
    if (v !== undefined) {
      const share = edgesOf(this.scene).find(([from, to]) => from === u && to === v)?.[2] ?? 1;
      return (
        edgeName(cities, target) + (share < WHOLE_SHARE ? `, in ${Math.round(100 * share)}% of the last 1-trees` : "")
      );
    }
    const name = cities.names[u].replace(/^\d+$/, "city $&");
    if (!view)
      return (
        name +
        (tour.length > 0 ? `, stop ${((tour.indexOf(u) - tour.indexOf(first) + tour.length) % tour.length) + 1}` : "")
      );
    const degree = view.average ? "" : `, degree ${degreesOf(view.edges, cities.names.length)[u]}`;
    return `${name}: penalty ${Number(view.penalties[u].toPrecision(4))}${degree}`;
  }

  private drawSoon(): void {
    if (!this.isDrawDue) requestAnimationFrame(() => this.draw());
    this.isDrawDue = true;
  }

  private draw(): void {
    const { canvas, cities, target } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    this.isDrawDue = false;
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const context = canvas.getContext("2d");
    setText("pointed", cities && target ? this.describe(cities, target) : "");
    if (!context || !cities) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    this.positions = this.place(cities, width, height);
    const room = zoomTransform(canvas).k * Math.sqrt((width * height) / cities.points.length);
    const ink = Math.max(0.5, Math.min(1.6, room / 20));
    new Painter(context, this.positions, ink).paint(this.scene, cities.isAsymmetric, target);
    if (room < ROOM_FOR_NAMES) return;
    Object.assign(context, { fillStyle: colourOf("muted"), font: "11px system-ui, sans-serif", globalAlpha: 1 });
    // A name that would cover an earlier one is left out. Pointing at its city still shows it.
    const taken: number[][] = [];
    for (const [city, [x, y]] of this.positions.entries()) {
      if (Math.min(x, y, width - x, height - y) <= 0) continue;
      const name = cities.names[city].slice(0, 30);
      const right = x + context.measureText(name).width;
      if (taken.some((other) => other[0] < right && x < other[2] && Math.abs(other[1] - y) < LINE_HEIGHT)) continue;
      taken.push([x, y, right]);
      context.fillText(name, x + 6, y - 5);
    }
  }

  private place({ points }: Cities, width: number, height: number): Positions {
    const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
      points.reduce(
        ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
        [Infinity, -Infinity],
      ),
    );
    const fit = Math.min((width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (top - bottom));
    const [scale, transform] = [Number.isFinite(fit) ? fit : 1, zoomTransform(this.canvas)];
    return points.map(([x, y]) =>
      transform.apply([width / 2 + scale * (x - (left + right) / 2), height / 2 - scale * (y - (bottom + top) / 2)]),
    );
  }
}
