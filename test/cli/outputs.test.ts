/** No failure, signal or second run may lose what a command has found. */
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { proofSaver } from "../../src/cli/saving.js";
import { formatTsplib, generateInstance, solve, verifyCertificate } from "../../src/index.js";
import { MAIN, onetree, scratch, start } from "../support/command.js";

const file = scratch();
const hard = generateInstance("uniform", 1500, 2);
const source = file("hard.tsp", formatTsplib(hard));
const read = (name) => JSON.parse(readFileSync(file(name), "utf8"));

async function until(holds) {
  while (!holds()) await setTimeout(20);
}

it("keeps a better proof that another run has put there after a checkpoint", async () => {
  const instance = generateInstance("uniform", 100);
  const [weak, best] = [{ timeLimit: 0 }, {}].map(
    (limit) => solve(instance, { ...limit, certificate: true }).certificate,
  );
  const saver = proofSaver(file("shared.json"));
  await saver.finish(weak);
  writeFileSync(file("shared.json"), JSON.stringify(best));
  await saver.finish(weak);
  expect(read("shared.json.bak").optimal).toBe(true);
});

it("passes over the checkpoints that are outdated before their turn", async () => {
  const { certificate } = solve(generateInstance("uniform", 30), { certificate: true });
  const [saver, written] = [proofSaver(file("slow.json")), []];
  const marked = (mark) => ({ ...certificate, mark: { toJSON: () => written.push(mark) } });
  for (const mark of [1, 2, 3]) saver.checkpoint(marked(mark));
  await until(() => written.length > 0);
  saver.checkpoint(marked(4));
  await saver.finish(marked(5));
  expect(written).toEqual([3, 5]);
});

it.skipIf(!existsSync("/dev/full"))("writes its files although standard output is full", () => {
  const full = openSync("/dev/full", "w");
  const words = ["solve", "instances/uniform60.tsp", "--tour", file("full.tour"), "--certificate", file("full.json")];
  const { status } = spawnSync(process.execPath, [MAIN, ...words], { stdio: ["ignore", full, "ignore"] });
  closeSync(full);
  expect([status, existsSync(file("full.tour")), read("full.json").optimal]).toEqual([2, true, true]);
});

/** The first tour that it shares shows that the search is under way. */
async function withFolderRemoved(name, flags) {
  mkdirSync(file(name));
  const words = ["solve", source, "--method", "greedy", "--share-tours", file(`${name}-tours`), ...flags];
  const { child, finished } = start(process.execPath, [MAIN, ...words], { env: { TMPDIR: file() } });
  await until(() => existsSync(file(`${name}-tours/shard-1.tour`)));
  rmSync(file(name), { recursive: true });
  child.kill("SIGINT");
  return finished;
}

it("prints the tour and writes the proof if the tour's file cannot be written", async () => {
  const { status, stdout } = await withFolderRemoved("a", [
    "--tour",
    file("a/x.tour"),
    "--certificate",
    file("a.json"),
  ]);
  expect([status, /^tour +1 /m.test(stdout), verifyCertificate(hard, read("a.json")).valid]).toEqual([2, true, true]);
});

it("puts the proof elsewhere if its own file cannot be written", async () => {
  const { status, stderr } = await withFolderRemoved("b", [
    "--tour",
    file("b.tour"),
    "--certificate",
    file("b/x.json"),
  ]);
  const spare = JSON.parse(readFileSync(/the proof is in (.*)/.exec(stderr)[1], "utf8"));
  expect([status, existsSync(file("b.tour")), verifyCertificate(hard, spare).valid]).toEqual([2, true, true]);
});

it("lets a Slurm script pass SIGTERM on, and wait for the proof", async () => {
  const words = ["solve", source, "--method", "greedy", "--sbatch", "1", "--certificate", file("job.json")];
  const { child } = start("sh", ["-c", (await onetree(words)).stdout], { env: { SLURM_ARRAY_TASK_ID: "1" } });
  await until(() => existsSync(file("job-tours/shard-1.tour")));
  child.kill("SIGTERM");
  await until(() => child.exitCode !== null || child.signalCode !== null);
  expect(verifyCertificate(hard, read("job.1.json")).valid).toBe(true);
});

it("refuses a journal that another run has, but not one whose run is gone", async () => {
  const batch = () => onetree(["batch", file("set.txt", "0 0 3 0 3 4 0 4\n"), "--out", file("rows.jsonl")]);
  const gone = spawnSync(process.execPath, ["--version"]).pid;
  for (const holder of [`${process.pid} ${hostname()}\n`, `${gone} another-machine\n`]) {
    file("rows.jsonl.lock", holder);
    expect(await batch()).toMatchObject({ status: 2, stderr: expect.stringContaining("in use by process") });
  }
  utimesSync(file("rows.jsonl.lock"), 0, 0);
  expect((await batch()).status).toBe(0);
  file("rows.jsonl.lock", `${gone} ${hostname()}\n`);
  expect([(await batch()).status, existsSync(file("rows.jsonl.lock"))]).toEqual([0, false]);
});

it("says so if the limit has passed before the input is read", async () => {
  const { stderr, json } = await onetree(["solve", source, "--time-limit", "0.001", "--json"]);
  expect([stderr, json().tour.length]).toEqual([expect.stringMatching(/reading the input took/), 1500]);
});
