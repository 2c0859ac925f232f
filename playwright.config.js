import { fileURLToPath } from "node:url";
import { defineConfig } from "@playwright/test";
import { ensureChromium } from "./scripts/lib/setup.mjs";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/harness/serve.js",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: "100%",
  reporter: [["list"], [fileURLToPath(new URL("tests/browser/harness/no-skips.js", import.meta.url))]],
  // These catch a hang, and must hold on a busy machine; speed is the benchmark's business.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    // Set by the global set-up, before each worker reads this file.
    baseURL: process.env.BAGWISE_TEST_URL,
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: ensureChromium(),
  },
});
