/**
 * The metrics' formulas on the gaps between coordinates. The solver's kernels compile this file to WebAssembly too, so
 * it imports nothing and keeps to plain numbers.
 */
export const EUCLIDEAN = 0;
export const CEILING = 1;
export const PSEUDO_EUCLIDEAN = 2;
export const MANHATTAN = 3;
export const MAXIMUM = 4;
export const UNROUNDED = 5;
export const SPHERE_KILOMETRES = 6;
export const SPHERE_METRES = 7;

export const EARTH_KILOMETRES: number = 6378.388;
export const EARTH_METRES: number = 6378388;
/** Far more than the rounding error of either spherical formula, in its own unit. */
const SPHERE_MARGIN = 0.01;

/** The distance between two intervals. Adding the magnitude clears a negative number without a branch. */
export function gapBetween(low: number, high: number, otherLow: number, otherHigh: number): number {
  const below = otherLow - high;
  const above = low - otherHigh;
  return 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
}

/** No two points whose positions are at least these (non-negative) gaps apart cost less. Exact on flat metrics. */
export function leastCost(formula: number, dx: number, dy: number, dz: number): number {
  // Math.hypot rounds differently, and would change published tour lengths.
  const squared = dx * dx + dy * dy + dz * dz;
  if (formula === EUCLIDEAN) return Math.floor(Math.sqrt(squared) + 0.5);
  if (formula === CEILING) return Math.ceil(Math.sqrt(squared));
  return leastRareCost(formula, squared, dx, dy, dz);
}

/** Kept apart so that `leastCost` is small enough to be inlined. @noinline */
function leastRareCost(formula: number, squared: number, dx: number, dy: number, dz: number): number {
  if (formula === UNROUNDED) return Math.sqrt(squared);
  if (formula === PSEUDO_EUCLIDEAN) return Math.ceil(Math.sqrt(squared / 10));
  if (formula === MANHATTAN) return Math.floor(dx + dy + dz + 0.5);
  if (formula === MAXIMUM) return Math.floor(Math.max(Math.max(dx, dy), dz) + 0.5);
  // The first terms of the series of 2 asin(chord / 2), which are all positive.
  const arc = Math.sqrt(squared) * (1 + squared / 24 + (3 * squared * squared) / 640);
  return Math.floor((formula === SPHERE_KILOMETRES ? EARTH_KILOMETRES : EARTH_METRES) * arc + 1 - SPHERE_MARGIN);
}
