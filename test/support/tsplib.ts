import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe } from "vitest";
import { parseTsplib } from "../../src/index.js";

const folder = process.env.TSPLIB_DIR && resolve(process.env.TSPLIB_DIR);

export const describeTsplib = (title, body) =>
  folder ? describe(title, body) : describe.skip(`${title} (skipped: TSPLIB_DIR is not set)`, body);
export const tsplibPath = (file) => join(folder, file);
export const tsplibFiles = (suffix) => (folder ? readdirSync(folder).filter((file) => file.endsWith(suffix)) : []);
export const readTsplib = (name) => parseTsplib(readFileSync(tsplibPath(name.includes(".") ? name : `${name}.tsp`)));
