/** TSPLIB's XML form: each vertex lists its edges, with the other end, from 0, as the text, and a cost. */

import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import type { XmlElement } from "../bytes/xml.js";
import { elementsOf } from "../bytes/xml.js";
import { EdgeCollector } from "../graphs/edge-collector.js";
import { leftoversIn } from "../json/parts.js";
import { accountFor } from "../leftovers.js";
import type { ReadOptions } from "../read-options.js";

export function xmlGraphInstance(problem: XmlElement, options: ReadOptions): Instance {
  const vertices = elementsOf(problem, "vertex");
  const edges = new EdgeCollector(options);
  // The cities are numbered from 1, as in TSPLIB's tours.
  for (const vertex of vertices.keys()) edges.addVertex(String(vertex + 1));
  for (const [vertex, element] of vertices.entries()) {
    for (const edge of elementsOf(element, "edge")) {
      const [target, cost] = [edge["#text"], edge["@_cost"]].map((text) => String(text ?? "").trim());
      if (!/^\d+$/.test(target) || Number(target) >= vertices.length)
        throw new InputError(
          "vertex",
          `vertex ${vertex} has an edge to ${quote(target)}, which is not among 0 to ${vertices.length - 1}`,
        );
      if (cost === "" || Number.isNaN(Number(cost)))
        throw new InputError(
          "syntax",
          `the edge from vertex ${vertex} to ${target} has the cost ${quote(cost)}, which is no number`,
        );
      edges.addEdge(String(vertex + 1), String(Number(target) + 1), Number(cost));
    }
  }
  const warnings = accountFor(leftoversIn(problem, (key) => key === "vertex"));
  const instance = edges.instance({ from: "a graph in XML", warnings });
  return typeof problem.name === "string" && problem.name ? { ...instance, name: problem.name } : instance;
}
