#!/usr/bin/env node
/**
 * Starts the bundled command. Compiling it takes longer than a small bound does, so each part of the bundle comes with
 * V8's compiled form from the build. Another version of Node rejects that, and compiles the part as usual.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

/** By file. The build saves their compiled forms after some sample runs. */
export const scripts: Map<string, Script> = new Map();
const modules: Map<string, { exports: object }> = new Map();

function load(name: string): object {
  if (!name.startsWith("./")) return require(name);
  const file = join(__dirname, name);
  const loaded = modules.get(file);
  if (loaded) return loaded.exports;
  const script = new Script(`(function (exports, require, module, __filename) {${readFileSync(file, "utf8")}\n})`, {
    filename: file,
    cachedData: existsSync(`${file}.v8`) ? readFileSync(`${file}.v8`) : undefined,
  });
  const part = { exports: {} };
  scripts.set(file, script);
  modules.set(file, part);
  script.runInThisContext()(part.exports, load, part, file);
  return part.exports;
}

// Node 20 has only its heaviest optimiser, which takes a third of a short run. Used less eagerly, it saves more than it loses.
if (process.versions.v8.startsWith("11.")) {
  // Node's own modules come compiled for the default flags, so they go first.
  for (const name of ["assert", "module", "os", "stream", "timers/promises", "tty", "url"]) require(`node:${name}`);
  setFlagsFromString("--no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=250 --interrupt-budget=400000");
}
load("./program.js");
