/**
 * A domino is two disjoint sets A and B, and stands for the subtour inequalities of A, B and A + B. In their sum only
 * the edges between A and B have an odd coefficient, and the right-hand side is odd. With B empty, it
 * stands for the one inequality of A.
 */

type Domino = readonly [readonly number[], readonly number[]];

/** The union and then its parts, the larger first. A set of one vertex says nothing, and is left out. */
export function dominoSets([first, second]: Domino): (readonly number[])[] {
  if (second.length === 0) return [first];
  const parts = first.length >= second.length ? [first, second] : [second, first];
  return [first.concat(second), ...parts.filter((part: readonly number[]): boolean => part.length > 1)];
}
