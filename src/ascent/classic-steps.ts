/** The two textbook step rules, for comparison. Both move each city alone, and so fall short on clustered cities. */
import type { Step, StepSetting, StepState } from "./step-rule.js";

const HALVINGS = 12;
/** Without an upper bound, aim this share of a typical edge per city above the best value. */
const ASSUMED_GAP = 0.05;

/** Held, Wolfe and Crowder: Polyak's step towards an upper bound, with a factor that starts at 2 and is halved. */
export function heldWolfeCrowder({ size, clusters, upperBound }: StepSetting): Step {
  let best = -Infinity;
  return ({ progress, value, subgradient, squaredNorm, penalties }: StepState): void => {
    best = Math.max(best, value);
    const target = upperBound < Infinity ? upperBound : best + ASSUMED_GAP * size * clusters.unit;
    const length =
      (2 ** (1 - Math.floor(HALVINGS * progress)) * Math.max(0, target - value)) / Math.max(1, squaredNorm);
    for (let vertex = 0; vertex < size; vertex++) penalties[vertex] += length * subgradient[vertex];
  };
}

/** Volgenant and Jonker: lengths with a constant second difference that end at 0, along a mix of two subgradients. */
export function volgenantJonker({ size, clusters }: StepSetting): Step {
  const previous = new Int32Array(size);
  return ({ progress, subgradient, penalties }: StepState): void => {
    const length = (clusters.unit / 2) * Math.max(0, 1 - progress) ** 2;
    for (let vertex = 0; vertex < size; vertex++) {
      if (subgradient[vertex] !== 0) penalties[vertex] += length * (0.6 * subgradient[vertex] + 0.4 * previous[vertex]);
    }
    previous.set(subgradient);
  };
}
