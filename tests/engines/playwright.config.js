import { defineConfig } from "@playwright/test";

// Playwright only runs these tests. It cannot drive a system's own Firefox or WebKit; drivers.ts does.
export default defineConfig({
  testDir: ".",
  outputDir: "../../test-results/engines",
  globalSetup: "../browser/harness/serve.js",
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  reporter: "list",
  timeout: 180_000,
  expect: { timeout: 60_000 },
  projects: [{ name: "firefox" }, { name: "webkit" }],
});
