import { runProgram } from "argotkit/commands";

/** Runs a program, and gives its status and output. A line is split at its spaces. */
export async function run(command, line: string | string[], options = {}) {
  const [out, err] = [[], []];
  const console = { log: (text) => out.push(text), error: (text) => err.push(text) };
  const args = typeof line === "string" ? (line.match(/\S+/g) ?? []) : line;
  const status = await runProgram(command, args, { name: "tool", color: false, width: 80, console, ...options });
  return { status, out: out.join("\n"), err: err.join("\n") };
}

/** What a handler that prints JSON has read. */
export async function read(command, line: string | string[], options = {}) {
  const { status, out, err } = await run(command, line, options);
  if (status !== 0 || err !== "") throw new Error(`status ${status}: ${err}`);
  return JSON.parse(out);
}

/** The first line and the help of each mistake. */
export async function mistakes(command, line: string | string[], options = {}) {
  const { status, out, err } = await run(command, line, { width: 200, ...options });
  if (status !== 2 || out !== "") throw new Error(`status ${status}: ${out}`);
  return [...err.matchAll(/^(?:error\[.*?\]| *= help): (.*)/gm)].map(([, text]) => text);
}

export const echo = (args, context) => JSON.stringify({ args, context });
