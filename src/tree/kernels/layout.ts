/** Cuts one stretch of memory into a kernel's arrays. Laid out from the address 0, its end is the room that they need. */
import type { Address, Int } from "./machine.js";

let free: Address = 0;

export function startLayout(work: Address): void {
  free = work;
}

/** The next array starts at a multiple of 16. */
export function take(bytes: Int): Address {
  const address = free;
  free += (bytes + 15) & ~15;
  return address;
}
