import { ALL_METHODS, type BoundOptions, type Edge, lowerBound, type Method, Workspace } from "../../src/index.js";
import { type Cells, instanceLike, printTable, race } from "./tools/support.js";

export async function methodSuite(): Promise<void> {
  const instance = instanceLike("pr2392");
  const cases = ALL_METHODS.map((method: Method): [string, () => unknown] => [
    method,
    (): unknown => lowerBound(instance, { method }),
  ]);
  await race(`the methods on ${instance.name}`, Object.fromEntries(cases));
}

/** The parent's two children run warm, as they do by default. A cold call then stops as soon as it has the same bound. */
export async function warmStartSuite(): Promise<void> {
  const rows: Cells[] = [];
  for (const name of ["pr299", "pr1002"]) {
    for (const method of ["greedy", "cuts"] as const) {
      const instance = instanceLike(name);
      const workspace = new Workspace(instance);
      const parent = lowerBound(instance, { method, workspace });
      const edge = parent.branchEdge as Edge;
      const children: BoundOptions[] = [
        { method, include: [edge] },
        { method, exclude: [edge] },
      ];
      const boundsWith = (more: (index: number) => BoundOptions): number[] =>
        children.map(
          (child: BoundOptions, index: number): number => lowerBound(instance, { ...child, ...more(index) }).bound,
        );
      const warm = (): number[] => boundsWith((): BoundOptions => ({ workspace, warmStart: parent }));
      const reached = warm();
      const cold = (): number[] => boundsWith((index: number): BoundOptions => ({ cutoff: reached[index] }));
      const toTheEnd = (): number[] => boundsWith((): BoundOptions => ({}));
      rows.push([
        `${instance.name} ${method}`,
        parent.bound,
        reached.join(", "),
        cold().join(", "),
        toTheEnd().join(", "),
      ]);
      await race(`two children of ${instance.name}, ${method}`, {
        warm,
        "cold, to the same bounds": cold,
        "cold, to its end": toTheEnd,
      });
    }
  }
  printTable(["bounds", "parent", "warm", "cold, to the same bounds", "cold, to its end"], rows);
}
