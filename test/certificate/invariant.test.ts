/**
 * Every tour that obeys a certificate's conditions is a 1-tree that the checker would weigh, and keeps every inequality that
 * it accepts. That needs no good duals, so it is tried for each pair and triple of kinds, on all the tours of five cities.
 */
import { expect, it } from "vitest";
import { writeConstraint, writeCosts } from "../../src/certificate/conditions/constraint-data.js";
import { readPrecedenceCut } from "../../src/certificate/conditions/precedence.js";
import { readClusterCut, readVisitCut } from "../../src/certificate/conditions/selection.js";
import { Rejection } from "../../src/certificate/demands.js";
import { choicesOf, edgeRules } from "../../src/certificate/edge-rules.js";
import { lightestOneTree } from "../../src/certificate/lagrangian.js";
import { readScope } from "../../src/certificate/scope.js";
import { cost, fromMatrix, InputError } from "../../src/index.js";
import { pairKey } from "../../src/instance/instance.js";
import { Dice } from "../harness/draw.js";
import { inexact, isCrossing } from "../harness/optimum.js";
import { drawSelection, forEachKept, isOnTime } from "../harness/side-conditions.js";
import { legsOf, pairs, range, sameEdge, subsets, sum } from "../support/enumerate.js";

const SIZE = 5;
const DRAWS = 3;
const fromOne = (data) => (Array.isArray(data) ? data.map(fromOne) : data === undefined ? undefined : data + 1);
const drawMatrix = (dice, asymmetric, entry) => {
  const rows = dice.list(SIZE, () => dice.list(SIZE, entry));
  return fromMatrix(
    rows.map((row, u) => row.map((_, v) => (asymmetric || u < v ? rows[u][v] : rows[v][u]))),
    { asymmetric },
  );
};

/** These come first, and change the instance or the shape of an answer. */
const SHAPES = {
  asymmetric: (dice, { instance }) =>
    Object.assign(
      instance,
      drawMatrix(dice, true, () => dice.between(-5, 50)),
    ),
  salesmen: (dice, { given }) =>
    Object.assign(given, { salesmen: { depot: dice.below(SIZE), count: dice.between(1, 2) } }),
  path: (dice, { given }) => {
    const [start, end] = range(2).map((step) => ((given.salesmen?.depot ?? 2) + step) % SIZE);
    given.path = { start: given.salesmen || dice.chance(0.5) ? start : undefined, end: dice.maybe(0.5, () => end) };
  },
  first: (dice, { given }) =>
    Object.assign(given, !given.salesmen && !given.path && { first: dice.between(1, SIZE - 1) }),
  directed: (_, { given }) => Object.assign(given, { directed: true }),
  clusters: (dice, { given }) => Object.assign(given, drawSelection(dice, SIZE, given, "clusters")),
  skipCosts: (dice, { given }) => Object.assign(given, drawSelection(dice, SIZE, given, "skipCosts")),
};

const isLeg = ({ instance, legs }, edge) => legs.some((leg) => sameEdge(instance, leg, edge));
const allEdges = ({ asymmetric }) => pairs(SIZE).flatMap((edge) => (asymmetric ? [edge, edge.toReversed()] : [edge]));
const inOrder = (dice, { tour }) =>
  dice.edges(SIZE, 2).map((places) => places.sort().map((at) => [...new Set(tour)][at]));

function plantedConstraint(dice, { legs }, second, isListed) {
  const total = sum(legs.map((leg) => cost(second, ...leg)));
  const terms = allEdges(second).map((edge) => [...edge, cost(second, ...edge)]);
  return { ...(isListed ? { terms } : { costs: second }), ...dice.pick({ atMost: total }, { atLeast: total }) };
}

function constraintOf(name, isListed, isAsymmetric) {
  return (dice, problem) => {
    const entry = dice.pick(
      () => dice.between(-2, 3),
      () => dice.between(-9, 30) / 10,
    );
    const second = drawMatrix(dice, isAsymmetric || problem.instance.asymmetric, entry);
    problem.given[name] = [...(problem.given[name] ?? []), plantedConstraint(dice, problem, second, isListed)];
  };
}

/** Each is drawn so that one planted answer obeys it. */
const NARROWINGS = {
  fixedEdges: (dice, { instance, legs }) => Object.assign(instance, { fixedEdges: [dice.pick(...legs)] }),
  include: (dice, { given, legs }) => Object.assign(given, { include: [dice.pick(...legs)] }),
  exclude: (dice, problem) => {
    problem.given.exclude = allEdges(problem.instance).filter((edge) => !isLeg(problem, edge) && dice.chance(0.4));
  },
  // The fixed and included edges are left out, as they need not be listed.
  only: (dice, problem) => {
    const { instance, given } = problem;
    const required = { instance, legs: [...instance.fixedEdges, ...(given.include ?? [])] };
    given.only = allEdges(instance).filter(
      (edge) => !isLeg(required, edge) && (isLeg(problem, edge) || dice.chance(0.5)),
    );
  },
  edgeClass: (dice, problem) => {
    const { instance, given, legs } = problem;
    const members = dice.pick({ edges: dice.edges(SIZE, 4) }, { costAtLeast: dice.pick(0, 20) });
    const has = (leg) =>
      members.edges ? isLeg({ instance, legs: members.edges }, leg) : cost(instance, ...leg) >= members.costAtLeast;
    const count = legs.filter(has).length;
    given.edgeClass = { ...members, count: { atLeast: count, atMost: count } };
  },
  crossings: (dice, problem) => {
    const order = dice.subset(SIZE, 4);
    const [set, to] = [order.slice(0, 2), order.slice(2)];
    problem.border = dice.pick(
      { set, atMost: 5 },
      { set, atLeast: 3 },
      { set, to, atMost: 1 },
      { set, to, atLeast: 1 },
    );
  },
  before: (dice, problem) => Object.assign(problem.given, { before: inOrder(dice, problem) }),
  ownOrder: (dice, problem) =>
    Object.assign(problem.instance, { before: inOrder(dice, problem), first: problem.tour[0] }),
  windows: (dice, { given, tour }) => {
    const times = drawMatrix(dice, dice.chance(0.5), () => dice.below(9));
    const open = { ...given, times, windows: range(SIZE).map(() => [0, Infinity]) };
    const begins = isOnTime(times, open, tour);
    const around = (time) => [time - dice.below(9), time + dice.below(9)];
    const windows = range(SIZE).map((city) => (city === tour[0] ? [0, 99] : around(begins[tour.indexOf(city)])));
    Object.assign(given, { windows, times });
  },
  terms: constraintOf("constraints", true),
  secondCosts: constraintOf("constraints", false),
  asymmetricCosts: constraintOf("constraints", false, true),
  inside: (dice, { given, legs }) => {
    const inside = dice.subset(SIZE, 3);
    const count = legs.filter((leg) => leg.every((city) => inside.includes(city))).length;
    given.constraints = [...(given.constraints ?? []), { inside, ...dice.pick({ atMost: count }, { atLeast: count }) }];
  },
  lazy: constraintOf("lazyConstraints", true),
};

/** Cities that may be left out do not go with these. */
function isRefusedTogether(kinds) {
  const selections = kinds.filter((kind) => ["clusters", "skipCosts"].includes(kind));
  return (
    selections.length > 0 &&
    (selections.length > 1 || kinds.some((kind) => ["before", "ownOrder", "windows"].includes(kind)))
  );
}

function drawProblem(dice, kinds) {
  if (isRefusedTogether(kinds)) throw new InputError("unsupported", "the product refuses these together");
  const problem = { instance: drawMatrix(dice, false, () => dice.between(-5, 50)), given: {}, dice };
  for (const kind of kinds) SHAPES[kind]?.(dice, problem);
  const answers = [];
  forEachKept(problem.instance, problem.given, (tour, legs) => answers.push({ tour: [...tour], legs: [...legs] }));
  // The narrowings need some legs to go by.
  const long = answers.filter(({ tour }) => tour.length > 2);
  if (long.length === 0) throw new InputError("option", "no answer to plant");
  Object.assign(problem, dice.pick(...long));
  for (const kind of kinds) NARROWINGS[kind]?.(dice, problem);
  return problem;
}

function fieldsOf({ given, border }) {
  const { salesmen, path, edgeClass, directed } = given;
  return {
    format: 12,
    dimension: SIZE,
    directed,
    windows: given.windows,
    skipCosts: given.skipCosts,
    times: given.times && writeCosts(given.times),
    ...Object.fromEntries(
      ["include", "exclude", "only", "before", "first", "clusters"].map((name) => [name, fromOne(given[name])]),
    ),
    salesmen: salesmen && { ...salesmen, depot: salesmen.depot + 1 },
    path: path && { start: fromOne(path.start), end: fromOne(path.end) },
    edgeClass: edgeClass && { ...edgeClass, edges: fromOne(edgeClass.edges), ...edgeClass.count },
    crossings: border && [{ ...border, set: fromOne(border.set), to: fromOne(border.to) }],
    constraints: given.constraints?.map(writeConstraint),
    lazyConstraints: given.lazyConstraints?.map(writeConstraint),
  };
}

/** The answer on the symmetric form, by docs/formats.md alone. There are two salesmen at most. */
function cycleOf(tour, { salesmen, path }, isDoubled) {
  let stops = [...tour];
  const second = salesmen?.count === 2 ? tour.lastIndexOf(salesmen.depot) : -1;
  if (second >= 0) stops[second] = SIZE;
  if (path && second < 0) stops.push(SIZE);
  else if (path?.end !== undefined) stops[second - 1] = SIZE + 1;
  else if (path) stops = [...stops.slice(0, second), SIZE + 2, ...stops.slice(second), SIZE + 1];
  return isDoubled ? stops.flatMap((stop) => [stops.length + stop, stop]) : stops;
}

/** The same under clusters or skip costs. */
function selectiveCycleOf(tour, { clusters, skipCosts, path, first, salesmen }, isDoubled) {
  const stops = SIZE + +(path !== undefined);
  const visits = path ? [SIZE, ...tour] : tour;
  if (clusters)
    return visits.flatMap((city) => {
      const ring = clusters.find((cluster) => cluster.includes(city)) ?? [city];
      return [...ring.slice(ring.indexOf(city)), ...ring.slice(0, ring.indexOf(city))].flatMap((stop) => [
        stops + stop,
        stop,
      ]);
    });
  const named = [salesmen?.depot, path?.start, path?.end, first];
  const optional = range(SIZE).filter((city) => skipCosts[city] < Infinity && !named.includes(city));
  const [anchor, half] = [path ? SIZE : range(SIZE).find((city) => !optional.includes(city)), stops + optional.length];
  const vertices = (stop) => (isDoubled ? [half + stop, stop] : [stop]);
  const before = (at) => (!isDoubled ? half + at : half + (at < optional.length ? stops + at : anchor));
  const chain = optional.flatMap((city, at) => [
    stops + at,
    ...(tour.includes(city) ? [] : vertices(city)),
    before(at + 1),
  ]);
  const others = [...visits.slice(visits.indexOf(anchor) + 1), ...visits.slice(0, visits.indexOf(anchor))];
  return [...others.flatMap(vertices), before(0), ...chain, anchor];
}

function unlessRejected(read) {
  try {
    return [read()];
  } catch (error) {
    if (error instanceof Rejection) return [];
    throw error;
  }
}

/** There are many, so each draw tries a part of them. */
function acceptedSelectionCuts(scope, dice) {
  const sets = scope.form.selection
    ? range(SIZE + 1).flatMap((count) => [...subsets(fromOne(range(SIZE)), count)])
    : [];
  const parts = (set) => [set.slice(0, 1), set.slice(-2), set.slice(0, 3)];
  return sets
    .filter(() => dice.chance(0.2))
    .flatMap((set) => [
      ...unlessRejected(() => readClusterCut(scope, { set }, "it")),
      ...parts(set).flatMap((part) => unlessRejected(() => readVisitCut(scope, { set, part }, "it"))),
    ]);
}

function acceptedPrecedenceCuts(scope) {
  const lists = [0, 1, 2].flatMap((count) => [...subsets(range(SIZE), count)]);
  const cutsFor = (earlier, later) =>
    [earlier, range(SIZE).filter((stop) => !later.includes(stop) && stop !== scope.form.order.origin)].flatMap((set) =>
      unlessRejected(() =>
        readPrecedenceCut(scope, { set: fromOne(set), earlier: fromOne(earlier), later: fromOne(later) }, "it"),
      ),
    );
  return scope.form.order ? lists.flatMap((earlier) => lists.flatMap((later) => cutsFor(earlier, later))) : [];
}

/** One set for each inequality, in which only that has a multiplier. */
function dualsFor(scope, dice) {
  const none = {
    root: 0,
    scale: 0,
    penalties: Array(scope.form.size).fill(0),
    cuts: [],
    crossings: [],
    rows: [],
    precedenceCuts: [],
    selectionCuts: [],
    classMultiplier: 0,
  };
  const rows = Object.values(scope.checked).flatMap((constraints) => constraints.flatMap((each) => each.rows));
  return [
    ...rows.map((row) => ({ rows: [{ row, multiplier: 2 ** 40 }] })),
    ...scope.crossings.map((crossing) => ({ crossings: [{ ...crossing, multiplier: 1 }] })),
    ...(scope.counted ? [{ classMultiplier: 1 }, { classMultiplier: -1 }] : []),
    ...acceptedPrecedenceCuts(scope).map((cut) => ({ precedenceCuts: [{ cut, multiplier: 1 }] })),
    ...acceptedSelectionCuts(scope, dice).map((cut) => ({ selectionCuts: [{ cut, multiplier: 1 }] })),
  ].map((own) => ({ ...none, ...own }));
}

/** Returns how many tours it has tried. */
function checkInvariant(problem) {
  const { instance, given, border, dice } = problem;
  const scope = readScope(instance, fieldsOf(problem));
  const [rules, inequalities, { size, doubled }] = [
    edgeRules(scope.form, choicesOf(scope)),
    dualsFor(scope, dice),
    scope.form,
  ];
  const keysOf = (edges) => edges.map((edge) => pairKey(...edge, size));
  const constraints = [...(given.constraints ?? []), ...(given.lazyConstraints ?? [])];
  const before = [...(given.before ?? []), ...(instance.before ?? [])];
  let tours = 0;
  forEachKept(instance, { ...given, constraints, before }, (tour, _, exactLength) => {
    const edges = legsOf((scope.form.selection ? selectiveCycleOf : cycleOf)(tour, given, doubled));
    const crossings = edges.filter(([u, v]) => border && isCrossing(border, u, v)).length;
    if (crossings > border?.atMost || crossings < border?.atLeast) return;
    tours++;
    const [own, fixed, listed] = [keysOf(edges), keysOf(rules.fixed), rules.listed && keysOf(rules.listed)];
    const isUsable = (edge, at) =>
      fixed.includes(own[at]) || (rules.isFree(...edge) && (listed ?? own).includes(own[at]));
    const isBroken = (duals) => lightestOneTree(scope, { ...rules, fixed: edges, listed: [] }, duals).value > 0n;
    const length = sum(edges.map((edge) => scope.form.cost(...edge)));
    const holds = fixed.every((key) => own.includes(key)) && edges.every(isUsable) && !inequalities.some(isBroken);
    if (!holds || length !== inexact(exactLength)) expect.fail(`the checker loses the tour ${tour}`);
  });
  return tours;
}

it("weighs every tour that obeys a pair or a triple of kinds", () => {
  const kinds = Object.keys({ ...SHAPES, ...NARROWINGS });
  const [failures, untried] = [[], []];
  for (const [index, chosen] of [...subsets(kinds, 2), ...subsets(kinds, 3)].entries()) {
    let tours = 0;
    // Some draws are refused, such as an order with two salesmen, so others are made until enough have been tried.
    for (let [draw, tried] = [0, 0]; (tried < DRAWS || tours === 0) && draw < 10 * DRAWS; draw++) {
      try {
        tours += checkInvariant(drawProblem(new Dice(100 * index + draw), chosen));
        tried++;
      } catch (error) {
        if (!(error instanceof InputError)) failures.push(`${chosen}, draw ${draw}: ${error.message}`);
      }
    }
    if (tours === 0) untried.push(chosen);
  }
  expect(failures).toEqual([]);
  // Where a symmetric instance has a direction, a certificate must state an included edge as a constraint.
  const directions = ["directed", "before", "ownOrder", "windows", "asymmetricCosts", "clusters"];
  const isRefused = (chosen) => chosen.includes("include") && chosen.some((kind) => directions.includes(kind));
  expect(untried.filter((chosen) => !isRefused(chosen) && !isRefusedTogether(chosen))).toEqual([]);
});
