import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import ts from "typescript-eslint";

/** Each of these folders of www/ uses only those before it. Any other folder is a feature, and uses only these. */
const LAYERS = ["model", "text", "solver", "examples", "store", "document", "views", "questions"];
const folders = readdirSync(new URL("www", import.meta.url)).filter((name) => !name.includes("."));
const zones = folders.map((folder) => ({
  target: `www/${folder}`,
  from: "www",
  except: [
    folder,
    "solver/types.ts",
    "solver/protocol.ts",
    ...LAYERS.slice(0, LAYERS.includes(folder) ? LAYERS.indexOf(folder) : undefined),
  ],
  message: "A layer uses only those below it, and no feature imports another.",
}));

export default defineConfig(
  globalIgnores(["**/target", "dist", "lib", "test-results", "www/solver/pkg"]),
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [ts.configs.recommended] },
  {
    files: ["www/**/*.ts", "npm/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    files: ["www/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
      "import-x/no-unassigned-import": "error",
    },
  },
  {
    files: ["www/**/*.ts"],
    ignores: ["www/main.ts", "www/solver/{worker,readers}.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Program > :statement:not(:declaration, [type=/^(TS|Import|Export)/])",
          message: "Importing a module does nothing. Put this in a feature's `watch`.",
        },
        { selector: "TSModuleDeclaration", message: "A feature keeps its state in a `slice`." },
      ],
    },
  },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["{tests,bench}/**"], languageOptions: { globals: globals.browser } },
);
