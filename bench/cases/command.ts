import { type AnySchema, command, decode, encode, type Syntax, s } from "argotkit";
import { type } from "arktype";
import fc from "fast-check";
import { z } from "zod";
import { must, received, record, sample, shuffled, word } from "../inputs.js";
import type { Call } from "../peers/call.js";
import { withChevrotain } from "../peers/chevrotain.js";
import { withParsimmon } from "../peers/parsimmon.js";
import { withPeggy } from "../peers/peggy.js";
import type { Contender, Race } from "../race.js";

const REGIONS = ["eu", "us", "asia"] as const;

const FIELDS = {
  note: s.string(),
  replicas: s.u8().default(1),
  region: s.enum(REGIONS),
  force: s.flag(),
  tags: s.list(s.string()),
  limits: s.struct({ cpu: s.float(), memory: s.u32() }),
};
const Deploy = s.struct(FIELDS).named("DEPLOY");

const ZodDeploy = z.strictObject({
  note: z.string(),
  replicas: z.int().min(0).max(255).default(1),
  region: z.enum(REGIONS),
  force: z.boolean().default(false),
  tags: z.array(z.string()),
  limits: z.strictObject({ cpu: z.number(), memory: z.uint32() }),
});

const CompiledDeploy = z.compile(ZodDeploy, { strict: true });

const ArkDeploy = type({
  "+": "reject",
  note: "string",
  replicas: "0 <= number.integer <= 255 = 1",
  region: type.enumerated(...REGIONS),
  force: "boolean = false",
  tags: "string[]",
  limits: { "+": "reject", cpu: "number", memory: "0 <= number.integer <= 4294967295" },
});

const values = sample(
  record({
    note: fc.tuple(word, word).map(([a, b]) => `${a} "${b}", y`),
    replicas: fc.nat(255),
    region: fc.constantFrom(...REGIONS),
    force: fc.boolean(),
    tags: fc.array(word, { minLength: 1, maxLength: 3 }),
    limits: record({ cpu: fc.nat(64).map((quarters) => quarters / 4), memory: fc.nat(65_536) }),
  }),
);

type Value = (typeof values)[number];

const spell = (value: unknown, key: string): string => {
  if (Array.isArray(value)) return `[${value.map((item) => spell(item, "")).join(", ")}]`;
  if (typeof value === "object" && value) return `{${pairsOf(value)}}`;
  return key === "region" ? String(value) : JSON.stringify(value);
};
const pairsOf = (fields: object): string =>
  Object.entries(fields)
    .map(([key, value]) => `${key}:${spell(value, key)}`)
    .join(", ");

const asCommands = (all: readonly object[]): string[] => all.map((value) => received(`DEPLOY(${pairsOf(value)})`));
const asJson = (all: readonly object[]): string[] => all.map((value) => received(JSON.stringify(value)));

const texts = asCommands(values);
const length = Math.round(texts.join("").length / texts.length);

const andZod = (parse: (text: string) => Call) => (index: number) => {
  const { name, args } = parse(texts[index] as string);
  if (name !== "DEPLOY") throw new Error("unknown command");
  return ZodDeploy.parse(args);
};

/** Argot on the values as commands, beside the JSON libraries on the same values as JSON. */
function besideJson(all: readonly object[]): Contender[] {
  const [ours, theirs] = [asCommands(all), asJson(all)];
  const parsed = (index: number): unknown => JSON.parse(theirs[index] as string);
  return [
    { name: "Argot", run: (index) => must(decode(Deploy, ours[index] as string)) },
    { name: "`JSON.parse` + Zod", run: (index) => ZodDeploy.parse(parsed(index)) },
    { name: "`JSON.parse` + `z.compile`", run: (index) => CompiledDeploy.parse(parsed(index)) },
    { name: "`JSON.parse` + ArkType", run: (index) => ArkDeploy.assert(parsed(index)) },
    { name: "`JSON.parse` alone", run: parsed },
  ];
}

export const commands: Race = {
  work: `a command of ${length} characters`,
  expected: values,
  contenders: [
    ...besideJson(values),
    { name: "Chevrotain + Zod", run: andZod(withChevrotain) },
    { name: "Peggy + Zod", run: andZod(withPeggy) },
    { name: "stock Parsimmon + Zod", run: andZod(withParsimmon) },
  ],
};

export const shuffledCommands: Race = {
  work: "the same, with its keys in random order",
  expected: values,
  contenders: besideJson(shuffled(values)),
};

const same = (text: string): string => text;
const changed = (fields: Record<string, AnySchema>): AnySchema => s.struct({ ...FIELDS, ...fields }).named("DEPLOY");

const WITH_CALLBACKS: Record<string, AnySchema> = {
  check: changed({ note: s.string().check((note) => note !== "", "a note is needed") }),
  custom: changed({ note: s.custom({ parse: same, print: same }) }),
  via: changed({ note: s.string().via({ decode: same, encode: same }) }),
  union: changed({ region: s.union([s.int(), FIELDS.region]) }),
  lazy: changed({ limits: s.lazy(() => FIELDS.limits) }),
  rule: Deploy.rule(["note", "tags"], ({ note, tags }) => note !== "" || tags.length > 0, "say what it is for"),
};

/** The direct reader stands in only for a syntax's own parser. */
const byTree: Syntax = { ...command, parse: (text, options) => command.parse(text, options) };

export const callbacks: Race = {
  work: "the same, with other schemas",
  expected: values,
  contenders: [
    { name: "Argot", run: (index) => must(decode(Deploy, texts[index] as string)) },
    ...Object.entries(WITH_CALLBACKS).map(([name, schema]) => ({
      name: `Argot with one \`${name}\``,
      run: (index: number) => must(decode(schema, texts[index] as string)),
    })),
    {
      name: "Argot through the tree",
      run: (index) => must(decode(Deploy, texts[index] as string, { syntax: byTree })),
    },
  ],
};

const broken = texts
  .map((text) =>
    text
      .replace(/replicas:\d+/, "replicas:300")
      .replace("region:", "region:x")
      .replace("force:", "forc:"),
  )
  .map(received);

export const mistakes: Race = {
  work: "the same with three mistakes",
  expected: broken.map(() => 3),
  contenders: [
    { name: "Argot", run: (index) => decode(Deploy, broken[index] as string).diagnostics.length },
    {
      name: "Chevrotain + Zod",
      run: (index) => ZodDeploy.safeParse(withChevrotain(broken[index] as string).args).error?.issues.length,
    },
  ],
};

/** The commands with one mark left out, for which the advice is to put it back. */
function lacking(mark: string, after: string, work: string): Race {
  const slipped = texts.map((text) => received(text.replace(after + mark, after)));
  function run(index: number): string | undefined {
    const [found] = decode(Deploy, slipped[index] as string).diagnostics;
    return (found?.fix ?? found?.guess)?.[0]?.text;
  }
  return { work, expected: slipped.map(() => mark), contenders: [{ name: "Argot", run }] };
}

export const slips: Race[] = [
  lacking(",", ', y"', "the same with a lost comma"),
  lacking('"', ", y", "the same with a lost quote mark, and the search for its place"),
];

export const encoding: Race = {
  work: "`encode` of the same, with its proof",
  expected: values.map(() => true),
  contenders: [
    {
      name: "Argot",
      run: (index) => encode(Deploy, values[index] as Value).startsWith("DEPLOY(note:"),
    },
    {
      name: "Zod + `JSON.stringify`",
      run: (index) => JSON.stringify(ZodDeploy.parse(values[index])).startsWith('{"note":'),
    },
  ],
};
