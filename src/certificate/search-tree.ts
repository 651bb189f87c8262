/**
 * The shape of a proof's tree, checked before any arithmetic. Each node is checked under all the splits above it, so a
 * deep and thin tree would cost the square of its size. The sum of the depths is therefore limited in proportion to the
 * proof. A real search stays far below that, as each of its closed leaves has a penalty for every vertex.
 */
import { demand, type Fields, fieldsOf, listOf, naturalNumber, optionalList } from "./demands.js";

const MOST_DEPTHS = { base: 2 ** 21, perNumber: 64 };

export interface TreeNode {
  readonly fields: Fields;
  readonly children: readonly number[];
  /** The count of the splits above it. */
  readonly depth: number;
}

/** The nodes that the first one leads to, by their positions. Any others prove nothing, and are not read. */
export function readSearchTree(given: unknown): Map<number, TreeNode> {
  const nodes = listOf(given, "nodes");
  const tree = new Map<number, TreeNode>();
  let [depths, numbers] = [0, 0];
  const stack = [{ position: 0, depth: 0 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { position, depth } = next;
    demand(position < nodes.length && !tree.has(position), `node ${position} is missing, or has two parents`);
    const fields = fieldsOf(nodes[position], `node ${position}`);
    const children = optionalList(fields.children, "children").map((child) => naturalNumber(child, "a child"));
    tree.set(position, { fields, children, depth });
    for (const child of children) stack.push({ position: child, depth: depth + +(children.length > 1) });
    const penalties = (fields.duals as Fields | undefined)?.penalties;
    numbers += 1 + (Array.isArray(penalties) ? penalties.length : 0);
    depths += depth;
  }
  const limit = MOST_DEPTHS.base + MOST_DEPTHS.perNumber * numbers;
  demand(
    depths <= limit,
    `its tree is too deep for its size: the depths add up to ${depths}, over the limit of ${limit}`,
  );
  return tree;
}
