/** Checks what a call says about the instance's vertices and edges, and restates it in the model's numbers. */

import { type CrossingCut, crossingCuts } from "../cuts/crossing.js";
import type { Conditions } from "../instance/conditions/conditions.js";
import { checkBoundConditions, withEdgesAsConstraints } from "../instance/conditions/conditions.js";
import { type CheckedConstraint, checkConstraints } from "../instance/conditions/constraints.js";
import type { Crossing } from "../instance/conditions/crossings.js";
import { checkEdgeClass } from "../instance/conditions/edge-class.js";
import { InputError } from "../instance/errors.js";
import { checkVertex, type Edge } from "../instance/instance.js";
import { type Naming, namingOf, setsOnVertices, usableEdges } from "../instance/naming.js";
import { type SecondClass, userClass } from "../relaxation/classes.js";
import { EdgeBuffer } from "../tree/edge-buffer.js";
import type { Model } from "../tree/model.js";
import { Restrictions } from "../tree/restrictions.js";
import type { GivenClasses } from "./given-classes.js";
import { givenClasses } from "./given-classes.js";
import type { BoundOptions } from "./options.js";

export interface Statement extends GivenClasses {
  /** The caller's conditions and the edges of their class, as checked copies in the instance's numbers. */
  readonly conditions: Conditions;
  readonly classEdges: Edge[];
  readonly naming: Naming;
  readonly crossings: readonly CrossingCut[];
  readonly constraints: readonly CheckedConstraint[];
  /** The fixed edges leave one tour at most. */
  readonly isOnlyTour: boolean;
  readonly restrictions: Restrictions;
  /** All usable edges, if they are listed. */
  readonly only: EdgeBuffer | undefined;
  readonly limited: SecondClass | undefined;
  readonly root: number;
}

function renumbered({ fromForm }: Model, edges: readonly Edge[]): Edge[] {
  return edges.map(([u, v]: Edge): Edge => [fromForm[u], fromForm[v]]);
}

function listed({ fromForm }: Model, edges: readonly Edge[]): EdgeBuffer {
  const list = new EdgeBuffer(edges.length);
  for (const edge of edges) list.add(fromForm[edge[0]], fromForm[edge[1]], 0);
  return list;
}

/** With their sets on the form's vertices. */
function crossingsOf(model: Model, naming: Naming, { crossings = [], path, onVertices }: BoundOptions): Crossing[] {
  if (!Array.isArray(crossings))
    throw new InputError("option", "crossings must be a list of { set, atLeast } or { set, atMost }");
  if (crossings.length > 0 && ((path && !onVertices) || model.size < 3))
    throw new InputError("unsupported", "crossings need a closed tour of three cities or more, or else onVertices");
  return crossings.map((given) => ({ ...given, ...setsOnVertices(naming, given) }));
}

function rootOf(model: Model, options: BoundOptions, special: readonly number[]): number {
  const { instance, fromForm, hub } = model;
  if (options.root !== undefined && hub >= 0)
    throw new InputError(
      "option",
      "a path's 1-tree has its root at the vertex that joins the ends; name no other root",
    );
  if (hub >= 0) return hub;
  if (options.root !== undefined) return model.vertexOf(checkVertex("root", options.root, instance.dimension));
  const inherited = Number.isInteger(options.warmStart?.root) ? fromForm[options.warmStart?.root ?? -1] : undefined;
  if (inherited !== undefined && !special.includes(inherited)) return inherited;
  let root = 0;
  while (special.includes(root) && root < model.size - 1) root++;
  return root;
}

export function compileStatement(model: Model, options: BoundOptions): Statement {
  const { instance, form } = model;
  const naming = namingOf(instance, form, options.onVertices);
  const given = { ...options, crossings: crossingsOf(model, naming, options), vertexCount: form.size };
  const conditions = withEdgesAsConstraints(instance, checkBoundConditions(instance, given));
  const restrictions = new Restrictions(
    model,
    renumbered(model, form.fixed.concat(conditions.include.map(naming.edgeToFix))),
    renumbered(model, form.forbidden.concat(conditions.exclude.flatMap(naming.edgesOf))),
  );
  const counted = conditions.edgeClass && checkEdgeClass(instance, conditions.edgeClass);
  const limited = counted && userClass(model, renumbered(model, counted.edges.flatMap(form.edgesOf)), counted);
  const classes = givenClasses(model, options, limited);
  const usable = usableEdges(instance, form, naming, conditions.only);
  return {
    conditions,
    naming,
    crossings: conditions.crossings?.flatMap((crossing) => crossingCuts(crossing, model) as CrossingCut[]) ?? [],
    constraints: checkConstraints(instance, conditions.constraints),
    classEdges: counted?.edges ?? [],
    isOnlyTour: restrictions.forced.length >= model.size - 1,
    restrictions,
    only: usable && listed(model, usable),
    limited,
    ...classes,
    root: rootOf(model, options, classes.special ?? []),
  };
}
