/** Playwright needs a Firefox of its own making, and Puppeteer drives Debian's. */
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { expect, it, vi } from "vitest";
import { firefoxPath } from "../support/browser.js";
import { onetree, scratch } from "../support/command.js";

if (!firefoxPath) console.warn("The web page is not tried in Firefox: install firefox-esr, or name it in FIREFOX.");

const file = scratch();

it.skipIf(!firefoxPath)("opens a file, takes choices, solves and downloads in Firefox", async () => {
  await onetree(["page", "--out", file("page.html")]);
  const source = file(
    "stops.csv",
    "name,town,lat,lon\na,Ulm,48.4,10\nb,Bonn,50.7,7.1\nc,Kiel,54.3,10.1\nd,Jena,50.9,11.6\n",
  );
  await onetree(["solve", source, "--path", "--start", "3", "--route", file("command.csv")]);
  const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": file() };
  const browser = await launch({
    browser: "firefox",
    executablePath: firefoxPath,
    extraPrefsFirefox,
    timeout: 120_000,
  });
  try {
    const page = await browser.newPage();
    const soon = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });
    const until = (id, words) =>
      soon(async () => expect(await page.$eval(id, (own) => own.textContent)).toContain(words));
    await page.goto(pathToFileURL(file("page.html")).href);
    await (await page.$("#file")).uploadFile(source);
    await until("#read-as-words", "stops: 4 cities");
    await page.click("#reading summary");
    await page.type("#read-names", "town\n");
    await until("#first", "Kiel");
    await page.select("#first", "2");
    await page.click("#open-path");
    await page.click("#solve");
    await until("#search-result", "The shortest path from Kiel");
    await page.click("#save-sheet");
    await soon(() =>
      expect(readFileSync(file("stops.route.csv"), "utf8")).toBe(readFileSync(file("command.csv"), "utf8")),
    );
  } finally {
    await browser.close();
  }
});
