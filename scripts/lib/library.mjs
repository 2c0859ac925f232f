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
      rolldownOptions: {
        output: { chunkFileNames: ({ name }) => (name.startsWith("readers") ? "readers.js" : "solver.js") },
      },
    },
  });
  // Only the declarations that the entry's exports lead to are kept, so the page's own stay private.
  const { generateDtsBundle } = await import("dts-bundle-generator");
  const [declarations] = generateDtsBundle([{ filePath: entry, output: { noBanner: true } }], {
    preferredConfigPath: path.join(root, "tsconfig.json"),
  });
  const header = `/// <reference lib="esnext.disposable" />\n`;
  writeFileSync(path.join(root, "lib/index.d.ts"), header + withRunAsType(declarations));
}

/**
 * The package exports `Run` as a type only, since a run comes from `load`; the bundler declares it a class.
 * @param {string} declarations
 */
function withRunAsType(declarations) {
  const constructorWithDoc = /\t\/\*\*\n(?:\t \*.*\n)+\tconstructor\(.*\n/;
  return declarations
    .replace(/export (?:declare )?class Run\b/, "export interface Run")
    .replace(constructorWithDoc, "");
}
