/**
 * How each series is drawn. A method has the same style in every figure. The methods' colours get darker with their
 * strength, so they stay apart in grey and for colour-blind readers, and no two have the same marker or dashes.
 */
import type { Study } from "../study.js";

export interface Style {
  readonly colour: string;
  readonly shape: string;
  readonly dashes: readonly number[];
}

const METHOD_STYLES: ReadonlyMap<string, Style> = new Map([
  ["greedy", { colour: "#8ecbf0", shape: "circle", dashes: [] }],
  ["quasi-greedy", { colour: "#e69f00", shape: "square", dashes: [2, 2] }],
  ["2-quasi-greedy", { colour: "#009e73", shape: "triangle-up", dashes: [7, 3] }],
  ["cuts", { colour: "#b8430a", shape: "diamond", dashes: [9, 2, 2, 2] }],
  ["parity", { colour: "#003f7d", shape: "cross", dashes: [4, 2] }],
  ["solve", { colour: "#000000", shape: "triangle-down", dashes: [12, 3] }],
]);
/** For other solvers, and further settings of one method. The lengths share no factor, so combinations do not repeat soon. */
const SPARE = {
  colours: ["#cc79a7", "#444444", "#999933", "#882255", "#aaaaaa", "#6655cc", "#44aa99"],
  shapes: ["triangle-right", "triangle-left", "M-1-.4H1V.4H-1Z", "M-.4-1H.4V1H-.4Z", "wedge"],
  dashes: [
    [1, 3],
    [6, 2, 1, 2, 1, 2],
    [4, 6],
  ],
};

/** For the five methods, and "solve". */
export function methodStyle(method: string): Style | undefined {
  return METHOD_STYLES.get(method);
}

/** In the order of the study's series. The first series of a method gets that method's style. */
export function stylesOf({ series, entries }: Study): Style[] {
  const methods = series.map((name) => {
    const run = entries.find((entry) => entry.series === name);
    // Where searches are compared, their names hold their methods.
    const { job, method } = run?.record?.options ?? {};
    return job && name !== `${job}, ${method}` ? job : (method ?? run?.summary.method ?? name);
  });
  let spares = 0;
  return methods.map((method, place): Style => {
    const own = methods.indexOf(method) === place && methodStyle(method);
    if (own) return own;
    const turn = spares++;
    const { colours, shapes, dashes } = SPARE;
    return {
      colour: colours[turn % colours.length],
      shape: shapes[turn % shapes.length],
      dashes: dashes[turn % dashes.length],
    };
  });
}
