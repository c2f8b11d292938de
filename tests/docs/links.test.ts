import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import Slugger from "github-slugger";
import { marked } from "marked";
import { expect, test } from "vitest";
import { root } from "../support/suite.ts";

const INDEX = "docs/README.md";
const PAGES = globSync(["README.md", "docs/**/*.md"], { cwd: root, exclude: ["**/node_modules"] });

function tokensOf(markdown, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

const plainText = (token) => token.tokens?.map(plainText).join("") ?? token.text;
const read = (file) => readFileSync(resolve(root, file), "utf8");

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(file) {
  const slugger = new Slugger();
  return tokensOf(read(file), "heading").map((heading) => slugger.slug(plainText(heading)));
}

function relativeLinks(page, markdown = read(page)) {
  return tokensOf(markdown, "link", "image")
    .filter(({ href }) => !URL.canParse(href))
    .map(({ href }) => {
      const [path, anchor] = href.split("#").map(decodeURIComponent);
      return { href, anchor, file: path ? join(root, dirname(page), path) : join(root, page) };
    });
}

function brokenLinks(page, markdown) {
  return relativeLinks(page, markdown)
    .filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))
    .map(({ href }) => href);
}

test.each(PAGES)("every relative link and anchor in %s resolves", (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test("a missing file, image or heading is found, in a table too", () => {
  const markdown = "[a](gone.md) ![b](gone.png) [c](#guides) [d](#gone)\n\n| A |\n| --- |\n| [e](cli.md#gone) |";
  expect(brokenLinks(INDEX, markdown)).toEqual(["gone.md", "gone.png", "#gone", "cli.md#gone"]);
});

test.each(PAGES)("every source path that %s names exists", (page) => {
  const paths = tokensOf(read(page), "codespan")
    .map(({ text }) => text)
    .filter((text) => /^(contracts|docs|generated|scripts|src|tests)\/[\w./-]*$/.test(text));
  expect(paths.filter((path) => !existsSync(join(root, path)))).toEqual([]);
});

test("the index lists every page", () => {
  const listed = relativeLinks(INDEX).map(({ file }) => file);
  const pages = PAGES.filter((page) => page !== "README.md" && page !== INDEX);
  expect(pages).toContain("docs/start/agents.md");
  expect(pages.filter((page) => !listed.includes(join(root, page)))).toEqual([]);
});
