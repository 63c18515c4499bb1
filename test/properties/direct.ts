import { inspect, isDeepStrictEqual } from "node:util";
import {
  type AnySchema,
  command,
  type DecodeOptions,
  decode,
  describeSyntax,
  json,
  lines,
  logfmt,
  python,
  type Syntax,
} from "argotkit";
import fc from "fast-check";
import { readDirectly } from "../../src/codec/direct/index.js";
import { mutate } from "../../src/testing/laws/noise.js";
import type { Subject } from "../../src/testing/laws/runner.js";
import { Broken, brief, Trial } from "../../src/testing/laws/trial.js";
import { build, type Drawn, modified, rarely } from "../../src/testing/schemas/drawn.js";
import { converted, recursive } from "../../src/testing/schemas/shapes.js";
import { fields, structOf } from "../../src/testing/schemas/structs.js";
import { tripOf } from "../../src/testing/trip.js";

const QUOTES = [{ marks: "\"'", escapes: ["n", "uHHHH"] }, { marks: "`" }];

/** The syntaxes that the direct reader serves: five of the package's, and some that a user might describe. */
export const SERVED: Syntax[] = [
  command,
  python,
  lines,
  logfmt,
  describeSyntax({ name: "cookies", signs: ["="], separator: "; ", quotes: QUOTES, quoting: "needed" }),
  describeSyntax({
    name: "spaced",
    signs: [":"],
    separator: " ",
    spaceAroundSign: "after",
    quotes: QUOTES,
    traits: { bareFlags: true },
  }),
  describeSyntax({ name: "rows", signs: [" = "], separator: "\n", quotes: QUOTES, comments: [{ open: ";" }] }),
  describeSyntax({
    name: "angled",
    signs: ["=", ":"],
    separator: " | ",
    trailingSeparator: false,
    spaceAroundSign: "none",
    brackets: { call: "<>", group: "{}", list: "[]", tuple: "()" },
    groupSign: ": ",
    quotes: QUOTES,
    comments: [{ open: "%%" }],
    booleans: ["yes", "no"],
    traits: { positional: true, bareFlags: true, none: "nil" },
  }),
  json,
];

/** The same syntax with another parser, which the direct reader must not stand in for. */
export const byTree = (syntax: Syntax): Syntax => ({
  ...syntax,
  parse: (text, options) => syntax.parse(text, options),
});

/** Few random schemas are served in full, so these keep to the kinds that are. */
export function servedSchemas(): fc.Arbitrary<Drawn> {
  const scalar = fc.constantFrom(
    ...["string", "string", "string", "int", "u8", "i64", "float", "bool", "char", "duration", "url", "date"].map(
      (name) => build(name),
    ),
    build("enum", ["red", "red-ish", "a", "two words", "null", "True"]),
    modified(build("enum", { On: "true", Seven: "007", Go: "go" }), "ignoreCase"),
    modified(modified(build("string"), "min", 1), "max", 3),
    modified(build("int"), "max", 500),
    // These run code of the user's, or are read as one word.
    modified(build("u8"), "check", (count) => count % 2 === 0, "must be even"),
    modified(build("string"), "via", { decode: (text) => [text], encode: ([text]) => text }),
    modified(build("u8"), "spanned"),
    modified(build("string"), "quoted"),
    modified(build("list", build("int")), "split", "-"),
    build("custom", { parse: (text) => (/^a+$/.test(text) ? text : undefined), print: String, samples: ["a", "aa"] }),
    build("union", [build("int"), build("enum", ["auto"]), build("string")]),
    build("union", [build("bool"), build("list", build("duration"))]),
    build("tokens"),
    build("count"),
  );
  const nullable = (inner) =>
    fc.tuple(inner, rarely(fc.constant(true), 6)).map(([base, is]) => (is ? modified(base, "nullable") : base));
  const struct = (inner) => {
    const name = fc.constantFrom("a", "ab", "b", "r", "export", "dryRun", "Go", "constructor", "__proto__");
    const members = fc.uniqueArray(fc.tuple(name, fields(inner)), { maxLength: 4, selector: ([key]) => key });
    return fc
      .tuple(members, rarely(fc.constant("item"), 3))
      .map(([all, named]) => (named ? modified(structOf(all), "named", named) : structOf(all)));
  };
  const shapes = (inner) => [
    inner.map((item) => build("list", item)),
    inner.map((item) => build("record", item)),
    recursive(scalar),
    converted(struct(inner)),
    fc.tuple(inner, inner).map((items) => build("tuple", items)),
    fc.tuple(struct(inner), inner).map(([Go, At]) => build("variants", { Stop: null, Go, At })),
  ];
  const leaf = nullable(scalar);
  const middle = nullable(fc.oneof({ arbitrary: scalar, weight: 6 }, struct(leaf), ...shapes(leaf)));
  const root = fc.oneof(
    { arbitrary: struct(leaf), weight: 5 },
    { arbitrary: struct(middle), weight: 5 },
    ...shapes(middle),
  );
  return nullable(root);
}

/** Words and marks that mean something else in one syntax or place than in another. */
const LOOK_ALIKES =
  `a ab b r Go Stop At Stop() item() export dryRun red null None nil True true no yes 0 007 -0 - -x 1. .5 1.50
  1,500 2,000 1e3 0x1F 1_0 250us 1h 10:30 a:b a=b a::b //x /x x/ #x x#y a.b x@y + "" '' """ "\\\\" "\\n" 'a''b' r"x" b'x'
  () (null) [] {} [1,500] = == : , ; | %% # // 9007199254740993 0.1234567890123456`.split(/\s+/);
const GAPS = ["", " ", "\t", "\n", "\r", "\r\n", " # c\n", " // c\n", " ; c\n", " %% c\n", "\nexport ", ","];

const PIECE = /("[^"]*"|'[^']*'|[\w.-]+| +|.)/s;
const CHANGES = [
  ...LOOK_ALIKES.map((other) => () => other),
  ...GAPS.flatMap((gap) => [(piece) => gap + piece, (piece) => piece + gap]),
  () => "",
];

/** Every text with one piece swapped for a look-alike or set apart by a gap, or every `stride`th of them. */
export function* respellings(text: string, first = 0, stride = 1) {
  const pieces = text.split(PIECE).filter(Boolean);
  for (let choice = first; choice < pieces.length * CHANGES.length; choice += stride) {
    const at = Math.floor(choice / CHANGES.length);
    yield pieces.with(at, CHANGES[choice % CHANGES.length](pieces[at])).join("");
  }
}

/** Throws unless the tree reads what the direct reader accepts as the same value, with no diagnostic. */
export function isReadDirectly(schema: AnySchema, text: string, syntax: Syntax, options?: DecodeOptions): boolean {
  const value = readDirectly(schema, text, syntax, options);
  if (value === undefined) return false;
  const result = decode(schema, text, { ...options, syntax: byTree(syntax) });
  const tree = result.ok ? result.value : undefined;
  const facts = { text, options, value, tree, diagnostics: brief(result.diagnostics) };
  if (result.diagnostics.length > 0) throw new Broken("the direct reader hides a diagnostic", facts);
  // Inspection shows the order of the properties too.
  if (isDeepStrictEqual(value, tree) && inspect(value, { depth: 9 }) === inspect(tree, { depth: 9 })) return true;
  throw new Broken("the direct reader gives another value", facts);
}

const OPTIONS = [{}, {}, { unknown: "ignore" }, { limits: { maxDepth: 1 } }, { limits: { maxItems: 2 } }] as const;
const STRIDE = 97;

export function directSubject(syntax: Syntax): Subject {
  return {
    name: `direct-${syntax.name}`,
    lawsFor(schema, sample) {
      const { value, mutations, noise } = sample;
      const options = OPTIONS[noise.length % OPTIONS.length];
      const holdsFor = (texts: (string | undefined)[]) =>
        texts.filter((text) => text !== undefined && isReadDirectly(schema, text, syntax, options)).length > 0;
      const { text } = new Trial(schema, sample, syntax, undefined);
      const texts = [tripOf(schema, value, syntax, undefined).text, text].filter((each) => each !== undefined);
      return {
        valid: () => holdsFor(texts),
        mutated: () => holdsFor(texts.flatMap((each) => mutations.map((mutation) => mutate(each, mutation)))),
        respelt: () => holdsFor(texts.flatMap((each) => [...respellings(each, mutations[0].at % STRIDE, STRIDE)])),
      };
    },
  };
}
