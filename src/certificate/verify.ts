/** Recomputes what a certificate claims, with none of the solver's code. lagrangian.ts has the argument. */

import type { Conditions, TourConditions } from "../instance/conditions/conditions.js";
import {
  checkConditions,
  describeConditions,
  excessOver,
  faultUnder,
  statesAny,
} from "../instance/conditions/conditions.js";
import { InputError, quote } from "../instance/errors.js";
import type { BoundValue } from "../instance/grid.js";
import { checkInstance, type Instance } from "../instance/instance.js";
import { checkRouting } from "../instance/routing.js";
import { provenByDuals } from "./bound-claim.js";
import { CONDITIONS } from "./conditions/read-conditions.js";
import { demand, type Fields, flagOf, Rejection } from "./demands.js";
import { CERTIFICATE_FORMATS, isProofFormat } from "./format.js";
import { provenBySearch, readTour } from "./proof.js";
import { readScope, type Scope } from "./scope.js";

/**
 * Conditions put a question: the certificate is rejected if its own ask for more, or if its tour breaks them. `first`, and
 * the salesmen and the path if neither is given, default to its own.
 */
export interface VerifyOptions extends TourConditions {
  /** Reject a certificate that has conditions. The instance's own fixed edges, order, time windows, clusters and skip costs are none. */
  everyTour?: boolean | undefined;
}

export interface Verdict extends Partial<BoundValue> {
  /** What the certificate claims is proved. The recomputed `bound` may be higher than the claimed one. */
  valid: boolean;
  reason?: string;
  /** The fields that narrow the tours which the claim holds for. If empty, it holds for all. */
  conditions: string[];
  /** Those tours in words. */
  holdsFor?: string;
  /** It is valid, and proves that there is no such tour. */
  infeasible: boolean;
  /** It is valid, and proves that its own tour, of this `length`, is a shortest one. */
  optimal: boolean;
  length?: number;
}

/** By the first format that has them. An earlier checker would pass over these, and so check something else than was meant. */
const NEWER_FIELDS: [number, string[]][] = [
  [2, ["parityCuts", "path", "infeasible", "crossings", "onVertices"]],
  [4, ["constraints", "lazyConstraints", "before", "first", "directed", "precedenceCuts", "visitedSets"]],
  [8, ["windows", "service", "times"]],
  [10, ["clusters", "skipCosts", "clusterCuts", "visitCuts"]],
];

function checkClaim(fields: Fields): void {
  for (const [since, names] of NEWER_FIELDS)
    for (const name of (fields.format as number) < since ? names : [])
      demand(fields[name] === undefined, `format ${fields.format} has no field ${name}`);
  if (!flagOf(fields, "infeasible")) demand(Number.isFinite(fields.bound), "it claims no finite bound");
  else demand((fields.bound ?? Infinity) === Infinity, "with infeasible, the bound must be null");
}

/** The tours that the options ask about. `first` alone asks only from where the certificate's own order is read. */
function askedAbout({ instance, conditions: own }: Scope, options: VerifyOptions): Conditions {
  const { salesmen, path } = (options.salesmen ?? options.path) ? options : own;
  const routing = { salesmen, path, first: options.first ?? own.first };
  if (statesAny(options, "first")) return checkConditions(instance, { ...options, ...routing });
  return { ...own, first: checkRouting(instance, { ...own, ...routing }).first };
}

function checkQuestion(scope: Scope, fields: Fields, asked: Conditions, holdsFor: string): void {
  const { instance, conditions } = scope;
  const excess = excessOver(instance, conditions, asked);
  demand(
    !excess,
    excess?.detail
      ? `it holds only for ${excess.detail}`
      : `it differs from the given conditions in ${excess?.field}, and holds for ${holdsFor}`,
  );
  const tour = isProofFormat(fields.format) && readTour(scope, fields);
  const fault = tour && faultUnder(instance, tour, asked);
  demand(!fault, String(fault));
}

/** `data` is a certificate as parsed from JSON. Throws only if it is no certificate of a known format. */
export function verifyCertificate(instance: Instance, data: unknown, options: VerifyOptions = {}): Verdict {
  checkInstance(instance);
  const fields = data as Fields;
  if (!CERTIFICATE_FORMATS.includes(fields?.format as number)) {
    const given = fields?.format;
    const isPlain = typeof given !== "object" || given === null;
    const format =
      typeof given === "number"
        ? given
        : given === undefined
          ? "missing"
          : isPlain
            ? quote(JSON.stringify(given))
            : "no number";
    throw new InputError(
      "unsupported",
      `this is not a certificate of one of the formats ${CERTIFICATE_FORMATS.join(", ")}; its "format" is ${format}`,
    );
  }
  const conditions = CONDITIONS.filter((field: string): boolean => fields[field] !== undefined);
  const unproven = { conditions, infeasible: false, optimal: false };
  try {
    checkClaim(fields);
    const scope = readScope(instance, fields);
    const hasSets = Object.values(scope.checked).some((list) => list.some(({ given }) => given.inside));
    demand(!hasSets || (fields.format as number) >= 6, `format ${fields.format} has no constraint on a set`);
    const phrases = describeConditions(instance, scope.conditions, false);
    const holdsFor = phrases.length > 0 ? `only the tours that ${phrases.join(" and ")}` : "every tour";
    demand(
      !options.everyTour || !excessOver(instance, scope.conditions, checkConditions(instance, {})),
      `it has the conditions ${conditions.join(", ")}, and holds for ${holdsFor}`,
    );
    if (statesAny(options)) checkQuestion(scope, fields, askedAbout(scope, options), holdsFor);
    const { value, bound, ...tour } = isProofFormat(fields.format)
      ? provenBySearch(scope, fields)
      : provenByDuals(scope, fields);
    const proven = { value, bound };
    const claimed = fields.infeasible ? Infinity : (fields.bound as number);
    if (claimed <= proven.bound)
      return { valid: true, ...proven, ...unproven, ...tour, holdsFor, infeasible: proven.bound === Infinity };
    const claim = fields.infeasible ? "that there is no tour" : claimed;
    return { valid: false, ...proven, reason: `it claims ${claim} but proves only ${proven.bound}`, ...unproven };
  } catch (error) {
    if (!(error instanceof Rejection || error instanceof InputError)) throw error;
    return { valid: false, reason: error.message, ...unproven };
  }
}
