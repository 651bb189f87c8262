/** A bound in words, for the terminal. */

import type { Figures, Summary } from "../../experiment/summary.js";
import { firstFew } from "../../formats/text.js";
import { shownValue } from "../../report/measures.js";
import { type Fact, percent } from "../output.js";

function describeClass({ secondClass }: Summary): string | undefined {
  if (secondClass?.kind !== "blossoms") return secondClass && "the given edge class";
  const count = secondClass.blossoms?.length;
  return `the edges of ${count} blossom${count === 1 ? "" : "s"}, at most ${secondClass.atMost} in a tour`;
}

export function describeConditions({ conditions }: Figures): string | undefined {
  return conditions && `only the tours that ${conditions.join(" and ")}`;
}

export function boundFacts(summary: Summary): Fact[] {
  const { steps, heldKarp, optimum, belowOptimum = 0, gapClosed, finishGain } = summary;
  const usedSolver = summary.special !== undefined || summary.secondClass !== undefined;
  return [
    ["instance", `${summary.instance} (${summary.dimension} cities, ${summary.metric})`],
    ["method", summary.method],
    ["bound", shownValue(summary.bound)],
    ["value", summary.value !== summary.bound && shownValue(summary.value)],
    ["holds for", describeConditions(summary)],
    ["status", `${summary.status}, after ${summary.iterations} iterations and ${summary.seconds.toFixed(2)} s`],
    [
      "optimum",
      optimum !== undefined &&
        `${optimum} (${summary.isPublished === false ? "computed" : "published"}); the bound is ${percent(belowOptimum)} below`,
    ],
    [
      "Held-Karp",
      heldKarp !== undefined &&
        `${heldKarp}${gapClosed !== undefined && gapClosed > 0 ? `; ${percent(gapClosed)} of the gap is closed` : ""}`,
    ],
    ["cuts", summary.method === "cuts" && summary.cuts],
    ["parity cuts", summary.parityCuts],
    summary.specials
      ? ["special vertices", firstFew(summary.specials.map(String), 12)]
      : ["special vertex", summary.special],
    ["second class", describeClass(summary)],
    ["steps", usedSolver && `${steps.single} single, ${steps.double} double, ${steps.diagonal} diagonal`],
    [
      "closing step",
      finishGain !== undefined && `the 2-quasi-greedy solver added ${Number(finishGain.toPrecision(2))}`,
    ],
    ...summary.notes.map((note: string): Fact => ["note", note]),
  ];
}
