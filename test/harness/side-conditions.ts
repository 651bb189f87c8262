/** Draws constraints and orders, and lists the tours that keep them, one by one and in exact arithmetic. */
import { cost } from "../../src/index.js";
import { range, sameEdge, sum } from "../support/enumerate.js";
import { drawInstance } from "./draw.js";
import { exact, legRules } from "./optimum.js";

function coefficientOf(instance, { terms, inside, costs }, u, v) {
  if (inside) return +(inside.includes(u) && inside.includes(v));
  if (costs) return cost(costs, u, v);
  const isOwn = ([a, b]) => (a === u && b === v) || (!instance.asymmetric && a === v && b === u);
  return sum(terms.filter(isOwn).map((term) => term[2]));
}

/** Its limits lie near the sum along some cycle, where they matter most. */
export function drawConstraint(dice, instance, mayBeDense = true) {
  const size = instance.dimension;
  const amount = dice.pick(
    () => 1,
    () => dice.between(-3, 5),
    () => dice.between(-30, 50) / 10,
    () => dice.next() - 0.3,
    () => 1e9 * dice.between(-2, 9),
    () => 1e-7 * dice.next(),
    () => dice.pick(1, -1, 1e6),
  );
  const second = mayBeDense && dice.chance(0.35) && drawInstance(dice, size);
  const own =
    second && !second.costs.sparse
      ? { costs: second }
      : { terms: dice.edges(size, dice.pick(0, 1, 3, size, 3 * size)).map((edge) => [...edge, amount()]) };
  const sums = dice.list(2, () => {
    const tour = dice.subset(size, size);
    const total = sum(tour.map((u, at) => coefficientOf(instance, own, u, tour[(at + 1) % size])));
    return total < Infinity ? total * dice.pick(1, 1, 0.9, 0.6) - dice.pick(0, 0, 0.5) : 100;
  });
  const [atLeast, atMost] = sums.sort((a, b) => a - b);
  // Hitting one sum exactly can take a look at every tour.
  const narrow = { atLeast, atMost: size > 7 ? atMost : atLeast };
  const mayHaveFloor = !own.costs?.costs.matrix?.includes(Infinity);
  return {
    ...own,
    ...(mayHaveFloor ? dice.pick({ atMost }, { atLeast }, { atLeast, atMost }, narrow) : { atMost }),
  };
}

/** Its limits are the counts along two cycles, or one less. */
export function drawSetConstraint(dice, instance) {
  const size = instance.dimension;
  const inside = dice.subset(size, dice.between(0, size));
  const counts = dice.list(2, () => {
    const tour = dice.subset(size, size);
    const count = sum(tour.map((u, at) => coefficientOf(instance, { inside }, u, tour[(at + 1) % size])));
    return count - dice.pick(0, 0, 0, 0.5, 1);
  });
  const [atLeast, atMost] = counts.sort((a, b) => a - b);
  return { inside, ...dice.pick({ atMost }, { atMost }, { atLeast }, { atLeast, atMost }) };
}

/** Clusters or skip costs. A closed tour keeps a city that it must visit. */
export function drawSelection(dice, size, { path }, kind = dice.pick("clusters", "skipCosts"), unit = 1) {
  if (kind === "skipCosts") {
    const [due, most] = [path ? -1 : dice.below(size), dice.pick(5, 25, 60)];
    const skipCost = () => (dice.chance(0.04) ? 1e12 : unit * dice.between(0, most));
    return { skipCosts: range(size).map((city) => (city === due || dice.chance(0.2) ? Infinity : skipCost())) };
  }
  const count = dice.between(1, Math.max(1, size - 1));
  const homes = range(size).map((city) => (city === path?.end ? count : dice.below(count)));
  return {
    clusters: range(count)
      .map((home) => range(size).filter((city) => homes[city] === home))
      .filter(({ length }) => length > 0),
  };
}

export function drawOrder(dice, size, { salesmen, path }) {
  if (size < 2 || salesmen?.count > 1) return {};
  const first = salesmen || path ? undefined : dice.maybe(0.5, () => dice.below(size));
  const start = path ? path.start : (salesmen?.depot ?? first ?? 0);
  const rankOf = (city, place) => (city === start ? -1 : city === path?.end ? size : place);
  const ranks = dice.subset(size, size).map((place, city) => rankOf(city, place));
  return {
    first,
    before: dice.edges(size, dice.pick(1, 2, size, 2 * size)).map((pair) => pair.sort((u, v) => ranks[u] - ranks[v])),
  };
}

/** Real limits are loosened as docs/constraints.md says. */
function keeps(instance, constraint, legs) {
  const amounts = legs.map(([u, v]) => coefficientOf(instance, constraint, u, v));
  if (amounts.includes(Infinity)) return false;
  const { terms, atLeast, atMost } = constraint;
  const used = terms
    ? legs.flatMap((leg) => terms.filter((term) => sameEdge(instance, leg, term)).map((term) => term[2]))
    : amounts;
  const cancelled = Math.min(sum(used.filter((term) => term > 0)), -sum(used.filter((term) => term < 0)));
  const loosened = (limit) =>
    used.every(Number.isInteger) ? limit : limit + Math.max(1e-12 * Math.abs(limit), 2e-15 * cancelled);
  const total = amounts.reduce((so, amount) => so + exact(amount), 0n);
  return (
    (atMost === undefined || total <= exact(loosened(atMost))) &&
    (atLeast === undefined || -total <= exact(loosened(-atLeast)))
  );
}

/** Each set of cities that an answer may visit, with the exact cost of leaving out the others. */
function selectionsOf({ dimension }, { clusters, skipCosts, salesmen, path, first }) {
  if (!clusters && !skipCosts) return [{ cities: range(dimension), skipped: 0n }];
  const named = [salesmen?.depot, path?.start, path?.end, first];
  const mayMiss = (city) => !named.includes(city) && (clusters?.flat().includes(city) || skipCosts?.[city] < Infinity);
  return range(2 ** dimension).flatMap((bits) => {
    const [cities, others] = [1, 0].map((bit) => range(dimension).filter((city) => ((bits >> city) & 1) === bit));
    const hasOne = (cluster) => cluster.filter((city) => cities.includes(city)).length === 1;
    if (cities.length === 0 || !others.every(mayMiss) || !(clusters ?? []).every(hasOne)) return [];
    return [{ cities, skipped: others.reduce((so, city) => so + exact(skipCosts?.[city] ?? 0), 0n) }];
  });
}

/** Calls `visit` with the cities, the legs and the exact length of each answer that the edges and counts allow. */
function forEachAnswer(instance, conditions, { cities, skipped }, visit) {
  const { salesmen, path, first = cities[0] } = conditions;
  const size = cities.length;
  const { legs: rules, isKept } = legRules(instance, conditions);
  const home = salesmen?.depot ?? (path ? path.start : first);
  const finish = path ? path.end : home;
  const stops = cities.filter((city) => city !== home && city !== finish);
  const [tour, legs] = [[], []];
  const step = (from, to, state, then) => {
    const rule = from === undefined || to === undefined || size === 1 ? undefined : rules[from][to];
    if (!rule) return (from === undefined || to === undefined || size === 1) && then(state);
    legs.push([from, to]);
    then({ length: state.length + rule.length, tally: state.tally + rule.tally });
    legs.pop();
  };
  const listing = (city, then) => {
    if (city !== undefined) tour.push(city);
    then();
    if (city !== undefined) tour.pop();
  };
  const begin = (left, routes, state) => listing(home, () => extend(home, left, routes - 1, state, left.length > 0));
  const extend = (at, left, routes, state, mustGoOn) => {
    for (const city of left)
      step(at, city, state, (next) =>
        listing(city, () =>
          extend(
            city,
            left.filter((other) => other !== city),
            routes,
            next,
            false,
          ),
        ),
      );
    if (mustGoOn || routes > 0 !== left.length > 0) return;
    step(at, finish, state, (next) =>
      listing(finish === home ? undefined : finish, () =>
        routes > 0 ? begin(left, routes, next) : isKept(next.tally) && visit(tour, legs, next.length),
      ),
    );
  };
  begin(stops, salesmen?.count ?? 1, { length: skipped, tally: 0 });
}

/** When each visit begins, or false if one is late. */
export function isOnTime(instance, { windows, service, times = instance, path }, tour) {
  const begins = [];
  const visits = path || tour.length < 2 ? tour : [...tour, tour[0]];
  for (const [at, city] of visits.entries()) {
    const last = visits[at - 1];
    const arrives = at === 0 ? -Infinity : begins[at - 1] + (service?.[last] ?? 0) + cost(times, last, city);
    if (arrives === Infinity || arrives > windows[city][1]) return false;
    begins.push(Math.max(arrives, windows[city][0]));
  }
  return begins.slice(0, tour.length);
}

/** The same for the answers that keep the order, the windows and the constraints too. `isWanted` may spare it some of them. */
export function forEachKept(instance, conditions, visit, isWanted = () => true) {
  const { before = [], constraints = [] } = conditions;
  const required = [...instance.fixedEdges, ...(conditions.include ?? [])];
  const sift = (tour, legs, length) => {
    if (!isWanted(length) || before.some(([u, v]) => tour.indexOf(u) > tour.indexOf(v))) return;
    // The tally counts an edge twice where a tour of two cities goes there and back.
    if (tour.length === 2 && !required.every((edge) => legs.some((leg) => sameEdge(instance, edge, leg)))) return;
    if (conditions.windows && !isOnTime(instance, conditions, tour)) return;
    if (constraints.every((constraint) => keeps(instance, constraint, legs))) visit(tour, legs, length);
  };
  for (const selection of selectionsOf(instance, conditions)) forEachAnswer(instance, conditions, selection, sift);
}

/** The least exact length, or undefined, and a tour that has it. `isWanted` may narrow the tours by their legs. */
export function shortestKept(instance, conditions, isWanted = () => true) {
  let best = {};
  const keep = (tour, legs, length) => {
    if (isWanted(legs)) best = { optimum: length, tour: [...tour] };
  };
  forEachKept(instance, conditions, keep, (length) => !(best.optimum <= length));
  return best;
}

/** A user's function that knows the hidden constraints. It may be one that tells each only once, or only for tours. */
export function drawSeparate(dice, instance, hidden) {
  const [told, tellsOnce, minds] = [new Set(), dice.chance(0.3), dice.chance(0.6)];
  return ({ ends, usage, tour }) => {
    const legs = Array.from(usage, (_, edge) => [ends[2 * edge], ends[2 * edge + 1]]);
    const isViolated = (constraint) => {
      const total = sum(legs.map((leg, edge) => usage[edge] * coefficientOf(instance, constraint, ...leg)));
      return tour
        ? !keeps(instance, constraint, legs)
        : minds && (total > constraint.atMost || total < constraint.atLeast);
    };
    const found = hidden.filter((constraint) => !told.has(constraint) && isViolated(constraint));
    for (const constraint of tellsOnce && tour ? found : []) told.add(constraint);
    return found;
  };
}
