/** Compares what two certificates claim, without checking either. */

import type { Conditions } from "../instance/conditions/conditions.js";
import { differenceBetween } from "../instance/conditions/conditions.js";
import type { Cities } from "../instance/conditions/kind.js";
import { checkCityCount } from "../instance/limits.js";
import { readEdgeConditions, readRouting } from "./conditions/read-conditions.js";
import { edgeList, fieldsOf, flagOf, naturalNumber, optionalList } from "./demands.js";
import type { Certificate, Proof } from "./format.js";

export type AnyCertificate = Certificate | Proof;

export interface Stated {
  readonly cities: Cities;
  readonly conditions: Conditions;
}

/** What a certificate says of its instance and its tours. Without the instance, its vertices cannot be counted. */
export function statementOf(certificate: AnyCertificate): Stated {
  const fields = fieldsOf(certificate, "a certificate");
  const dimension = naturalNumber(fields.dimension, "the dimension");
  checkCityCount(dimension, "points");
  return {
    cities: {
      dimension,
      asymmetric: flagOf(fields, "asymmetric"),
      ids: Array.from({ length: dimension }, (_, city) => city + 1),
      fixedEdges: edgeList(optionalList(fields.fixedEdges, "fixedEdges"), dimension, "fixedEdges"),
    },
    conditions: { ...readRouting(fields, dimension), ...readEdgeConditions(fields, dimension, Infinity) },
  };
}

/** The first field in which the two are for different tours. Each search of one problem comes upon lazy constraints of its own. */
export function differenceInScope(first: AnyCertificate, second: AnyCertificate): string | undefined {
  const instanceField = (["dimension", "fingerprint"] as const).find((field) => first[field] !== second[field]);
  if (instanceField) return instanceField;
  const [one, other] = [first, second].map((each) => statementOf({ ...each, lazyConstraints: undefined }));
  return differenceBetween(one.cities, one.conditions, other.conditions);
}

/** True if the first has a higher bound, a shorter tour, or more of a search that neither has finished. */
export function claimsMore(first: AnyCertificate, second: AnyCertificate): boolean {
  const [one, other] = [first, second].map((certificate) => {
    const { infeasible, bound, length = Infinity, optimal, nodes = [] } = certificate as Partial<Proof>;
    return {
      bound: infeasible ? Infinity : Number(bound),
      length,
      nodes: nodes.length,
      isFinished: infeasible || optimal,
    };
  });
  if (one.length < other.length) return true;
  return !other.isFinished && (one.bound > other.bound || one.nodes > other.nodes);
}
