import { decode } from "argotkit";
import { received } from "./inputs.js";
import { FRAMES, type Frame, Job, SHAPES } from "./shapes.js";
import { figure, table } from "./table.js";

function timeOf(work: () => void): number {
  globalThis.gc?.();
  const start = performance.now();
  work();
  return performance.now() - start;
}

const MI = 2 ** 20;

export function refusals(): void {
  const row = table("Past a limit", "Slowest refusal");
  const cases: [string, (at: Frame) => string | undefined][] = [
    ["17 Mi characters", (at) => at.whole(at.pair("text", "a".repeat(17 * MI)))],
    [
      "15 Mi opening brackets",
      (at) => (at.syntax.traits.flat ? undefined : at.whole(at.pair("text", "[".repeat(15 * MI)))),
    ],
    ["15 Mi characters of syntax errors", (at) => (at.syntax.traits.flat ? undefined : at.whole(",".repeat(15 * MI)))],
    ["1 Mi characters of unknown keys", (at) => SHAPES["unknown keys that each want a suggestion"]?.(at, MI)],
  ];
  for (const [name, textFor] of cases) {
    const times = FRAMES.flatMap((at) => {
      const text = received(textFor(at) ?? "");
      if (text === "") return [];
      const refuse = (): void => {
        const { diagnostics } = decode(Job, text, { syntax: at.syntax });
        if (!diagnostics.some(({ code }) => code === "limit"))
          throw new Error(`${at.syntax.name} gave no limit for ${name}`);
      };
      return { name: at.syntax.name, ms: Math.min(...Array.from({ length: 3 }, () => timeOf(refuse))) };
    });
    const slowest = times.reduce((a, b) => (b.ms > a.ms ? b : a));
    row(name, `${figure(slowest.ms)} ms (${slowest.name})`);
  }
}
