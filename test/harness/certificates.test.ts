/** Certificates that no solver would write. Whatever the checker accepts must be true. */
import { expect, it } from "vitest";
import { writeConstraint } from "../../src/certificate/conditions/constraint-data.js";
import { InputError, verifyCertificate } from "../../src/index.js";
import { symmetricForm } from "../../src/instance/symmetric-form.js";
import { Dice, drawConditions, drawCuts, drawInstance, drawOnly, drawSets, seeds } from "./draw.js";
import { exact, inexact, shortest } from "./optimum.js";
import { drawConstraint, drawOrder, shortestKept } from "./side-conditions.js";

const fromOne = (data) => (Array.isArray(data) ? data.map(fromOne) : data === undefined ? undefined : data + 1);
const NONSENSE = [null, "3", -1, 0.5, 1e300, 2 ** 53, [], {}, [[]], [null], true];

function amounts(dice, scale) {
  const magnitude = dice.pick(3, 20, 20 * scale, 20 * scale, 2 ** 49, 2 ** 51 - 2, 2 ** 53 - 1);
  return () => Math.min(2 ** 53 - 1, Math.floor(magnitude * dice.pick(0, 1, dice.next(), dice.next())));
}

const drawScale = (dice) => dice.pick(1, 1, 4, 1001, 2 ** 20, 2 ** 20 + 1, 2 ** 50, 3 ** 33, 2 ** 900);

function scopeFields(instance, { include, exclude, only, edgeClass, salesmen, path }, multiplier) {
  const count =
    typeof edgeClass?.count === "number" ? { atLeast: edgeClass.count, atMost: edgeClass.count } : edgeClass?.count;
  return {
    dimension: instance.dimension,
    include: fromOne(include),
    exclude: fromOne(exclude),
    only: fromOne(only),
    edgeClass: edgeClass && {
      edges: fromOne(edgeClass.edges),
      costAtLeast: edgeClass.costAtLeast,
      ...count,
      multiplier,
    },
    salesmen: salesmen && { ...salesmen, depot: salesmen.depot + 1 },
    path: path && { start: fromOne(path.start), end: fromOne(path.end) },
    bound: -Number.MAX_VALUE,
  };
}

function cutFields(dice, size, amount) {
  const { cuts, parityCuts } = drawCuts(dice, size, amount);
  // Now and then a set is all vertices, or none.
  const wildly = (set) => fromOne(dice.chance(0.02) ? dice.subset(size, dice.pick(0, size)) : set);
  return {
    cuts: cuts.map((cut) => ({ ...cut, handle: wildly(cut.handle), teeth: cut.teeth.map(wildly) })),
    parityCuts: parityCuts.map((cut) => ({ ...cut, handle: wildly(cut.handle), sets: cut.sets.map(wildly) })),
  };
}

function drawDuals(dice, size, scale = drawScale(dice), amount = amounts(dice, scale)) {
  return {
    root: dice.between(1, size),
    scale,
    penalties: dice.list(size, () => amount() * dice.pick(1, -1)),
    infeasible: dice.maybe(0.2, () => true),
  };
}

function drawSingle(dice, instance, conditions, size) {
  const scale = drawScale(dice);
  const amount = amounts(dice, scale);
  const duals = drawDuals(dice, size, scale, amount);
  const crossings = conditions.crossings?.map((crossing) => ({
    ...crossing,
    set: fromOne(crossing.set),
    to: fromOne(crossing.to),
    multiplier: amount(),
  }));
  const fields = {
    ...scopeFields(instance, conditions, amount() * dice.pick(1, -1)),
    ...duals,
    ...cutFields(dice, size, amount),
    crossings,
  };
  if (duals.infeasible) fields.bound = null;
  return dice.chance(0.7) ? { format: 2, ...fields } : { format: 1, ...fields, parityCuts: undefined };
}

function drawProof(dice, instance, conditions, size, optimum) {
  const lists = cutFields(dice, size, () => 0);
  const nodes = [];
  const grow = (depth, sets) => {
    const [position, amount] = [nodes.push({}) - 1, amounts(dice, 4)];
    const terms = (count) => dice.subset(count, dice.below(Math.min(3, count + 1))).map((term) => [term, amount()]);
    const more = {
      cuts: terms(lists.cuts.length),
      parityCuts: terms(lists.parityCuts.length),
      crossings: terms(sets),
      classMultiplier: conditions.edgeClass && dice.pick(0, amount()),
    };
    const node = nodes[position];
    node.duals = dice.maybe(0.8, () =>
      dice.chance(0.5) ? drawDuals(dice, size, 4, () => 0) : { ...drawDuals(dice, size, 4, amount), ...more },
    );
    node.ruleOutAt = dice.maybe(0.4, () => inexact(optimum ?? 0n) + dice.pick(-1, 0, 0.5, 1, 30));
    if (size < 3 || !dice.chance(0.9 - 0.2 * depth)) return position;
    const kind = dice.pick("edge", "edge", "set", "none");
    const { set, to } = drawSets(dice, size);
    if (kind === "edge") node.edge = fromOne(dice.subset(size, 2));
    if (kind === "set") Object.assign(node, { set: fromOne(set), to: fromOne(to) });
    node.children = dice.list(kind === "none" ? 1 : 2, () => grow(depth + 1, sets + (kind === "set")));
    return position;
  };
  grow(0, 0);
  return {
    format: 3,
    ...scopeFields(instance, conditions, 0),
    ...lists,
    nodes,
    tour: dice.maybe(0.1, () => fromOne(dice.subset(instance.dimension, instance.dimension))),
  };
}

/** The same in format 4 or 5, with constraints and precedence cuts that may or may not keep the rule. */
function addSideConditions(dice, certificate, { constraints, before, first }, stops) {
  const amount = () => amounts(dice, 4)() * dice.pick(1, 1, 0.3, 1e-9);
  const drawCut = () => {
    const [earlier, later] = dice
      .pick(...before)
      .map((city) => (dice.chance(0.8) ? [city] : dice.subset(stops, dice.below(3))));
    const others = dice
      .subset(stops, dice.below(stops))
      .filter((stop) => dice.chance(0.1) || ![...later, first ?? 0].includes(stop));
    const sets = {
      set: fromOne([...new Set([...earlier, ...others])]),
      earlier: fromOne(earlier),
      later: fromOne(later),
    };
    return { ...sets, multiplier: Math.floor(amount()) };
  };
  const precedenceCuts = dice.list(before ? dice.below(3) : 0, drawCut);
  const multipliersOf = ({ atLeast, atMost }) => ({
    atLeast: atLeast === undefined ? 0 : amount(),
    atMost: atMost === undefined ? 0 : amount(),
  });
  const name = dice.pick("constraints", "lazyConstraints");
  for (const { duals } of certificate.nodes ?? []) {
    const terms = constraints.map(({ atMost }, position) => [position, amount() * (atMost === undefined ? -1 : 1)]);
    if (duals)
      Object.assign(duals, { [name]: terms, precedenceCuts: precedenceCuts.map((cut, at) => [at, cut.multiplier]) });
  }
  return {
    ...certificate,
    format: certificate.nodes ? 5 : 4,
    before: fromOne(before),
    first: fromOne(first),
    [name]: constraints.map((constraint) => ({
      ...writeConstraint(constraint),
      multipliers: multipliersOf(constraint),
    })),
    precedenceCuts,
    visitedSets: before && dice.maybe(0.4, () => ({ scale: dice.pick(1, 4, 2 ** 20) })),
  };
}

/** Puts nonsense in one place, which is no condition's. */
function damage(dice, certificate) {
  let [owner, key] = [
    certificate,
    dice.pick(
      "root",
      "scale",
      "penalties",
      "cuts",
      "parityCuts",
      "nodes",
      "precedenceCuts",
      "visitedSets",
      "dimension",
      "bound",
      "infeasible",
      "asymmetric",
      "fixedEdges",
    ),
  ];
  while (typeof owner[key] === "object" && Object.keys(owner[key] ?? {}).length > 0 && dice.chance(0.8))
    [owner, key] = [owner[key], dice.pick(...Object.keys(owner[key]))];
  owner[key] = dice.pick(...NONSENSE);
}

it(
  "accepts no certificate that claims more than the optimum",
  () => {
    const seen = { bounds: 0, tight: 0, infeasible: 0, proofs: 0, rejected: 0, withSides: 0 };
    const failures = [];
    for (const seed of seeds(8000)) {
      const dice = new Dice(seed);
      const instance = drawInstance(dice, dice.chance(0.05) ? dice.between(1, 2) : dice.between(3, 7));
      const isProof = dice.chance(0.3);
      const conditions = {
        ...drawConditions(dice, instance.dimension),
        only: dice.maybe(isProof ? 0 : 0.2, () => drawOnly(dice, instance.dimension)),
      };
      const hasSides = dice.chance(0.35);
      if (hasSides)
        Object.assign(
          conditions,
          dice.maybe(0.6, () => drawOrder(dice, instance.dimension, conditions)),
          {
            constraints: dice.list(dice.below(3), () => drawConstraint(dice, instance)),
          },
        );
      let size = instance.dimension;
      try {
        size = symmetricForm(instance, conditions).size;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      if (!isProof && size === instance.dimension && size > 2)
        conditions.crossings = dice.maybe(0.2, () => [
          { ...drawSets(dice, size), [dice.pick("atLeast", "atMost")]: dice.below(7) },
        ]);
      const optimum = hasSides ? shortestKept(instance, conditions).optimum : shortest(instance, conditions);
      const drawn = (isProof ? drawProof : drawSingle)(dice, instance, conditions, size, optimum);
      const certificate = JSON.parse(
        JSON.stringify(hasSides ? addSideConditions(dice, drawn, conditions, instance.dimension) : drawn),
      );
      if ((certificate.nodes ?? certificate.crossings)?.some(({ to }) => to)) certificate.format = isProof ? 13 : 12;
      if (dice.chance(0.15)) damage(dice, certificate);
      const { valid, bound, value, infeasible, optimal, length, reason } = verifyCertificate(instance, certificate);
      if (!valid) {
        seen.rejected++;
        if (!/^[^\n]{10,300}$/.test(reason)) failures.push(`seed ${seed}: the reason is ${reason}`);
        continue;
      }
      seen[isProof ? "proofs" : infeasible ? "infeasible" : "bounds"]++;
      seen.withSides += hasSides;
      if (optimum === undefined) continue;
      seen.tight += bound === inexact(optimum);
      const isTrue =
        !infeasible &&
        value <= bound &&
        (exact(bound) <= optimum || (!instance.integral && bound === inexact(optimum)));
      if (!isTrue || (optimal && length - inexact(optimum) > 1e-10 * Math.abs(length)))
        failures.push(`seed ${seed}: ${bound} is above ${inexact(optimum)}`);
    }
    expect(failures).toEqual([]);
    if (process.env.HARNESS_CASES) console.log(seen);
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
  },
  Number(process.env.HARNESS_TIMEOUT ?? 240_000),
);
