import { s } from "argotkit";
import { languageService } from "argotkit/editor";
import { received } from "./inputs.js";
import { figure, table } from "./table.js";

const COMMANDS = 10_000;
const ROUNDS = 21;

const Step = s.variants({
  SCALE: s.struct({
    service: s.string().positional(),
    replicas: s.u8().default(1),
    tags: s.list(s.string()).default([]),
  }),
  ROLLBACK: null,
});
const lines = Array.from({ length: COMMANDS }, (_, at) =>
  at % 10 === 9 ? "ROLLBACK" : `SCALE(web${at}, replicas:${at % 200}, tags:[blue, green])`,
);

/** What is being typed, with a `|` at the cursor. The keystroke is the character before it. */
const KEYSTROKES: Record<string, [line: number, typed: string]> = {
  "a digit, in the first command": [0, "SCALE(db, replicas:12|)"],
  "half a key, in the middle": [COMMANDS / 2, "SCALE(db, rep|)"],
  "an open bracket, in the middle": [COMMANDS / 2, "SCALE(|"],
  "a quote that nothing closes, in the middle": [COMMANDS / 2, 'SCALE("|)'],
  "half a name, at the end": [COMMANDS - 1, "SC|"],
};

async function timeOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1] ?? Number.NaN;

/** Opens a script in a new service, and then again after one keystroke, with completion at the cursor. */
export async function editor(): Promise<void> {
  const row = table("Keystroke", "First opening", "Diagnostics and completion after it", "Share");
  for (const [name, [line, typed]] of Object.entries(KEYSTROKES)) {
    const [head = "", tail = ""] = lines.with(line, typed).join("\n").split("|");
    const [firsts, seconds]: [number[], number[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      const service = languageService(Step, { records: true });
      const [before, after] = [received(head.slice(0, -1) + tail), received(head + tail)];
      firsts.push(await timeOf(() => service.open(before).diagnostics));
      seconds.push(await timeOf(() => service.open(after).complete(head.length)));
    }
    const [first, second] = [median(firsts), median(seconds)];
    row(name, `${figure(first)} ms`, `${figure(second)} ms`, `${figure((100 * second) / first)}%`);
  }
}
