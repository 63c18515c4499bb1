import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { argot, MAIN, printed, save } from "./argot.js";

const model = save(
  "model.rs",
  `//! Tables.
/// A book.
#[derive( Debug,
          Clone )]
struct Book {
    #[column(width = 13)]
    #[column(unique)]
    isbn: String,
    #[cfg_attr(test, column(width = 1))]
    #[cfg_attr(not(test), column(width = 200))]
    title: Option<String>,
    pages: u32,
}
impl Display for Book {
    #[inline] fn fmt(&self) {}
}
`,
);

function schemaModule(name: string, schema: string): string {
  return save(name, `import { s } from "${new URL("../index.js", pathToFileURL(MAIN))}"; export default ${schema};`);
}
const column = schemaModule("column.mjs", 's.struct({ width: s.u8(), unique: s.flag() }).named("column")');

test("prints a tree", () => {
  const { status, stdout, stderr } = argot(["outline", model]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatchSnapshot();
});

test("--attribute keeps the items that have it, with the way to them, in the files that have any", () => {
  expect(argot(["outline", "-a", "inline", "--attribute", "derive", save("none.rs", "struct A;"), model])).toEqual(
    printed(`model.rs
  struct Book (line 5)
    #[derive(Debug, Clone)]
  impl Display for Book (line 14)
    fn fmt (line 15)
      #[inline]`),
  );
});

test("--json gives a line for each file", () => {
  const { stdout } = argot(["outline", "--json", "-", model], '#![a]\n#[b(c = 1, d)] struct E(#[f = "g"] u8);');
  const [first, second] = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(second.file).toBe("model.rs");
  const field = { kind: "field", name: "0", type: "u8", line: 2, column: 36, children: [] };
  expect(first).toEqual({
    ...{ file: "<stdin>", kind: "file", name: "", line: 1, column: 1 },
    attributes: [{ name: "a", text: "#![a]", inner: true, value: true }],
    children: [
      {
        ...{ kind: "struct", name: "E", line: 2, column: 16 },
        attributes: [{ name: "b", text: "#[b(c = 1, d)]", value: { c: 1, _: ["d"] } }],
        children: [{ ...field, attributes: [{ name: "f", text: '#[f = "g"]', value: "g" }] }],
      },
    ],
  });
});

test("--schema decodes each use, and keeps conditions apart", () => {
  const { status, stdout, stderr } = argot(["outline", "--json", "--schema", column, model]);
  expect([status, stderr]).toEqual([0, ""]);
  const fields = JSON.parse(stdout).children[0].children.map(({ name, annotation }) => [name, annotation]);
  expect(fields).toEqual([
    ["isbn", { width: 13, unique: true }],
    ["title", undefined],
  ]);
});

test("--schema prints every error, once", () => {
  const source = "struct A {\n  #[column(widht = 1)] #[cfg_attr(x, column(unique = 2))] a: u8,\n  #[column] b: u8,\n}";
  const { status, stderr } = argot(["outline", "--schema", column], source);
  expect(status).toBe(1);
  expect(stderr).toMatchSnapshot();
  const many = argot(["outline", "--schema", column], "#[column(width = 256)] struct A;\n".repeat(150));
  expect(many.stderr.match(/(?<=<stdin>:)\d+/g)?.map(Number)).toEqual(Array.from({ length: 150 }, (_, at) => at + 1));
});

test("a schema that names no attribute is bad usage", () => {
  const { status, stderr } = argot(["outline", "--schema", schemaModule("text.mjs", "s.string()"), model]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(".named(")]);
});

test("broken and missing files are reported, and the rest still comes out", () => {
  const broken = save("broken.rs", "struct A {\nfn b() {}");
  expect(argot(["outline", broken]).status).toBe(1);
  expect(argot(["outline", "absent.rs", broken])).toMatchSnapshot();
});

test("control characters in the source stay text", () => {
  expect(argot(["outline"], "/// \u001b[2J\nstruct A;")).toEqual(
    printed("<stdin>\n  struct A (line 2)\n    /// \\u{1b}[2J"),
  );
});
