/** Getting a file, saying how it was read, and the controls for reading it otherwise. */
import { type Advice, METRICS, type Metric, type Offer, type ReadOptions, reworded } from "../index.js";
import { byId, element, reveal, setText } from "./dom.js";
import type { Cities, Reading, Reply } from "./messages.js";
import { METRIC_NAMES, withMetricNames } from "./wording.js";

const isYes = (answer: string): boolean => answer === "yes";
/** By the option that a control gives, how its text is read. */
const READERS: Record<string, (text: string) => unknown> = {
  as: String,
  metric: String,
  columns: (text) => text.split(",").map((name) => name.trim()),
  names: String,
  sheet: String,
  header: isYes,
  decimal: String,
  directed: isYes,
  noEdge: Number,
  revisit: isYes,
  windows: isYes,
  speed: Number,
  clusters: String,
  skipCosts: String,
};
const FIELDS = Object.keys(READERS);

function field(name: string): HTMLInputElement {
  return byId(`read-${name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`);
}

function optionsOfFields(): ReadOptions {
  const texts = FIELDS.map((name) => [name, field(name).value.trim()]).filter(([, text]) => text !== "");
  const options: ReadOptions = Object.fromEntries(texts.map(([name, text]) => [name, READERS[name](text)]));
  // The speed may stay in its field while the windows are off.
  return options.windows ? options : { ...options, speed: undefined };
}

function fieldText(value: Offer[string]): string {
  return typeof value === "boolean" ? (value ? "yes" : "no") : String(value);
}

/** The labels of the controls, with their values. */
function controlWords({ option = "", options }: Advice): string {
  const labelOf = (name: string): string => (FIELDS.includes(name) && field(name).labels?.[0].textContent) || name;
  if (!options) return labelOf(option);
  return Object.entries(options)
    .map(([name, value]) =>
      name === "metric" ? (METRIC_NAMES[value as Metric] ?? value) : `${labelOf(name)} ${fieldText(value)}`,
    )
    .join(", ");
}

function inPageWords(message: string, advice: readonly Advice[]): string {
  return withMetricNames(reworded(message, advice, (each) => `“${controlWords(each)}”`));
}

export class ReadingPanel {
  private file: File | undefined;
  /** The file of the open cities, and how it was read. */
  private opened: { file: File | undefined; values: readonly string[] } = { file: undefined, values: [] };
  private isRereading: boolean = false;

  constructor(private readonly send: (reading: Reading) => void) {
    const [input, examples] = [byId<HTMLInputElement>("file"), byId<HTMLSelectElement>("example")];
    field("metric").append(...METRICS.map((metric) => new Option(METRIC_NAMES[metric], metric)));
    input.onchange = () => {
      this.open([...(input.files ?? [])]);
      // The same file may be chosen again, after it was mended.
      input.value = "";
    };
    examples.onchange = () => send({ kind: "example", name: examples.value });
    for (const name of FIELDS) field(name).onchange = () => this.readAgain();
    byId("read-pasted").onclick = () => this.openText(byId<HTMLTextAreaElement>("pasted").value);
    document.onpaste = ({ clipboardData, target }) => {
      const isTyping =
        target instanceof HTMLTextAreaElement ||
        FIELDS.some((name) => target === field(name) && target instanceof HTMLInputElement);
      if (!clipboardData || isTyping) return;
      if (clipboardData.files.length > 0 && !clipboardData.types.includes("text/plain"))
        this.open([...clipboardData.files]);
      else this.openText(clipboardData.getData("text/plain"));
    };
    const hover =
      (isOver: boolean) =>
      (event: DragEvent): void => {
        event.preventDefault();
        document.body.classList.toggle("dropping", isOver);
      };
    document.ondragover = hover(true);
    document.ondragleave = hover(false);
    document.ondrop = (event) => {
      hover(false)(event);
      this.open([...(event.dataTransfer?.files ?? [])]);
    };
  }

  show({ cities, file }: Extract<Reply, { kind: "cities" }>): void {
    this.turnTo(file);
    if (file) byId<HTMLSelectElement>("example").value = "";
    setText("read-as-words", `${cities.name}: ${inPageWords(cities.readAs, cities.advice)}.`);
    byId("refusal").replaceChildren();
    byId("warnings").replaceChildren(...cities.warnings.map((warning) => this.withChoices(warning, cities.advice)));
    this.opened = { file, values: FIELDS.map((name) => field(name).value) };
    if (this.hasLostFocus) byId("reading").querySelector("summary")?.focus();
  }

  /** The controls turn to the refused file, so that another reading can be tried, until the user gives it up. */
  refuse({ message, advice, file }: Extract<Reply, { kind: "refusal" }>, open: Cities | undefined): void {
    this.turnTo(file);
    const note = this.withChoices(message, advice);
    if (open)
      note.lastElementChild?.append(
        element("button", { type: "button", onclick: () => this.giveUp() }, `Stay with ${open.name}`),
      );
    byId("refusal").replaceChildren(note);
    // They are about the open file, and their buttons would read the other.
    byId("warnings").hidden = !this.isRereading || file?.name !== this.opened.file?.name;
    reveal("refusal");
    if (this.hasLostFocus) note.querySelector("button")?.focus();
  }

  /** One of a message's buttons was pressed, and has gone with it. */
  private get hasLostFocus(): boolean {
    return this.isRereading && document.activeElement === document.body;
  }

  private turnTo(file: File | undefined): void {
    // The choices that were made for one file say nothing of the next.
    if (!file || !this.isRereading) for (const name of FIELDS) field(name).value = "";
    this.file = file;
    for (const id of ["reading", "conditions"]) byId(id).hidden = !file;
    byId("warnings").hidden = false;
  }

  private giveUp(): void {
    this.turnTo(this.opened.file);
    for (const [at, name] of FIELDS.entries()) field(name).value = this.opened.values[at] ?? "";
    byId("refusal").replaceChildren();
    byId("file").focus();
  }

  private withChoices(message: string, all: readonly Advice[] = []): HTMLElement {
    const advice = [...new Map(all.map((each) => [each.text, each])).values()].filter(({ text }) =>
      message.includes(text),
    );
    const buttons = advice
      .filter(({ option }) => option === undefined || FIELDS.includes(option))
      .map((each) => {
        const onclick = (): void => this.follow(each);
        return element("button", { type: "button", onclick }, `${controlWords(each)}${each.options ? "" : "…"}`);
      });
    return element(
      "div",
      { className: "note" },
      element("p", {}, inPageWords(message, advice)),
      element("div", { className: "row" }, ...buttons),
    );
  }

  private follow({ option, options = {} }: Advice): void {
    for (const [name, value] of Object.entries(options)) field(name).value = fieldText(value);
    for (const name of Object.keys(options)) if (byId("conditions").contains(field(name))) this.unfold(name);
    if (option === undefined) this.readAgain();
    else {
      this.unfold(option);
      field(option).focus();
    }
  }

  private unfold(name: string): void {
    field(name).closest("details")?.setAttribute("open", "");
  }

  private openText(text: string): void {
    if (text.trim() !== "") this.open([new File([text], "pasted")], true);
  }

  private open(files: readonly File[], isPasted: boolean = false): void {
    this.isRereading = false;
    if (files.length > 0) this.send({ kind: "open", files, options: {}, isPasted });
  }

  private readAgain(): void {
    this.isRereading = true;
    if (this.file) this.send({ kind: "open", files: [this.file], options: optionsOfFields() });
  }
}
