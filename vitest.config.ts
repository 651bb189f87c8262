import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// The timeout only guards against hangs; no test measures speed.
export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "all", include: ["test/**/*.test.ts"] } },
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
