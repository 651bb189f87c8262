// The second half of `npm run build`. It replaces the command's many modules by a few files that start quickly, and
// takes in what is used of the large libraries, so that users need not install them whole.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { rolldown } from "rolldown";
import { pageHtml } from "../web/build.mjs";
import { licencesOf } from "./licences.mjs";

const COMMAND = resolve("dist/cli");
/** These modules of the library carry their own libraries. */
const READERS = ["bytes/gzip", "bytes/zip", "bytes/xml", "tables/workbook", "maps/wkt", "sets/pickle", "text"].map(
  (name) => `dist/formats/${name}.js`,
);
const ASSETS = ["@resvg/resvg-wasm/index_bg.wasm", "dejavu-fonts-ttf/ttf/DejaVuSans.ttf"];
const STAND_INS = {
  // Loading Unicode's tables takes a fifth of the start, and the help that yargs lays out is plain ASCII.
  "string-width": "export default (text) => text.length;",
  // The one font that a PDF gets is not compressed.
  "brotli/decompress.js": "export const decompress = () => null;",
  // Plots are drawn as SVG alone.
  "vega-canvas": "const none = () => null; export { none as canvas, none as domCanvas, none as image };",
};

const standIns = {
  name: "stand-ins",
  resolveId: (name, importer) =>
    Object.hasOwn(STAND_INS, name) && !importer.includes("cli-") ? `\0stand-in:${name}` : null,
  load: (id) => (id.startsWith("\0stand-in:") ? STAND_INS[id.split(":")[1]] : null),
};

/** Workers and data are found from the place of the module that names them. */
const ownPlaces = {
  name: "own places",
  transform(code, id) {
    if (!code.includes("import.meta.url") || /node_modules|pdf\.js$/.test(id)) return null;
    const path = JSON.stringify(relative(COMMAND, id).replaceAll("\\", "/"));
    return code.replaceAll("import.meta.url", `new URL(${path}, require("node:url").pathToFileURL(__filename))`);
  },
};

const bundled = ASSETS.map((asset) => resolve("node_modules", asset));

async function bundle(input, output) {
  const { output: chunks } = await (await rolldown({ platform: "node", logLevel: "silent", ...input })).generate(
    output,
  );
  bundled.push(...chunks.flatMap((chunk) => chunk.moduleIds));
  return chunks;
}

/** With their builds for browsers, which read no files of their own. */
async function takeInLibraries(file) {
  const external = (name, importer) => name.startsWith(".") && importer === resolve(file);
  const [{ code }] = await bundle(
    { input: file, platform: "browser", external, plugins: [standIns], makeAbsoluteExternalsRelative: false },
    { codeSplitting: false },
  );
  writeFileSync(file, code);
}

await takeInLibraries("dist/report/figures/pdf.js");
rmSync(join(COMMAND, "package.json"), { force: true });
// Names are kept, so that a stack trace says where it comes from.
const compact = { format: "cjs", minify: { mangle: false }, chunkFileNames: "part-[name].js" };
const command = [
  ...(await bundle(
    { input: join(COMMAND, "program.js"), external: ["tinypool"], plugins: [standIns, ownPlaces] },
    { ...compact, dynamicImportInCjs: false },
  )),
  ...(await bundle({ input: { main: join(COMMAND, "launcher.js") } }, { format: "cjs" })),
];
for (const reader of READERS) await takeInLibraries(reader);

const page = await pageHtml(licencesOf);
bundled.push(...page.modules);

// Of the reports, only what `onetree/report` needs stays, in one file.
const REPORTS = resolve("dist/report");
const isOutside = (name, importer) => /^[a-z@][^:]*$/.test(name) || !resolve(importer, "..", name).startsWith(REPORTS);
const [report] = await bundle(
  { input: join(REPORTS, "index.js"), external: (name, importer) => importer && isOutside(name, importer) },
  { dir: REPORTS },
);
for (const file of readdirSync(REPORTS, { recursive: true })) if (file.endsWith(".js")) rmSync(join(REPORTS, file));
writeFileSync(join(REPORTS, "index.js"), report.code);

for (const unused of [COMMAND, "dist/node/files/download.js"]) rmSync(unused, { recursive: true });

// Users need only the declarations that the package's entry points lead to.
const { exports: entryPoints } = JSON.parse(readFileSync("package.json", "utf8"));
const declarations = new Set(Object.values(entryPoints).flatMap(({ types }) => (types ? [resolve(types)] : [])));
for (const file of declarations)
  for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g))
    declarations.add(resolve(file, "..", `${path}.d.ts`));
const built = readdirSync("dist", { recursive: true }).map((name) => resolve("dist", name));
for (const file of built) if (file.endsWith(".d.ts") && !declarations.has(file)) rmSync(file);

// The compiler indents by four spaces, which is a tenth of its output. A text that runs over several lines must stay as it is.
for (const file of built) {
  const lines = file.endsWith(".js") ? readFileSync(file, "utf8").split("\n") : [];
  if (lines.length === 0 || lines.some((line) => line.split("`").length % 2 === 0)) continue;
  writeFileSync(file, lines.map((line) => line.replace(/^( {4})+/, (all) => "\t".repeat(all.length / 4))).join("\n"));
}

mkdirSync(COMMAND);
for (const { fileName, code } of command) writeFileSync(join(COMMAND, fileName), code);
for (const asset of ASSETS)
  writeFileSync(join(COMMAND, `${basename(asset)}.gz`), gzipSync(readFileSync(join("node_modules", asset))));
writeFileSync(join(COMMAND, "page.html.gz"), gzipSync(page.html));
writeFileSync(join(COMMAND, "package.json"), '{ "type": "commonjs" }\n');
chmodSync(join(COMMAND, "main.js"), 0o755);
writeFileSync("dist/THIRD-PARTY-LICENCES.txt", licencesOf(bundled));
