import { existsSync, readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { cost, formatTsplib, generateInstance, METHODS, parseTsplib } from "../../src/index.js";
import { MAIN, onetree, scratch, start } from "../support/command.js";
import { range } from "../support/enumerate.js";

const file = scratch();
const SMALL = "instances/uniform60.tsp";
const COMMANDS = [
  "bound",
  "compare",
  "verify",
  "solve",
  "length",
  "batch",
  "tree",
  "fetch",
  "generate",
  "experiment",
  "merge",
  "report",
];
const FIELDS = ["instance", "dimension", "method", "bound", "value", "iterations", "seconds", "status"];

it.each(COMMANDS)("%s --help has an example", async (command) => {
  expect((await onetree([command, "--help"])).stdout).toMatch(new RegExp(`Examples:\\s+onetree ${command} `));
});

describe("bound and verify", () => {
  it("writes a certificate that verifies, and fails the check for a raised bound or another instance", async () => {
    const result = (await onetree(["bound", SMALL, "--json", "--certificate", file("proof.json")])).json();
    expect(Object.keys(result)).toEqual(expect.arrayContaining(FIELDS));
    expect(result.method).toBe("cuts");
    const verdict = await onetree(["verify", SMALL, file("proof.json"), "--json"]);
    expect([verdict.status, verdict.json()]).toMatchObject([0, { valid: true, bound: result.bound }]);
    const raised = file(
      "raised.json",
      JSON.stringify({ ...JSON.parse(readFileSync(file("proof.json"), "utf8")), bound: result.bound + 1 }),
    );
    for (const args of [
      [SMALL, raised],
      ["instances/clustered80.tsp", file("proof.json")],
    ]) {
      const rejected = await onetree(["verify", ...args, "--json"]);
      expect([rejected.status, rejected.json().valid]).toEqual([1, false]);
    }
  });

  it("reads packed standard input, and names cities by the file's ids", async () => {
    const input = gzipSync(readFileSync("test/inputs/ids-from-zero.tsp"));
    const result = await onetree(
      ["bound", "-", "--method", "quasi-greedy", "--special", "0", "--root", "7", "--json"],
      { input },
    );
    expect(result.json()).toMatchObject({ bound: 5711, special: 0, root: 7 });
  });

  it("prints null for the bound of an infeasible problem", async () => {
    const result = await onetree(["bound", SMALL, "--class-cost", "0", "--class-count", "..3", "--json"]);
    expect([result.status, result.json()]).toMatchObject([0, { bound: null, status: "infeasible" }]);
  });

  it("says which tours a bound with a class and salesmen holds for", async () => {
    const flags = [
      "--class-edges",
      file("tolls.csv", "from,to\n2,3\n4,5\n"),
      "--class-count",
      "1..",
      "--salesmen",
      "2",
      "--depot",
      "9",
    ];
    const { stdout } = await onetree([
      "bound",
      SMALL,
      ...flags,
      "--effort",
      "low",
      "--certificate",
      file("narrow.json"),
    ]);
    expect(stdout).toContain(
      "only the tours that are made of 2 routes from depot 9 and use at least 1 of the 2 listed edges",
    );
    expect((await onetree(["verify", SMALL, file("narrow.json")])).stdout).toMatch(/\bvalid[\s\S]*only the tours/);
  });

  it("refuses to round the unit square unasked", async () => {
    const square = file("square.csv", "x,y\n0.1,0.1\n0.1,0.4\n0.5,0.4\n0.5,0.1\n");
    expect((await onetree(["bound", square])).stderr).toMatch(/EUC_2D would round[\s\S]*--metric exact/);
    const exact = await onetree(["bound", square, "--metric", "exact", "--json"]);
    expect(exact.stderr).toBe(`onetree: ${square}: read as 4 cities from the columns x and y, in EXACT\n`);
    expect(exact.json().bound).toBeCloseTo(1.4, 9);
  });

  it.each(["bound", "solve"])("%s answers Ctrl-C with its best result", async (command) => {
    // The warning about the metric shows that the file is read. A million iterations or a full search would take hours.
    const lines = formatTsplib(generateInstance("uniform", 3000)).match(/^\d.*/gm);
    const flags = command === "bound" ? ["--iterations", "100000000", "--certificate", file("stopped.json")] : [];
    const { child, finished } = start(process.execPath, [
      MAIN,
      command,
      file("large.txt", lines.join("\n")),
      "--json",
      ...flags,
    ]);
    child.stderr.once("data", () => setTimeout(() => child.kill("SIGINT"), 1000));
    const result = await finished;
    expect([result.status, result.json().status, result.json().bound > 0]).toEqual([0, "interrupted", true]);
    if (command === "bound")
      expect((await onetree(["verify", file("large.txt"), file("stopped.json")])).status).toBe(0);
    else expect(result.json().tour.length).toBe(3000);
  });
});

describe("solve and length", () => {
  it("writes a tour that measures its length and that bound calls optimal", async () => {
    const solved = (await onetree(["solve", SMALL, "--tour", file("best.tour"), "--json"])).json();
    expect(solved).toMatchObject({ optimal: true, bound: solved.length, nodes: expect.any(Number) });
    expect(solved.tour.toSorted((a, b) => a - b)).toEqual(parseTsplib(readFileSync(SMALL)).ids);
    expect((await onetree(["length", SMALL, file("best.tour"), "--json"])).json().length).toBe(solved.length);
    expect((await onetree(["bound", SMALL, "--tour", file("best.tour"), "--json"])).json()).toMatchObject({
      status: "optimal",
      excess: 0,
    });
    expect((await onetree(["bound", SMALL, "--upper-bound", String(solved.length + 5)])).stdout).toContain(
      "at most 5 (",
    );
  });

  it("joins the proofs of two shards, one of them on two threads, into one that verifies", async () => {
    const search = ["solve", "instances/matrix40.tsp", "--method", "greedy", "--salesmen", "2", "--path", "--json"];
    const parts = [1, 2].map((shard) => file(`part.${shard}.json`));
    for (const [index, part] of parts.entries())
      await onetree([...search, "--shard", `${index + 1}/2`, "--threads", `${index + 1}`, "--certificate", part]);
    expect((await onetree(["merge", ...parts, "--out", file("joined.json")])).status).toBe(0);
    const whole = (await onetree([...search, "--resume", parts[0], "--tour", file("routes.tour")])).json();
    expect((await onetree(["verify", search[1], file("joined.json"), "--json"])).json()).toMatchObject({
      optimal: true,
      length: whole.length,
    });
    expect((await onetree(["length", search[1], file("routes.tour"), ...search.slice(4)])).json().length).toBe(
      whole.length,
    );
  });

  it("fails the check for a list that is no tour", async () => {
    const result = await onetree(["length", "test/inputs/4-cities.tsp", file("twice.tour", "1 2 2 4")]);
    expect([result.status, result.stderr]).toEqual([1, expect.stringContaining("city 2 twice")]);
  });
});

describe("tree", () => {
  it("meets the counts, from CSV and from graphology's JSON", async () => {
    const result = (
      await onetree(["tree", "instances/roads.csv", "--vertex", "hub", "--k1", "1", "--k2", "..1", "--table", "--json"])
    ).json();
    expect(result).toMatchObject({ feasible: true, weight: 19, k1: 1, k2: 1 });
    expect(result.table).toContainEqual({ k1: 3, k2: 1, weight: 12 });
    const edges = result.edges.map(({ source, target, weight }) => ({ source, target, attributes: { weight } }));
    const nodes = ["hub", "mill", "farm", "port", "mine"].map((key) => ({ key }));
    expect(
      (await onetree(["tree", file("graph.json", JSON.stringify({ nodes, edges })), "--json"])).json().weight,
    ).toBe(19);
  });

  it.each(["test/inputs/plain.tsp", "test/inputs/asymmetric.atsp"])(
    "gives for %s the table of all its edges",
    async (source) => {
      const instance = parseTsplib(readFileSync(source));
      const arcs = range(instance.dimension).flatMap((u) =>
        range(instance.asymmetric ? instance.dimension : u).flatMap((v) => (u === v ? [] : [[u, v]])),
      );
      const classed = arcs.filter(([u, v]) => u !== 1 && v !== 1 && (2 * u + v) % 3 === 0);
      const ends = (arc) => arc.map((city) => instance.ids[city]).join();
      const rows = arcs.map((arc) => `${ends(arc)},${cost(instance, ...arc)},${classed.includes(arc) ? 2 : 0}`);
      const tableOf = async (...args) =>
        (await onetree(["tree", ...args, "--vertex", `${instance.ids[1]}`, "--table", "--json"])).json().table;
      const whole = await tableOf(file("all.csv", `source,target,weight,class\n${rows.join("\n")}`));
      const reduced = await tableOf(source, "--class-edges", file("classed.csv", classed.map(ends).join("\n")));
      expect([whole.length > 5, reduced]).toEqual([true, whole]);
    },
  );

  it("takes words as classes, names what it leaves unused, and refuses a second vertex", async () => {
    const roads = file("words.csv", "from,to,cost,kind,lanes\na,b,1,toll,2\nb,c,2,ferry,1\na,c,4,,1");
    const tree = (...args) => onetree(["tree", roads, "--json", "--k1", "0", ...args]);
    expect((await tree()).stderr).toMatch(/"kind" is not used.*\n.*"lanes" is not used/);
    const inOrder = await tree("--class-column", "kind");
    expect([inOrder.json().weight, inOrder.stderr]).toEqual([
      6,
      expect.stringContaining('"toll" is class 1 and "ferry" is class 2'),
    ]);
    expect((await tree("--class-column", "kind", "--class1", "ferry")).json().weight).toBe(5);
    expect((await tree("--class-column", "kind", "--class1", "fery")).stderr).toContain('no edge has the class "fery"');
    expect(await tree("--vertex", "a", "--vertex", "b")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("only once"),
    });
  });

  it("reads the node-link form of networkx", async () => {
    const links = [5, 3].map((weight, key) => ({ source: 0, target: 1, key, weight }));
    const graph = file("links.json", JSON.stringify({ multigraph: true, nodes: [{ id: 0 }, { id: 1 }], links }));
    expect((await onetree(["tree", graph, "--json"])).json().weight).toBe(3);
  });

  it("answers infeasible for impossible counts and for a graph in two parts", async () => {
    const parts = file("parts.csv", "source;target;weight\na;b;1,5\nc;d;2");
    for (const args of [["instances/roads.csv", "--k2", "3"], [parts]]) {
      const result = await onetree(["tree", ...args, "--json"]);
      expect([result.status, result.json()]).toMatchObject([0, { feasible: false, edges: [] }]);
    }
    expect((await onetree(["tree", parts, "--forest", "--json"])).json().weight).toBe(3.5);
  });
});

it("compares in every format, with a hostile name as text", async () => {
  const name = "=1+1 <script>|\\x_$ \u001b[31mred";
  const hostile = file("hostile.tsp", readFileSync("test/inputs/plain.tsp", "utf8").replace("sample", name));
  const output = async (format) => (await onetree(["compare", hostile, "--format", format])).stdout;
  expect(JSON.parse(await output("json")).map((row) => [row.instance, row.method])).toEqual(
    METHODS.map((method) => [name, method]),
  );
  expect(await output("table")).toContain("\n=1+1 <script>|\\x_$ red  8  greedy");
  expect(await output("csv")).toContain("\n'=1+1 <script>|\\x_$ red,8,greedy");
  expect(await output("markdown")).toContain("| =1+1 &lt;script&gt;\\|\\\\x\\_\\$ red |");
  expect(await output("latex")).toContain(
    "=1+1 \\textless{}script\\textgreater{}\\textbar{}\\textbackslash{}x\\_\\$ red &",
  );
  await onetree(["bound", hostile, "--plot", file("plot.svg")]);
  const svg = readFileSync(file("plot.svg"), "utf8");
  expect([
    svg.startsWith("<svg"),
    svg.includes("&lt;script&gt;"),
    svg.includes("<script"),
    svg.includes("\u001b"),
  ]).toEqual([true, true, false, false]);
});

it("generates the project's own instances", async () => {
  for (const [kind, cities] of [
    ["uniform", "60"],
    ["clustered", "80"],
    ["matrix", "40"],
    ["uniform", "300"],
    ["clustered", "400"],
  ]) {
    expect((await onetree(["generate", kind, cities])).stdout).toBe(
      readFileSync(`instances/${kind}${cities}.tsp`, "utf8"),
    );
  }
});

it.each([
  [["bound", "test/inputs/bad-number.tsp"], /bad-number.tsp: line 9: "n\/a"/],
  [["compare", SMALL, "missing.tsp"], /missing.tsp: there is no such file/],
  [["bound", "test"], /folder/],
  [["bound", SMALL, "--iterations", "many"], /--iterations.*many/],
  [["bound", SMALL, "--iterations", "-1"], /iterations/],
  [["bound", SMALL, "--method", "best"], /greedy/],
  [["bound", SMALL, "--special", "61"], /--special.*61/],
  [["bound", SMALL, "--bogus"], /bogus/],
  [["bound", SMALL, "--certificate", "nowhere/proof.json"], /nowhere/],
  [["bound", SMALL, "--certificate", SMALL], /also an input/],
  [["verify", SMALL, SMALL], /not valid JSON/],
  [["tree", SMALL, "--vertex", "hub"], /neither an id nor a label/],
  [["generate", "uniform", "3000000"], /limit/],
  [["report", "instances"], /no results/],
  [["frobnicate"], /frobnicate/],
  [[], /name a command/],
])("gives one line and status 2 for %j", async (args, message) => {
  const result = await onetree(args);
  expect([result.status, result.stdout, result.stderr.trimEnd().split("\n")]).toEqual([
    2,
    "",
    [expect.stringMatching(message)],
  ]);
});

it("leaves no temporary file behind", () => {
  expect(existsSync(file("proof.json"))).toBe(true);
  expect(readdirSync(file()).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});
