/** How long the web page takes from a click on Stop to showing the result, at several moments of large runs. */
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { generateInstance } from "../../src/index.js";
import { saved } from "./tools/measure.js";
import { type Cells, printTable } from "./tools/support.js";

const CITIES = 10_000;
const WAITS = [1, 2, 3, 5, 8, 13];
/** Runs in the page. The button is disabled once the worker has ended and its result is written. */
const TIME_STOP = `new Promise((done) => {
  const [stop, start] = [document.getElementById("stop"), performance.now()];
  new MutationObserver(() => stop.disabled && done(performance.now() - start)).observe(stop, { attributes: true });
  if (stop.disabled) done(NaN);
  stop.click();
})`;

export async function pageSuite(): Promise<void> {
  const file = saved(generateInstance("uniform", CITIES));
  execFileSync(process.execPath, ["dist/cli/main.js", "page", "--out", `${file}.html`]);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const page = await browser.newPage();
  await page.goto(pathToFileURL(`${file}.html`).href);
  await page.setInputFiles("#file", file);
  await page.getByText(`${CITIES} cities`).waitFor();
  const rows: Cells[] = [];
  for (const button of ["Run bounds", "Solve"]) {
    const times: number[] = [];
    for (const seconds of WAITS) {
      await page.getByRole("button", { name: button }).click();
      await page.waitForTimeout(1000 * seconds);
      times.push(await page.evaluate<number>(TIME_STOP));
    }
    rows.push([button, ...times]);
  }
  await browser.close();
  printTable(["ms to stop, after", ...WAITS.map((seconds) => `${seconds} s`)], rows);
}
