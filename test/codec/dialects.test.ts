import { argv, attribute, chat, command, decode, defineSyntax, describeSyntax, python, type Syntax, s } from "argotkit";
import { bare, groupOf, series } from "argotkit/combinators";
import { expect, test } from "vitest";

const Remind = s.struct({
  when: s.duration().positional(),
  level: s.enum(["high"]).optional(),
  text: s.string().rest(),
});

/** Each text needs its syntax's dialect to be read so. */
const CASES = [
  { syntax: chat, schema: Remind, text: "10 minutes level:High tea" },
  {
    syntax: argv,
    schema: s.struct({ force: s.flag(), keep: s.u8().optional() }),
    text: "--force --force --keep '' -x",
  },
  {
    syntax: attribute,
    schema: s.struct({ a: s.u8(), b: s.u8() }).named("job"),
    text: "#[job(a = 1)] #[x] #[job(b = 2)]",
  },
  { syntax: python, schema: s.struct({ city: s.string() }), text: "get(city=home)" },
];

const COPIES: Record<string, (syntax: Syntax) => Syntax> = {
  spread: (syntax) => ({ ...syntax, name: "mine" }),
  "written by hand": ({ traits, description, parse, print }) => ({
    name: "mine",
    traits: Object.fromEntries(Object.entries(traits)),
    description,
    parse: (text, options) => parse(text, options),
    print,
  }),
  "given to defineSyntax": (syntax) => ({ ...syntax, traits: defineSyntax({ ...syntax, parser: () => {} }).traits }),
};

test.each(CASES.flatMap((each) => Object.keys(COPIES).map((how) => ({ ...each, how }))))(
  "$syntax.name keeps its dialect when it is $how",
  ({ syntax, schema, text, how }) => {
    expect(decode(schema, text, { syntax: COPIES[how](syntax) })).toEqual(decode(schema, text, { syntax }));
  },
);

test("a copy with other traits gets the dialect that fits those", () => {
  const formal = { ...chat, traits: { ...chat.traits, informal: false } };
  expect(decode(Remind, "10 minutes level:High tea", { syntax: chat }).ok).toBe(true);
  expect(decode(Remind, "10 minutes level:High tea", { syntax: formal }).ok).toBe(false);
  expect(decode(Remind, "10 minutes tea", { syntax: formal }).value).toEqual({ when: 600_000, text: "tea" });
});

test("how messages spell a key does not change what is accepted", () => {
  for (const mark of ["-", "/"]) {
    const syntax = describeSyntax({
      name: "x",
      signs: ["="],
      separator: ", ",
      traits: { spellKey: (key) => mark + key },
    });
    const { diagnostics } = decode(s.struct({ force: s.flag() }), "force=true, force=false", { syntax });
    expect(diagnostics.map(({ code }) => code)).toEqual(["duplicate-field"]);
  }
});

test("a flat syntax has its bare words dealt out, though its traits do not say that it has any", () => {
  const parser = groupOf(series(bare(/\S+/), { separator: " " }));
  const syntax = defineSyntax({ name: "words", parser, print: () => "" });
  const Remind = s.struct({ when: s.duration().positional(), text: s.string().rest() });
  expect(decode(Remind, "10 minutes green tea", { syntax }).value).toEqual({ when: 600_000, text: "green tea" });
});

test("an informal syntax with brackets takes fields by their position", () => {
  const syntax = { ...command, traits: { ...command.traits, informal: true } };
  const Move = s.struct({ to: s.struct({ x: s.int() }).positional(), pace: s.enum(["slow"]).positional() });
  expect(decode(Move, "move({x:1}, Slow)", { syntax }).value).toEqual({ to: { x: 1 }, pace: "slow" });
});
