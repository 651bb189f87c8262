/** Builds a checker in which any one rule can be waived, and so shows that each is needed, and is tested. */
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { build } from "rolldown";
import { beforeAll, expect, it } from "vitest";
import { verifyCertificate } from "../../src/index.js";
import { scratch } from "../support/command.js";
import { FALSE_CLAIMS, LOWERED, OTHER_FAULTS, PAST_LOWERED } from "./forgeries.js";

const [rules, met] = [[], new Set()];
const bundle = scratch()("checker.mjs");
let waivable = null;

/** Each call of `demand` gets its place in the source as a further argument. */
function numbered(id) {
  if (!id.includes("/src/certificate/")) return null;
  const source = Object.entries(LOWERED).reduce((text, change) => text.replace(...change), readFileSync(id, "utf8"));
  const code = source.replace(/(?<!function )\bdemand\(/g, (_, at) => {
    const rule = `${relative("src/certificate", id)}:${source.slice(0, at).split("\n").length}`;
    rules.push(rule);
    return `demand("${rule}", `;
  });
  return code.replace(
    /function demand\((.*\{\n) {2}if \(!condition\)/,
    "function demand(rule: string, $1 if (!condition && globalThis.stops(rule))",
  );
}

beforeAll(async () => {
  const plugins = [{ name: "numbered rules", load: numbered }];
  await build({ input: "src/certificate/verify.ts", plugins, output: { file: bundle } });
  waivable = (await import(bundle)).verifyCertificate;
});

/** The verdict without the first rule that the forgery breaks. A crash shows as well that no other rule stands in. */
function withoutFirstRule(forgery) {
  let first = null;
  globalThis.stops = (rule) => {
    first ??= rule;
    met.add(first);
    return rule !== first;
  };
  try {
    return waivable(...forgery);
  } catch (error) {
    return { valid: error instanceof TypeError || error instanceof RangeError, reason: undefined };
  }
}

it.each(Object.entries(FALSE_CLAIMS))("%s would prove a falsehood but for one rule", (_, forgery) => {
  expect(verifyCertificate(...forgery).valid).toBe(false);
  const { reason, bound } = withoutFirstRule(forgery);
  expect([reason, bound > forgery[0].dimension]).toEqual([undefined, true]);
});

it.each(Object.entries(OTHER_FAULTS))("%s is stopped by one rule alone", (_, forgery) => {
  expect(verifyCertificate(...forgery).valid).toBe(false);
  expect(withoutFirstRule(forgery)).toSatisfy(({ valid, reason }) => valid || expect.fail(reason));
});

it.each(Object.entries(PAST_LOWERED))("%s is stopped by its limit alone", (_, forgery) => {
  globalThis.stops = () => true;
  expect([waivable(...forgery).valid, withoutFirstRule(forgery).valid]).toEqual([false, true]);
});

it("has a forgery for every rule", () => {
  expect(rules.length).toBeGreaterThan(60);
  expect(rules.filter((rule) => !met.has(rule))).toEqual([]);
});
