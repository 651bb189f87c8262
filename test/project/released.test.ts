/** The interface of version 0.1.0, as test/stored/release-0.1.0 recorded it. Things may be added to it, and no more. */
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { MAIN, scratch } from "../support/command.js";
import { exampleRunner } from "../support/examples.js";
import { describeInterface } from "../support/interface.js";

const recorded = (name) => JSON.parse(readFileSync(`test/stored/release-0.1.0/${name}.json`, "utf8"));
const [file, run] = [scratch(), exampleRunner()];

it("keeps every export, flag and key", async () => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const load = (entry) => import(`../../${exports[entry].default}`);
  const present = describeInterface(
    { onetree: await load("."), matroid: await load("./matroid"), node: await load("./node") },
    MAIN,
    file(),
  );
  const lost = Object.entries(recorded("interface")).flatMap(([topic, items]) =>
    items.filter((item) => !present[topic].includes(item)).map((item) => `${topic}: ${item}`),
  );
  // That run had a note, as it found no blossom, and now finds some. stored.test.ts sees that notes reach a report.
  expect(lost.filter((item) => item !== "report $/results: [].notes[]: String")).toEqual([]);
});

const { programs, transcripts } = recorded("examples");

/** One example showed a bound that a lost candidate edge had weakened. It now reaches the optimum. */
const mended = (code) => code.replace("// prints 225", "// prints 249");

it.each(programs.map((code, index) => [index + 1, mended(code)]))("runs program %i of its docs", (_, code) =>
  run.js(code),
);

/** One example's bound now reaches the optimum. Its status says so, and its value needs no line of its own. */
const reached = (text) =>
  text
    .replace(/(2-quasi-greedy +3234805 .*)converged/, "$1optimal")
    .replace(/value +3234804.51\n(status +)converged/, "$1optimal");

/** Counts of work may change, and a bound may change a little. The words and the layout may not. */
it.each(transcripts.map((text, index) => [index + 1, reached(text)]))(
  "gives the output of transcript %i of its docs",
  (_, transcript) => {
    const layout = (text) =>
      text
        .replace(/\d+(\.\d+)?/g, "N")
        .replace(/\b(node|blossom)s\b/g, "$1")
        .replace(/ +/g, " ")
        .trim();
    const lengths = (text) => text.match(/\d{6,}(\.\d+)?/g)?.map(Number) ?? [];
    return run.console(transcript, (output, shown) => {
      expect(layout(output)).toBe(layout(shown));
      for (const [index, length] of lengths(shown).entries()) expect(lengths(output)[index] / length).toBeCloseTo(1, 2);
    });
  },
);
