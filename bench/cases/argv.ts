import { parseArgs } from "node:util";
import { object } from "@optique/core/constructs";
import { multiple, withDefault } from "@optique/core/modifiers";
import { parse } from "@optique/core/parser";
import { argument, option } from "@optique/core/primitives";
import { integer, string } from "@optique/core/valueparser";
import { argv, decode, s } from "argotkit";
import fc from "fast-check";
import yargsParser from "yargs-parser";
import { z } from "zod";
import { must, record, sample, word } from "../inputs.js";
import type { Race } from "../race.js";

const values = sample(
  record({
    service: word,
    replicas: fc.nat(255),
    tag: fc.array(word, { maxLength: 3 }),
    dryRun: fc.boolean(),
    force: fc.boolean(),
  }),
);

const inputs = values.map(({ service, replicas, tag, dryRun, force }, index) => [
  service,
  ...(index % 2 ? ["--replicas", `${replicas}`] : [`--replicas=${replicas}`]),
  ...tag.flatMap((name) => ["--tag", name]),
  ...(dryRun ? ["--dry-run"] : []),
  ...(force ? ["-f"] : []),
]);
const argsAt = (index: number): string[] => inputs[index] as string[];

const Deploy = s.struct({
  service: s.string().positional(),
  replicas: s.u8().default(1),
  tag: s.list(s.string()).default([]),
  dryRun: s.flag(),
  force: s.flag().short("f"),
});
const asArgv = { syntax: argv };

const options = {
  replicas: { type: "string" },
  tag: { type: "string", multiple: true },
  "dry-run": { type: "boolean" },
  force: { type: "boolean", short: "f" },
} as const;

const ZodDeploy = z.object({
  service: z.string(),
  replicas: z.coerce.number().int().min(0).max(255).default(1),
  tag: z.array(z.string()).default([]),
  dryRun: z.boolean().default(false),
  force: z.boolean().default(false),
});

function withParseArgs(index: number): unknown {
  const { values: given, positionals } = parseArgs({ args: argsAt(index), options, allowPositionals: true });
  const { replicas, tag, force } = given;
  return ZodDeploy.parse({ service: positionals[0], replicas, tag, dryRun: given["dry-run"], force });
}

const optique = object({
  service: argument(string()),
  replicas: withDefault(option("--replicas", integer({ min: 0, max: 255 })), 1),
  tag: multiple(option("--tag", string())),
  dryRun: option("--dry-run"),
  force: option("-f", "--force"),
});

function withOptique(index: number): unknown {
  const result = parse(optique, argsAt(index));
  return result.success ? result.value : undefined;
}

const yargsOptions = { number: ["replicas"], array: ["tag"], boolean: ["dry-run", "force"], alias: { force: ["f"] } };

function withYargs(index: number): unknown {
  const { _, replicas = 1, tag = [], dryRun = false, force = false } = yargsParser(argsAt(index), yargsOptions);
  return { service: _[0], replicas, tag, dryRun, force };
}

export const commandLines: Race = {
  work: "argv",
  expected: values,
  contenders: [
    { name: "Argot", run: (index) => must(decode(Deploy, argsAt(index), asArgv)) },
    { name: "`util.parseArgs` + Zod", run: withParseArgs },
    { name: "Optique", run: withOptique },
    { name: "yargs-parser", run: withYargs },
  ],
};
