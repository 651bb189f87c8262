/** Apart from the methods themselves, so that a command can list them without loading them. */

/** The methods that run where none is named. The list is released, and so stays as it is. */
export const METHODS = ["greedy", "quasi-greedy", "2-quasi-greedy", "cuts"] as const;
/** From weakest to strongest. */
export const ALL_METHODS = [...METHODS, "parity"] as const;
export type Method = (typeof ALL_METHODS)[number];

/** Only the search for cuts makes random choices. */
export function usesSeed(method: Method): boolean {
  return method !== "greedy" && method !== "quasi-greedy";
}

export const EFFORTS = ["low", "normal", "high"] as const;
export type Effort = (typeof EFFORTS)[number];
