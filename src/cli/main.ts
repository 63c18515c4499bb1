#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { type Command, defineCommand } from "../commands/command.js";
import { runProgram } from "../commands/program/run.js";
import { commands, description } from "./commands.js";
import { headings } from "./messages.js";
import { endQuietlyOnClosedPipe, failed, write } from "./output.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const options = { name: "argot", version, completion: true, messages: headings };

const man = defineCommand({
  description: "print the manual page, as roff source",
  examples: ["| man -l -"],
  run: async () => (await import("../commands/program/manual.js")).manPage(argot, options).trimEnd(),
});
const argot: Command<unknown, unknown> = defineCommand({ description, commands: { ...commands, man } });

const args = process.argv.slice(2);
// No subcommand has a `--version` of its own, so it may follow one too.
const asksVersion = args.find((arg) => ["--", "--version", "-V"].includes(arg))?.match(/v/i);

// Node's own console warns where NO_COLOR and FORCE_COLOR are both set.
const console = {
  log: (text: string) => write(`${text}\n`),
  error: (text: string) => process.stderr.write(`${text}\n`),
};

endQuietlyOnClosedPipe();
runProgram(argot, asksVersion ? ["--version"] : args, { ...options, console })
  .catch(failed)
  .then((status) => {
    process.exitCode = status;
  });
