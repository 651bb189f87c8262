/** Routes on a map. */
import { coordinatesOf, placesOf } from "../../experiment/tree-map.js";
import { escapeMarkup } from "../../formats/text.js";
import { citiesLeftOut } from "../../instance/conditions/selection.js";
import { InputError } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { COLOURS, MapSheet } from "./svg.js";

/** With more stops than these, the marks would hide the route. */
const [MOST_DOTS, MOST_ARROWS, MOST_NUMBERS, MOST_NAMES] = [5000, 1000, 200, 80];
const LONGEST_NAME = 24;
/** In pixels. */
const [SHORTEST_ARROWED, ARROW, FONT_SIZE] = [22, 7, 11];
const ROUTE_COLOURS = [5, 4, 3, 6, 2, 0, 1].map((index: number): string => COLOURS[index]);

export function checkDrawable(instance: Instance): Float64Array {
  const coordinates = coordinatesOf(instance);
  if (coordinates) return coordinates;
  throw new InputError("unsupported", "the instance has no coordinates, so its tour cannot be drawn");
}

/** One in the middle of each leg that has room for it. */
function arrows(sheet: MapSheet, route: readonly number[], colour: string): string {
  const heads = route.slice(1).flatMap((to, at) => {
    const [[fromX, fromY], [toX, toY]] = [route[at], to].map((city) => sheet.positionOf(city));
    if (Math.hypot(toX - fromX, toY - fromY) < SHORTEST_ARROWED || sheet.line([route[at], to]).lastIndexOf("M") > 0)
      return [];
    const [x, y, angle] = [(fromX + toX) / 2, (fromY + toY) / 2, Math.atan2(toY - fromY, toX - fromX)];
    const corners = [2.4, 0, -2.4].map((turn) => [
      x + (ARROW * Math.cos(angle + turn)) / 1.5,
      y + (ARROW * Math.sin(angle + turn)) / 1.5,
    ]);
    return [`M${corners.map((corner) => corner.map((value) => value.toFixed(1)).join(" ")).join("L")}Z`];
  });
  return `<path fill="${colour}" d="${heads.join("")}"/>`;
}

/** Each goes to the first corner of its stop at which it stays on the sheet and covers no earlier one, if there is such. */
function labels(sheet: MapSheet, texts: ReadonlyMap<number, string>): string {
  const taken: number[][] = [];
  const placed = Array.from(texts, ([city, text]) => {
    const [[x, y], width] = [sheet.positionOf(city), 0.62 * FONT_SIZE * text.length];
    const boxes = [-3, FONT_SIZE + 1].flatMap((down) => [
      [x + 5, y + down, x + 5 + width],
      [x - 5 - width, y + down, x - 5],
    ]);
    const inside = boxes.filter(([left, , right]) => left > -20 && right < sheet.width + 20);
    const isFree = ([left, base, right]: number[]): boolean =>
      taken.every((other) => other[2] < left || other[0] > right || Math.abs(other[1] - base) > FONT_SIZE);
    const box = inside.find(isFree) ?? inside[0] ?? boxes[0];
    taken.push(box);
    const [at, anchor] = box[0] > x ? [box[0], "start"] : [box[2], "end"];
    return `<text x="${at.toFixed(1)}" y="${box[1].toFixed(1)}" text-anchor="${anchor}">${escapeMarkup(text)}</text>`;
  });
  // A white rim keeps a text readable where it crosses a leg.
  return ['stroke="white" stroke-width="3"', 'fill="#222"']
    .map((paint) => `<g ${paint} font-size="${FONT_SIZE}">${placed.join("")}</g>`)
    .join("");
}

/** City to its number along its route, with its name where there are few. */
function stopTexts({ labels: names }: Instance, routes: readonly number[][]): Map<number, string> {
  const stops = new Set(routes.flat()).size;
  const text = (city: number, at: number): string => {
    const name = [...((stops <= MOST_NAMES && names?.[city]) || "")];
    return `${at + 1} ${name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1).join("")}…` : name.join("")}`.trim();
  };
  return new Map(
    stops > MOST_NUMBERS ? [] : routes.flatMap((route) => route.map((city, at) => [city, text(city, at)])),
  );
}

export function drawRoutes(instance: Instance, routes: readonly number[][], isOpen: boolean, title: string): string {
  const sheet = new MapSheet(placesOf(instance, checkDrawable(instance)));
  const dots = instance.dimension <= MOST_DOTS ? routes.flat().map((city) => [city]) : [];
  const leftOut = dots.length > 0 ? citiesLeftOut(instance, routes.flat()).map((city) => [city]) : [];
  return sheet.draw(title, [
    ...routes.flatMap((route, index) => {
      const [line, colour] = [isOpen ? route : [...route, route[0]], ROUTE_COLOURS[index % ROUTE_COLOURS.length]];
      return [
        sheet.path([line], colour, sheet.stroke),
        routes.flat().length <= MOST_ARROWS ? arrows(sheet, line, colour) : "",
      ];
    }),
    ...(leftOut.length > 0 ? [sheet.path(leftOut, "#aaa", 2.5 * sheet.stroke)] : []),
    sheet.path(dots, "#222", 2.5 * sheet.stroke),
    sheet.path([[routes[0][0]]], "#000", 9),
    labels(sheet, stopTexts(instance, routes)),
  ]);
}
