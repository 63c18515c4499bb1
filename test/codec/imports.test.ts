import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const FOLDER = fileURLToPath(new URL("../../src/codec/", import.meta.url));

/** Each file of the codec, with the others that it imports. Imports of types count too. */
const imports = new Map(
  readdirSync(FOLDER, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll("\\", "/"))
    .map((file) => {
      const targets = [...readFileSync(FOLDER + file, "utf8").matchAll(/\bfrom "(\.[^"]+)\.js";$/gm)];
      const paths = targets.map(([, target]) => posix.join(posix.dirname(file), `${target}.ts`));
      return [file, paths.filter((path) => !path.startsWith(".."))];
    }),
);

function circleIn(graph) {
  const cleared = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) return [...trail.slice(trail.indexOf(file)), file];
    if (cleared.has(file)) return undefined;
    for (const target of graph.get(file)) {
      const circle = visit(target, [...trail, file]);
      if (circle) return circle;
    }
    cleared.add(file);
    return undefined;
  }
  return [...graph.keys()].map((file) => visit(file, [])).find(Boolean);
}

test("no files of the codec import each other in a circle", () => {
  expect(circleIn(imports)).toBeUndefined();
  const withOne = new Map([...imports, ["read/failed.ts", ["decode.ts"]]]);
  expect(circleIn(withOne)).toContain("read/failed.ts");
});

test("schemas and their modifiers import no kind of schema, and ask for none by name", () => {
  const core = [...imports].filter(([file]) => /^(?:schema|modifiers)\//.test(file));
  expect(core.length).toBeGreaterThan(10);
  expect(core.flatMap(([, targets]) => targets).filter((target) => /^(?:scalars|shapes)\//.test(target))).toEqual([]);
  const asksForKind = ([file]) => /[sS]hape(?:\(\w+\))?\.kind [!=]==/.test(readFileSync(FOLDER + file, "utf8"));
  expect(core.filter(asksForKind).map(([file]) => file)).toEqual([]);
});

const importsFrom = (rooms, others) =>
  [...imports].flatMap(([file, targets]) =>
    rooms.test(file) ? targets.filter((target) => others.test(target)).map((target) => `${file} ${target}`) : [],
  );

test("schemas and reading know no dialect and no advice, and dialects do not know each other", () => {
  expect(importsFrom(/^decode/, /^advice\//)).not.toEqual([]);
  expect(
    importsFrom(/^(?:schema|scalars|shapes|modifiers|plan|read|write|direct)\//, /^(?:dialects|advice)\//),
  ).toEqual([]);
  const familyOf = (file) => file.split("/")[1];
  const pairs = importsFrom(/^dialects\//, /^dialects\//).map((pair) => pair.split(" "));
  expect(pairs.filter(([file, target]) => familyOf(file) !== familyOf(target))).toEqual([]);
});

test("reading and the direct reader import no kind of schema, and no kind looks at a syntax's traits", () => {
  expect(importsFrom(/^(?:read|direct)\//, /^(?:scalars|shapes)\//)).toEqual([]);
  const kinds = [...imports.keys()].filter((file) => /^(?:schema|scalars|shapes|plan)\//.test(file));
  expect(kinds.filter((file) => /traits/i.test(readFileSync(FOLDER + file, "utf8")))).toEqual([]);
});
