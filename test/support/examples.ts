/** Runs the programs and transcripts of the docs, in a folder where the package is installed. */
import { chmodSync, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "vitest";
import { MAIN, scratch, start } from "./command.js";

export const blocks = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), (match) => match[1]);

export function exampleRunner() {
  const file = scratch();
  for (const folder of ["instances", "experiments"]) cpSync(folder, file(folder), { recursive: true });
  mkdirSync(file("node_modules"));
  symlinkSync(resolve("."), file("node_modules/onetree"));
  symlinkSync(resolve("node_modules/graphology"), file("node_modules/graphology"));
  chmodSync(file("onetree", `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`), 0o755);
  const setting = { cwd: file(), env: { PATH: `${file()}:${process.env.PATH}` } };
  const expectPrints = async (program, args, code) => {
    const result = await start(program, args, setting).finished;
    const promised = Array.from(code.matchAll(/(?:\/\/|#) prints (.*)/g), (match) => match[1]);
    expect([result.stderr, result.stdout.trim().split("\n")]).toEqual(["", promised]);
  };
  return {
    js: (code) => expectPrints(process.execPath, [file("example.mjs", code)], code),
    python: (code) => expectPrints("python3", [file("example.py", code)], code),
    async ts(code) {
      const flags = ["--strict", "--module", "nodenext", "--target", "es2022", file("typed.mts", code)];
      expect(await start(resolve("node_modules/.bin/tsc"), flags, setting).finished).toMatchObject({
        status: 0,
        stdout: "",
      });
      await expectPrints(process.execPath, [file("typed.mjs")], code);
    },
    /** `compare` gets each command's output and what the transcript shows. */
    async console(transcript, compare) {
      for (const entry of transcript.split(/^\$ /m).slice(1)) {
        const [command, ...shown] = entry.split("\n");
        const result = await start("sh", ["-c", command], setting).finished;
        expect([command, result.status]).toEqual([command, 0]);
        compare(result.stdout, shown.join("\n"));
      }
    },
  };
}
