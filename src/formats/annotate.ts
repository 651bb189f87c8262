/** Adds to what an instance says about how it was read. */
import { withRevisits } from "../instance/derived/revisits.js";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import type { ReadOptions } from "./read-options.js";

export interface Annotation {
  /** Replaces the sentence. */
  readonly readAs?: string;
  /** Goes on from it, such as "on the sheet Stops". */
  readonly where?: string;
  readonly warnings?: readonly string[];
}

export function annotated(
  instance: Instance,
  { readAs = instance.readAs, where, warnings = [] }: Annotation,
): Instance {
  return { ...instance, readAs: where ? `${readAs}, ${where}` : readAs, warnings: [...instance.warnings, ...warnings] };
}

/** What follows any reader. Two files with the same cities give equal instances, so `readAs` is left out when they are compared or copied. */
export function finished(read: Instance, { as, revisit, onProgress }: ReadOptions): Instance {
  if (as === "strokes" && !read.isStrokes)
    throw new InputError("option", "--as strokes is for a table whose rows are x1, y1, x2, y2");
  return Object.defineProperty(revisit ? withRevisits(read, onProgress) : read, "readAs", { enumerable: false });
}
