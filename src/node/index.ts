/** `onetree/node`: what needs Node's own modules. */
export type { PricingThreads } from "./pricing-threads.js";
export { pricingThreads } from "./pricing-threads.js";
export { searchThreads } from "./search-threads.js";
