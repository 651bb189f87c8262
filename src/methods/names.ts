/** Apart from the methods themselves, so that a command can list them without loading them. */

/** From weakest to strongest. */
export const METHODS = ["greedy", "quasi-greedy", "2-quasi-greedy", "cuts"] as const;
export type Method = (typeof METHODS)[number];

export const EFFORTS = ["low", "normal", "high"] as const;
export type Effort = (typeof EFFORTS)[number];
