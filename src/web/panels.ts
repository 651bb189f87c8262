/** Writes the state into the page's text and controls. */
import { ALL_METHODS } from "../index.js";
import { shownValue } from "../report/index.js";
import { byId, element, setEnabled, setText } from "./dom.js";
import { edgeName } from "./map.js";
import type { Cities, RunName } from "./messages.js";
import { degreesOf, WHOLE_SHARE } from "./scene.js";
import { gapShare, type State } from "./state.js";
import { describeBounded, describeBranch, describeSearch, ENDINGS } from "./wording.js";

/** A longer list of first stops would hold up the page. */
const MOST_LISTED = 5000;
const RUN_NAMES: readonly RunName[] = [...ALL_METHODS, "branch"];

function showTable({ runs, shown }: State): void {
  for (const name of RUN_NAMES) {
    const run = runs.find((each) => each.name === name);
    const { outcome, rises, latest } = run ?? {};
    const value = outcome?.bound ?? rises?.[1].at(-1);
    const texts = [
      value === undefined ? "" : value === Infinity ? "–" : shownValue(value),
      String(outcome?.iterations ?? latest?.iteration ?? ""),
      outcome?.seconds.toFixed(2) ?? "",
      outcome ? ENDINGS[outcome.status] : run ? "running" : "",
    ];
    const row = byId<HTMLTableRowElement>(`run-${name}`);
    for (const [place, text] of texts.entries()) row.cells[place + 1].textContent = text;
    row.classList.toggle("shown", name === shown);
    row.hidden = name === "branch" && !run;
  }
}

/** Each key of the legend with its words, or false if the map has no such thing now. */
function legendOf({ moment, cities, fixed }: State): Record<string, string | false> {
  const { view } = moment ?? {};
  const degrees = view && !view.average ? degreesOf(view.edges, cities?.names.length ?? 0) : [];
  const count = (test: (degree: number) => boolean, words: string): string | false =>
    degrees.some(test) && `${words}: ${degrees.filter(test).length}`;
  const second = view?.secondClass;
  const cuts = view?.regions?.length ?? 0;
  return {
    fraction: (view?.average?.some(([, , share]) => share < WHOLE_SHARE) ?? false) && "in only some 1-trees",
    over: count((degree) => degree > 2, "degree above 2"),
    under: count((degree) => degree === 1, "degree 1"),
    special: view?.special !== undefined && "special vertex",
    class: second !== undefined && `second class: ${second.count} edges, at most ${second.atMost}`,
    handle: cuts > 0 && (cuts === 1 ? "the weightiest cut" : `${cuts} weighty cuts`),
    tooth: cuts > 0 && "teeth",
    required: fixed.some(({ isRequired }) => isRequired) && "required",
    forbidden: fixed.some(({ isRequired }) => !isRequired) && "forbidden",
  };
}

function showMapControls(state: State): void {
  const { runs, search, shown = "", cities, moment, lastPosition } = state;
  const choice = byId<HTMLSelectElement>("shown");
  for (const option of choice.options)
    option.hidden = option.value === "tour" ? !search : !runs.some(({ name }) => name === option.value);
  choice.value = shown;
  const slider = byId<HTMLInputElement>("position");
  Object.assign(slider, {
    max: lastPosition,
    value: Math.min(state.position, lastPosition),
    ariaValueText: moment?.words,
  });
  for (const id of ["position", "play"]) setEnabled(id, moment !== undefined);
  setText("moment", moment?.words ?? "");
  for (const [key, words] of Object.entries(legendOf(state))) {
    byId(`key-${key}`).hidden = !words;
    if (words) setText(`key-${key}`, words);
  }
  byId("from-costs").hidden = cities?.source !== "costs";
}

function showSearch(state: State): void {
  const { search, cities } = state;
  const { result, progress, firstGap } = search ?? {};
  const [words, hasEnded] = [search ? describeSearch(search, state) : "", result && !progress];
  // Only the end is announced, as the progress changes several times a second.
  setText("search-progress", hasEnded ? "" : words);
  setText("search-result", hasEnded ? words : "");
  const known = progress ?? result;
  const closed = known && firstGap ? 1 - gapShare(known) / firstGap : 0;
  Object.assign(byId("closed"), { hidden: !search, value: result?.optimal ? 1 : closed });
  const hasTour = (result?.tour.length ?? 0) > 0;
  byId("key-tour").hidden = !Number.isFinite(known?.length) || search?.plan.path !== undefined;
  setEnabled("save-sheet", hasTour);
  for (const id of ["save-gpx", "save-geojson"]) setEnabled(id, hasTour && cities?.source === "globe");
  setEnabled("save-proof", result !== undefined);
}

/** The cities that the list of first stops was made for. */
let listed: Cities | undefined;

function showRouteControls({ cities, first, isOpen }: State): void {
  const choice = byId<HTMLSelectElement>("first");
  if (cities !== listed) {
    const names = cities?.names ?? [];
    const more =
      names.length > MOST_LISTED ? [element("option", { disabled: true }, "later cities are not listed")] : [];
    choice.replaceChildren(
      new Option("any", ""),
      ...names.slice(0, MOST_LISTED).map((name, city) => new Option(name.slice(0, 60), `${city}`)),
      ...more,
    );
    byId("titles").replaceChildren(...(cities?.titles ?? []).map((title) => new Option(title)));
  }
  listed = cities;
  choice.value = `${first ?? ""}`;
  byId<HTMLInputElement>("open-path").checked = isOpen;
  for (const id of ["first", "open-path"]) setEnabled(id, cities?.hasOwnRoute === false);
}

/** The buttons are made anew only when the edges change, and the focus then stays at its place in the row. */
function showFixedEdges({ cities, fixed }: State): void {
  const row = byId("fixed");
  const names = cities
    ? fixed.map(({ edge, isRequired }) => `${isRequired ? "with" : "without"} ${edgeName(cities, edge)}`)
    : [];
  if (row.textContent === names.map((name) => `${name} ×`).join("")) return;
  const focused = [...row.children].indexOf(document.activeElement as Element);
  const chips = names.map((name, place) =>
    element(
      "button",
      { type: "button", ariaLabel: `${name}: free this edge`, value: `${fixed[place].edge}` },
      `${name} ×`,
    ),
  );
  row.replaceChildren(...chips);
  row.hidden = chips.length === 0;
  if (focused >= 0) (chips[focused] ?? chips.at(-1) ?? byId("map")).focus({ preventScroll: true });
}

export function showPanels(state: State): void {
  const { cities, runs, shownRun, isBusy } = state;
  showRouteControls(state);
  showFixedEdges(state);
  showTable(state);
  showMapControls(state);
  showSearch(state);
  setText("bounded", describeBounded(state));
  setText("branch-result", describeBranch(state));
  for (const id of ["run", "solve", "save-instance"]) setEnabled(id, cities !== undefined);
  for (const id of ["save-csv", "save-latex"])
    setEnabled(
      id,
      runs.some(({ outcome }) => outcome),
    );
  setEnabled("save-certificate", shownRun?.outcome !== undefined);
  setEnabled("suggest", shownRun?.outcome?.branchEdge !== undefined);
  setEnabled("stop", isBusy);
  setText("stop", state.isStopping ? "Stopping…" : "Stop");
  byId("rising").classList.toggle("empty", !runs.some(({ rises }) => rises[0].length > 0));
}
