/** Adds to what an instance says about how it was read. */

import { type Words, warned } from "../instance/advice.js";
import type { Instance } from "../instance/instance.js";
import type { Row } from "./tables/table.js";

/** What is known of points whose metric neither the file nor the user has stated. */
export interface Guess {
  /** Whether the titles of the coordinates are x and y, are words that we do not know, or say nothing. */
  readonly titles: "axes" | "unknown" | "none";
  /** Their columns, if the user can name those. */
  readonly columns?: readonly number[];
  readonly header?: Row | undefined;
  /** The count of the columns of text beside them, if only their position has chosen them. */
  readonly textColumns?: number;
}

/** An instance on its way from a reader, with what `finished` needs to judge it. */
export interface Read extends Instance {
  readonly guess?: Guess;
  /** The file states its type and size, as TSPLIB does. */
  readonly isStated?: boolean;
  /** The reader has obeyed these options, if they were given. */
  readonly obeysSheet?: boolean;
  readonly obeysNames?: boolean;
  /** The file says that only these cities must be visited, and that all may be passed again. */
  readonly stops?: readonly number[];
  /** Its time windows count seconds. */
  readonly countsSeconds?: boolean;
}

export interface Annotation {
  /** Replaces the sentence. */
  readonly readAs?: string;
  /** Goes on from it, such as "on the sheet Stops". */
  readonly where?: string;
  readonly warnings?: readonly Words[];
}

export function annotated(instance: Read, { readAs = instance.readAs, where, warnings = [] }: Annotation): Read {
  return { ...instance, readAs: where ? `${readAs}, ${where}` : readAs, ...warned(instance, warnings) };
}
