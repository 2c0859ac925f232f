import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let dist/ work under any path.
  base: "./",
  build: { target: "es2022", modulePreload: { polyfill: false } },
  server: { host: "127.0.0.1", watch: { ignored: ["**/target/**"] } },
  optimizeDeps: { entries: ["index.html"] },
  test: { include: ["tests/unit/**/*.test.{ts,js}"], testTimeout: 60_000 },
});
