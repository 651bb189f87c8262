import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import type { Salesmen } from "../instance/symmetric-form.js";
import { Model } from "../tree/model.js";
import type { Clusters } from "./clusters.js";
import { RelaxationBuffers } from "./relaxation.js";

/** What every call on one instance needs, built once. It serves one call at a time. */
export class Workspace {
  /** @internal */
  readonly model: Model;
  /** @internal */
  readonly buffers: RelaxationBuffers;
  /** @internal The clusters depend on the costs alone, so the first call's serve all. */
  clusters: Clusters | undefined;
  /** @internal */
  busy: boolean = false;

  constructor(instance: Instance, salesmen?: Salesmen) {
    if (!instance?.costs)
      throw new InputError("value", "this is not an instance; make one with fromPoints, fromMatrix or parseTsplib");
    this.model = new Model(instance, salesmen);
    this.buffers = new RelaxationBuffers(this.model.size);
  }
}

/** The caller's workspace, if it fits the call, or else a new one. */
export function workspaceFor(
  instance: Instance,
  salesmen: Salesmen | undefined,
  given: Workspace | undefined,
): Workspace {
  if (!given) return new Workspace(instance, salesmen);
  const { depots } = given.model.form;
  if (given.model.instance !== instance || depots.length !== (salesmen?.count ?? 0) || depots[0] !== salesmen?.depot) {
    throw new InputError("option", "the workspace was made for another instance, or for other salesmen");
  }
  if (given.busy) throw new InputError("option", "the workspace is in use by another call; make one for each");
  return given;
}
