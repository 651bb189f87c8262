import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** These reach into modules, or import some that the build leaves out. */
const ON_SOURCE = [
  "test/report/*.test.ts",
  "test/cli/fetch.test.ts",
  "test/cuts/precedence.test.ts",
  "test/cli/outputs.test.ts",
  "test/certificate/forgeries.test.ts",
];
/**
 * Plain modules load and run much faster than the test runner's. So `npm test`, which has just built them, gives the other tests
 * `dist` in place of `src`. Any other run has the source, so that it cannot test a stale build.
 */
const BUILT = {
  resolve: { alias: [{ find: /^(\.\.\/)+src\//, replacement: fileURLToPath(new URL("dist/", import.meta.url)) }] },
};

// The timeout only guards against hangs; no test measures speed.
export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "source", include: ON_SOURCE } },
      {
        extends: true,
        ...(process.env.npm_lifecycle_event === "test" && BUILT),
        test: {
          name: "all",
          include: ["test/**/*.test.ts"],
          exclude: ON_SOURCE,
          server: { deps: { external: [/\/dist\//] } },
        },
      },
      {
        extends: true,
        test: {
          name: "checked",
          include: ["test/kernels/*.test.ts", "test/tree/one-tree/*.test.ts"],
          setupFiles: "test/support/checked-kernels.ts",
        },
      },
    ],
    // By default one core is left free, which on two doubles the time.
    maxWorkers: availableParallelism(),
    testTimeout: 240_000,
    hookTimeout: 240_000,
    globalSetup: "test/support/announce.ts",
    // Under `npm run coverage`. A branch of the checker that no test takes could hide a false claim.
    coverage: { include: ["src/certificate/**"], reporter: [["text", { skipFull: true }]], thresholds: { 100: true } },
  },
});
