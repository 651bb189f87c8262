/** Checks the special vertices and the blossoms that a call names, and restates them in the model's numbers. */
import { type Comb, CombCut, isSlim, isValidComb, mapComb } from "../cuts/combs/comb.js";
import { InputError } from "../instance/errors.js";
import { checkVertex } from "../instance/instance.js";
import { Packing } from "../methods/second-class/packing.js";
import type { SecondClass } from "../relaxation/classes.js";
import type { Model } from "../tree/model.js";
import type { BoundOptions } from "./options.js";

export interface GivenClasses {
  /** The vertices that the caller chose or the depot's copies; undefined leaves the choice of so many to the method. */
  readonly special: number[] | undefined;
  readonly exactDegrees: number;
  readonly blossoms: CombCut[] | undefined;
}

/** Each is a class of its own, and the time for a 1-tree grows with the square of their number. */
const MOST_DEGREES = 10_000;

function refuse(reason: string): never {
  throw new InputError("option", reason);
}

function touchesClass(model: Model, limited: SecondClass | undefined, vertex: number): boolean {
  for (let other = 0; limited && other < model.size; other++) {
    if (other !== vertex && limited.has(vertex, other) && model.cost(vertex, other) < Infinity) return true;
  }
  return false;
}

function specialOf(model: Model, options: BoundOptions, limited: SecondClass | undefined): number[] | undefined {
  const { instance, fromForm, form } = model;
  const { salesmen, special, exactDegrees } = options;
  const cities = special === undefined ? undefined : [special].flat();
  if (salesmen) {
    if (exactDegrees !== undefined || cities?.some((city) => city !== salesmen.depot))
      refuse("with several salesmen the depot is the special vertex; do not name another");
    // Classes must not overlap. The copies' penalties then keep the depot's degree, as they do every other.
    return touchesClass(model, limited, fromForm[form.depots[0]]) ? [] : form.depots.map((depot) => fromForm[depot]);
  }
  if (cities && exactDegrees !== undefined) refuse("name the special vertices or give their number, but not both");
  if ((cities?.length ?? exactDegrees ?? 0) > MOST_DEGREES) refuse(`at most ${MOST_DEGREES} degrees can be exact`);
  return (
    cities &&
    [...new Set(cities)].map((city) => {
      const vertex = model.vertexOf(checkVertex("special", city, instance.dimension));
      if (!touchesClass(model, limited, vertex)) return vertex;
      const id = instance.ids[city];
      return refuse(
        `the edge class has an edge at the special vertex ${id}, and classes must not overlap; choose another`,
      );
    })
  );
}

function blossomsOf({ size, fromForm }: Model, given: readonly Comb[], special: readonly number[]): CombCut[] {
  if (!Array.isArray(given)) refuse("blossoms must be a list of { handle, teeth }");
  const packing = new Packing(special);
  for (const [at, comb] of given.entries()) {
    const name = `blossom ${at + 1} of ${given.length}`;
    if (!(Array.isArray(comb?.handle) && Array.isArray(comb.teeth) && comb.teeth.every(Array.isArray)))
      refuse(`${name} needs a list of vertices as its handle, and a list of such lists as its teeth`);
    if (
      ![comb.handle, ...comb.teeth].flat().every((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < size)
    )
      refuse(`${name} names a vertex that is not among the ${size}`);
    if (!isValidComb(comb, size) || !isSlim(comb))
      refuse(
        `${name} needs an odd number of teeth, each with one vertex in the handle: distinct edges, or disjoint sets`,
      );
    const blossom = new CombCut(mapComb(comb, fromForm));
    const [other] =
      packing.clashes(blossom) ?? refuse(`${name} holds the special vertex, and classes must not overlap`);
    if (other)
      refuse(
        `${name} shares an edge with blossom ${packing.all.indexOf(other) + 1}, and one count cannot stand for both`,
      );
    packing.add(blossom);
  }
  return packing.all;
}

export function givenClasses(model: Model, options: BoundOptions, limited: SecondClass | undefined): GivenClasses {
  const { blossoms, exactDegrees = 1 } = options;
  if (blossoms !== undefined && options.edgeClass)
    refuse("blossoms and a class of edges would both be the second class; give one");
  const special = specialOf(model, options, limited);
  return {
    special,
    exactDegrees,
    blossoms: blossoms === undefined ? undefined : blossomsOf(model, blossoms, special ?? []),
  };
}
