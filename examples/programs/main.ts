// Parts of well-known command lines, ported. Each prints what it has read, and does nothing else.
// Try: npx tsx examples/programs/main.ts git -C x -c k=v commit -am m
import { type Command, runProgram } from "argotkit/commands";
import { aws } from "./aws.js";
import { curl } from "./curl.js";
import { docker } from "./docker.js";
import { git } from "./git.js";
import { kubectl } from "./kubectl.js";
import { ls } from "./ls.js";

const programs = new Map<string, Command<unknown, unknown>>(Object.entries({ aws, curl, docker, git, kubectl, ls }));
const [name = "", ...args] = process.argv.slice(2);
const program = programs.get(name);

if (program) {
  const sources = name === "aws" ? [{ name: "environment", input: process.env, env: "AWS_" }] : [];
  process.exitCode = await runProgram(program, args, { name, version: "1.0.0", completion: true, sources });
} else {
  console.error(`Start with one of: ${[...programs.keys()].join(", ")}`);
  process.exitCode = 2;
}
