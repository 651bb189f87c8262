import type { Clusters } from "../ascent/clusters.js";
import { readCuts } from "../cuts/families.js";
import { PARITY_CUTS, type WeightedParityCut } from "../cuts/parity/family.js";
import { ParityCut } from "../cuts/parity/parity-cut.js";
import { CutReserve } from "../cuts/parity/reserve.js";
import type { PathEnds, Salesmen } from "../instance/answer.js";
import { differenceBetween } from "../instance/conditions/conditions.js";
import { InputError } from "../instance/errors.js";
import { checkInstance, type Instance } from "../instance/instance.js";
import { checkRouting, type RoutingInput } from "../instance/routing.js";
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
  /** @internal */
  reserve: CutReserve | undefined;

  /** `more` has the calls' `before`, `first`, time windows, clusters and skip costs, and their constraints if one of those has asymmetric costs. */
  constructor(
    /** @internal */
    readonly instance: Instance,
    salesmen?: Salesmen,
    path?: PathEnds,
    more?: RoutingInput,
  ) {
    this.layout = layOut(checkInstance(instance), { ...more, salesmen, path });
  }

  /** From now on, each call of `parity` leaves its cuts here for the later ones. A result then depends on the calls before it. */
  keepCuts(): this {
    this.reserve ??= new CutReserve();
    return this;
  }

  /** The cuts that calls have left here since this was last asked. They are plain data, for `addCuts` on another thread. */
  newCuts(): readonly WeightedParityCut[] {
    const cuts = this.reserve?.takeNew() ?? [];
    return PARITY_CUTS.write(
      cuts.map((cut) => ({ cut, multiplier: 1 })),
      this.layout,
    );
  }

  /** Keeps the cuts of a list that have a multiplier, and from now on those of the calls too. */
  addCuts(cuts: readonly WeightedParityCut[]): void {
    const read = readCuts({ parityCuts: cuts }, this.layout, this.reserve?.twinFinder());
    if (typeof read === "string") throw new InputError("option", read);
    this.keepCuts().reserve?.keep(
      read.flatMap(({ cut }) => (cut instanceof ParityCut ? [cut] : [])),
      true,
    );
  }
}

export function fits(workspace: Workspace, instance: Instance, routing: RoutingInput): boolean {
  const both = [workspace.layout.form.routing, checkRouting(instance, routing)];
  if (workspace.instance !== instance) return false;
  if (both.every((each) => Object.keys(each).length === 0)) return true;
  const [own, asked] = both.map((each) => ({ ...each, include: [], exclude: [] }));
  return !differenceBetween(instance, own, asked);
}

/** The caller's workspace, if it fits the call, or else a new one. */
export function workspaceFor(instance: Instance, routing: RoutingInput, given: Workspace | undefined): Workspace {
  if (!given) return new Workspace(instance, routing.salesmen, routing.path, routing);
  if (!fits(given, instance, routing)) {
    throw new InputError(
      "option",
      "the workspace was made for another instance, other salesmen, another path or another order, or other time windows, clusters or skip costs",
    );
  }
  if (given.busy) throw new InputError("option", "the workspace is in use by another call; make one for each");
  return given;
}
