import { defineConfig } from "vitest/config";

// The timeout only guards against hangs; no test measures speed.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    globalSetup: "test/support/announce.ts",
  },
});
