import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { attribute, s } from "argotkit";
import { aggregate, annotate, findItem, getAnnotation, type Item, readClass } from "argotkit/annotations";
import { afterAll, beforeAll, expect, test } from "vitest";
import { itemIn, rendered, sketch, unwrap } from "./support.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "argot-decorators-"));
let classes: typeof import("./fixtures/catalogue.js");

beforeAll(async () => {
  const compilerOptions = {
    noEmit: false,
    outDir: "out",
    rootDir: root,
    typeRoots: [join(root, "node_modules/@types")],
  };
  const config = {
    extends: join(root, "tsconfig.json"),
    compilerOptions,
    include: [join(root, "test/annotations/fixtures/catalogue.ts")],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", folder], { stdio: "inherit" });
  classes = await import(join(folder, "out/test/annotations/fixtures/catalogue.js"));
}, 60_000);

afterAll(() => rmSync(folder, { recursive: true }));

const printed = ({ attributes }: Item) => attribute.print({ kind: "group", entries: attributes, start: 0, end: 0 });

test("a class gives one tree, with its annotated members in source order", () => {
  const book = readClass(classes.Book);
  expect([book.kind, book.name]).toEqual(["struct", "Book"]);
  expect(sketch(book)).toBe(
    "field isbn[2], field year[1], fn lend[1], field authors[1], field title[1], field total[1], field #cost[1], field price[1]",
  );
  expect(readClass(classes.Book)).toBe(book);
  expect(new classes.Book().lend()).toBe("lent");
});

test("the attributes are those that the same Rust gives", () => {
  const rust = itemIn(
    '/// A title in the catalogue.\n#[table(name = "books")] #[audited] struct Book { #[column(unique)] #[column(width = 13)] isbn: String }',
    "Book",
  );
  const book = readClass(classes.Book);
  expect([book, book.children[0]].map(printed)).toEqual([rust, rust.children[0]].map(printed));
});

test("a subclass inherits members, may replace them, and leaves its parent alone", () => {
  const audiobook = readClass(classes.Audiobook);
  expect(audiobook.attributes).toEqual([]);
  expect(audiobook.children.map(({ name }) => name).join()).toBe(
    "isbn,year,lend,authors,title,total,#cost,price,minutes",
  );
  expect(printed(audiobook.children[0])).toBe("#[column(optional)]");
  expect(findItem(readClass(classes.Book), "minutes")).toBeUndefined();
  expect(sketch(readClass(classes.Reprint))).toBe("field name[1], field latest[1]");
  expect(readClass(class Plain {})).toMatchObject({ name: "Plain", attributes: [], children: [] });
});

test("classes link to each other", () => {
  const book = unwrap(aggregate(readClass(classes.Book)));
  expect(findItem(book, "authors")?.inner?.name).toBe("Author");
  expect(findItem(book, "authors.latest")?.inner).toBe(book);
  const unlinked = readClass(classes.Unlinked);
  expect(rendered(unlinked.source, aggregate(unlinked))).toMatchSnapshot();
});

test("a schema decodes a member's attributes, and mistakes point into the listing", () => {
  const Column = s.struct({ width: s.u8(), unique: s.flag() }).named("column");
  const book = readClass(classes.Book);
  expect(unwrap(getAnnotation(findItem(book, "isbn"), Column))).toEqual({ width: 13, unique: true });
  expect(rendered(book.source, getAnnotation(findItem(book, "title"), Column))).toMatchSnapshot();
});

test("bad text throws where it is written", () => {
  expect(() => annotate("#[column(width =)]")).toThrowErrorMatchingSnapshot();
});

test("the older kind of decorator is refused by name", () => {
  expect(() => Reflect.apply(annotate("#[a]"), undefined, [{}, "field"])).toThrow(/experimentalDecorators/);
});
