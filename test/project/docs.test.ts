import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { MAIN, scratch, start } from "../support/command.js";

const file = scratch();
for (const folder of ["instances", "experiments"]) cpSync(folder, file(folder), { recursive: true });
mkdirSync(file("node_modules"));
symlinkSync(resolve("."), file("node_modules/onetree"));
symlinkSync(resolve("node_modules/graphology"), file("node_modules/graphology"));
chmodSync(file("onetree", `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`), 0o755);
const setting = { cwd: file(), env: { PATH: `${file()}:${process.env.PATH}` } };

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocks = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), (match) => match[1]);

/** Times differ from run to run, and with them the widths of columns. */
const timeless = (text) =>
  text
    .replace(/\d+\.\d\d(?= s\b| +(converged|optimal|iteration-limit)| *$)/gm, "T")
    .replace(/ +/g, " ")
    .trim();

describe.each(pages)("%s", (page) => {
  const text = readFileSync(page, "utf8");

  it("links only to files that exist", () => {
    const targets = Array.from(text.matchAll(/\]\((?!https?:)([^)#]+)/g), (match) => join(dirname(page), match[1]));
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });

  it.each(blocks(text, "js").map((code, index) => [index + 1, code]))(
    "program %i prints what its comments say",
    async (_, code) => {
      const result = await start(process.execPath, [file("example.mjs", code)], setting).finished;
      const promised = Array.from(code.matchAll(/\/\/ prints (.*)/g), (match) => match[1]);
      expect([result.stderr, result.stdout.trim().split("\n")]).toEqual(["", promised]);
    },
  );

  it.each(blocks(text, "console").map((transcript, index) => [index + 1, transcript]))(
    "transcript %i gives the output shown",
    async (_, transcript) => {
      for (const entry of transcript.split(/^\$ /m).slice(1)) {
        const [command, ...shown] = entry.split("\n");
        const result = await start("sh", ["-c", command], setting).finished;
        expect([command, result.status, timeless(result.stdout)]).toEqual([command, 0, timeless(shown.join("\n"))]);
      }
    },
  );
});
