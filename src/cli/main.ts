#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { cliMessages } from "../diagnostics/messages/cli.js";
import { coreMessages } from "../diagnostics/messages/core.js";
import { suggest } from "../diagnostics/suggest.js";
import { EXIT, Failure, UsageError } from "./failure.js";
import { endQuietlyOnClosedPipe, reportFailure, write } from "./output.js";
import { subcommands } from "./subcommands.js";

async function overview(): Promise<string> {
  const rows = Object.entries(subcommands).map(async ([name, load]) => `  ${name.padEnd(9)}${(await load()).summary}`);
  return `Usage: argot <command> [options]

Commands:
${(await Promise.all(rows)).join("\n")}

Options:
  -h, --help     show this help, or a command's
  -V, --version  show the version

Exit status: 0 on success, 1 for bad input, 2 for bad usage.`;
}

function version(): string {
  return JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version;
}

async function show(text: string): Promise<number> {
  await write(`${text.trimEnd()}\n`);
  return EXIT.ok;
}

function has(args: string[], ...flags: string[]): boolean {
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  return options.some((option) => flags.includes(option));
}

async function run(args: string[]): Promise<number> {
  const [name, ...rest] = args;
  if (name === undefined) {
    process.stderr.write(`${await overview()}\n`);
    return EXIT.badUsage;
  }
  if (name === "help") return run([...rest, "--help"]);
  if (has(args, "--version", "-V")) return show(version());
  if (has([name], "--help", "-h")) return show(await overview());

  const subcommand = Object.hasOwn(subcommands, name) ? await subcommands[name]?.() : undefined;
  if (subcommand) return has(rest, "--help", "-h") ? show(subcommand.usage) : subcommand.run(rest);
  if (name.startsWith("-")) throw new UsageError(cliMessages.unknownOption(name), cliMessages.seeHelp("argot"));
  throw new UsageError(coreMessages.unknownCommand(name), suggest(name, Object.keys(subcommands), coreMessages));
}

function failed(thrown: unknown): number {
  if (!(thrown instanceof Failure)) throw thrown;
  reportFailure(thrown);
  return thrown.status;
}

endQuietlyOnClosedPipe();
run(process.argv.slice(2))
  .catch(failed)
  .then((status) => {
    process.exitCode = status;
  });
