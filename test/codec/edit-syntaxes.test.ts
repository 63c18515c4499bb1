import { decode, describeSyntax, EncodeError, edit, encode, python, s } from "argotkit";
import { arbitrary } from "argotkit/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { valueAt, withValueAt } from "../../src/codec/edit/values.js";
import { randomSchemas } from "../../src/testing/schemas/random.js";
import { SYNTAXES } from "../properties/syntaxes.js";

// The examples print as they load.
vi.spyOn(console, "log").mockImplementation(() => undefined);
const { filter } = await import("../grammars/handwritten-filter.js");
const { parameters } = await import("../../examples/syntaxes/http.js");
const { java } = await import("../../examples/syntaxes/java.js");
const { selector } = await import("../../examples/syntaxes/minecraft.js");
const { pandoc } = await import("../../examples/syntaxes/pandoc.js");
const wide = describeSyntax({
  name: "wide",
  quoting: "needed",
  signs: [" => "],
  separator: " ;; ",
  brackets: { call: "<<>>", list: "[[]]" },
});

const fields = {
  id: s.string().optional(),
  class: s.list(s.string()).default([]),
  tags: s.list(s.string()).optional(),
  n: s.u8().optional(),
  on: s.bool().optional(),
  at: s.record(s.u8()).optional(),
};
const Bare = s.struct(fields);
const Named = Bare.named("e");
const Typed = s.struct({ type: s.string().positional(), ...fields });
const Query = s.lazy(() => s.variants({ and: s.list(Query), not: Query, label: s.string(), stars: s.u32() }));

test.each(
  [
    [python, Named, 'e(id="a",  n=1)  # why', ["id"], "b", 'e(id="b",  n=1)  # why'],
    [python, Named, "e(n=1)", ["on"], true, "e(n=1, on=True)"],
    [python, Named, "e(on=True,  n=1)", ["on"], false, "e(on=False,  n=1)"],
    [python, Named, "e(at={'a':  1})", ["at", "b"], 2, "e(at={'a':  1, 'b': 2})"],
    [python, Named, "e( at={} )", ["at", "b"], 2, "e( at={'b': 2} )"],
    [python, Named, "e(tags=('a',) )", ["tags", 1], "b", "e(tags=('a', 'b',) )"],
    [python, Named, "e(tags=('a', 'b') )", ["tags", 1], undefined, "e(tags=('a',) )"],
    [python, Named, "e(id='a',  n=1,  on=True)", ["on"], undefined, "e(id='a',  n=1)"],
    [python, Named, "e(n=None )", ["n"], 1, "e(n=1 )"],
    [java, Named, '@e(class = {"a"} /* x */)', ["class", 1], "b", '@e(class = {"a", "b"} /* x */)'],
    [java, Named, "@e(\n  n = 1,\n  on = true\n)", ["on"], undefined, "@e(\n  n = 1\n)"],
    [java, Named, "@e(\n  n=1 // x\n)", ["on"], true, "@e(\n  n=1, // x\n  on=true\n)"],
    [java, Named, "@e // x", ["n"], 1, "@e(n = 1) // x"],
    [pandoc, Bare, "{#a  .b n=1}", ["id"], "c", "{#c  .b n=1}"],
    [pandoc, Bare, "{#a  .b n=1}", ["class"], ["b", "c"], "{#a  .b .c n=1}"],
    [pandoc, Bare, "{#a .b  n=1}", ["id"], undefined, "{.b  n=1}"],
    [pandoc, Bare, "{#a  .b}", ["n"], 1, "{#a  .b n=1}"],
    [pandoc, Bare, "{#a  .b}", ["id"], "c d", '{id="c d"  .b}'],
    [pandoc, Bare, "{ }", ["id"], "a", "{ #a}"],
    [selector, Named, "@e[ n=1]", ["at", "k"], 2, "@e[ n=1,at={k=2}]"],
    [selector, Named, "@e[ class=a]", ["class"], ["a", "b"], "@e[ class=a,class=b]"],
    [selector, Named, "@e[ n=1]", ["class"], ["a", "b"], "@e[ n=1,class=a,class=b]"],
    [selector, Named, "@e", ["n"], 1, "@e[n=1]"],
    [parameters, Typed, "a;n=1;  on=true", ["n"], undefined, "a;on=true"],
    [parameters, Typed, "a ;n=1", ["id"], "b c", 'a ;n=1; id="b c"'],
    [wide, Bare, "<<n=>1;;class=>[[ ]]>>", ["class"], ["a"], "<<n=>1;;class=>[[ a]]>>"],
    [wide, Bare, "<<n=>1;;on=>true>>", ["on"], undefined, "<<n=>1>>"],
    [wide, Bare, "<< n=>1>>", ["on"], true, "<< n=>1 ;; on=>true>>"],
    [filter, Query, 'label="a"  and stars=1', ["value", 1, "value"], 2, 'label="a"  and stars=2'],
    [
      filter,
      Query,
      'label="a"  and stars=1',
      ["value", 2],
      { tag: "stars", value: 2 },
      'label="a"  and stars=1 and stars = 2',
    ],
    [filter, Query, 'label="a" and stars=1  and stars=2', ["value", 0], undefined, "stars=1  and stars=2"],
  ].map(([syntax, ...rest]) => [syntax.name, syntax, ...rest]),
)("%s: %#", (_, syntax, schema, text, path, value, expected) => {
  expect(edit(schema, text, path, value, { syntax }).value).toBe(expected);
});

function pathsIn(value, path = []) {
  const hasParts = Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";
  const steps = Array.isArray(value) ? [...value.keys()] : hasParts ? Object.keys(value) : [];
  return [path, ...steps.flatMap((step) => pathsIn(value[step], [...path, step]))];
}

function printed(schema, value, options) {
  try {
    return encode(schema, value, options);
  } catch (thrown) {
    if (thrown instanceof EncodeError) return undefined;
    throw thrown;
  }
}

function withoutPlaces(value) {
  if (Array.isArray(value)) return value.map(withoutPlaces);
  if (value?.constructor !== Object) return value;
  if ("start" in value && "text" in value) return { text: value.text };
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withoutPlaces(part)]));
}

const drawn = fc.sample(fc.noBias(randomSchemas()), { seed: 1, numRuns: 20 }).map(({ value: schema, source }, seed) => {
  return { schema, source, seed, values: fc.sample(arbitrary(schema), { seed, numRuns: 5 }) };
});

test.each([...SYNTAXES.map(({ syntax }) => syntax), java, pandoc, selector, parameters, wide])(
  "in $name, any part of any value can be set, added or removed, if the result can be printed",
  (syntax) => {
    let edits = 0;
    for (const { schema, source, seed, values } of drawn) {
      for (const [at, other] of values.slice(1).entries()) {
        const value = values[at];
        const paths = [...pathsIn(value), ...pathsIn(other)];
        const path = paths[(seed + 7 * at) % paths.length];
        if (path.length > 0 && !pathsIn(value).some((each) => each.join() === path.slice(0, -1).join())) continue;
        const whole = withValueAt(value, path, valueAt(other, path));
        const text = printed(schema, value, { syntax, width: at % 2 === 0 ? 20 : undefined });
        if (text === undefined || printed(schema, whole, { syntax }) === undefined) continue;
        const edited = edit(schema, text, path, valueAt(other, path), { syntax }).value;
        const read = decode(schema, edited, { syntax }).value;
        // The places in a Rust value are those of the text that it was read from.
        expect(withoutPlaces(read), `${source}\n${text}\n${path}`).toEqual(withoutPlaces(whole));
        edits++;
      }
    }
    expect(edits).toBeGreaterThan(20);
  },
);
