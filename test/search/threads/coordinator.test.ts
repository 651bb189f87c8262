import { expect, it } from "vitest";
import { solveAsync, verifyCertificate } from "../../../src/index.js";
import { requestHandler } from "../../../src/search/threads/worker.js";
import { spokedTriangle } from "../../support/graphs.js";

/** Two more threads, which are only functions here, so that their requests can be seen and spoilt. */
function threadsThat(spoil) {
  const start = (setup) => ({
    links: [0, 1].map((thread) => {
      const handle = requestHandler(setup, { aborted: false });
      return async (request) => {
        await new Promise((resolve) => setTimeout(resolve, 0));
        return spoil(request, handle(request), thread);
      };
    }),
    interrupt: () => undefined,
    close: async () => undefined,
  });
  return { start };
}

const instance = spokedTriangle();
const options = { untilOpen: 2, certificate: true };

it("shares a lone node's trials among the idle threads", async () => {
  const shares = [];
  const threads = threadsThat(({ splits }, result) => {
    if (splits) shares.push([splits.length, result.gains.length]);
    return result;
  });
  const { certificate, trials, status } = await solveAsync(instance, { ...options, threads });
  expect(verifyCertificate(instance, certificate)).toMatchObject({ valid: true });
  expect(status).toBe("partial");
  const [[splits, gains]] = shares;
  expect(gains).toBe(splits);
  // Each split has two sides, and this thread has tried at least as many as the other.
  expect(trials).toBeGreaterThanOrEqual(4 * splits);
});

it("ends with the error of a thread that fails in its trials", async () => {
  const threads = threadsThat(({ splits }, result) => {
    if (splits) throw new Error("lost");
    return result;
  });
  await expect(solveAsync(instance, { ...options, threads })).rejects.toThrow("lost");
});

it("has an idle thread breed, and passes on the cuts of each thread to the others alone", async () => {
  const [found, sent, bred] = [new Map(), [], []];
  const threads = threadsThat(({ news = [] }, result, thread) => {
    for (const cuts of news) sent.push([found.get(cuts) ?? "main", thread].join());
    for (const cuts of result.news) found.set(cuts, thread);
    bred.push(...(result.elite ?? []));
    return result;
  });
  const { certificate } = await solveAsync(instance, { threads, certificate: true, untilOpen: 6 });
  expect(verifyCertificate(instance, certificate).valid).toBe(true);
  expect([...new Set(sent)].sort()).toEqual(["0,1", "1,0", "main,0", "main,1"]);
  expect(new Set(bred[0]).size).toBe(instance.dimension);
});
