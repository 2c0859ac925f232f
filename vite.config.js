import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let dist/ work under any path.
  base: "./",
  // The oldest browsers that are supported. index.html turns older ones away.
  build: { target: ["chrome117", "firefox125", "safari17"], modulePreload: { polyfill: false } },
  server: { host: "127.0.0.1", watch: { ignored: ["**/target/**"] } },
  optimizeDeps: { entries: ["index.html"] },
  test: { include: ["tests/unit/**/*.test.{ts,js}"], testTimeout: 60_000 },
});
