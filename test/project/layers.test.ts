import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./compile.js";

/** A folder imports only from its own row and those above it. */
const ROWS = [
  ["ast", "diagnostics"],
  ["combinators"],
  ["grammars"],
  ["codec"],
  ["syntaxes", "s"],
  ["calls", "records", "sources"],
  ["commands", "locales"],
  ["annotations", "editor"],
  ["lsp", "codemirror"],
  ["testing"],
  ["cli", "index.ts"],
];

const folderOf = (file) => file.split(sep)[0];
const rowOf = (file) => ROWS.findIndex((row) => row.includes(folderOf(file).replace(/\.js$/, ".ts")));
const sources = readdirSync(`${ROOT}src`, { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file, text: readFileSync(`${ROOT}src/${file}`, "utf8").replace(/\/\*\*.*?\*\//gs, "") }));
const imports = sources.flatMap(({ file, text }) =>
  [...text.matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm)].map(([, target]) => ({ file, target })),
);
const foldersThatImport = (pattern) => [
  ...new Set(imports.filter(({ target }) => pattern.test(target)).map(({ file }) => folderOf(file))),
];

test("imports go one way", () => {
  expect(sources.filter(({ file }) => rowOf(file) < 0).map(({ file }) => file)).toEqual([]);
  const inside = imports.filter(({ target }) => target.startsWith("."));
  expect(inside.length).toBeGreaterThan(sources.length);
  expect(inside.filter(({ file, target }) => rowOf(join(dirname(file), target)) > rowOf(file))).toEqual([]);
});

test("the grammars and the Rust reader are made of the public combinators alone", () => {
  const uses = imports.filter(
    ({ file, target }) => /^(?:grammars|annotations)/.test(file) && target.includes("/combinators/"),
  );
  expect(uses.length).toBeGreaterThan(20);
  expect(uses.filter(({ target }) => !target.endsWith("/combinators/index.js"))).toEqual([]);
  expect(foldersThatImport(/^parsimmon/).filter((folder) => /^(?:grammars|annotations)$/.test(folder))).toEqual([]);
});

test("only the command needs Node, and only the test kit needs fast-check", () => {
  expect(foldersThatImport(/^node:/)).toEqual(["cli"]);
  expect(foldersThatImport(/^fast-check/)).toEqual(["testing"]);
});

test("no source builds code from text, or uses Parsimmon's cache of positions", () => {
  const forbidden = /\beval\(|new Function\b|\.tryParse\(|Parsimmon\.index|\.mark\(\)/;
  expect(sources.filter(({ text }) => forbidden.test(text)).map(({ file }) => file)).toEqual([]);
});
