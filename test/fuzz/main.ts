import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { LAWS } from "../properties/laws.js";
import { type Counts, explain, runRound } from "../properties/runner.js";
import { SUBJECTS } from "../properties/syntaxes.js";

const USAGE = `Usage: npm run fuzz -- [options]

Runs the laws of the property suite on random schemas. Each schema has the next seed.

  --seconds N   stop after this long (default: 60, unless --cases is given)
  --cases N     stop when each syntax has had this many cases
  --seed N      the first seed (default: a fresh one)
  --syntax S    only this one of ${SUBJECTS.map(({ name }) => name).join(", ")}`;

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readOptions() {
  const text = { type: "string" } as const;
  try {
    return parseArgs({ options: { seconds: text, cases: text, seed: text, syntax: text, help: { type: "boolean" } } })
      .values;
  } catch (thrown) {
    return refuse((thrown as Error).message);
  }
}

function wholeNumber(name: "seconds" | "cases" | "seed"): number | undefined {
  const text = options[name];
  if (text !== undefined && !/^\d+$/.test(text)) refuse(`--${name} takes a whole number, not "${text}"`);
  return text === undefined ? undefined : Number(text);
}

const options = readOptions();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
const cases = wholeNumber("cases") ?? Number.POSITIVE_INFINITY;
const seconds = wholeNumber("seconds") ?? (options.cases === undefined ? 60 : Number.POSITIVE_INFINITY);
const first = wholeNumber("seed") ?? randomInt(2 ** 30);
const subjects = SUBJECTS.filter(({ name }) => name === (options.syntax ?? name));
if (subjects.length === 0) refuse(`there is no syntax "${options.syntax}"`);

const counts: Counts = {};
const totalOf = (name: string) => Object.values(counts[name] ?? {}).reduce((sum, count) => sum + count, 0);
const faults = new Map<string, number>();
const started = performance.now();
const elapsed = () => (performance.now() - started) / 1000;

console.log(`seed ${first}`);
let seed = first;
for (let left = subjects; left.length > 0 && elapsed() < seconds; seed++) {
  for (const fault of runRound(seed, left, counts)) {
    const kind = `${fault.subject.name}, ${fault.law}: ${fault.how}`;
    if (!faults.has(kind)) console.log(`\n${explain(fault)}`);
    faults.set(kind, (faults.get(kind) ?? 0) + 1);
  }
  left = left.filter(({ name }) => totalOf(name) < cases);
}

console.log(`\n${seed - first} schemas from seed ${first}, in ${Math.round(elapsed())} s`);
console.table(Object.fromEntries(subjects.map(({ name }) => [name, { ...counts[name], cases: totalOf(name) }])), [
  ...Object.keys(LAWS),
  "cases",
]);
for (const [kind, count] of faults) console.log(`broken for ${count} of the schemas: ${kind}`);
if (faults.size > 0) console.log("To meet a fault again: npm run fuzz -- --syntax S --seed N --cases 1");
process.exitCode = faults.size > 0 ? 1 : 0;
