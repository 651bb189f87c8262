import { spawnSync } from "node:child_process";

const onPath = (...names) =>
  spawnSync("sh", ["-c", names.map((name) => `command -v ${name}`).join(" || ")], { encoding: "utf8" }).stdout.trim();

/** CHROMIUM and FIREFOX name the browsers. Otherwise each is looked for on the path, and is empty if it is not there. */
export const chromiumPath = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
export const firefoxPath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
