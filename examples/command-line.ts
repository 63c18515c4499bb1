// A command-line program. Try: npx tsx examples/command-line.ts world -n2 --shout
import { s } from "argotkit";
import { defineCommand, runProgram } from "argotkit/commands";

const greet = defineCommand({
  description: "Says hello.",
  args: s.struct({
    name: s.string().positional().default("there").describe("whom to greet"),
    times: s.u8().min(1).max(9).default(1).short("n").describe("how often"),
    shout: s.flag().describe("use capitals"),
  }),
  run({ name, times, shout }) {
    const text = Array(times).fill(`Hello, ${name}!`).join("\n");
    return shout ? text.toUpperCase() : text;
  },
});

process.exitCode = await runProgram(greet, process.argv.slice(2), { name: "greet", version: "1.0.0" });
