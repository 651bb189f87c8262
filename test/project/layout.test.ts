import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "vite";
import { expect, it } from "vitest";
import { generateInstance, lowerBound } from "../../src/index.js";

const LAYERS = [
  "matroid",
  "instance",
  "formats",
  "tree",
  "cuts",
  "bound",
  "certificate",
  "search",
  "experiment",
  "cli",
];

const imports = readdirSync("src", { recursive: true })
  .filter((file) => file.endsWith(".ts") && file !== "index.ts")
  .flatMap((file) =>
    Array.from(readFileSync(join("src", file), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g), ([, name]) => {
      const target = name.startsWith(".") ? join(dirname(file), name) : name;
      return { file, target, from: file.split("/")[0], to: target.split("/")[0] };
    }),
  );

it.each([
  ["imports point only up the table of layers", ({ from, to }) => LAYERS.indexOf(to) > LAYERS.indexOf(from)],
  [
    "the checker uses none of the solver",
    ({ from, to }) => from === "certificate" && ["matroid", "tree", "cuts", "bound"].includes(to),
  ],
  [
    "the search uses the bound's public interface alone",
    ({ from, to, target }) =>
      from === "search" && ["tree", "cuts", "bound"].includes(to) && target !== "bound/index.js",
  ],
  ["only the command line touches Node's modules", ({ from, to }) => from !== "cli" && to.startsWith("node:")],
])("%s", (_, breaks) => {
  expect(imports.length).toBeGreaterThan(300);
  expect(imports.filter(breaks)).toEqual([]);
});

it("bundles for a browser, and runs where there is nothing of Node", async () => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "silent",
    build: { write: false, lib: { entry: "src/index.ts", formats: ["iife"], name: "onetree" } },
  });
  const program = `${output[0].code}; onetree.lowerBound(onetree.parseTsplib(onetree.formatTsplib(onetree.generateInstance("uniform", 50)))).value`;
  const browser = { performance, TextDecoder, TextEncoder, atob };
  expect(runInNewContext(program, browser)).toBe(lowerBound(generateInstance("uniform", 50)).value);
});
