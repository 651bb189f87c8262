/** What programs can see of a build: exports, flags, and the keys of results. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Each key with the type of its value, as "a.b[].c: number". */
function shapeOf(value, path = "") {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => shapeOf(item, `${path}[]`)))];
  if (value === null || value === undefined) return [];
  if (typeof value !== "object" || ArrayBuffer.isView(value)) return [`${path}: ${value.constructor.name}`];
  return Object.entries(value).flatMap(([key, inner]) => shapeOf(inner, `${path}.${key}`));
}

const COMMANDS = "bound compare verify solve length tree fetch generate experiment merge report".split(" ");
const RUNS = [
  "bound instances/uniform60.tsp --method 2-quasi-greedy --upper-bound 9e6 --certificate $/proof.json",
  "bound instances/matrix40.tsp --effort low --salesmen 2 --class-cost 200000 --class-count 1..3",
  "verify instances/uniform60.tsp $/proof.json",
  "compare instances/clustered80.tsp --iterations 300",
  "solve instances/uniform60.tsp --tour $/best.tour",
  "length instances/uniform60.tsp $/best.tour",
  "tree instances/roads.csv --k1 1 --table",
  "tree instances/roads.csv --k2 3",
  "experiment test/stored/format-1/specification.json --out $/results",
  "merge $/results",
  "report $/results",
];

function libraryShapes({ onetree, matroid }) {
  const instance = onetree.generateInstance("uniform", 60);
  const seen = {};
  const asked = {
    cutoff: 7e6,
    reducedCosts: true,
    eliminated: true,
    survivors: true,
    include: [[1, 2]],
    exclude: [[3, 4]],
  };
  const onIteration = (info) => Object.assign(seen, { iteration: { ...info } });
  const stepRule = (setting) => (state) => Object.assign(seen, { setting, state });
  const bound = onetree.lowerBound(instance, { iterations: 400, ...asked, onIteration });
  onetree.lowerBound(instance, { iterations: 1, stepRule });
  const certificate = onetree.certificateOf(instance, bound);
  const solved = onetree.solve(instance, {
    method: "greedy",
    onProgress: (progress) => Object.assign(seen, { progress }),
  });
  const problem = { matroid: matroid.uniformMatroid(4, 2), weights: [1, 2, 3, 4], class1: [2], class2: [3] };
  const bases = [
    matroid.twoQuasiGreedy(problem, { k1: 1 }),
    matroid.quasiGreedy(problem, 2),
    matroid.improveBase(problem, [1, 2]),
  ];
  const verdict = onetree.verifyCertificate(instance, certificate);
  return shapeOf({
    instance,
    bound,
    certificate,
    verdict,
    solved,
    ...seen,
    bases,
    table: matroid.weightTable(problem),
  });
}

/** `modules` are the build's three entry points, and `main` is its command. Returns lists of strings by topic. */
export function describeInterface(modules, main, folder) {
  const run = (words) => execFileSync(process.execPath, [main, ...words], { encoding: "utf8", stdio: "pipe" });
  const flags = (command) => run([command, "--help"]).match(/(?<=^\s+(-h, )?)--[\w-]+/gm);
  const printed = (line) =>
    JSON.parse(
      run([...line.split(" ").map((word) => word.replace(/^\$(.*)/, (_, name) => join(folder, name))), "--json"]),
    );
  const { METHODS, EFFORTS, STEP_RULES, METRICS } = modules.onetree;
  return {
    ...Object.fromEntries(
      Object.entries(modules).map(([name, module]) => [
        name,
        Object.entries(module).map(([key, value]) => `${key}: ${typeof value}`),
      ]),
    ),
    constants: [METHODS, EFFORTS, STEP_RULES, METRICS].map(String),
    library: libraryShapes(modules),
    ...Object.fromEntries(COMMANDS.map((command) => [`${command} --help`, flags(command)])),
    ...Object.fromEntries(RUNS.map((line) => [line, shapeOf(printed(line))])),
  };
}
