import type { Clusters } from "../ascent/clusters.js";
import type { PathEnds, Salesmen } from "../instance/answer.js";
import { type Conditions, differenceBetween } from "../instance/conditions/conditions.js";
import { InputError } from "../instance/errors.js";
import { checkInstance, type Instance } from "../instance/instance.js";
import { checkRouting, type Routing, type RoutingInput } from "../instance/routing.js";
import { type Layout, layOut } from "../tree/model.js";

/** They depend on the costs alone, so the first call's serve all. */
export interface Scales {
  readonly clusters: Clusters;
  /** Where the costs have a potential, the penalties that undo it. */
  readonly penalties?: Float64Array;
}

/** What every call on one instance needs, built once. It serves one call at a time. */
export class Workspace {
  /** @internal */
  readonly layout: Layout;
  /** @internal By the grid's scale. */
  readonly scales: Map<number, Scales> = new Map();
  /** @internal */
  busy: boolean = false;

  /** `more` has the calls' `before` and `first`, and their constraints if one of those has asymmetric costs. */
  constructor(
    /** @internal */
    readonly instance: Instance,
    salesmen?: Salesmen,
    path?: PathEnds,
    more?: RoutingInput,
  ) {
    this.layout = layOut(checkInstance(instance), { ...more, salesmen, path });
  }
}

/** The caller's workspace, if it fits the call, or else a new one. */
export function workspaceFor(instance: Instance, routing: RoutingInput, given: Workspace | undefined): Workspace {
  if (!given) return new Workspace(instance, routing.salesmen, routing.path, routing);
  const both = [given.layout.form.routing, checkRouting(instance, routing)];
  const listless = (each: Routing): Conditions => ({ ...each, include: [], exclude: [] });
  const differ =
    both.some((each) => Object.keys(each).length > 0) &&
    differenceBetween(instance, listless(both[0]), listless(both[1]));
  if (given.instance !== instance || differ) {
    throw new InputError(
      "option",
      "the workspace was made for another instance, other salesmen, another path or another order",
    );
  }
  if (given.busy) throw new InputError("option", "the workspace is in use by another call; make one for each");
  return given;
}
