import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const MAIN = resolve("dist/cli/main.js");

/** `finished` resolves with the exit status and the output. */
export function start(program, args, { input, env, cwd } = {}) {
  let child = null;
  const finished = new Promise((done) => {
    child = execFile(
      program,
      args,
      { env: { ...process.env, ...env }, cwd, maxBuffer: 1 << 28 },
      (error, stdout, stderr) =>
        done({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr, json: () => JSON.parse(stdout) }),
    );
  });
  child.stdin.on("error", () => undefined).end(input);
  return { child, finished };
}

export const onetree = (args, options) => start(process.execPath, [MAIN, ...args], options).finished;

/** A folder that is removed after the test file. Gives paths in it, and writes the content if there is any. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "onetree-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name = "", content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
