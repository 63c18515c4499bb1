// A program that asks for what its command line lacks. It prints what it has read, and does nothing else.
// Try: npx tsx examples/programs/ask.ts --seats 2
import { password, select, text } from "@clack/prompts";
import { s } from "argotkit";
import { defineCommand, type ProgramQuestion, runProgram } from "argotkit/commands";

const signUp = defineCommand({
  args: s.struct({
    email: s.email().positional(),
    plan: s.enum(["free", "team"]).describe("what you pay for"),
    seats: s.u8().min(1),
    passphrase: s.string().min(8).secret(),
  }),
  run: ({ email, plan, seats }) => `${email} has ${seats} seats on the ${plan} plan`,
});

function ask({ text: message, secret, choices }: ProgramQuestion): Promise<string | symbol> {
  if (choices.length > 0) return select({ message, options: choices.map((value) => ({ value })) });
  return secret ? password({ message }) : text({ message });
}

// A script that lacks an argument must fail, and not wait for an answer.
const options = { name: "sign-up", ask: process.stdin.isTTY ? ask : undefined };
process.exitCode = await runProgram(signUp, process.argv.slice(2), options);
