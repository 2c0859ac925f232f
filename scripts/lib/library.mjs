// Building what `import "bagwise"` loads, into lib/. The solver must be built first.

import { writeFileSync } from "node:fs";
import path from "node:path";
import { root, say } from "./shell.mjs";

export async function buildLibrary() {
  say("Building the npm package into lib/");
  const entry = path.join(root, "npm/index.ts");
  const { build } = await import("vite");
  await build({
    root,
    logLevel: "warn",
    publicDir: false,
    build: {
      outDir: "lib",
      minify: false,
      lib: { entry, formats: ["es"], fileName: "index" },
      rolldownOptions: { output: { chunkFileNames: "solver.js" } },
    },
  });
  // Only the declarations that the entry's exports lead to are kept, so the page's own stay private.
  const { generateDtsBundle } = await import("dts-bundle-generator");
  const [declarations] = generateDtsBundle([{ filePath: entry, output: { noBanner: true } }], {
    preferredConfigPath: path.join(root, "tsconfig.json"),
  });
  writeFileSync(
    path.join(root, "lib/index.d.ts"),
    `/// <reference lib="esnext.disposable" />\n${declarations}`,
  );
}
