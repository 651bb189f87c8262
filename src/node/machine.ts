import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { arch, availableParallelism, cpus, platform } from "node:os";
import type { Provenance } from "../experiment/record.js";

export function packageVersion(): string {
  return JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version;
}

/** The folders whose code has no say in the result of a run. */
const ONLOOKERS = /^(cli|node|report|certificate)\b/;

/** Changes with the code that makes a run, also between two builds of one version. */
export function solverDigest(): string {
  const top = new URL("../", import.meta.url);
  const hash = createHash("sha256");
  const files = readdirSync(top, { recursive: true, encoding: "utf8" }).map((file: string): string =>
    file.replaceAll("\\", "/"),
  );
  for (const file of files.sort())
    if (file.endsWith(".js") && !ONLOOKERS.test(file)) hash.update(file).update(readFileSync(new URL(file, top)));
  return hash.digest("hex");
}

/** No host name, as results are meant to be published. */
export function provenance(): Provenance {
  const machine = {
    cpu: cpus()[0]?.model ?? "unknown",
    cores: availableParallelism(),
    platform: `${platform()} ${arch()}`,
    node: process.versions.node,
  };
  return { version: packageVersion(), machine };
}
