/** What a search is about. Its setup is plain data, from which each thread makes the same problem. */

import { type BoundOptions, type Method, Workspace } from "../bound/index.js";
import type { Conditions } from "../instance/conditions/conditions.js";
import { type CheckedClass, checkEdgeClass } from "../instance/conditions/edge-class.js";
import { LazyConstraints, type Separate } from "../instance/conditions/lazy-constraints.js";
import type { SymmetricForm } from "../instance/forms/form.js";
import type { Edge, Instance } from "../instance/instance.js";

export interface SearchSetup {
  readonly instance: Instance;
  /** Where a symmetric instance has a direction, its included edges are among the constraints. */
  readonly conditions: Conditions;
  readonly method: Method;
  readonly seed: number;
  /** The nodes' duals are kept, for a certificate. */
  readonly keepsDuals: boolean;
}

export interface SearchProblem extends SearchSetup {
  readonly form: SymmetricForm;
  readonly workspace: Workspace;
  /** The user's, on vertices. */
  readonly include: Edge[];
  readonly exclude: Edge[];
  readonly counted: CheckedClass | undefined;
  readonly lazy: LazyConstraints | undefined;
  /** It has constraints of either kind, or an order. */
  readonly hasSideConditions: boolean;
  /** What every call of the bound shares. */
  readonly shared: BoundOptions;
}

export function problemOf(setup: SearchSetup, separate?: Separate): SearchProblem {
  const { instance, conditions, method, seed } = setup;
  const { include, exclude, ...shared } = conditions;
  const workspace = new Workspace(instance, conditions.salesmen, conditions.path, conditions).keepCuts();
  const { form } = workspace.layout;
  return {
    ...setup,
    form,
    workspace,
    include: include.map(form.edgeToFix),
    exclude: exclude.flatMap(form.edgesOf),
    counted: conditions.edgeClass && checkEdgeClass(instance, conditions.edgeClass),
    lazy: separate === undefined ? undefined : new LazyConstraints(instance, form.routing, separate),
    hasSideConditions: Boolean(conditions.constraints?.length || form.order || separate),
    shared: { ...shared, method, seed, workspace, onVertices: true },
  };
}
