/** `npm run bench -- [SUITE...]`. docs/performance.md describes the suites and holds their figures. */
import { concordeSuites } from "./concorde.js";
import { conditionSuite, countSuite } from "./conditions.js";
import { constraintSuites } from "./constraints.js";
import { limitSuite, stopSuite, strokeSuite } from "./limits.js";
import { lkhFileSuite } from "./lkh-files.js";
import { matroidSuite } from "./matroid.js";
import { methodSuite, warmStartSuite } from "./methods.js";
import { nodeSuite } from "./nodes.js";
import { pageSuite } from "./page.js";
import { peerSuite, releaseSuite, startSuite } from "./peers.js";
import {
  batchSuite,
  parityScalingSuite,
  readingSuite,
  scalingSuite,
  threadSuite,
  tourSuite,
  twoThreadSuite,
} from "./processes.js";
import { roadSuite, smallSuite } from "./roads.js";
import { salesmanSuites } from "./salesman.js";
import { reachSuite, searchSuite } from "./search.js";
import { strengthSuites } from "./strength.js";

type Suites = Record<string, () => Promise<void>>;

const QUICK: Suites = {
  methods: methodSuite,
  warm: warmStartSuite,
  matroid: matroidSuite,
  peers: peerSuite,
  start: startSuite,
};
const ALL: Suites = {
  ...QUICK,
  ...strengthSuites,
  ...concordeSuites,
  ...constraintSuites,
  ...salesmanSuites,
  search: searchSuite,
  reach: reachSuite,
  nodes: nodeSuite,
  "lkh-files": lkhFileSuite,
  page: pageSuite,
  roads: roadSuite,
  small: smallSuite,
  conditions: conditionSuite,
  counts: countSuite,
  scaling: scalingSuite,
  "parity-scaling": parityScalingSuite,
  reading: readingSuite,
  threads: threadSuite,
  "two-threads": twoThreadSuite,
  limits: limitSuite,
  stops: stopSuite,
  strokes: strokeSuite,
  release: releaseSuite,
  batch: batchSuite,
  tours: tourSuite,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(QUICK);
const unknown = names.find((name: string): boolean => !Object.hasOwn(ALL, name));
if (unknown) throw new Error(`there is no suite ${unknown}; the suites are ${Object.keys(ALL).join(", ")}`);
for (const name of names) {
  console.log(`\n## ${name}`);
  await ALL[name]();
}
