import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "vite";
import { expect, it } from "vitest";
import { generateInstance, lowerBound } from "../../src/index.js";
import { scratch } from "../support/command.js";

const LAYERS =
  "matroid instance formats kernels tree cuts relaxation ascent methods bound certificate tour search experiment report web node cli".split(
    " ",
  );
const SOLVER = LAYERS.slice(LAYERS.indexOf("tree"), LAYERS.indexOf("bound") + 1);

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
    ({ from, to }) => from === "certificate" && ["matroid", "kernels", ...SOLVER].includes(to),
  ],
  [
    "the search uses the bound's public interface alone",
    ({ from, to, target }) => ["tour", "search"].includes(from) && SOLVER.includes(to) && target !== "bound/index.js",
  ],
  [
    "only the last two touch Node's modules",
    ({ from, to }) => !["node", "cli"].includes(from) && to.startsWith("node:"),
  ],
  [
    "the page uses the public library alone",
    ({ from, to, target }) => from === "web" && to !== "web" && LAYERS.includes(to) && target !== "report/index.js",
  ],
  ["every folder is in the table", ({ from }) => !LAYERS.includes(from)],
])("%s", (_, breaks) => {
  expect(imports.length).toBeGreaterThan(300);
  expect(imports.filter(breaks)).toEqual([]);
});

it("has no circle of imports, not even of types", () => {
  const targets = (file) => imports.filter((one) => one.file === file).map((one) => one.target.replace(/\.js$/, ".ts"));
  const [cleared, circles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!cleared.has(file)) for (const target of targets(file)) visit(target, [...path, file]);
    cleared.add(file);
  };
  for (const { file } of imports) visit(file, []);
  expect(circles).toEqual([]);
});

it("has at most 18 files of code in a folder", () => {
  const folders = ["src", "test", "experiments"].flatMap((top) =>
    readdirSync(top, { recursive: true })
      .filter((file) => /\.(ts|mjs)$/.test(file))
      .map((file) => dirname(join(top, file))),
  );
  expect([...new Set(folders)].filter((one) => folders.filter((folder) => folder === one).length > 18)).toEqual([]);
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

it("leaves every reader out of a bundle that only bounds", async () => {
  const entry = scratch()(
    "core.js",
    `export { fromPoints, lowerBound } from ${JSON.stringify(resolve("dist/index.js"))};`,
  );
  const [{ output }] = await build({
    configFile: false,
    logLevel: "silent",
    build: { write: false, lib: { entry, formats: ["es"] } },
  });
  const modules = output.flatMap((chunk) => chunk.moduleIds);
  expect([modules.length > 50, modules.filter((id) => /node_modules|dist\/formats/.test(id))]).toEqual([true, []]);
});
