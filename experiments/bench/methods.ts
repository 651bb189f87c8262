import {
  type BoundOptions,
  type BoundResult,
  type Edge,
  lowerBound,
  METHODS,
  type Method,
  Workspace,
} from "../../src/index.js";
import { type Cells, instanceLike, printTable, race } from "./support.js";

export async function methodSuite(): Promise<void> {
  const instance = instanceLike("pr2392");
  const cases = METHODS.map((method: Method): [string, () => unknown] => [
    method,
    (): unknown => lowerBound(instance, { method }),
  ]);
  await race(`the methods on ${instance.name}`, Object.fromEntries(cases));
}

/** The warm child runs as it does by default. The cold call then stops as soon as it has the same bound. */
export async function warmStartSuite(): Promise<void> {
  const rows: Cells[] = [];
  for (const [name, method] of [
    ["att532", "greedy"],
    ["att532", "cuts"],
  ] as const) {
    const instance = instanceLike(name);
    const workspace = new Workspace(instance);
    const parent = lowerBound(instance, { method, workspace });
    const child: BoundOptions = { method, exclude: [parent.branchEdge as Edge] };
    const warm = (): BoundResult => lowerBound(instance, { ...child, workspace, warmStart: parent, iterations: 50 });
    const cutoff = warm().bound;
    const cold = (): BoundResult => lowerBound(instance, { ...child, cutoff });
    rows.push([`${instance.name} ${method}`, parent.bound, cutoff, cold().bound, lowerBound(instance, child).bound]);
    await race(`a child of ${instance.name}, ${method}`, { warm, cold });
  }
  printTable(["bounds", "parent", "warm child", "cold, stopped there", "cold, to the end"], rows);
}
