/** The points at which `separate` gave a proof's lazy constraints, to and from the form in which the proof keeps them. */

import { fromOne } from "../../certificate/create.js";
import type { ProofPoint } from "../../certificate/format.js";
import { Answer } from "../../instance/answer.js";
import type { Conditions } from "../../instance/conditions/conditions.js";
import type { SeparationPoint } from "../../instance/conditions/lazy-constraints.js";
import { pointOfTour } from "../../instance/conditions/lazy-constraints.js";
import { ROUTES } from "../../instance/conditions/routes.js";
import type { Instance } from "../../instance/instance.js";

export function writePoint({ ends, usage, tour }: SeparationPoint): ProofPoint {
  return tour ? { tour: fromOne(tour) } : { ends: fromOne([...ends]), usage: [...usage] };
}

/** Undefined for a damaged one, which a user's function must not get to see. */
export function readPoint(instance: Instance, conditions: Conditions, given: ProofPoint): SeparationPoint | undefined {
  const { tour, ends, usage } = (given as Partial<Record<"tour" | "ends" | "usage", number[]>>) ?? {};
  const listed = tour ?? ends;
  if (
    !Array.isArray(listed) ||
    !listed.every((city) => Number.isInteger(city) && city >= 1 && city <= instance.dimension)
  )
    return undefined;
  const cities = listed.map((city) => city - 1);
  if (tour)
    return ROUTES.fault(instance, conditions, new Answer(instance, cities, conditions))
      ? undefined
      : pointOfTour(cities, conditions);
  const isWhole = Array.isArray(usage) && 2 * usage.length === cities.length && usage.every(Number.isFinite);
  return isWhole ? { ends: Int32Array.from(cities), usage: Float64Array.from(usage) } : undefined;
}
