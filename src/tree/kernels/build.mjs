// Compiles the kernels into binary.ts, which is committed so that building the package needs no WebAssembly compiler.
// Arguments go to the compiler: --debug keeps the names of the functions for a profile.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import asc from "assemblyscript/asc";

/** The engine does not inline in WebAssembly, so all is inlined here but these: rare paths, and large ones with many callers. */
const CALLED = `leastRareCost fillSlot countAlong objectiveOf startCycle writeCycle reverseStretch cutBefore swapEdges
  givesCycle reverseEnds applyExchange extendStep chainFrom tryNext weighLink findCheapestExit assemble cutParent
  childGain recount fold findAlternatingCycles sortEdges listIncidence greedyCircuits polishCircuit
  indexEvenCircuits leftSide scanRange`.split(/\s+/);

const textOf = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
/** The compiler gets all files in one folder. */
const prepared = (path) =>
  textOf(path)
    .replace(/^import (type )?\{[^}]*\}/gm, (list) => list.replaceAll("type ", ""))
    .replace(/"\.[\w./]*\/([\w-]+)\.js";/g, '"./$1";')
    .replace(/^(?:export )?function (\w+)/gm, (head, name) => (CALLED.includes(name) ? head : `@inline ${head}`));
const paths = readdirSync(new URL(".", import.meta.url), { recursive: true }).filter((path) => path.endsWith(".ts"));
const files = {
  ...Object.fromEntries([...paths, "../../instance/least-cost.ts"].map((path) => [basename(path), prepared(path)])),
  "machine.ts": prepared("machine.as.ts"),
};

const options = `-O3 --runtime stub --enable simd --importMemory --noExportMemory`.split(" ");
let binary;
const { error, stderr } = await asc.main(["index.ts", "-o", "out.wasm", ...options, ...process.argv.slice(2)], {
  readFile: (name) => files[name] ?? null,
  writeFile: (_, content) => {
    binary = content;
  },
  listFiles: () => [],
});
if (error) throw new Error(String(stderr));
const comment = "/** Generated from the other files of this folder by `npm run build:wasm`. */";
const text = `${comment}\nexport const WASM_BASE64: string =\n  "${Buffer.from(binary).toString("base64")}";\n`;
writeFileSync(new URL("binary.ts", import.meta.url), text);
