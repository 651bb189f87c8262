import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readSpecification } from "../../src/experiment/specification.js";
import { formatTsplib, generateInstance } from "../../src/index.js";
import { MAIN, onetree, scratch, start } from "../support/command.js";

const file = scratch();
const specification = (name, more) =>
  file(`${name}.json`, JSON.stringify({ format: 1, effort: "low", methods: ["greedy", "2-quasi-greedy"], ...more }));
const run = async (name, ...flags) => {
  const result = await onetree(["experiment", file(`${name}.json`), "--out", file(name), "--json", ...flags]);
  return { ...result, ...result.json() };
};
const report = async (...sources) => (await onetree(["report", ...sources, "--json"])).json();
const stored = (name) => readdirSync(file(`${name}/runs`)).filter((entry) => entry.endsWith(".json"));

it("reuses a run only while its input and options stay the same, and goes on past a bad instance", async () => {
  file("own.tsp", formatTsplib(generateInstance("uniform", 30)));
  file("bad.tsp", "<html>");
  const instances = ["bad.tsp", "own.tsp", { generate: "matrix", cities: 20 }];
  specification("reuse", { instances });
  expect(await run("reuse")).toMatchObject({
    status: 1,
    made: 4,
    reused: 0,
    failed: 2,
    stderr: expect.stringContaining("bad.tsp: this is a web page"),
  });
  expect(await run("reuse")).toMatchObject({ made: 0, reused: 4 });
  expect(JSON.parse(readFileSync(file(`reuse/runs/${stored("reuse")[0]}`), "utf8"))).toMatchObject({
    format: 1,
    version: JSON.parse(readFileSync("package.json", "utf8")).version,
    options: { effort: "low", seed: 1 },
    machine: { node: process.versions.node },
  });
  writeFileSync(file(`reuse/runs/${stored("reuse")[0]}`), "{");
  expect(await run("reuse")).toMatchObject({ made: 1, reused: 3 });
  file("own.tsp", formatTsplib({ ...generateInstance("uniform", 30, 2), name: "uniform30" }));
  expect(await run("reuse")).toMatchObject({ made: 2, reused: 2 });
  specification("reuse", { instances: instances.slice(1), iterations: 9 });
  expect(await run("reuse")).toMatchObject({ status: 0, made: 4, reused: 0 });
  expect((await report(file("reuse"))).map((row) => row.iterations)).toEqual([9, 9, 9, 9]);
});

it("resumes after a kill without loss or repetition", async () => {
  const path = specification("killed", {
    instances: [{ generate: "uniform", cities: 600 }],
    seeds: [1, 2, 3, 4, 5, 6, 7, 8],
  });
  const { child, finished } = start(process.execPath, [
    MAIN,
    "experiment",
    path,
    "--out",
    file("killed"),
    "--workers",
    "1",
  ]);
  child.stderr.once("data", () => child.kill("SIGKILL"));
  await finished;
  const stamps = (entries) => entries.map((entry) => statSync(file(`killed/runs/${entry}`)).mtimeMs);
  const survivors = stored("killed");
  const before = stamps(survivors);
  expect(survivors.length).toBeGreaterThan(0);
  expect(await run("killed")).toMatchObject({ made: 9 - survivors.length, reused: survivors.length });
  expect([stamps(survivors), stored("killed").length]).toEqual([before, 9]);
});

it("runs in shards through the Slurm script, and merges them into the whole", async () => {
  const more = {
    instances: [
      { generate: "clustered", cities: 40 },
      { generate: "uniform", cities: 50 },
    ],
    stepRules: ["default", "volgenant-jonker"],
  };
  const script = await onetree([
    "experiment",
    specification("it's split", more),
    "--out",
    file("it's split"),
    "--sbatch",
    "3",
  ]);
  expect(script.stdout).toContain("#SBATCH --array=1-3");
  const task = (id) => start("sh", [file("job.sh", script.stdout)], { env: { SLURM_ARRAY_TASK_ID: id } }).finished;
  for (const id of ["1", "3"]) await task(id);
  const partial = await onetree(["merge", file("it's split"), "--json"]);
  expect([partial.status, partial.json().missing]).toEqual([1, ["shard 2 of 3 is missing"]]);
  await onetree(["experiment", file("it's split.json"), "--out", file("elsewhere"), "--shard", "2/3"]);
  expect((await onetree(["merge", file("it's split"), file("elsewhere"), "--out", file("merged.json")])).status).toBe(
    0,
  );
  specification("whole", more);
  await run("whole");
  const outcomes = async (source) => (await report(source)).map(({ seconds, ...rest }) => rest);
  expect(await outcomes(file("merged.json"))).toEqual(await outcomes(file("whole")));
  expect((await onetree(["report", file("whole"), "--format", "latex"])).stdout).toMatch(
    /\\midrule\nmean of 2 & +& greedy, default/,
  );
});

it("makes a page that loads nothing and keeps names as text", async () => {
  file("named.tsp", formatTsplib({ ...generateInstance("uniform", 70), name: '<img src=x onerror="a()">' }));
  specification("page", { instances: ["named.tsp"] });
  await run("page");
  await onetree(["report", file("page"), "--out", file("page.html")]);
  const page = readFileSync(file("page.html"), "utf8");
  expect(page.match(/<svg/g).length).toBe(6);
  expect(page).toContain("<h3>&lt;img src=x");
  expect(page).not.toMatch(/<(img|script)|(src|href)="http/);
});

it("reads the committed specifications, and refuses a misspelt key", () => {
  for (const name of readdirSync("experiments").filter((entry) => /^(?!tsconfig).*\.json$/.test(entry))) {
    expect(readSpecification(JSON.parse(readFileSync(`experiments/${name}`, "utf8"))).runs.length).toBeGreaterThan(2);
  }
  expect(() => readSpecification({ format: 1, instances: ["a"], method: "cuts" })).toThrow(/"method" is not one of/);
});

it("multiplies the listed options, but runs a method that ignores the seed only once", () => {
  const { runs } = readSpecification({
    format: 1,
    instances: ["a"],
    jobs: ["bound", "solve"],
    methods: ["greedy", "cuts"],
    seeds: [4, 5, 6],
    effort: ["low", "high"],
    iterations: [10, null],
    timeLimit: [1, 2],
  });
  const count = (test) => runs.filter(test).length;
  expect([
    count((run) => run.method === "greedy"),
    count((run) => run.method === "cuts"),
    count((run) => run.job),
  ]).toEqual([8, 24, 6]);
});

it("answers Ctrl-C with a tally, and says how to resume", async () => {
  const path = specification("stopped", {
    instances: [{ generate: "uniform", cities: 50 }],
    methods: ["greedy"],
    iterations: [5, 1e9],
  });
  const { child, finished } = start(process.execPath, [
    MAIN,
    "experiment",
    path,
    "--out",
    file("stopped"),
    "--workers",
    "1",
  ]);
  child.stderr.once("data", () => child.kill("SIGINT"));
  expect(await finished).toMatchObject({
    status: 130,
    stdout: expect.stringContaining("1 made, 0 reused, 0 failed, 1 left"),
    stderr: expect.stringMatching(/^.*1\/2.*\n.*same command again to resume\n$/),
  });
});

it("names the cause of a failed write first, and nothing after it", async () => {
  specification("blocked", { instances: [{ generate: "uniform", cities: 30 }], seeds: [1, 2, 3] });
  await run("blocked");
  for (const entry of stored("blocked")) {
    rmSync(file(`blocked/runs/${entry}`));
    mkdirSync(file(`blocked/runs/${entry}`));
  }
  const { status, stderr } = await onetree(["experiment", file("blocked.json"), "--out", file("blocked")]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^onetree: .*this is a folder, not a file\n$/)]);
});
