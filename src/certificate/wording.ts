/** Says which tours a claim is about, by the cities' ids. */
import { describeCount } from "../instance/edge-class.js";
import type { Edge, Instance } from "../instance/instance.js";
import { describeRouting } from "../instance/routing.js";
import type { Scope } from "./scope.js";

const MOST_EDGES_SHOWN = 20;

function spellEdges({ ids, asymmetric }: Instance, edges: readonly Edge[], kind: string = ""): string {
  const noun = `${kind}${asymmetric ? "arc" : "edge"}`;
  if (edges.length === 0) return `an empty list of ${noun}s`;
  const shown = edges.slice(0, MOST_EDGES_SHOWN).map(([u, v]: Edge): string => `${ids[u]}${asymmetric ? "->" : "-"}${ids[v]}`);
  const rest = edges.length > shown.length ? ` and ${edges.length - shown.length} more` : "";
  return `the ${noun}${edges.length > 1 ? "s" : ""} ${shown.join(", ")}${rest}`;
}

/** "every tour", or "only the tours that ...". */
export function describeScope(scope: Scope): string {
  const { instance, include, exclude, only, counted } = scope;
  const phrases = describeRouting(instance, scope);
  if (counted) {
    const { least, most, edges, threshold } = counted;
    const which = threshold < Infinity ? `edges that cost ${threshold} or more` : `of ${spellEdges(instance, edges)}`;
    phrases.push(`use ${describeCount(least, most)} ${which}`);
  }
  if (instance.fixedEdges.length > 0) phrases.push(`use ${spellEdges(instance, instance.fixedEdges, "instance's fixed ")}`);
  if (include.length > 0) phrases.push(`use ${spellEdges(instance, include)}`);
  if (exclude.length > 0) phrases.push(`avoid ${spellEdges(instance, exclude)}`);
  if (only) phrases.push(`otherwise keep to ${spellEdges(instance, only)}`);
  return phrases.length > 0 ? `only the tours that ${phrases.join(" and ")}` : "every tour";
}
