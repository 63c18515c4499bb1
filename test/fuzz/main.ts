import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { syntaxSubject } from "../../src/testing/laws/assert-syntax.js";
import { Runner, type Subject } from "../../src/testing/laws/runner.js";
import { randomSchemas } from "../../src/testing/schemas/random.js";
import { pairs } from "../properties/pairs.js";
import { UNDER_THE_LAWS } from "../properties/syntaxes.js";

const SUBJECTS = [...UNDER_THE_LAWS.map(({ syntax, carries }) => syntaxSubject(syntax, carries)), pairs];

const USAGE = `Usage: npm run fuzz -- [options]

Runs the laws of the property suite on random schemas. Each schema has the next seed.

  --seconds N   stop after this long (default: 60, unless --cases is given)
  --cases N     stop when each syntax has had this many cases
  --values N    how many values each schema is tried with (default: 15)
  --seed N      the first seed (default: a fresh one)
  --syntax S    only this one of ${SUBJECTS.map(({ name }) => name).join(", ")}
  --laws L,L    only these laws, named as in the table that a run ends with`;

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readOptions() {
  const text = { type: "string" } as const;
  try {
    return parseArgs({
      options: {
        seconds: text,
        cases: text,
        values: text,
        seed: text,
        syntax: text,
        laws: text,
        help: { type: "boolean" },
      },
    }).values;
  } catch (thrown) {
    return refuse((thrown as Error).message);
  }
}

function wholeNumber(name: "seconds" | "cases" | "values" | "seed"): number | undefined {
  const text = options[name];
  if (text !== undefined && !/^\d+$/.test(text)) refuse(`--${name} takes a whole number, not "${text}"`);
  return text === undefined ? undefined : Number(text);
}

function narrowed({ name, lawsFor }: Subject): Subject {
  const isWanted = ([law]: [string, unknown]) => options.laws?.split(",").includes(law) ?? true;
  return { name, lawsFor: (...args) => Object.fromEntries(Object.entries(lawsFor(...args)).filter(isWanted)) };
}

const options = readOptions();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
const cases = wholeNumber("cases") ?? Number.POSITIVE_INFINITY;
const seconds = wholeNumber("seconds") ?? (options.cases === undefined ? 60 : Number.POSITIVE_INFINITY);
const first = wholeNumber("seed") ?? randomInt(2 ** 30);
const subjects = SUBJECTS.filter(({ name }) => name === (options.syntax ?? name)).map(narrowed);
if (subjects.length === 0) refuse(`there is no syntax "${options.syntax}"`);

const runner = new Runner(randomSchemas(), wholeNumber("values"));
const counts = runner.cases;
const totalOf = (name: string) => Object.values(counts[name] ?? {}).reduce((sum, count) => sum + count, 0);
const faults = new Map<string, number>();
const started = performance.now();
const elapsed = () => (performance.now() - started) / 1000;

console.log(`seed ${first}`);
let seed = first;
for (let left = subjects; left.length > 0 && elapsed() < seconds; seed++) {
  for (const fault of runner.round(seed, left)) {
    const kind = `${fault.subject.name}, ${fault.law}: ${fault.how}`;
    if (!faults.has(kind)) console.log(`\n${fault.subject.name}, ${fault.law}, seed ${seed}: ${runner.explain(fault)}`);
    faults.set(kind, (faults.get(kind) ?? 0) + 1);
  }
  left = left.filter(({ name }) => totalOf(name) < cases);
}

console.log(`\n${seed - first} schemas from seed ${first}, in ${Math.round(elapsed())} s`);
console.table(Object.fromEntries(subjects.map(({ name }) => [name, { ...counts[name], cases: totalOf(name) }])));
for (const [kind, count] of faults) console.log(`broken for ${count} of the schemas: ${kind}`);
if (faults.size > 0) console.log("To meet a fault again: npm run fuzz -- --syntax S --seed N --cases 1");
process.exitCode = faults.size > 0 ? 1 : 0;
