// Compares this build with a released commit, on random schemas with valid and broken texts. Text that the release
// printed must keep its value. With --exact, which suits a change that no user should notice, every result must be the same.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect, parseArgs } from "node:util";
import type * as Argot from "argotkit";
import type * as Commands from "argotkit/commands";
import type * as Testing from "argotkit/testing";
import fc from "fast-check";
import Parsimmon from "parsimmon";
import { z } from "zod";
import { mutate, mutationLists } from "../src/testing/laws/noise.js";
import type * as Random from "../src/testing/schemas/random.js";

const { values: flags } = parseArgs({
  options: {
    commit: { type: "string", default: "4337385" },
    schemas: { type: "string", default: "300" },
    seed: { type: "string", default: "1" },
    exact: { type: "boolean", default: false },
  },
});
const seed = Number(flags.seed);
const BUILT_IN = [
  "command",
  "attribute",
  "attributeArgs",
  "python",
  "lines",
  "logfmt",
  "loose",
  "chat",
  "argv",
] as const;
const VALUES_OF_A_SCHEMA = 4;
const EXAMPLES_OF_A_KIND = 5;

/** Builds the commit once, and gives its folder. */
function released(commit: string): string {
  // A name such as HEAD moves on, so the folder is named for the commit itself.
  const hash = execFileSync("git", ["rev-parse", "--verify", `${commit}^{commit}`], { encoding: "utf8" }).trim();
  const folder = resolve(".cache/releases", hash);
  if (existsSync(`${folder}/dist/cli/main.js`)) return folder;
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-x", "-C", folder], {
    input: execFileSync("git", ["archive", commit], { maxBuffer: 2 ** 28 }),
  });
  if (!existsSync(`${folder}/node_modules`)) symlinkSync(resolve("node_modules"), `${folder}/node_modules`);
  execFileSync(process.execPath, [`${folder}/scripts/ready.js`], { stdio: "inherit" });
  return folder;
}

const TURNED = [
  ["chat", "informal"],
  ["command", "informal"],
  ["lines", "informal"],
  ["argv", "bareFlags"],
  ["command", "bareFlags"],
] as const;

type Syntaxes = Map<string, Argot.Syntax>;

/** A build's own syntaxes, and some that users make: described, and copied with one trait turned around. */
function syntaxesOf(argot: typeof Argot): Syntaxes {
  const all: Syntaxes = new Map(BUILT_IN.flatMap((name) => (name in argot ? [[name, argot[name]]] : [])));
  if (!argot.describeSyntax) return all;
  const marks = { signs: ["="], separator: "; ", quotes: [{ marks: '"', escapes: [] }] };
  const brackets = { call: "()", group: "{}", list: "[]" };
  all.set("flat", argot.describeSyntax({ name: "flat", ...marks }));
  all.set("words", argot.describeSyntax({ name: "words", ...marks, traits: { positional: true, bareFlags: true } }));
  all.set("nested", argot.describeSyntax({ name: "nested", ...marks, brackets, traits: { positional: true } }));
  for (const [name, trait] of TURNED) {
    const { traits } = argot[name];
    all.set(`${name} with other ${trait}`, { ...argot[name], traits: { ...traits, [trait]: !traits[trait] } });
  }
  return all;
}

async function load(folder: string) {
  const entry = (path: string) => import(pathToFileURL(`${folder}/dist/${path}index.js`).href);
  const argot: typeof Argot = await entry("");
  const { discord }: typeof Commands = await entry("commands/");
  const { arbitrary }: typeof Testing = await entry("testing/");
  const scope = { ...argot, discord, Parsimmon, z };
  const schemaOf = (source: string): Argot.AnySchema =>
    new Function(...Object.keys(scope), `return ${source}`)(...Object.values(scope));
  return { ...argot, arbitrary, schemaOf, syntaxes: syntaxesOf(argot) };
}

const folder = released(flags.commit);
const [old, now] = [await load(folder), await load(resolve("."))];
// The release's own schemas use nothing that it lacks, or would pass over. The first release had none.
const RANDOM = "src/testing/schemas/random.ts";
const random = existsSync(`${folder}/${RANDOM}`) ? `${folder}/${RANDOM}` : resolve(RANDOM);
const { randomSchemas }: typeof Random = await import(pathToFileURL(random).href);
const shown = (value: unknown): string => inspect(value, { depth: 12, breakLength: Number.POSITIVE_INFINITY });

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const counts = new Map<string, number>();
const count = (kind: string): number => counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind) as number;

function differs(kind: string, isFault: boolean, facts: object): void {
  if (isFault) process.exitCode = 1;
  if (count(kind) <= EXAMPLES_OF_A_KIND && (isFault || kind !== "other diagnostics"))
    console.log(`${kind}: ${shown(facts)}\n`);
}

/** Two releases may meet in one program. A schema of the other is refused plainly, or else read as one's own is. */
function mixes(foreign: Argot.AnySchema, text: string, syntax: string, own: unknown): boolean {
  try {
    return shown(now.decode(foreign, text, { syntax: now.syntaxes.get(syntax) })) === shown(own);
  } catch (thrown) {
    return String(thrown).includes("another release");
  }
}

function compare(source: string, before: Argot.AnySchema, after: Argot.AnySchema, draw: number): void {
  const values = attempt(() => fc.sample(old.arbitrary(before), { seed: draw, numRuns: VALUES_OF_A_SCHEMA })) ?? [];
  const slips = fc.sample(mutationLists(), { seed: draw, numRuns: VALUES_OF_A_SCHEMA });
  for (const syntax of old.syntaxes.keys()) {
    const read = (text: string) => ({
      was: old.decode(before, text, { syntax: old.syntaxes.get(syntax) }),
      is: now.decode(after, text, { syntax: now.syntaxes.get(syntax) }),
    });
    for (const [at, value] of values.entries()) {
      const printed = attempt(() => old.encode(before, value, { syntax: old.syntaxes.get(syntax) }));
      const reprinted = attempt(() => now.encode(after, value, { syntax: now.syntaxes.get(syntax) }));
      if (printed !== reprinted) {
        const kind = reprinted === undefined ? "a value is no longer printed" : "printed otherwise";
        differs(kind, flags.exact || reprinted === undefined, { source, syntax, printed, reprinted });
      }
      if (printed === undefined) continue;
      for (const text of [printed, ...(slips[at] ?? []).map((slip) => mutate(printed, slip))]) {
        const { was, is } = read(text);
        const facts = { source, syntax, text, was, is };
        count(text === printed ? "printed texts" : "changed texts");
        if (at === 0 && !mixes(before, text, syntax, is)) differs("the release's schema is misread", true, facts);
        if (shown(was) === shown(is)) continue;
        const keepsValue = !was.ok || (is.ok && shown(was.value) === shown(is.value));
        if (keepsValue) differs("other diagnostics", flags.exact, facts);
        else if (text === printed) differs("printed text lost its value", true, facts);
        else differs(is.ok ? "changed text has another value" : "changed text is now refused", flags.exact, facts);
      }
    }
  }
}

for (const [at, { source }] of fc.sample(randomSchemas(), { seed, numRuns: Number(flags.schemas) }).entries()) {
  // The source of a schema's function may refer to names that are not there.
  const before = attempt(() => old.schemaOf(source));
  if (before) compare(source, before, now.schemaOf(source), seed + at);
  count(before ? "schemas" : "schemas that could not be rebuilt");
}
console.log(Object.fromEntries(counts));
if (!counts.has("printed texts")) process.exitCode = 1;
