import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";
import { Command } from "commander";
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "./run.js";

const tool = defineCommand({
  globals: s.struct({ quiet: s.flag().short("q"), dir: s.string().short("C").optional() }),
  commands: {
    go: defineCommand({
      args: s.struct({
        force: s.flag().short("f"),
        verbose: s.count().short("v"),
        cache: s.flag().default(true),
        name: s.string().short("n").optional(),
        tag: s.list(s.string()).short("t").default([]),
        files: s.list(s.string()).variadic().default([]),
        color: s.string().alone(true).optional(),
        first: s.string().positional(),
        others: s.list(s.string()).positional().default([]),
      }),
      run: (args, globals) => JSON.stringify({ ...args, ...globals }),
    }),
  },
});

async function withArgot(args, options) {
  const { status, out } = await run(tool, args, options);
  return status === 0 ? JSON.parse(out) : "refused";
}

function withCommander(args) {
  let read: unknown = "refused";
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  program.option("-q, --quiet", "", false).option("-C, --dir <dir>");
  program
    .command("go <first> [others...]")
    .option("-f, --force", "", false)
    .option("-v, --verbose", "", (_, count) => count + 1, 0)
    .option("--cache", "", true)
    .option("--no-cache")
    .option("-n, --name <name>")
    .option("-t, --tag <tag>", "", (tag, tags) => [...tags, tag], [])
    .option("--files <files...>", "", [])
    .option("--color [when]")
    .action((first, others, _, command) => {
      read = { ...command.optsWithGlobals(), first, others };
    });
  try {
    program.parse(args, { from: "user" });
  } catch (thrown) {
    if (!thrown.code?.startsWith("commander.")) throw thrown;
  }
  return read;
}

const GLOBALS = ["-q", "--quiet", "-C", "-Cx", "--dir", "--dir=go"];
const OPTIONS =
  "-f --force -v -vv -fv --verbose --cache --no-cache -n -nx -fnx -vn --name --name=-f --name= -t -tx --tag";
const MORE = "--files --files=x --color --color=x --wrong -z --";
const VALUES = ["a", "b", "a b", "", "k=v", "-", "-5", "go"];
const some = (words, maxLength) => fc.array(fc.constantFrom(...words), { maxLength });
const commandLines = fc
  .tuple(some([...GLOBALS, "a"], 2), some([...`${OPTIONS} ${MORE}`.split(" "), ...GLOBALS, ...VALUES, ...VALUES], 6))
  .map(([before, after]) => [...before, "go", ...after]);

const isValue = (word) => VALUES.includes(word);
const wantsValue = (word) => /^(?:-C|--dir|-v?n|--name|-t|--tag|--files)$/.test(word);
/** The differences from the table below that these words can show. */
const differs = (args) =>
  args.some((word, at) => {
    const next = args[at + 1];
    // commander takes the globals out first, so they end no other option's values.
    if (["--files", "--color"].includes(word) && args.slice(at).some((later) => GLOBALS.includes(later))) return true;
    return word === "--color" ? isValue(next) : wantsValue(word) && next !== undefined && !isValue(next);
  });

test("reads generated command lines as commander does", async () => {
  const tally = { read: 0, refused: 0 };
  const law = fc.asyncProperty(commandLines, async (args) => {
    fc.pre(!differs(args));
    const expected = withCommander(args);
    expect(await withArgot(args, { duplicate: "last" })).toEqual(expected);
    tally[expected === "refused" ? "refused" : "read"]++;
  });
  await fc.assert(law, { seed: 1, numRuns: 1000 });
  expect(Math.min(tally.read, tally.refused)).toBeGreaterThan(200);
});

test.each([
  ["--name --force", { name: "--force" }, "refused"],
  ["--name --", { name: "--" }, "refused"],
  ["--name a --name b", { name: "b" }, "refused"],
  ["--color never", { color: "never" }, { color: true, others: ["never"] }],
  ["-n=3", { name: "=3" }, { name: "3" }],
  ["-name", { name: "ame" }, "refused"],
  ["--force=false", "refused", { force: false }],
  ["--no-force", "refused", { force: false }],
  ["--files a -q b", { files: ["a", "b"] }, { files: ["a"], others: ["b"] }],
  ["-fq", "refused", { force: true, quiet: true }],
])("differs on purpose for %s", async (line, theirs, ours) => {
  const args = ["go", "x", ...line.split(" ")];
  expect([withCommander(args), await withArgot(args)]).toMatchObject([theirs, ours]);
});
