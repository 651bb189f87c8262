/** Checks what a call says about the instance's vertices and edges, and restates it in the model's numbers. */
import { InputError } from "../instance/errors.js";
import { checkEdges, checkVertex, type Edge, type EdgeInput, pairKey } from "../instance/instance.js";
import { formEdge } from "../instance/symmetric-form.js";
import { MatroidError } from "../matroid/errors.js";
import { countRange } from "../matroid/problem.js";
import type { Model } from "../tree/model.js";
import { Restrictions } from "../tree/restrictions.js";
import { type SecondClass, userClass } from "./classes.js";
import type { BoundOptions, EdgeClass } from "./options.js";

/** The caller's conditions, as checked copies in the instance's numbers. */
export interface Conditions {
  readonly include: Edge[];
  readonly exclude: Edge[];
  readonly only: Edge[] | undefined;
  readonly classEdges: Edge[];
}

export interface Statement {
  readonly conditions: Conditions;
  readonly restrictions: Restrictions;
  readonly only: Edge[] | undefined;
  readonly limited: SecondClass | undefined;
  readonly root: number;
  /** The vertex that the caller chose or the depot's copies; undefined leaves the choice to the method. */
  readonly special: number[] | undefined;
}

/** An edge at the depot stands for one at each of its copies. */
function modelEdges({ instance, form, fromForm }: Model, edges: readonly Edge[]): Edge[] {
  const { depots } = form;
  const result: Edge[] = [];
  for (const edge of edges) {
    const [u, v] = formEdge(instance, edge);
    if (u !== depots[0] && v !== depots[0]) result.push([fromForm[u], fromForm[v]]);
    else for (const copy of depots) result.push([fromForm[copy], fromForm[u ^ v ^ depots[0]]]);
  }
  return result;
}

function distinctEdges(edges: EdgeInput | undefined, dimension: number): Edge[] {
  const keyed = checkEdges("the edge class", edges, dimension).map(([u, v]: Edge): [number, Edge] => [
    pairKey(u, v, dimension),
    [u, v],
  ]);
  return [...new Map(keyed).values()];
}

function limitedClass(model: Model, { edges, costAtLeast, count }: EdgeClass, classEdges: Edge[]): SecondClass {
  if (model.instance.asymmetric) throw new InputError("unsupported", "an edge class needs symmetric costs");
  if ((edges === undefined) === (costAtLeast === undefined) || (!edges && !Number.isFinite(costAtLeast))) {
    throw new InputError("option", "an edge class needs either a list of edges or a finite cost threshold");
  }
  try {
    const range = countRange(count, "the class's count");
    if (!range.some(Number.isFinite)) throw new MatroidError("an edge class needs an exact, least or greatest count");
    return userClass(model, modelEdges(model, classEdges), costAtLeast ?? Infinity, range);
  } catch (error) {
    throw error instanceof MatroidError ? new InputError("option", error.message) : error;
  }
}

function touchesClass(model: Model, limited: SecondClass | undefined, vertex: number): boolean {
  for (let other = 0; limited && other < model.size; other++) {
    if (other !== vertex && limited.has(vertex, other) && model.cost(vertex, other) < Infinity) return true;
  }
  return false;
}

function specialOf(model: Model, options: BoundOptions, limited: SecondClass | undefined): number[] | undefined {
  const { instance, fromForm, form } = model;
  if (options.salesmen) {
    if (options.special !== undefined && options.special !== options.salesmen.depot) {
      throw new InputError("option", "with several salesmen the depot is the special vertex; do not name another");
    }
    // Classes must not overlap. The copies' penalties then keep the depot's degree, as they do every other.
    return touchesClass(model, limited, fromForm[form.depots[0]])
      ? []
      : form.depots.map((depot: number): number => fromForm[depot]);
  }
  if (options.special === undefined) return undefined;
  const special = fromForm[checkVertex("special", options.special, instance.dimension)];
  if (touchesClass(model, limited, special)) {
    const id = instance.ids[options.special];
    throw new InputError(
      "option",
      `the edge class has an edge at the special vertex ${id}, and classes must not overlap; choose another`,
    );
  }
  return [special];
}

function rootOf(model: Model, options: BoundOptions, special: readonly number[]): number {
  const { instance, fromForm } = model;
  if (options.root !== undefined) return fromForm[checkVertex("root", options.root, instance.dimension)];
  const inherited = fromForm[options.warmStart?.root ?? -1];
  if (inherited !== undefined && !special.includes(inherited)) return inherited;
  let root = 0;
  while (special.includes(root) && root < model.size - 1) root++;
  return root;
}

export function compileStatement(model: Model, options: BoundOptions): Statement {
  const { dimension } = model.instance;
  const { form, fromForm } = model;
  const conditions: Conditions = {
    include: checkEdges("include", options.include, dimension),
    exclude: checkEdges("exclude", options.exclude, dimension),
    only: options.only && checkEdges("only", options.only, dimension),
    classEdges: distinctEdges(options.edgeClass?.edges, dimension),
  };
  if (form.depots.length > 1 && conditions.include.some((edge: Edge): boolean => edge.includes(form.depots[0]))) {
    throw new InputError(
      "unsupported",
      "an included edge touches the depot, and would not say which salesman takes it",
    );
  }
  const renumber = ([u, v]: Edge): Edge => [fromForm[u], fromForm[v]];
  const restrictions = new Restrictions(
    model,
    form.fixed.map(renumber).concat(modelEdges(model, conditions.include)),
    form.forbidden.map(renumber).concat(modelEdges(model, conditions.exclude)),
  );
  const limited = options.edgeClass && limitedClass(model, options.edgeClass, conditions.classEdges);
  const special = specialOf(model, options, limited);
  const only = conditions.only && modelEdges(model, conditions.only);
  return { conditions, restrictions, only, limited, special, root: rootOf(model, options, special ?? []) };
}
