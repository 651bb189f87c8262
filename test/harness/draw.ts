/** Wild problems, each from one seed. Every feature is drawn on its own, so that they meet. */

import { fromMatrix, fromPoints, METRICS } from "../../src/index.js";
import { sparseInstance } from "../../src/instance/create.js";
import { Random } from "../../src/instance/random.js";
import { sparseCosts } from "../../src/instance/sparse.js";
import { pairs, range } from "../support/enumerate.js";

export class Dice extends Random {
  pick = (...choices) => choices[this.below(choices.length)];
  chance = (share) => this.next() < share;
  maybe = (share, draw) => (this.chance(share) ? draw() : undefined);
  between = (least, most) => least + this.below(most - least + 1);
  list = (count, draw) => range(count).map(draw);
  subset = (size, count) => this.shuffle(range(size)).slice(0, count);
  edges = (size, count) => (size < 2 ? [] : this.list(count, () => this.subset(size, 2)));
}

/** HARNESS_CASES and HARNESS_SEED widen the search by hand. */
export function seeds(count) {
  const first = Number(process.env.HARNESS_SEED ?? 0);
  return range(Number(process.env.HARNESS_CASES ?? count)).map((index) => first + index);
}

function entryKinds(dice) {
  const huge = dice.pick(99_999, 2_147_483_647, 1e12, 1e14);
  const ordinary = dice.pick(
    () => dice.below(3),
    () => dice.between(1, 100),
    () => dice.between(1, 100),
    () => dice.between(-20, 40),
    () => dice.below(30) / 10,
    () => dice.next(),
    () => dice.next() - 0.5,
    () => 1e-9 * dice.next(),
    () => 10 ** (20 * dice.next() - 7),
    () => Math.round(10 ** (14 * dice.next())) * dice.pick(1, 1, 1, -1),
    () => 1e14 - dice.below(50),
  );
  const [hugeShare, forbiddenShare] = [dice.pick(0, 0, 0.05, 0.3, 0.7), dice.pick(0, 0, 0.1, 0.4, 0.65)];
  return { huge, entry: () => (dice.chance(forbiddenShare) ? Infinity : dice.chance(hugeShare) ? huge : ordinary()) };
}

function drawMatrix(dice, size, details) {
  const asymmetric = dice.chance(0.25);
  const { entry } = entryKinds(dice);
  const rows = dice.list(size, () => dice.list(size, entry));
  if (size > 5 && dice.chance(0.3)) {
    // Two odd cycles joined by cheap paths, which is what cuts are for.
    for (const [u, v] of pairs(size))
      rows[u][v] = rows[v][u] =
        dice.below(4) + (v >= 6 ? (u % 3 === v % 3 ? 1 : 40) : v === u + 3 ? 1 : u < 3 === v < 3 ? 14 : 40);
  }
  if (size > 3 && dice.chance(0.25)) {
    // A hub that all may reach, and a city that has just one other edge.
    const [hub, lonely, other] = dice.chance(0.5)
      ? [0, ...dice.subset(size - 1, 2).map((city) => city + 1)]
      : dice.subset(size, 3);
    for (const city of range(size)) {
      rows[hub][city] = rows[city][hub] = dice.between(1, 9) + (city === lonely ? 1000 : 0);
      if (city !== hub) rows[lonely][city] = rows[city][lonely] = city === other ? 1 : Infinity;
    }
  }
  return fromMatrix(
    rows.map((row, u) => row.map((_, v) => (asymmetric || u < v ? rows[u][v] : rows[v][u]))),
    { ...details, asymmetric },
  );
}

/** Readers keep only large graphs as lists, so this is the way to a small one. */
function maybeListed(dice, instance) {
  const { dimension, fixedEdges, asymmetric, costs } = instance;
  const triples = Array.from(costs.matrix).flatMap((cost, at) =>
    cost < Infinity ? [Math.floor(at / dimension), at % dimension, cost] : [],
  );
  return dice.chance(0.2)
    ? { ...sparseInstance(sparseCosts(dimension, triples), { fixedEdges }), asymmetric }
    : instance;
}

export function drawInstance(dice, size) {
  const details = { fixedEdges: dice.maybe(0.12, () => dice.edges(size, dice.between(1, 2))) };
  if (dice.chance(0.72)) return maybeListed(dice, drawMatrix(dice, size, details));
  const metric = dice.chance(0.4) ? "EXACT" : dice.pick(...METRICS);
  const [side, isLine] = [dice.pick(3, 12, 80), dice.chance(0.15)];
  const spread = metric.startsWith("GEO") ? 1 : dice.pick(1, 1, 1e-3, 1e6, 1e11);
  const point = () =>
    dice.list(metric.endsWith("3D") ? 3 : 2, (axis) => (isLine && axis > 0 ? 0 : spread * dice.between(-side, side)));
  return fromPoints(dice.list(size, point), { ...details, metric });
}

export function drawRouting(dice, size) {
  const salesmen =
    size > 3
      ? dice.maybe(0.2, () => ({ depot: dice.below(size), count: dice.between(1, Math.min(3, size - 2)) }))
      : undefined;
  const [start, end] = dice.subset(size, 2);
  const path = dice.maybe(0.2, () => ({
    start: salesmen ? salesmen.depot : dice.maybe(0.5, () => start),
    end: dice.maybe(0.4, () => (end === salesmen?.depot ? start : end)),
  }));
  return { salesmen, path };
}

export function drawClass(dice, size) {
  const least = dice.below(Math.min(size, 5));
  const count = dice.pick(least, { atLeast: least }, { atMost: least }, { atLeast: least, atMost: least + 2 });
  return dice.chance(0.5)
    ? { edges: dice.edges(size, dice.below(2 * size)), count }
    : { costAtLeast: dice.pick(-3, 0, 0.5, 2, 14, 50, 1e6), count };
}

/** Those that `solve` takes too. */
export function drawConditions(dice, size) {
  return {
    include: dice.maybe(0.25, () => dice.edges(size, dice.between(1, 3))),
    exclude: dice.maybe(0.3, () => dice.edges(size, dice.below(2 * size))),
    edgeClass: dice.maybe(0.25, () => drawClass(dice, size)),
    ...drawRouting(dice, size),
  };
}

/** The ends of a crossing: a whole border, or two sets. */
export function drawSets(dice, size) {
  const [order, count] = [dice.subset(size, size), dice.between(1, size - 1)];
  const set = order.slice(0, count);
  return dice.chance(0.5) ? { set } : { set, to: order.slice(count, dice.between(count + 1, size)) };
}

export function drawOnly(dice, size) {
  const share = dice.pick(0.4, 0.7, 1);
  return pairs(size)
    .flatMap((edge) => [edge, edge.toReversed()])
    .filter(() => dice.chance(share));
}

/** Valid cuts that overlap as they please, with multipliers from `amount`. */
export function drawCuts(dice, size, amount) {
  const comb = () => {
    const teeth = dice.pick(1, 3, 3);
    const [vertices, extra] = [dice.subset(size, size), size > 2 * teeth + 1 && dice.chance(0.5)];
    return {
      handle: vertices.filter((_, at) => at < teeth || (at > 2 * teeth && dice.chance(0.4))),
      teeth: range(teeth).map((tooth) => [
        vertices[tooth],
        vertices[teeth + tooth],
        ...(extra && tooth === 0 ? [vertices[2 * teeth]] : []),
      ]),
      multiplier: amount(),
    };
  };
  const parityCut = (position) => ({
    handle: dice.subset(size, dice.below(size + 1)),
    sets: dice.list(dice.below(5), () => dice.subset(size, dice.between(1, size - 1))),
    parents: dice.list(position === 0 ? 0 : dice.below(5), () => position - 1 - dice.below(Math.min(position, 2))),
    multiplier: dice.chance(0.3) ? 0 : amount(),
  });
  return {
    cuts: size < 6 ? [] : dice.list(dice.below(4), comb),
    parityCuts: size < 3 ? [] : dice.list(dice.pick(0, 0, 2, 5, 40), parityCut),
  };
}

/** Mostly small, as the programme's time doubles with each city. */
export const drawSize = (dice) =>
  dice.chance(0.04) ? dice.between(12, 14) : dice.chance(0.05) ? dice.between(1, 3) : dice.between(4, 11);
