/** Random numbers for the kernels, from a linear congruence whose upper bits are used. */
import { draws } from "./frames.js";
import { type Int, type Real, timesWrapped, toInt } from "./machine.js";

export function seedDraws(seed: Int): void {
  draws.latest = seed;
}

/** Uniform in [0, 1). */
export function drawShare(): Real {
  draws.latest = (timesWrapped(draws.latest, 1664525) + 1013904223) | 0;
  const upper: Real = draws.latest >>> 8;
  return upper / 16777216.0;
}

/** A whole number in [0, limit). */
export function drawBelow(limit: Int): Int {
  return toInt(drawShare() * limit);
}

/** For hashes. instance/random.ts has a stronger one, which the checker needs for fingerprints and so must keep. */
export function mixBits(input: Int): Int {
  const bits = timesWrapped(input ^ (input >>> 15), 739982445);
  return timesWrapped(bits ^ (bits >>> 12), 695872825) ^ (bits >>> 15);
}
