/** A matroid problem that is stated wrongly. Counts that no base has are a result, not an error. */
export class MatroidError extends Error {
  override readonly name: string = "MatroidError";
}
