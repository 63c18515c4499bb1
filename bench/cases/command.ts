import { decode, encode, s } from "argotkit";
import fc from "fast-check";
import { z } from "zod";
import { must, received, record, sample, word } from "../inputs.js";
import type { Call } from "../peers/call.js";
import { withChevrotain } from "../peers/chevrotain.js";
import { withParsimmon } from "../peers/parsimmon.js";
import { withPeggy } from "../peers/peggy.js";
import type { Race } from "../race.js";

const REGIONS = ["eu", "us", "asia"] as const;

const Deploy = s
  .struct({
    note: s.string(),
    replicas: s.u8().default(1),
    region: s.enum(REGIONS),
    force: s.flag(),
    tags: s.list(s.string()),
    limits: s.struct({ cpu: s.float(), memory: s.u32() }),
  })
  .named("DEPLOY");

const ZodDeploy = z.strictObject({
  note: z.string(),
  replicas: z.int().min(0).max(255).default(1),
  region: z.enum(REGIONS),
  force: z.boolean().default(false),
  tags: z.array(z.string()),
  limits: z.strictObject({ cpu: z.number(), memory: z.uint32() }),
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

const texts = values.map(({ note, replicas, region, force, tags, limits }, index) => {
  const parts = [
    `note:${JSON.stringify(note)}`,
    `replicas:${replicas}`,
    `region:${region}`,
    `force:${force}`,
    `tags:[${tags.map((tag) => `"${tag}"`).join(", ")}]`,
    `limits:{cpu:${limits.cpu}, memory:${limits.memory}}`,
  ];
  const turn = index % parts.length;
  return received(`DEPLOY(${[...parts.slice(turn), ...parts.slice(0, turn)].join(", ")})`);
});
const json = values.map((value) => received(JSON.stringify(value)));

const andZod = (parse: (text: string) => Call) => (index: number) => {
  const { name, args } = parse(texts[index] as string);
  if (name !== "DEPLOY") throw new Error("unknown command");
  return ZodDeploy.parse(args);
};

const length = Math.round(texts.join("").length / texts.length);

export const commands: Race = {
  work: `a command of ${length} characters`,
  expected: values,
  contenders: [
    { name: "Argot", run: (index) => must(decode(Deploy, texts[index] as string)) },
    { name: "stock Parsimmon + Zod", goal: 10, run: andZod(withParsimmon) },
    { name: "Peggy + Zod", goal: 4, run: andZod(withPeggy) },
    { name: "Chevrotain + Zod", goal: 2, run: andZod(withChevrotain) },
    {
      name: "`JSON.parse` + Zod, on the same data",
      goal: 0.67,
      run: (index) => ZodDeploy.parse(JSON.parse(json[index] as string)),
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

export const encoding: Race = {
  work: "`encode` of the same, with its proof",
  expected: values.map(() => true),
  contenders: [
    {
      name: "Argot",
      run: (index) => encode(Deploy, values[index] as (typeof values)[number]).startsWith("DEPLOY(note:"),
    },
    {
      name: "Zod + `JSON.stringify`",
      run: (index) => JSON.stringify(ZodDeploy.parse(values[index])).startsWith('{"note":'),
    },
  ],
};
