import { type AnySchema, chat, command, decode, type Syntax, s } from "argotkit";
import { received } from "./inputs.js";
import { median } from "./race.js";
import { figure, table } from "./table.js";

const Deploy = s
  .struct({ service: s.string().positional(), note: s.string(), replicas: s.u8().default(1), force: s.flag() })
  .named("DEPLOY");

const Plan = s.struct({
  steps: s.list(s.union([s.int(), s.duration(), s.enum(["up", "down"])])).positional(),
  title: s.string().optional(),
});

/** In each text, `^` is the closing quote that gets lost. */
const CASES: [name: string, schema: AnySchema, syntax: Syntax, text: string][] = [
  ["a short command", Deploy, command, 'DEPLOY(web, note:"first try^, replicas:3, force)'],
  [
    "a string of 2 kB",
    Deploy,
    command,
    `DEPLOY(web, note:"${"wait for the night backup, and then go on ".repeat(48)}again^)`,
  ],
  ["4,000 characters of chat, with a list of unions", Plan, chat, `title:"the plan^ ${"up 5 10m down ".repeat(284)}`],
];

/** Microseconds for one call. */
function timeOf(work: () => void): number {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < 50; calls += 10) for (let each = 0; each < 10; each++) work();
  return (1000 * (performance.now() - start)) / calls;
}

/** What a lost quote costs, beside the same text without it. */
export function mistakes(): void {
  const row = table("A lost quote in", "Valid", "With the mistake", "With `repair: false`");
  for (const [name, schema, syntax, text] of CASES) {
    const [valid, broken] = [received(text.replace("^", '"')), received(text.replace("^", ""))];
    const [usual, once] = [{ syntax }, { syntax, repair: false }];
    const ways = [
      () => decode(schema, valid, usual),
      () => decode(schema, broken, usual),
      () => decode(schema, broken, once),
    ];
    if (ways.some((way, at) => way().ok !== (at === 0))) throw new Error(`only the valid text may be read, in ${name}`);
    const rounds = Array.from({ length: 25 }, () => ways.map(timeOf)).slice(10);
    const [base = 0, ...others] = ways.map((_, at) => median(rounds.map((times) => times[at] as number)));
    row(name, `${figure(base)} µs`, ...others.map((time) => `${figure(time)} µs (${figure(time / base)}×)`));
  }
}
