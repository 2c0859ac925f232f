// The whole page as one HTML file. A page opened from disk may not fetch, import or start a worker from
// another file, so the scripts, the styles, the worker and the WebAssembly all go inside it.

import { Failure, root } from "./shell.mjs";

/** @type {import("vite").Plugin} */
const inlineWorkers = {
  name: "inline-workers",
  enforce: "pre",
  resolveId(source, importer) {
    return source.endsWith("?worker") ? this.resolve(`${source}&inline`, importer) : null;
  },
};

/**
 * Text that cannot end its script element early, nor keep it from ending.
 * In JavaScript these sequences occur only in strings and patterns, where the escape means the same.
 * @param {string} code
 */
const scriptSafe = (code) => code.replace(/<(?=\/script|!--)/gi, "\\x3C");

/**
 * @param {string} notices kept in the file, as a comment
 * @returns {Promise<string>}
 */
export async function oneFile(notices) {
  const { build } = await import("vite");
  const built = await build({
    root,
    mode: "one-file",
    logLevel: "warn",
    plugins: [inlineWorkers],
    build: {
      write: false,
      assetsInlineLimit: () => true,
      cssCodeSplit: false,
      modulePreload: false,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: { output: { codeSplitting: false } },
    },
  });
  const { output } = /** @type {import("vite").Rolldown.RolldownOutput} */ (built);
  const files = new Map(
    output.map((file) => [file.fileName, file.type === "chunk" ? file.code : String(file.source)]),
  );
  const take = (/** @type {string} */ name) => {
    const text = files.get(name);
    if (text === undefined) throw new Failure(`The page refers to ${name}, which the build did not make.`);
    files.delete(name);
    return text;
  };
  const page = take("index.html").replace(
    /<script [^>]*src="\.\/([^"]+)"[^>]*><\/script>|<link rel="stylesheet"[^>]*href="\.\/([^"]+)"[^>]*>/g,
    (_, script, style) =>
      script ? `<script type="module">${scriptSafe(take(script))}</script>` : `<style>${take(style)}</style>`,
  );
  if (files.size > 0) {
    const left = [...files.keys()].join(", ");
    throw new Failure(
      `One file cannot hold ${left}. Import a worker as "./name?worker", an asset with "?url".`,
    );
  }
  return `${page}<!--\n${notices.replace(/--(?=!?>)/g, "- -")}-->\n`;
}
