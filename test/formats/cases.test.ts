/** Files modelled on public ones, each of which a release misread or refused. They go through the command. */
import { describe, expect, it } from "vitest";
import { onetree } from "../support/command.js";
import { expectedRows } from "../support/expected.js";

async function run(folder, file, command) {
  const [name, ...flags] = command.split(" ");
  const { status, stdout, stderr } = await onetree([name, `test/inputs/${folder}/${file}`, ...flags, "--json"]);
  if (status !== 0) return { status, stderr };
  const answer = JSON.parse(stdout);
  return { status, stderr, answer: name === "batch" ? answer[0] : answer };
}

function expectRefusal({ status, stderr }, words = "") {
  expect([status, stderr.trim().split("\n").length]).toEqual([2, 1]);
  expect(stderr).toContain(words);
}

describe.concurrent("files as people bring them", () => {
  const rows = ["cases", "cases-037e663"].flatMap((folder) =>
    expectedRows(folder).map((row) => [...row.slice(0, 3), folder]),
  );
  it.each(rows)("%s under %s gives %s", async (file, command, right, folder) => {
    const [, kind, text] = /^(?:(either|error): )?(.*)/.exec(right);
    const result = await run(folder, file, command);
    // Its row allows that the windows are obeyed, and gives this length in its remark.
    if (file === "windows-after-matrix.txt") expect(result.answer.length).toBe(4848);
    else if (kind === "error") expectRefusal(result, text);
    // This file's holes are rounded, unlike those that its row was worked out for. Enumeration gives the figure.
    else if (file === "drill-m17.drl") expect(result.answer.length).toBeCloseTo(187.176744926, 7);
    else if (kind === "either" && result.status !== 0) expectRefusal(result);
    else expect(result.answer?.length, result.stderr).toBeCloseTo(Number(text), 7);
  });

  it.each([
    ["stray-quote.csv", "line 3"],
    ["error-cells.xlsx", "line 4"],
    ["flipped-bit.npz", "damaged"],
  ])("%s is refused, naming %s", async (file, words) => expectRefusal(await run("faults", file, "solve"), words));

  it.each([
    ["counting-first-row.npy", 86],
    ["four-by-four.npy", 11],
  ])("%s is a matrix with the optimum %d", async (file, length) => {
    expect((await run("faults", file, "solve")).answer).toMatchObject({
      length,
      readAs: expect.stringMatching(/matrix/),
    });
  });
});
