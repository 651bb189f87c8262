/** The commands around the paper's own method. */
import { expect, it } from "vitest";
import { onetree, scratch } from "../support/command.js";
import { isForest, range, subsets, sum } from "../support/enumerate.js";

const file = scratch();
const SMALL = "instances/uniform60.tsp";

it("takes back the blossoms that it has printed, as a list or whole, and certifies the bound for every tour", async () => {
  const first = (await onetree(["bound", SMALL, "--method", "2-quasi-greedy", "--json"])).json();
  for (const content of [first, first.secondClass.blossoms]) {
    const given = ["--blossoms", file("blossoms.json", JSON.stringify(content)), "--certificate", file("proof.json")];
    const again = (await onetree(["bound", SMALL, ...given, "--json"])).json();
    expect([again.secondClass.blossoms, again.value / first.value]).toEqual([
      first.secondClass.blossoms,
      expect.closeTo(1, 4),
    ]);
    expect((await onetree(["verify", SMALL, file("proof.json"), "--every-tour"])).status).toBe(0);
  }
});

it("finds a tree with counts on named classes and on degrees", async () => {
  const rows = "a b 1 x,a c 2 x,b c 9 sand,b d 4 mud,c d 3 tar,c e 7 x,d e 1 x,d f 6 sand,b f 2 mud,c f 5 tar"
    .split(",")
    .map((row) => row.split(" "));
  const graph = file("graph.csv", ["source,target,weight,class", ...rows].join("\n"));
  const counts = [
    "--count",
    "sand=1..",
    "--count",
    "mud=..1",
    "--count",
    "tar=1",
    "--degree",
    "a=1",
    "--degree",
    "e=1",
  ];
  const result = (await onetree(["tree", graph, ...counts, "--json"])).json();
  const allowed = [...subsets(rows, 5)].filter((tree) => {
    const [sand, mud, tar, a, e] = ["sand", "mud", "tar", "a", "e"].map(
      (word) => tree.filter((row) => row.includes(word)).length,
    );
    const ends = tree.map((row) => range(2).map((end) => "abcdef".indexOf(row[end])));
    return isForest(ends) && sand >= 1 && mud <= 1 && tar === 1 && a === 1 && e === 1;
  });
  expect(result).toMatchObject({
    weight: Math.min(...allowed.map((tree) => sum(tree.map((row) => +row[2])))),
    counts: { tar: 1 },
    degrees: { a: 1, e: 1 },
  });
  expect((await onetree(["tree", graph, "--degree", "a=1", "--degree", "b=1"])).stderr).toContain(
    'an edge joins "a" and "b"',
  );
  expect((await onetree(["tree", graph, "--count", "snad=1"])).stderr).toContain('no edge has the class "snad"');
});

it("compares searches under conditions, and refuses what is for a single bound", async () => {
  const search = ["compare", SMALL, "--search", "--methods", "cuts,parity"];
  const [{ length }, rows] = await Promise.all(
    [["solve", SMALL], search].map(async (words) => (await onetree([...words, "--path", "--json"])).json()),
  );
  expect(rows).toMatchObject(Array(2).fill({ length, nodes: expect.any(Number), conditions: [expect.any(String)] }));
  expect((await onetree([...search, "--effort", "high"])).stderr).toContain("does not go with --search");
});

it("compares the methods inside an experiment's searches, varies the special vertex, and warns of an idle key", async () => {
  const run = async (name, keys) => {
    const specification = { format: 1, instances: [{ generate: "uniform", cities: 30 }], ...keys };
    const { stderr } = await onetree([
      "experiment",
      file(`${name}.json`, JSON.stringify(specification)),
      "--out",
      file(name),
    ]);
    return { stderr, runs: (await onetree(["report", file(name), "--json"])).json() };
  };
  const searches = await run("searches", { searchMethods: ["greedy", "cuts"], effort: "high" });
  expect(searches.stderr).toContain('"effort" has no effect');
  expect(searches.runs).toMatchObject(["greedy", "cuts"].map((method) => ({ method, status: "optimal" })));
  expect((await onetree(["report", file("searches"), "--summary"])).stdout).toMatch(
    /proved of 1.*\nsolve, greedy +1 .*\nsolve, cuts +1 /,
  );
  const bounds = await run("special", { methods: ["greedy", "quasi-greedy"], special: [5, 9], iterations: 0 });
  expect([bounds.stderr.includes("warning"), bounds.runs.map(({ special }) => special)]).toEqual([
    false,
    [undefined, 5, 9],
  ]);
});
