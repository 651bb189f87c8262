/** The result of `solve`, by the cities' ids, for the terminal and as JSON. */
import { shownTime, unitOf } from "../../formats/tours/stops.js";
import { Answer } from "../../instance/answer.js";
import type { TourConditions } from "../../instance/conditions/conditions.js";
import { sumOver } from "../../instance/conditions/constraints.js";
import { walkOf } from "../../instance/derived/revisits.js";
import { strokeOrderOf } from "../../instance/derived/stroke-order.js";
import type { Instance } from "../../instance/instance.js";
import { shownValue } from "../../report/measures.js";
import type { SolveResult } from "../../search/options.js";
import { type Fact, percent } from "../output.js";

export interface Solution
  extends Omit<SolveResult, "certificate">,
    Pick<Instance, "dimension" | "readAs" | "warnings"> {
  readonly instance: string;
  readonly names: string[] | undefined;
  readonly skippedNames?: string[];
  /** Of the lengths, where it is known. */
  readonly unit: string | undefined;
  /** `begins` has minutes since midnight. */
  readonly isClock?: boolean;
  /** What the tour takes of the budget. */
  readonly spent?: number;
  /** Where cities may be passed again, all on the way. */
  readonly walk?: number[];
  /** For strokes, `tour` has their numbers from 1. These are the ones to draw backwards, and the ids of all their ends. */
  readonly reversed?: number[];
  readonly ends?: number[];
}

export function solutionOf(
  instance: Instance,
  { certificate: _, ...result }: SolveResult,
  conditions: TourConditions,
): Solution {
  const { name, dimension, readAs, warnings, labels, ids, roads } = instance;
  const inIds = (cities: readonly number[]): number[] => cities.map((city) => ids[city]);
  const budget = result.tour.length > 0 ? conditions.constraints?.find(({ costs }) => costs) : undefined;
  const strokes = instance.isStrokes && strokeOrderOf(result.tour);
  const [order, reversed] = strokes
    ? [strokes.order, strokes.reversed].map((list) => list.map((stroke) => stroke + 1))
    : [];
  return {
    instance: name,
    dimension,
    ...result,
    tour: inIds(result.tour),
    routes: result.routes.map(inIds),
    ...(strokes && { tour: order, routes: result.routes.map(() => order), reversed, ends: inIds(result.tour) }),
    ...(budget && { spent: sumOver(instance, budget, new Answer(instance, result.tour, conditions)) }),
    ...(result.skipped && {
      skipped: inIds(result.skipped),
      skippedNames: labels && result.skipped.map((city) => labels[city]),
    }),
    ...(roads && { walk: walkOf(instance, result.tour, conditions).map((city) => roads.ids[city]) }),
    ...(instance.schedule?.isClock && { isClock: true }),
    unit: unitOf(instance),
    names: labels && result.tour.map((city) => labels[city]),
    readAs,
    warnings,
  };
}

/** A name that would not show where it ends stands in quotes, as in CSV. */
function listed(name: string): string {
  return name === "" || /[,;"]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

/** Without `showsTour`, the order of the cities is left out, as it goes to a file. */
export function solutionFacts(solution: Solution, showsTour: boolean): Fact[] {
  const { status, nodes, seconds, length, bound, gap, optimal, tour, routes, names, spent, walk, reversed } = solution;
  const { skipped, skippedNames, travel = length } = solution;
  const found = tour.length > 0;
  const label = (index: number): string => (routes.length > 1 ? `route ${index + 1}` : reversed ? "strokes" : "tour");
  return [
    ["instance", solution.instance],
    ["status", `${status}, after ${nodes} ${nodes === 1 ? "node" : "nodes"} and ${seconds.toFixed(2)} s`],
    ["length", found ? length : "no tour found"],
    ["bound", optimal ? length : Number.isFinite(bound) && shownValue(bound)],
    ["gap", found && !optimal && `${percent(gap)} of the length`],
    [
      "unit",
      found &&
        solution.unit &&
        (solution.unit === "m"
          ? `metres, so ${skipped ? "the travel" : "it"} is ${(travel / 1000).toFixed(1)} km`
          : "kilometres"),
    ],
    ["travel", found && solution.travel],
    ["spent", spent],
    ...routes.map((route, index): Fact => [label(index), (showsTour || reversed !== undefined) && route.join(" ")]),
    ["names", showsTour && found && names?.map(listed).join(", ")],
    ["begins", showsTour && found && solution.begins?.map((time) => shownTime(time, solution.isClock)).join(" ")],
    ["skipped", found && skipped && ((skippedNames?.map(listed).join(", ") ?? skipped.join(" ")) || "none")],
    ["reversed", found && reversed && (reversed.join(" ") || "none")],
    ["walk", found && walk?.join(" ")],
    ...solution.notes.map((note): Fact => ["note", note]),
  ];
}
