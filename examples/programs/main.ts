// Parts of well-known command lines, ported. Each prints what it has read, and does nothing else.
// Try: npx tsx examples/programs/main.ts git -C x -c k=v commit -am m
import { argvSyntax } from "argotkit";
import { type Command, type ProgramOptions, runProgram } from "argotkit/commands";
import { aws } from "./aws.js";
import { curl } from "./curl.js";
import { docker } from "./docker.js";
import { ffmpeg } from "./ffmpeg.js";
import { find } from "./find.js";
import { git } from "./git.js";
import { jq } from "./jq.js";
import { kubectl } from "./kubectl.js";
import { ls } from "./ls.js";
import { ssh } from "./ssh.js";

const programs = new Map<string, Command<unknown, unknown>>(
  Object.entries({ aws, curl, docker, ffmpeg, find, git, jq, kubectl, ls, ssh }),
);
const ownOptions: Record<string, Partial<ProgramOptions>> = {
  aws: { sources: [{ name: "environment", input: process.env, env: "AWS_" }] },
  ffmpeg: { syntax: argvSyntax({ oneDash: true }) },
  find: { syntax: argvSyntax({ oneDash: true }) },
};

const [name = "", ...args] = process.argv.slice(2);
const program = programs.get(name);

if (program) {
  process.exitCode = await runProgram(program, args, { name, version: "1.0.0", completion: true, ...ownOptions[name] });
} else {
  console.error(`Start with one of: ${[...programs.keys()].join(", ")}`);
  process.exitCode = 2;
}
