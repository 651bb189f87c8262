/** The conditions that decide the symmetric form: the routes, the order, the time windows, the cities that may be left out, and whether a tour has a direction. */

import { ORDER } from "./conditions/order.js";
import { ROUTES } from "./conditions/routes.js";
import { SELECTION, type Selective } from "./conditions/selection.js";
import { WINDOWS } from "./conditions/windows.js";
import type { KnownKeys } from "./errors.js";
import type { Instance } from "./instance.js";

export interface Routing extends Selective {
  /** A tour's direction matters although the costs are symmetric. It follows from the other conditions. */
  directed?: boolean | undefined;
}

/** With all that may give a tour a direction. */
export interface RoutingInput extends Routing {
  constraints?: readonly { readonly costs?: Instance | undefined }[] | undefined;
}

export const ROUTING_KEYS: Record<keyof Routing, KnownKeys[string]> = {
  salesmen: { depot: true, count: true },
  path: { start: true, end: true },
  before: true,
  first: true,
  windows: true,
  service: true,
  times: true,
  clusters: true,
  skipCosts: true,
  directed: true,
};

/** A checked copy with nothing but these fields. */
export function checkRouting(instance: Instance, given: RoutingInput): Routing {
  const routing = {
    ...ROUTES.check(instance, given),
    ...ORDER.check(instance, given),
    ...SELECTION.check(instance, given),
    ...WINDOWS.check(instance, given),
  };
  const { directed, constraints } = given;
  const hasDirection =
    directed ||
    routing.before ||
    routing.windows ||
    routing.clusters ||
    instance.before ||
    (Array.isArray(constraints) && constraints.some((each) => each?.costs?.asymmetric));
  return { ...routing, ...(hasDirection && !instance.asymmetric && { directed: true }) };
}
