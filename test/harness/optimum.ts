/** Shortest routes by dynamic programming, in exact arithmetic and with none of the product's transformations. */
import assert from "node:assert/strict";
import { cost } from "../../src/index.js";
import { range } from "../support/enumerate.js";

/** Every double of the harness is a whole multiple of 2^-140. */
const BITS = 140n;

export function exact(value) {
  let [whole, doublings] = [value, 0n];
  for (; !Number.isInteger(whole) && doublings < 1100n; doublings++) whole *= 2;
  // A tiny bound is rounded up, which can only make a check stricter.
  return doublings <= BITS ? BigInt(whole) << (BITS - doublings) : -(-BigInt(whole) >> (doublings - BITS));
}

export const inexact = (amount) => Number(amount) / 2 ** Number(BITS);

/** No tour is shorter than `length`, within the documented tolerance. */
export function assertOptimal(instance, length, optimum) {
  const excess = inexact(exact(length) - optimum);
  assert.ok(Math.abs(excess) <= (instance.integral ? 0 : 1e-10 * Math.abs(length)), `"optimal" is ${excess} too long`);
}

/** A length is the nearest double, so a bound that equals one may be above the exact sum by that rounding. */
export const isBound = (bound, optimum) =>
  optimum === undefined || (bound < Infinity && (exact(bound) <= optimum || bound === inexact(optimum)));

export const isCrossing = ({ set, to }, u, v) =>
  set.includes(u) !== set.includes(v) && (!to || to.includes(u) || to.includes(v));

/** What the conditions say about each leg from u to v. */
export function legRules(instance, { include = [], exclude = [], only, edgeClass, crossings = [] }) {
  const matches =
    (u, v) =>
    ([a, b]) =>
      (a === u && b === v) || (!instance.asymmetric && a === v && b === u);
  const required = [...instance.fixedEdges, ...include].filter(
    (edge, index, all) => all.findIndex(matches(...edge)) === index,
  );
  const inClass = (u, v) =>
    edgeClass.edges ? edgeClass.edges.some(matches(u, v)) : cost(instance, u, v) >= edgeClass.costAtLeast;
  const count =
    typeof edgeClass?.count === "number" ? { atLeast: edgeClass.count, atMost: edgeClass.count } : edgeClass?.count;
  const counters = [
    { has: (u, v) => required.some(matches(u, v)), atLeast: required.length },
    ...(edgeClass ? [{ has: inClass, ...count }] : []),
    ...crossings.map((crossing) => ({
      ...crossing,
      has: (u, v) => isCrossing(crossing, u, v),
    })),
  ];
  const isUsable = (u, v) =>
    u !== v &&
    cost(instance, u, v) < Infinity &&
    !exclude.some(matches(u, v)) &&
    (!only || [...only, ...required].some(matches(u, v)));
  const cities = range(instance.dimension);
  // The counters are the digits of one number, in base 32.
  const legs = cities.map((u) =>
    cities.map((v) =>
      isUsable(u, v)
        ? {
            length: exact(cost(instance, u, v)),
            tally: counters.reduce((sum, { has }, digit) => sum + has(u, v) * 32 ** digit, 0),
          }
        : undefined,
    ),
  );
  const isKept = (tally) =>
    counters.every(({ atLeast = 0, atMost = Infinity }, digit) => {
      const counted = Math.floor(tally / 32 ** digit) % 32;
      return counted >= atLeast && counted <= atMost;
    });
  return { legs, isKept };
}

const STAY = { length: 0n, tally: 0 };

/** The least total length as `exact` gives it, or undefined if there is no such tour. */
export function shortest(instance, conditions = {}) {
  const { salesmen, path } = conditions;
  const size = instance.dimension;
  const { legs, isKept } = legRules(instance, conditions);
  const home = salesmen?.depot ?? (path ? path.start : 0);
  const finish = path ? path.end : home;
  const routes = salesmen?.count ?? 1;
  const stops = range(size).filter((city) => city !== home && city !== finish);
  const first = (city) => (home === undefined ? STAY : legs[home][city]);
  const last = (city) => (finish === undefined ? STAY : legs[city][finish]);
  if (stops.length === 0)
    return size === 1
      ? isKept(0)
        ? 0n
        : undefined
      : legs[home][finish] && isKept(legs[home][finish].tally)
        ? legs[home][finish].length
        : undefined;

  // By the set of visited stops and the latest one: a map from the tally and the routes begun to the least length.
  const table = new Array(stops.length << stops.length);
  const offer = (set, stop, state, length) => {
    table[set * stops.length + stop] ??= new Map();
    const known = table[set * stops.length + stop];
    if (!(known.get(state) <= length)) known.set(state, length);
  };
  for (const [stop, city] of stops.entries())
    if (first(city)) offer(1 << stop, stop, 4 * first(city).tally + 1, first(city).length);
  let best: bigint | undefined;
  for (let at = 0; at < table.length; at++) {
    if (!table[at]) continue;
    const [set, city] = [Math.floor(at / stops.length), stops[at % stops.length]];
    const closing = last(city);
    for (const [state, length] of table[at]) {
      if (
        set + 1 === 1 << stops.length &&
        closing &&
        state % 4 === routes &&
        isKept(Math.floor(state / 4) + closing.tally)
      )
        if (!(best <= length + closing.length)) best = length + closing.length;
      for (let stop = 0; stop < stops.length; stop++) {
        if (set & (1 << stop)) continue;
        const [leg, opening] = [legs[city][stops[stop]], first(stops[stop])];
        if (leg) offer(set | (1 << stop), stop, state + 4 * leg.tally, length + leg.length);
        if (closing && opening && state % 4 < routes)
          offer(
            set | (1 << stop),
            stop,
            state + 4 * (closing.tally + opening.tally) + 1,
            length + closing.length + opening.length,
          );
      }
    }
  }
  return best;
}
