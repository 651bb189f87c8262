import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { cost, knownValues, parseTour, tourLength } from "../../src/index.js";
import { pairs, sum } from "../support/enumerate.js";
import { describeTsplib, readTsplib, tsplibFiles, tsplibPath } from "../support/tsplib.js";

describeTsplib("TSPLIB's files", () => {
  it("reads all instances, and knows each by its data", () => {
    const files = [...tsplibFiles(".tsp"), ...tsplibFiles(".atsp")];
    expect(files.length).toBe(111 + 19);
    for (const file of files) expect(knownValues(readTsplib(file))?.name).toBe(file.split(".")[0]);
  });

  it("measures every tour at its published optimum", () => {
    expect(tsplibFiles(".tour").length).toBe(33);
    for (const file of tsplibFiles(".tour")) {
      const instance = readTsplib(file.split(".")[0]);
      expect(tourLength(instance, parseTour(readFileSync(tsplibPath(file)), instance)), file).toBe(
        knownValues(instance).optimum,
      );
    }
  });

  it("follows TSPLIB's arithmetic", () => {
    const total = (instance) => sum(pairs(instance.dimension).map((edge) => cost(instance, ...edge)));
    expect(total(readTsplib("gr96"))).toBe(17608799);
    expect(total(readTsplib("gr666"))).toBe(1695492009);
    expect(cost(readTsplib("tsp225"), 74, 110)).toBe(143);
  });
});
