/** Says which tours a claim is about, by the cities' ids. */
import { describeCount } from "../instance/edge-class.js";
import type { Edge, Instance } from "../instance/instance.js";
import { describeRouting } from "../instance/routing.js";
import type { Crossing, Scope } from "./scope.js";

const MOST_SHOWN = 20;

function spellList(noun: string, items: readonly string[], count: number): string {
  if (count === 0) return `an empty list of ${noun}s`;
  return `the ${noun}${count > 1 ? "s" : ""} ${items.join(", ")}${count > items.length ? ` and ${count - items.length} more` : ""}`;
}

/** Without an instance, the edges are between vertices of the symmetric form. */
function spellEdges(instance: Instance | undefined, edges: readonly Edge[], kind: string = ""): string {
  const name = (end: number): number => instance?.ids[end] ?? end + 1;
  const [noun, joint] = instance?.asymmetric ? ["arc", "->"] : ["edge", "-"];
  const shown = edges.slice(0, MOST_SHOWN).map((edge: Edge): string => edge.map(name).join(joint));
  return spellList(`${instance ? kind : "symmetric form's "}${noun}`, shown, edges.length);
}

function spellCrossing({ instance, form }: Scope, { set, side, count }: Crossing): string {
  const isPlain = form.size === instance.dimension;
  const shown = set
    .slice(0, MOST_SHOWN)
    .map((vertex: number): string => String(isPlain ? instance.ids[vertex] : vertex + 1));
  const members = spellList(isPlain ? "id" : "symmetric form's vertex number", shown, set.length);
  return `cross the border around ${members} ${side === "atLeast" ? "at least" : "at most"} ${count} times`;
}

/** "every tour", or "only the tours that ...". */
export function describeScope(scope: Scope): string {
  const { instance, include, exclude, only, counted } = scope;
  const named = scope.onVertices ? undefined : instance;
  const phrases = describeRouting(instance, scope);
  if (counted) {
    const { least, most, edges, threshold } = counted;
    const which = threshold < Infinity ? `edges that cost ${threshold} or more` : `of ${spellEdges(instance, edges)}`;
    phrases.push(`use ${describeCount(least, most)} ${which}`);
  }
  if (instance.fixedEdges.length > 0)
    phrases.push(`use ${spellEdges(instance, instance.fixedEdges, "instance's fixed ")}`);
  if (include.length > 0) phrases.push(`use ${spellEdges(named, include)}`);
  if (exclude.length > 0) phrases.push(`avoid ${spellEdges(named, exclude)}`);
  if (only) phrases.push(`otherwise keep to ${spellEdges(named, only)}`);
  for (const crossing of scope.crossings) phrases.push(spellCrossing(scope, crossing));
  return phrases.length > 0 ? `only the tours that ${phrases.join(" and ")}` : "every tour";
}
