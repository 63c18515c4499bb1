import { aggregate, findItem, readRust } from "argotkit/annotations";
import { expect, test } from "vitest";
import { itemIn, mistakes, rendered, unwrap } from "./support.js";

const library = unwrap(
  readRust(`
/// A branch.
struct Branch {
    /// Where it is.
    #[aggregate]
    address: Address,
    unmarked: Address,
    #[aggregate] parent: Option<Box<Branch>>,
    #[aggregate] stock: Vec<Medium>,
}
struct Address { /** The town. */ town: String }
enum Medium {
    /// On paper.
    Book { #[aggregate] home: Box<Branch> },
    Disc(u8, #[aggregate] Address),
    Other,
}`),
);
const treeOf = (name: string) => unwrap(aggregate(findItem(library, name)));

test("a type has one tree, with the attributes of the type and its fields", () => {
  const branch = treeOf("Branch");
  expect(treeOf("Branch")).toBe(branch);
  expect(unwrap(aggregate(branch))).toBe(branch);
  expect(branch.attributes).toBe(findItem(library, "Branch").attributes);
  expect(findItem(branch, "address").attributes).toMatchObject([{ value: { value: " Where it is." } }, {}]);
  expect(findItem(branch, "address.town").attributes).toMatchObject([{ value: { value: " The town. " } }]);
});

test("only marked fields link, by reference, and cycles close", () => {
  const branch = treeOf("Branch");
  expect(findItem(branch, "address").inner).toBe(treeOf("Address"));
  expect(findItem(branch, "unmarked").inner).toBeUndefined();
  expect(findItem(branch, "parent").inner).toBe(branch);
  expect(findItem(branch, "stock.Book.home").inner).toBe(branch);
});

test("variants need no mark, and tuple fields are numbered", () => {
  const medium = treeOf("Medium");
  expect(medium.children.map(({ name }) => name)).toEqual(["Book", "Disc", "Other"]);
  expect(findItem(medium, "Disc").children.map(({ name, inner }) => [name, inner?.name])).toEqual([
    ["0", undefined],
    ["1", "Address"],
  ]);
});

test.each([
  ["", "Here", "here"],
  ["", "std::option::Option<Vec<Box<self::Here>>>", "here"],
  ["", "&'a mut [Arc<Mutex<Here<u8>>>; 2]", "here"],
  ["", "HashMap<(u8, u8), Cow<'a, Here>>", "here"],
  ["", "Option<Box<Self>>", "link"],
  ["", "super::Here", "top"],
  ["", "crate::far::Here", "far"],
  ["use crate::far::{self, deep::{Bottom, Bottom as Low}};", "Low", "deep"],
  ["use crate::far::{deep::Bottom, self};", "far::Here", "far"],
  ["use self::*; use super::far::deep::*;", "Bottom", "deep"],
  ["type Many = Vec<Here>;", "Option<Many>", "here"],
  ["struct Vec<T> { own: T }", "Vec<Here>", "own"],
])("%s %s", (prelude, type, field) => {
  const source = `union Here { top: u8 }
    mod far { struct Here { far: u8 } mod deep { struct Bottom { deep: u8 } } }
    mod near { ${prelude} struct Here { here: u8 } struct Start { #[aggregate] link: ${type} } }`;
  const [link] = unwrap(aggregate(itemIn(source, "near::Start"))).children;
  expect(link.inner?.children[0].name).toBe(field);
});

test("a type that cannot be found is an error, each time it is asked for", () => {
  const source = "struct Address; struct A { #[aggregate] b: Vec<Adress>, #[aggregate] c: Address }";
  const item = itemIn(source, "A");
  expect(rendered(source, aggregate(item))).toMatchSnapshot();
  expect(aggregate(item)).toMatchObject({ ok: false, partial: { children: [{}, { inner: { name: "Address" } }] } });
});

test.each([
  ["type B = C; type C = B;", "B"],
  ["use self::C as B; use self::B as C;", "B"],
  ["struct B;", "(B, B)"],
  ["struct B;", "Result<B, B>"],
])("no link is guessed in %s %s", (prelude, type) => {
  const source = `${prelude} struct A(#[aggregate] ${type});`;
  expect(mistakes(source, aggregate(itemIn(source, "A")))).toEqual([expect.stringContaining(`${type} | cannot find`)]);
});

test("resolve finds types in other files, whose mistakes show at the field that leads there", () => {
  const other = unwrap(readRust("struct Sound; struct Broken(#[aggregate] Lost);"));
  const resolve = (path: string) => findItem(other, path.replace("other::", ""));
  const source = "struct A(#[aggregate] other::Sound, #[aggregate] other::Broken);";
  const result = aggregate(itemIn(source, "A"), { resolve });
  expect(mistakes(source, result)).toEqual(["other::Broken | cannot find a struct, enum or union for `Lost`"]);
  expect(result.ok || result.partial.children[0].inner).toBe(unwrap(aggregate(resolve("Sound"), { resolve })));
});

test("a long chain of types needs no stack", () => {
  const links = Array.from({ length: 20_000 }, (_, at) => `struct T${at}(#[aggregate] T${at + 1});`);
  const tree = unwrap(aggregate(itemIn(`${links.join("")} struct T20000;`, "T0")));
  expect(findItem(tree, Array(20_000).fill("0").join("."))?.inner?.name).toBe("T20000");
});
