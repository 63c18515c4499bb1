import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { ROOT, typeErrors } from "./compile.js";

const FOLDER = `${ROOT}.cache/docs/`;
const BLOCK = /^(`{3,})ts\n(.*?)^\1\n(?:\n```text(?: output)?\n(.*?)\n```\n)?/gms;
const CLAIM = /^( *)(\S.*); \/\/ => (.+)$/gm;

const pages = [
  "README.md",
  ...readdirSync(`${ROOT}docs`, { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const textOf = (page) => readFileSync(ROOT + page, "utf8");
const blocks = pages.flatMap((page) =>
  [...textOf(page).matchAll(BLOCK)].map(([, , code, output], index) => ({
    name: `${page.replace(/\W/g, "-")}-${index + 1}`,
    code,
    output,
  })),
);

// Each block is a module. In the copy that runs, `expression; // => value` is an assertion.
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const { name, code } of blocks) {
  writeFileSync(`${FOLDER}${name}.ts`, code);
  writeFileSync(
    `${FOLDER}${name}.run.ts`,
    `import { expect as claim } from "vitest";${code.replace(CLAIM, "$1claim($2).toEqual($3);")}`,
  );
}

// Vitest cannot compile standard decorators.
typeErrors(
  "docs-run",
  blocks.map(({ name }) => `${FOLDER}${name}.run.ts`),
  { noEmit: false, noCheck: true },
);

test("the code in the docs is well typed", () => {
  expect(blocks.length).toBeGreaterThan(pages.length);
  expect(
    typeErrors(
      "docs",
      blocks.map(({ name }) => `${FOLDER}${name}.ts`),
    ),
  ).toBe("");
});

for (const { name, code, output } of blocks) {
  const run = () => import(`${FOLDER}${name}.run.js`);
  if (code.includes('from "vitest"')) {
    describe(name, run);
    continue;
  }
  test(`${name} runs, and prints what the page shows`, async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    await run();
    const printed = log.mock.calls.map((args) => format(...args)).join("\n");
    log.mockRestore();
    expect(printed).toBe(output ?? "");
  });
}

test.each(pages)("the links of %s lead somewhere", (page) => {
  const prose = textOf(page)
    .replace(/^(`{3,}).*?^\1/gms, "")
    .replace(/`[^`\n]*`/g, "code");
  const anchorsOf = (text) =>
    text.match(/^#+ .*/gm).map((line) =>
      line
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(ROOT + target) || (anchor && !anchorsOf(textOf(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README lists every page", () => {
  expect(pages.slice(1).filter((page) => !textOf("README.md").includes(`(${page})`))).toEqual([]);
});
