import type { StandardSchemaV1 } from "@standard-schema/spec";
import fc from "fast-check";
import Parsimmon from "parsimmon";
import { rust } from "../../annotations/values/rust.js";
import { user } from "../../commands/platforms/discord.js";
import { build, Code, type Drawn, modified } from "./drawn.js";

/** The least that a validation library offers: a check, and a description of what it takes. */
const percentage: StandardSchemaV1<number> = {
  "~standard": {
    version: 1,
    vendor: "argotkit",
    validate: (value) =>
      typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 100
        ? { value }
        : { issues: [{ message: "must be a percentage" }] },
    ...{ jsonSchema: { input: () => ({ type: "integer", minimum: 0, maximum: 100 }) } },
  },
};

const hashed = { decode: (count: number) => `#${count}`, encode: (text: string) => Number(text.slice(1)) };

const percent = {
  parse: (text: string) => (/^\d{1,3}%$/.test(text) ? Number.parseInt(text, 10) : undefined),
  print: (value: number) => `${value}%`,
};

const weekday = {
  parse: (text: string) => (/^(?:next )?[a-z]+day$/.test(text) ? text : undefined),
  print: (day: string) => day,
};

const SLUG = /^[a-z][a-z\d-]*$/;

const joinSides = (sides: string[]): string => sides.join("x");

const bounded = (base: Drawn, min: number, max: number): Drawn => modified(modified(base, "min", min), "max", max);

/** One of each kind of scalar, the simplest first. Text is there several times, since most can go wrong with it. */
export function scalars(): fc.Arbitrary<Drawn> {
  const plain = ["string", "int", "string", "string", "bool", "char", "bytes", "float", "f32", "bigint"] as const;
  const special = ["duration", "u8", "i8", "u16", "i32", "u64", "i128", "date", "url", "tokens", "size"] as const;
  const addresses = ["email", "uuid", "ip"] as const;
  const sides = Parsimmon.regexp(/\d+/).sepBy1(Parsimmon.string("x"));
  return fc.constantFrom(
    ...[...plain, ...special, ...addresses].map((name) => build(name)),
    build("enum", ["red", "dark-blue", "two words", "é"]),
    build("enum", { ReadOnly: "ro", Yes: "true", Seven: "007" }),
    modified(build("enum", ["low", "High"]), "ignoreCase"),
    modified(build("string"), "nullable"),
    modified(build("int"), "nullable"),
    modified(build("string"), "quoted"),
    build("custom", { ...percent, samples: [0, 7, 100] }),
    build("parsed", new Code('Parsimmon.regexp(/\\d+/).sepBy1(Parsimmon.string("x"))', sides), {
      print: joinSides,
      samples: [["1"], ["80", "24"]],
    }),
    build("duration", { spoken: true }),
    build("custom", { ...weekday, words: 2, samples: ["monday", "next friday"] }),
    bounded(build("string"), 1, 3),
    modified(bounded(build("string"), 2, 8), "pattern", new Code(String(SLUG), SLUG)),
    build("url", { protocols: ["postgres", "https"] }),
    build("fromJsonSchema", { type: "integer", minimum: 0, multipleOf: 5 }),
    bounded(build("int"), -5, 5),
    bounded(build("float"), 0, 1),
    modified(build("duration"), "max", 60_000),
    modified(build("u8"), "check", (count: number) => count % 2 === 0, "must be even"),
    modified(build("u8"), "via", hashed),
    modified(build("u8"), "spanned"),
    build("standard", new Code("z.int().min(0).max(100)", percentage)),
    ...(["type", "path", "expression"] as const).map((name) => new Code(`rust.${name}()`, rust[name]())),
    new Code("discord.user()", user()),
    build("union", [build("int"), build("enum", ["auto"])]),
    build("union", [build("bool"), build("string")]),
  );
}
