import {
  type AnySchema,
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  lines,
  logfmt,
  loose,
  type Schema,
  type Syntax,
  s,
} from "argotkit";

/** How a syntax writes a whole text, and one key with its value. */
export interface Frame {
  syntax: Syntax;
  whole(inside: string): string;
  pair(key: string, value: string): string;
  separator: string;
}

const frame = (syntax: Syntax, sign: string, separator: string, before = "", after = "", dashes = ""): Frame => ({
  syntax,
  separator,
  whole: (inside) => before + inside + after,
  pair: (key, value) => dashes + key + sign + value,
});

export const FRAMES: readonly Frame[] = [
  frame(command, ":", ", ", "job(", ")"),
  frame(attribute, " = ", ", ", "#[job(", ")]"),
  frame(attributeArgs, " = ", ", "),
  frame(lines, "=", "\n"),
  frame(logfmt, "=", " "),
  frame(loose, ":", ", "),
  frame(chat, ":", " "),
  frame(argv, "=", " ", "", "", "--"),
];

const Nested: Schema<unknown> = s.lazy(() =>
  s.union([s.struct({ k: Nested, a: s.int() }), s.struct({ k: Nested, b: s.int() }), s.int()]),
);

export const Job: AnySchema = s
  .struct({
    text: s.string().optional(),
    replicas: s.int().optional(),
    numbers: s.list(s.int()).optional(),
    nested: s.record(Nested).optional(),
  })
  .named("job");

const filled = (unit: string, length: number): string => unit.repeat(Math.ceil(length / unit.length));
const runOf = (unit: string) => (at: Frame, length: number) => at.whole(at.pair("text", filled(unit, length)));

/** Parts up to a length. Their numbers are padded, so that ten times the text is ten times the parts. */
function series(at: Frame, length: number, part: (id: string) => string): string {
  const count = Math.ceil(length / (part("000000") + at.separator).length);
  return at.whole(Array.from({ length: count }, (_, index) => part(String(index).padStart(6, "0"))).join(at.separator));
}

/** Twelve levels, where the first member of the union fails only after it has read all that lies beneath. */
function nestedUnion(at: Frame, id: string): string {
  const levels = Array.from({ length: 12 }, (_, depth) => depth);
  if (!at.syntax.traits.flat) {
    const value = levels.reduce((inner) => `{${at.pair("k", inner)}, ${at.pair("b", "1")}}`, "1");
    return `nested(${at.pair(`n${id}`, value)})`;
  }
  const pairs = levels.map((depth) => at.pair(`nested.n${id}${".k".repeat(depth)}.b`, "1"));
  return [...pairs, at.pair(`nested.n${id}${".k".repeat(12)}`, "1")].join(at.separator);
}

/** The worst shapes of input that are known. */
export const SHAPES: Record<string, (at: Frame, length: number) => string> = {
  'runs of `"`': runOf('"'),
  "runs of unclosed quotes": runOf("“x "),
  "runs of `<`": runOf("a<"),
  "runs of `\\|`": runOf("|a,"),
  "runs of separators": (at, length) => at.whole(filled(at.separator, length)),
  "runs of white space": (at, length) => at.whole(`${at.pair("text", "a")}${filled(" ", length)}b`),
  "runs of bad values": (at, length) => series(at, length, () => at.pair("numbers", "x")),
  "unknown keys that each want a suggestion": (at, length) =>
    series(at, length, (id) => at.pair(`replica${id.slice(-1)}`, "1")),
  "nested unions": (at, length) => series(at, length, (id) => nestedUnion(at, id)),
};
