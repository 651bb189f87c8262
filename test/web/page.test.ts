/** Drives the page that `onetree page` writes, from disk, in Chromium. */
import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { strToU8, zipSync } from "fflate";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { formatTsplib, generateInstance, lowerBound, parseInstance } from "../../src/index.js";
import { Random } from "../../src/instance/random.js";
import { Dice } from "../harness/draw.js";
import { chromiumPath } from "../support/browser.js";
import { onetree, scratch } from "../support/command.js";
import { range } from "../support/enumerate.js";

if (!chromiumPath) console.warn("The web page is not tried: install chromium, or name a browser in CHROMIUM.");

const file = scratch();
const random = new Random(11);
const SCRIPT = "<script>alert(1)</script><img src=x onerror=alert(2)>";
const places = range(30).map((at) => [
  at === 0 ? SCRIPT : `Örtchen ${at}`,
  45 + 9 * random.next(),
  5 + 9 * random.next(),
]);
const inlineCell = (value) =>
  typeof value === "number"
    ? `<c><v>${value}</v></c>`
    : `<c t="inlineStr"><is><t>${value.replaceAll("<", "&lt;")}</t></is></c>`;
const sheetRows = [["name", "lat", "lon"], ...places].map(
  (row, at) =>
    `<row r="${at + 1}">${row.map((value, column) => inlineCell(value).replace("<c", `<c r="${"ABC"[column]}${at + 1}"`)).join("")}</row>`,
);
const workbook = file(
  "places.xlsx",
  zipSync({
    "xl/workbook.xml": strToU8(
      '<workbook xmlns:r="r"><sheets><sheet name="a" sheetId="1" r:id="r1"/></sheets></workbook>',
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
    ),
    "xl/worksheets/sheet1.xml": strToU8(`<worksheet><sheetData>${sheetRows.join("")}</sheetData></worksheet>`),
  }),
);
const oneWay = file(
  "one-way.csv",
  range(25)
    .map((u) => range(25).map((v) => (u === v ? 0 : 1 + random.below(500))))
    .join("\n"),
);

beforeAll(() => onetree(["page", "--out", file("page.html")]));

it("is one file of under 1.5 MB", () => {
  expect(statSync(file("page.html")).size).toBeLessThan(1.5e6);
});

describe.skipIf(!chromiumPath)("in a browser", () => {
  let [browser, page, surprises] = [];
  const text = (id) => page.locator(`#${id}`).textContent();
  const until = (id, words) => page.locator(`#${id}`, { hasText: words }).waitFor();
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const idle = () => page.locator("#stop:disabled").waitFor();
  const open = async (source, words) => {
    await page.locator("input[type=file]").setInputFiles(source);
    await page.getByText(words).first().waitFor();
    await idle();
  };
  const saved = async (name) => {
    const [download] = await Promise.all([page.waitForEvent("download"), press(name)]);
    await download.saveAs(file("download"));
    return readFileSync(file("download"), "utf8");
  };

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: chromiumPath });
  });
  afterAll(() => browser?.close());
  beforeEach(async () => {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
    context.setDefaultTimeout(60_000);
    page = await context.newPage();
    surprises = [];
    const { href } = pathToFileURL(file("page.html"));
    context.on(
      "request",
      (request) => /^(blob|data):/.test(request.url()) || request.url() === href || surprises.push(request.url()),
    );
    page.on("pageerror", ({ message }) => surprises.push(message));
    page.on("console", (message) => message.type() === "error" && surprises.push(message.text()));
    page.on("dialog", (dialog) => surprises.push(dialog.message()) && dialog.dismiss());
    await page.goto(href);
  });
  afterEach(async () => {
    expect([surprises, await text("fault")]).toEqual([[], ""]);
    await page.context().close();
  });

  it.each([
    ["a TSPLIB file", "instances/clustered80.tsp", "clustered80:"],
    ["a spreadsheet of named places", workbook, "places:"],
    ["an asymmetric matrix", oneWay, "laid out from their costs"],
  ])("gives the command's results for %s, and certificates that verify", async (_, source, words) => {
    await open(source, words);
    await until("run-parity", /done|a tour/);
    await press("Copy CSV");
    await until("copied", "Copied");
    const untimed = (csv) => csv.trim().replace(/\d+\.\d\d,(\w+)$/gm, "$1");
    const { stdout } = await onetree(["compare", source, "--methods", "all", "--format", "csv"]);
    expect(untimed(await page.evaluate(() => navigator.clipboard.readText()))).toBe(untimed(stdout));
    await saved("Proof of the shown bound");
    expect((await onetree(["verify", source, file("download")])).status).toBe(0);

    const { length } = (await onetree(["solve", source, "--json"])).json();
    await press("Solve");
    await until("search-result", new RegExp(`has length ${length}\\b.* It is proved optimal`));
    await saved("Route sheet");
    expect((await onetree(["length", source, file("download")])).stdout).toBe(`${length}\n`);
    const proof = JSON.parse(await saved("Certificate"));
    expect((await onetree(["verify", source, file("download"), "--json"])).json()).toMatchObject({
      optimal: true,
      length,
    });
    await open(file("download"), `is valid: its tour of length ${length}`);
    await open(file("forged.json", JSON.stringify({ ...proof, bound: length + 1 })), "forged.json is not accepted");
  });

  it("plans with time windows, clusters or skip costs, as the command does", async () => {
    const rows = places
      .slice(1, 11)
      .map(([name, ...place], at) => [name, ...place, at === 0 ? "0:00" : `${20 + at}:00`, "", at >> 1, 90_000 + at]);
    const source = file("plan.csv", ["name,lat,lon,opens,closes,zone,fee", ...rows].join("\n"));
    const choose = (id, value) =>
      page
        .locator(`#read-${id}`)
        .evaluate((field, own) => Object.assign(field, { value: own }).dispatchEvent(new Event("change")), value);
    const agrees = async (reading, words, ...flags) => {
      await until("read-as-words", reading);
      await idle();
      await page.locator("#first").selectOption("2");
      await press("Solve");
      const { length } = (await onetree(["solve", source, ...flags, "--first", "3", "--json"])).json();
      await until("search-result", new RegExp(`from Örtchen 3 ${words} has length ${length}\\b.* proved optimal`));
      const sheet = await saved("Route sheet");
      expect((await onetree(["length", source, file("download"), ...flags, "--first", "3"])).stdout).toBe(
        `${length}\n`,
      );
      return sheet;
    };
    await open(source, "plan:");
    await press("Keep the time windows: yes");
    await press("Speed in km/h…");
    await page.keyboard.type("80\n");
    expect(await agrees("80 km/h", "on time", "--windows", "--speed", "80")).toMatch(/,begins\nÖrtchen 3,.*,22:00\n/);
    await choose("clusters", "zone");
    await until("refusal", "clusters cannot be combined with time windows");
    expect(await text("search-result")).toContain("on time has length");
    await choose("windows", "");
    await agrees("5 clusters", "through one stop of each cluster", "--clusters", "zone");
    await choose("clusters", "");
    await choose("skip-costs", "fee");
    await agrees("may be skipped", "with its skip costs", "--skip-costs", "fee");
  });

  it("shows a name that looks like a script as it is, by keyboard, and maps the tour", async () => {
    await open(workbook, "places:");
    await page.locator("#map").press("c");
    await until("pointed", "penalty");
    expect(await text("pointed")).toContain(`${SCRIPT}: penalty`);
    await press("Solve");
    await until("search-result", "optimal");
    const { features } = JSON.parse(await saved("GeoJSON"));
    expect([features.length, features[1].properties.name]).toEqual([31, SCRIPT]);
  });

  it("says why a file is bad, and keeps the one before", async () => {
    await until("run-parity", /done|a tour/);
    const before = await text("run-greedy");
    const bad = file("bad.csv", `x,y\n0,0\n1,1\n2,${SCRIPT.slice(0, 25)}\n3,3\n`);
    await open(bad, "line 4");
    const { stderr } = await onetree(["solve", bad]);
    expect(stderr.trim().endsWith(await text("refusal p"))).toBe(true);
    expect([await page.locator("#solve").isDisabled(), await text("run-greedy")]).toEqual([false, before]);
  });

  it("turns the choices of a refusal into buttons", async () => {
    await page.getByText("Paste a table").click();
    await page.locator("#pasted").fill('x,y\n"1,234",0\n"2,500",7\n"3,125",2\n"1,000",9');
    await press("Read it");
    await press("Decimal mark comma");
    await until("read-as-words", "pasted: 4 ");
    expect(await text("refusal")).toBe("");
  });

  it("moves the bound when an edge is clicked, and says for which tours it holds", async () => {
    const source = file("square.csv", "x,y\n0,0\n0,100\n100,100\n100,0\n50,110");
    await open(source, "square:");
    await until("run-parity", "a tour");
    const box = await page.locator("#map").boundingBox();
    await page.locator("#map").click({ position: { x: box.width / 2, y: box.height - 22 } });
    const { bound } = lowerBound(parseInstance(readFileSync(source)), { exclude: [[0, 3]] });
    await until("branch-result", `the bound is ${bound}, from 402`);
    await press("Solve");
    await until("search-result", `shortest tour with your edges has length ${bound}`);
    await page.getByRole("button", { name: /free this edge/ }).click();
    await page.locator("#run-branch").waitFor({ state: "hidden" });
    expect(await text("search-result")).toContain(`with the edges that you had fixed has length ${bound}`);
  });

  it("keeps the best tour and bound when it is stopped", async () => {
    const source = file("large.tsp", formatTsplib(generateInstance("uniform", 3000)));
    await open(source, "uniform3000:");
    await press("Solve");
    await until("search-progress", "The gap is");
    await press("Stop");
    await until("search-result", "Stopped");
    await saved("Certificate");
    const { valid, optimal, bound, length } = (await onetree(["verify", source, file("download"), "--json"])).json();
    expect([valid, optimal, await text("search-result")]).toEqual([
      true,
      false,
      expect.stringContaining(`shorter than ${bound}`),
    ]);
    // A second search goes on from there, and a certificate is checked beside it.
    await press("Solve");
    await page.locator("input[type=file]").setInputFiles(file("download"));
    await until("verdict", "is valid");
    expect(await page.locator("#stop").isEnabled()).toBe(true);
    await press("Stop");
    await idle();
    const later = JSON.parse(await saved("Certificate"));
    expect([later.bound >= bound, later.length <= length]).toEqual([true, true]);
  });

  it("uses cities and their certificate that come together, and is fair to one for another order", async () => {
    const rows = range(12).map(() => `${random.below(999)},${random.below(999)}`);
    const [source, turned] = [rows, rows.toReversed()].map((own, at) =>
      file(`order${at}.csv`, `x,y\n${own.join("\n")}`),
    );
    await onetree(["solve", source, "--certificate", file("order.json")]);
    await open([file("order.json"), source], "order.json is valid");
    await open([turned, file("order.json")], "same places in another order");
    expect(await page.locator("#verdict p").getAttribute("class")).toContain("not-valid");
  });

  it("leaves a replay with its watcher, keeps the focus, and closes the help on Escape", async () => {
    await until("run-parity", /done|a tour/);
    await idle();
    await page.locator("#shown").selectOption("greedy");
    await page.locator("#position").fill("3");
    await page.locator("#use-greedy").uncheck();
    await press("Run bounds");
    await page.locator("#stop:enabled").waitFor();
    await idle();
    expect([await page.locator("#shown").inputValue(), await page.locator("#position").inputValue()]).toEqual([
      "greedy",
      "3",
    ]);
    await page.locator("#suggest").press("Enter");
    await until("branch-result", "(greedy)");
    expect(await page.evaluate(() => document.activeElement.id)).toBe("suggest");
    await page.getByText("What the words mean").click();
    await page.keyboard.press("Escape");
    expect(await page.locator("#words").getAttribute("open")).toBe(null);
  });

  it.each([1, 2, 3])("loses nothing that the user has not replaced, in random sequence %i", async (seed) => {
    const dice = new Dice(seed);
    const source = file(
      "kept.csv",
      ["name,code,lat,lon", ...places.map(([, ...place], at) => `p${at},c${at},${place}`)].join("\n"),
    );
    await onetree(["bound", source, "--certificate", file("kept.json")]);
    const bare = JSON.stringify({ ...JSON.parse(readFileSync(file("kept.json"), "utf8")), fingerprint: undefined });
    await open(source, "kept:");
    await press("Solve");
    await until("search-result", "optimal");
    await page.getByText("read the file differently").click();
    const [proved, bounds] = [
      await text("search-result"),
      await page.locator("tbody td:nth-child(2)").allTextContents(),
    ];
    const [chips, give] = [
      page.locator("#fixed button"),
      (name) => page.locator("input[type=file]").setInputFiles(name),
    ];
    const paste = (words) =>
      page.evaluate((own) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", own);
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      }, words);
    const choose = async (id, value) => {
      await give(source);
      await page.locator("#refusal:empty").waitFor({ state: "attached" });
      await page
        .locator(id)
        .evaluate((field, own) => Object.assign(field, { value: own }).dispatchEvent(new Event("change")), value);
    };
    let fixed = 0;
    const actions = [
      () => give(file("bad.csv", "x,y\n0,0\n1,a\n2,2\n3,3")),
      () => give(file("packed.json.gz", gzipSync(bare))),
      () => give(file("wide.json", Buffer.from(`\ufeff${bare}`, "utf16le"))),
      () => paste(dice.pick("hello", "42", "3 4", "https://example.org/a,b")),
      () => choose("#read-as", "strokes"),
      () => choose("#read-names", "code"),
      () => press(dice.pick("Run bounds", "Solve")),
      () => page.locator("#stop").dispatchEvent("click"),
      () => page.locator("#open-path").click(),
      // Several edges of the map, with no time for an answer between them.
      async () => {
        await page
          .locator("#shown")
          .evaluate((choice) => Object.assign(choice, { value: "tour" }).dispatchEvent(new Event("change")));
        const counts = await page.locator("#map").evaluate((map) =>
          ["e", "Enter", "e", "Enter"].map((key) => {
            map.dispatchEvent(new KeyboardEvent("keydown", { key }));
            return document.querySelectorAll("#fixed button").length;
          }),
        );
        expect([Math.abs(counts[1] - fixed), Math.abs(counts[3] - counts[1])]).toEqual([1, 1]);
        fixed = counts[3];
      },
    ];
    for (const _ of range(30)) {
      await dice.pick(...actions)();
      expect([await text("read-as-words"), await chips.count()]).toEqual([expect.stringContaining("kept: 30"), fixed]);
    }
    while ((await chips.count()) > 0) await chips.first().click();
    await page.locator("#open-path").uncheck();
    await idle();
    await until("search-result", proved);
    expect((await page.locator("tbody td:nth-child(2)").allTextContents()).slice(0, 5)).toEqual(bounds.slice(0, 5));
  });

  it.each([
    ["light", 1280],
    ["dark", 320],
  ])("has no serious fault of access, and does not scroll sideways: %s, %i wide", async (colorScheme, width) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await open(workbook, "places:");
    await page.getByText("read the file differently").click();
    await press("Solve");
    await until("search-result", "optimal");
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
});
