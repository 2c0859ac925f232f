import { defineConfig } from "@playwright/test";
import common from "../../playwright.config.js";

// These tests wait for compilers, which use every core by themselves.
export default defineConfig({
  ...common,
  testDir: ".",
  outputDir: "../../test-results/packaging",
  globalSetup: undefined,
  workers: 1,
  timeout: 30 * 60_000,
  use: { ...common.use, actionTimeout: 60_000, navigationTimeout: 60_000 },
});
