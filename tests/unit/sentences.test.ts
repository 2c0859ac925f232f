import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";

/** The words that a literal would show: a template's text and labels, or a string that reads as a sentence. */
function wordsOf(node: ts.Node): string[] {
  if (ts.isTaggedTemplateExpression(node) && /^(html|svg)$/.test(node.tag.getText())) {
    const { template } = node;
    const markup = ts.isTemplateExpression(template)
      ? [template.head.text, ...template.templateSpans.map((span) => span.literal.text)].join("0")
      : template.text;
    const labels = [...markup.matchAll(/\s(?:aria-label|title|placeholder|alt)="([^"]*)"/g)].map(
      (match) => match[1],
    );
    return [markup.replace(/<[^>]*>|&\w+;/g, " "), ...labels].filter((shown) => /[a-z]{3}/i.test(shown));
  }
  return ts.isStringLiteral(node) && /^[A-Z][a-z]+ [a-z]+/.test(node.text) ? [node.text] : [];
}

test("no sentence lives outside www/text", () => {
  const files = readdirSync("www", { recursive: true, encoding: "utf8" }).filter(
    (file) => file.endsWith(".ts") && !/^(text|solver)[\\/]/.test(file),
  );
  expect(files.length).toBeGreaterThan(20);
  const strays: string[] = [];
  for (const file of files) {
    const walk = (node: ts.Node) => {
      // What is thrown at a fault of the code is for its authors.
      if (ts.isNewExpression(node) && node.expression.getText() === "RangeError") return;
      strays.push(...wordsOf(node).map((words) => `${file}: ${words.replace(/\s+/g, " ")}`));
      node.forEachChild(walk);
    };
    walk(ts.createSourceFile(file, readFileSync(`www/${file}`, "utf8"), ts.ScriptTarget.Latest, true));
  }
  expect(strays).toEqual([]);
});
