/** For each of the checker's rules, a certificate that no other rule stops. */
import { fromMatrix, fromPoints, generateInstance } from "../../src/index.js";
import { range } from "../support/enumerate.js";

const square = (size, entry) => range(size).map((u) => range(size).map((v) => (u === v ? 0 : entry(u, v))));
const isStep = (size, u, v) => v === (u + 1) % size;
const zeros = (count) => Array(count).fill(0);
const upTo = (count) => range(count).map((index) => index + 1);

/** The tour 1 2 ... n costs 1 a step, and every other edge 100. */
const ring = (size, details) =>
  fromMatrix(
    square(size, (u, v) => (isStep(size, u, v) || isStep(size, v, u) ? 1 : 100)),
    details,
  );
const oneWay = (size) =>
  fromMatrix(
    square(size, (u, v) => (isStep(size, u, v) ? 1 : 100)),
    { asymmetric: true },
  );

const [six, four] = [ring(6), oneWay(4)];
const sizeOf = ({ dimension, asymmetric }) => (asymmetric ? 2 : 1) * dimension;

function bound(instance, fields) {
  const duals = { root: 1, scale: 1, penalties: zeros(sizeOf(instance)), cuts: [] };
  return [instance, { format: 4, dimension: instance.dimension, bound: -1e300, ...duals, ...fields }];
}

function proof(instance, fields) {
  const search = { cuts: [], parityCuts: [], nodes: [{ duals: duals(instance) }] };
  return [instance, { format: 5, dimension: instance.dimension, bound: -1e300, ...search, ...fields }];
}

function duals(instance, fields) {
  return { root: 1, scale: 1, penalties: zeros(sizeOf(instance)), ...fields };
}

const comb = (handle, teeth, claim) => bound(six, { cuts: [{ handle, teeth, multiplier: 9 }], bound: claim });
const parity = (cut, claim) =>
  bound(six, { parityCuts: [{ handle: [], sets: [], parents: [], multiplier: 9, ...cut }], bound: claim });
const precedence = (set, earlier, later, claim = -100, before = [[2, 3]]) =>
  bound(four, { root: 4, before, precedenceCuts: [{ set, earlier, later, multiplier: 9 }], bound: claim });
const onFirstEdge = (multipliers, limits = { atMost: 1 }) => [{ terms: [[1, 2, 1]], ...limits, multipliers }];
const split = (node, children = [{}, {}]) => proof(six, { nodes: [{ duals: duals(six), ...node }, ...children] });
const timed = (instance, visitedSets) =>
  proof(instance, {
    format: 9,
    windows: range(instance.dimension).map(() => [0, null]),
    visitedSets: { scale: 1, prizes: zeros(instance.dimension), ...visitedSets },
  });
const clustered = (fields, claim = -100) => bound(four, { format: 10, clusters: [[1, 2]], bound: claim, ...fields });
const closed = { duals: duals(six) };

/** Each claims more than the optimum, which is the number of cities. */
export const FALSE_CLAIMS = {
  "a negative multiplier": bound(six, {
    cuts: [{ handle: [1], teeth: [[1, 3]], multiplier: -9 }],
    crossings: [{ set: [1], atMost: 4, multiplier: -9 }],
    bound: 7,
  }),
  "a set of all vertices": parity({ sets: [upTo(6), upTo(6)] }, 7),
  "an empty set": parity({ sets: [[], []] }, 7),
  "an earlier stop that need not come first": precedence([4], [4], [3], 5),
  "a set that lacks its earlier stop": precedence([], [2], [3], 5),
  "a claim that there is no tour": bound(six, { infeasible: true, bound: null }),
};

function deepTree(levels) {
  const nodes = range(levels).flatMap((level) => [{ edge: [1, 2], children: [2 * level + 1, 2 * level + 2] }, {}]);
  return proof(six, { nodes: [{ ...nodes[0], ...closed }, ...nodes.slice(1), {}] });
}

/** Each link takes the one before it `times` times. Only the last has a multiplier. */
function chain(length, times, first) {
  const link = (at) => ({ handle: [], sets: [], parents: Array(times).fill(at - 1), multiplier: +(at === length - 1) });
  return range(length).map((at) => (at === 0 ? { sets: [], parents: [], multiplier: 0, ...first } : link(at)));
}

const hopeless = ring(6, {
  fixedEdges: [
    [0, 1],
    [0, 2],
    [0, 3],
  ],
});
const flat = (size) => fromMatrix(square(size, () => 1));
const ruledOut = (instance, ruleOutAt) => proof(instance, { nodes: [{ duals: duals(instance), ruleOutAt }] });

/** These are damaged, for other tours than were asked about, or beyond what can be checked exactly and in good time. */
export const OTHER_FAULTS = {
  "a set in format 4": bound(six, { constraints: [{ inside: [1, 2], atMost: 1, multipliers: {} }] }),
  "another size": bound(six, { dimension: 7 }),
  "another fingerprint": bound(six, { fingerprint: "0" }),
  "another symmetry": bound(six, { asymmetric: true }),
  "other fixed edges": bound(six, { fixedEdges: [[1, 2]] }),
  "a field of a later format": bound(six, { format: 1, parityCuts: [] }),
  "no finite bound": bound(six, { bound: null }),
  "a bound beside infeasible": bound(hopeless, { infeasible: true, bound: 5 }),
  "a number for an object": bound(six, { path: 5, penalties: zeros(7) }),
  "a number for a list": bound(six, { exclude: 5 }),
  "a word for a flag": bound(six, { directed: "yes" }),
  "a fraction for a whole number": bound(six, { crossings: [{ set: [1], atLeast: 1.5, multiplier: 0 }] }),
  "a vertex out of range": bound(six, { exclude: [[1, 9]] }),
  "a repeated vertex": parity({ handle: [1, 1] }, -100),
  "an edge with three ends": bound(six, { exclude: [[1, 3, 4]] }),
  "a scale out of range": bound(six, { scale: 2 ** 901, infeasible: true, bound: null, only: [] }),
  "a scale that rounds real costs": bound(fromMatrix(square(3, () => 0.1)), { scale: 3 }),
  "a penalty too many": bound(six, { penalties: zeros(7), only: upTo(6).map((u) => [u, (u % 6) + 1]) }),
  "vertices of a tiny form": bound(fromPoints([[0, 0]]), { path: {}, onVertices: true, penalties: [0, 0] }),
  "a bound where fixed edges clash": bound(hopeless, {}),
  "a bound where no 1-tree is left": bound(six, { only: [] }),
  "a cost that the scale lowers": bound(six, { scale: 2 ** 60 }),
  "a huge penalty": bound(six, { penalties: [2 ** 52, ...zeros(5)] }),
  "a huge negative cost": bound(fromMatrix(square(3, () => -1e14)), { scale: 1024 }),
  "a class's multiplier without its limit": bound(six, { edgeClass: { edges: [[1, 2]], atLeast: 1, multiplier: 5 } }),
  "a second set in an earlier format": bound(six, { crossings: [{ set: [1], to: [2], atMost: 0, multiplier: 0 }] }),
  "two sets that overlap": proof(six, {
    format: 13,
    nodes: [{ ...closed, set: [1, 2], to: [2, 3], children: [1, 2] }, {}, {}],
  }),
  "a crossing with two limits": bound(six, { crossings: [{ set: [1], atLeast: 2, atMost: 2, multiplier: 0 }] }),
  "an even number of teeth": comb(
    [1, 2],
    [
      [1, 6],
      [2, 3],
    ],
    0,
  ),
  "a tooth that is all in the handle": comb([1, 2, 3], [[1, 2]], 0),
  "teeth that overlap": comb(
    [1, 2, 3],
    [
      [1, 4, 5],
      [2, 5],
      [3, 6],
    ],
    -100,
  ),
  "a cut that is its own parent": parity({ parents: [0] }, 0),
  "huge coefficients": bound(six, {
    parityCuts: chain(60, 4, { handle: [1, 2, 3] }).map((cut) => ({ ...cut, multiplier: 0 })),
  }),
  "cuts that take too much memory": bound(flat(300), {
    only: [],
    infeasible: true,
    bound: null,
    parityCuts: chain(2, 70_000, { handle: upTo(299) }),
  }),
  "a multiplier that is no number": bound(six, { constraints: onFirstEdge({ atMost: -1 }) }),
  "a multiplier without its limit": bound(six, { constraints: onFirstEdge({ atLeast: 1 }) }),
  "a huge multiplier": bound(six, {
    constraints: [{ terms: [[1, 3, 1]], atMost: 1, multipliers: { atMost: 2 ** 51 } }],
  }),
  "second costs of two kinds": bound(six, {
    constraints: [
      { costs: { metric: "EUC_2D", points: range(6).map((x) => [x, 0]), matrix: [] }, atMost: 99, multipliers: {} },
    ],
  }),
  "a precedence cut without an order": precedence([2], [2], [], 0, []),
  "a precedence cut without stops": precedence([2], [], []),
  "the origin in a precedence cut": precedence([1, 2], [2], []),
  "two children without a split": split({ children: [1, 2] }),
  "visited sets without an order": proof(four, { visitedSets: { scale: 1 } }),
  "visited sets on a huge scale": proof(four, { before: [[2, 3]], visitedSets: { scale: 2 ** 60 } }),
  "time windows in format 4": bound(four, { windows: range(4).map(() => [0, 999]) }),
  "clusters in format 8": clustered({ format: 8 }),
  "a cluster cut without clusters": clustered({ clusters: undefined, clusterCuts: [{ set: [], multiplier: 0 }] }),
  "a cluster cut across two clusters": clustered({ clusterCuts: [{ set: [2, 3], multiplier: 1 }] }),
  "a visit cut that a tour need not leave": clustered({ visitCuts: [{ set: [1, 3, 4], part: [1], multiplier: 1 }] }),
  "a prize too few": timed(four, { prizes: zeros(3) }),
  "a huge prize": timed(four, { prizes: [2 ** 52, 0, 0, 0] }),
  "crossings in a proof": proof(six, { crossings: [{ set: [1], atLeast: 2 }] }),
  "a list of the only edges in a proof": proof(six, { only: [] }),
  "a tour that is none": proof(six, { tour: [1, 2, 3] }),
  "a tour of another length": proof(six, { tour: upTo(6), length: 5 }),
  "a tour that is not optimal": proof(six, { tour: [1, 3, 2, 4, 5, 6], optimal: true }),
  "a node with two parents": split({ edge: [1, 2], children: [1, 1] }),
  "a tree that is too deep": deepTree(1600),
  "a split of two kinds": split({ edge: [1, 2], set: [1, 2], children: [1, 2] }),
  "more terms than cuts": proof(six, {
    parityCuts: [{ handle: [], sets: [], parents: [] }],
    nodes: [
      {
        duals: duals(six, {
          parityCuts: [
            [0, 1],
            [0, 1],
          ],
        }),
      },
    ],
  }),
  "a term without its multiplier": proof(six, {
    parityCuts: [{ handle: [], sets: [], parents: [] }],
    nodes: [{ duals: duals(six, { parityCuts: [[0]] }) }],
  }),
  "more terms than limits": proof(six, {
    constraints: onFirstEdge(),
    nodes: [
      {
        duals: duals(six, {
          constraints: [
            [0, 1],
            [0, 1],
            [0, 1],
          ],
        }),
      },
    ],
  }),
  "a word for a constraint's multiplier": proof(six, {
    constraints: onFirstEdge(),
    nodes: [{ duals: duals(six, { constraints: [[0, "1"]] }) }],
  }),
  "a word for ruleOutAt": ruledOut(six, "7"),
  "a huge ruleOutAt": proof(six, { nodes: [{ duals: duals(six, { scale: 4 }), ruleOutAt: 1e308 }] }),
  "ruling out too little": ruledOut(flat(210), 1000),
  "conditions, where every tour is asked for": [...bound(six, { exclude: [[1, 3]] }), { everyTour: true }],
  "more conditions than were given": [...bound(six, { exclude: [[1, 3]] }), { before: [[1, 2]] }],
  "a tour against the given order": [...proof(generateInstance("uniform", 4), { tour: upTo(4) }), { before: [[2, 1]] }],
};

/** These limits take many seconds to reach, so the test lowers them as this says. */
export const LOWERED = {
  "base: 2 ** 31, perNumber: 2 ** 16": "base: 2 ** 22, perNumber: 2 ** 12",
  "MOST_VISITED_SETS = 2 ** 20": "MOST_VISITED_SETS = 2 ** 8",
  "MOST_TIMED_WAYS = 2 ** 23": "MOST_TIMED_WAYS = 2 ** 8",
};
export const PAST_LOWERED = {
  "cuts that take too much time": bound(flat(20), {
    parityCuts: [
      { handle: [], sets: [], parents: [], multiplier: 0 },
      { handle: upTo(20), sets: [], parents: zeros(70_000), multiplier: 1 },
    ],
  }),
  "too many ways under time windows": timed(oneWay(9)),
  "too many visited sets": proof(oneWay(12), { before: [[2, 3]], visitedSets: { scale: 1 } }),
};
