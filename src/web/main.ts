/** Joins the page's controls to its worker. */
import { ALL_METHODS, type Edge, type Method } from "../index.js";
import { Chart } from "./chart.js";
import { byId, download, element, reveal, setText } from "./dom.js";
import { MapView } from "./map.js";
import type { Export, ExportRequest, Job, Reading, Reply, Request, RunName } from "./messages.js";
import { showPanels } from "./panels.js";
import { ReadingPanel } from "./reading-panel.js";
import { type Act, State } from "./state.js";
import { describeVerdict, withMetricNames } from "./wording.js";

const PLAY_MILLISECONDS = 160;
const SUFFIXES: Record<Export, string> = {
  csv: "bounds.csv",
  latex: "bounds.tex",
  sheet: "route.csv",
  gpx: "route.gpx",
  geojson: "route.geojson",
  proof: "proof.json",
  certificate: "bound.json",
  instance: "tsp",
};

const worker = new Worker(
  URL.createObjectURL(new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" })),
);
const state = new State();
const [map, chart, reading] = [new MapView(toggleEdge), new Chart(state), new ReadingPanel(read)];
let isRenderDue = false;
let playing: number | undefined;

function post(request: Request): void {
  setText("fault", "");
  worker.postMessage(request);
}

function read(request: Reading): void {
  byId("verdict").replaceChildren();
  post(request);
}

function send(job: Job | ExportRequest): void {
  post({ ...job, serial: state.cities?.serial ?? 0 });
}

function render(): void {
  const { cities, moment, shown, search, fixed } = state;
  isRenderDue = false;
  showPanels(state);
  chart.update();
  const [tour, isOpen] = [shown === "tour" ? search?.tour : undefined, search?.plan.path !== undefined];
  map.show(cities, {
    view: moment?.view,
    tour,
    isOpen,
    first: tour && (isOpen || cities?.condition ? tour[0] : (state.first ?? tour[0])),
    fixed,
  });
}

function act(own: Act): void {
  state.apply(own);
  render();
}

function renderSoon(): void {
  if (!isRenderDue) setTimeout(render, 16);
  isRenderDue = true;
}

function toggleEdge(edge: Edge): void {
  const method: Method = (state.shownRun ?? state.runs.at(-1))?.method ?? "cuts";
  stopPlaying();
  act({ kind: "toggle", edge, isRequired: byId<HTMLInputElement>("require").checked });
  send({ kind: "branch", method, fixed: state.fixed });
}

function stopPlaying(): void {
  clearInterval(playing);
  playing = undefined;
  setText("play", "Replay");
}

function play(): void {
  if (state.position >= state.lastPosition) state.apply({ kind: "move", position: 0 });
  setText("play", "Pause");
  playing = window.setInterval(() => {
    act({ kind: "move", position: state.position + 1 });
    if (state.position >= state.lastPosition) stopPlaying();
  }, PLAY_MILLISECONDS);
}

async function deliver(what: Export, text: string): Promise<void> {
  const save = (): void => download(`${state.cities?.name}.${SUFFIXES[what]}`, text);
  if (what !== "csv" && what !== "latex") return save();
  try {
    await navigator.clipboard.writeText(text);
    setText("copied", "Copied.");
    setTimeout(() => setText("copied", ""), 3000);
  } catch {
    // A browser may keep its clipboard from a page.
    save();
  }
}

function receive(reply: Reply): void {
  state.apply(reply);
  if (reply.kind === "cities") reading.show(reply);
  else if (reply.kind === "refusal") reading.refuse(reply, state.cities);
  else if (reply.kind === "verdict") {
    const className = `note ${reply.verdict.valid ? "valid" : "not-valid"}`;
    byId("verdict").append(element("p", { className }, describeVerdict(reply)));
    reveal("verdict");
  } else if (reply.kind === "fault") {
    setText("fault", withMetricNames(reply.message));
    reveal("fault");
  } else if (reply.kind === "text") void deliver(reply.what, reply.text);
  if (reply.kind === "solved" && byId("search").contains(document.activeElement)) {
    render();
    reveal("downloads");
  }
  renderSoon();
}

worker.onmessage = ({ data }) => receive(data);
worker.onerror = ({ message }) => setText("fault", `The work has broken off (${message}). Load the page again.`);

byId("run").onclick = () =>
  send({ kind: "bound", methods: ALL_METHODS.filter((method) => byId<HTMLInputElement>(`use-${method}`).checked) });
byId("solve").onclick = () => send({ kind: "solve", plan: state.plan });
byId("stop").onclick = () => {
  send({ kind: "stop" });
  act({ kind: "stopping" });
};
byId("suggest").onclick = () => {
  const edge = state.shownRun?.outcome?.branchEdge;
  if (edge) toggleEdge(edge);
};
byId("play").onclick = () => (playing === undefined ? play() : stopPlaying());
byId("position").oninput = () => {
  stopPlaying();
  act({ kind: "move", position: byId<HTMLInputElement>("position").valueAsNumber });
};
byId("shown").onchange = () => act({ kind: "show", what: byId<HTMLSelectElement>("shown").value as RunName | "tour" });
byId("fixed").onclick = ({ target }) =>
  target instanceof HTMLButtonElement && toggleEdge(target.value.split(",").map(Number) as Edge);
byId("route").onchange = () => {
  const { value } = byId<HTMLSelectElement>("first");
  act({
    kind: "route",
    first: value === "" ? undefined : Number(value),
    isOpen: byId<HTMLInputElement>("open-path").checked,
  });
};
document.onkeydown = ({ key }) => {
  const help = byId<HTMLDetailsElement>("words");
  if (key !== "Escape" || !help.open) return;
  help.open = false;
  help.querySelector("summary")?.focus();
};
for (const what of Object.keys(SUFFIXES) as Export[])
  byId(`save-${what}`).onclick = () =>
    send({ kind: "export", what, run: state.shownRun?.name, plan: state.search?.plan, first: state.first });

read({ kind: "example", name: byId<HTMLSelectElement>("example").value || "random" });
