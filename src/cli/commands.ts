import * as s from "../codec/builders.js";
import type { Infer } from "../codec/schema/schema.js";
import { defineCommand } from "../commands/command.js";
import type { Exit } from "../commands/program/output.js";
import { syntaxNames } from "./syntaxes.js";

/** Loads a command's module only when it runs. The module gives the exit status, or throws a `Failure`. */
function lazily<Args>(load: () => Promise<{ run(args: Args): Promise<number> }>): (args: Args) => Promise<Exit> {
  return async (args) => ({ exitCode: await (await load()).run(args) });
}

const file = s.string().help({ placeholder: "file", path: "file" });
const module = s.string().help({ placeholder: "module", path: "file" });
const strict = s.flag().describe("treat every warning as an error");
const write = s.flag().short("w").describe("replace the file, in one step");
const diff = s.flag().describe("print the changes as a unified diff, and exit with 1 if there are any");
const encoding = s
  .string()
  .optional()
  .help({ placeholder: "name" })
  .describe("the encoding, where it is not UTF-8 and no mark names it");
/** Takes the arguments that are too many, so that the command can say what was probably meant. */
const surplus = s.list(s.string()).positional().default([]).help({ hidden: true });

const source = {
  text: s
    .string()
    .positional()
    .optional()
    .describe("the text itself; with neither this nor --file, standard input is read"),
  surplus,
  syntax: s
    .enum(syntaxNames)
    .default("command")
    .short("s")
    .help({ placeholder: "name" })
    .describe("how the text is written"),
  file: file.optional().short("f").describe("read this file"),
  schema: module.optional().describe("read with the schema that this module exports; MODULE#Name picks one"),
  encoding,
  records: s.flag().describe("take each line as a record; scripts of commands and logfmt need no option"),
  strict,
};
const mapping = {
  unknown: s.enum(["error", "warn", "ignore"]).default("error").describe("what to do with keys that the schema lacks"),
  duplicate: s
    .enum(["error", "first", "last"])
    .optional()
    .describe("which value of a repeated key counts; by default that is an error with a schema, and an array without"),
};

const Parse = s.struct({ ...source, ...mapping, ast: s.flag().describe("print the tree, with its spans") });
const Fix = s.struct({ ...source, ...mapping, write, diff });
const Format = s.struct({
  ...source,
  width: s
    .int()
    .min(1)
    .default(80)
    .messages({ invalid: "`--width` takes a whole number above 0" })
    .describe("wrap brackets that are wider than this"),
  write,
  check: s.flag().describe("change and print nothing, and exit with 1 if the text is not tidy"),
  diff,
});
const Repl = s.struct({
  module: module.positional().describe("a module that exports a router"),
  history: file.optional().describe("where lines typed at a terminal are kept (default: ~/.argot_history)"),
  noHistory: s.flag().describe("keep no history"),
});
const Lsp = s.struct({
  schema: module.describe("a module that exports a schema or a router; MODULE#Name picks one"),
  syntax: source.syntax,
  records: s.flag().describe("take each file as a script of many records"),
  ...mapping,
  strict,
  // VS Code passes these two to every server.
  stdio: s.flag().help({ hidden: true }),
  clientProcessId: s.string().optional().help({ hidden: true }),
});
const Outline = s.struct({
  files: s.list(file).positional().default([]).describe("default: standard input"),
  attribute: s
    .list(s.string())
    .optional()
    .short("a")
    .help({ placeholder: "name" })
    .describe("show only this attribute and the items that have it"),
  schema: module
    .optional()
    .describe("check each use of the attribute that this module's schema names; MODULE#Name picks one"),
  json: s.flag().describe("print one line of JSON for each file"),
  encoding,
  strict,
});
const Apply = s.struct({
  file: file.positional().default("-").describe("default: standard input"),
  surplus,
  write,
  encoding,
});

export type SourceArgs = Omit<ParseArgs, keyof typeof mapping | "ast">;
export type ParseArgs = Infer<typeof Parse>;
export type FixArgs = Infer<typeof Fix>;
export type FormatArgs = Infer<typeof Format>;
export type ReplArgs = Infer<typeof Repl>;
export type LspArgs = Infer<typeof Lsp>;
export type OutlineArgs = Infer<typeof Outline>;
export type ApplyArgs = Infer<typeof Apply>;

const paragraphs = (...texts: string[]): string => texts.join("\n\n");

const parse = defineCommand({
  description: paragraphs(
    "read text and print it as JSON, one line a record",
    "Mistakes go to standard error, and the other records still come out.",
  ),
  args: Parse,
  examples: [
    "'DEPLOY(web, replicas:3)'",
    "--syntax logfmt --file app.log",
    "--syntax lines --schema config.mjs --file .env",
  ],
  run: lazily<ParseArgs>(() => import("./parse.js")),
});

const format = defineCommand({
  description: paragraphs("print text back tidy, with its comments", "After a mistake, it prints nothing."),
  args: Format,
  examples: ["'DEPLOY( web,replicas = 3 )'", "--syntax lines --write --file .env"],
  run: lazily<FormatArgs>(() => import("./format.js")),
});

const fix = defineCommand({
  description: paragraphs(
    "correct the mistakes that have one plain correction",
    "Everything else stays as it is. Standard error lists what was corrected, and the mistakes that remain.",
  ),
  args: Fix,
  examples: [
    "--schema deploy.mjs 'DEPLOY(web, replcas:3)'",
    "--schema deploy.mjs --diff --file night.cmd",
    "--schema deploy.mjs --write --file night.cmd",
  ],
  run: lazily<FixArgs>(() => import("./fix.js")),
});

const repl = defineCommand({
  description: paragraphs(
    "try a router's commands, with completion and history",
    "If the module also exports `context`, handlers and guards get that. The router's prefix may be left out. " +
      "`help [COMMAND]`, `COMMAND --help` and `exit` work unless the router has taken those names. " +
      "A line that starts with `#` or `//` is a comment.",
  ),
  args: Repl,
  examples: ["bot.js", "bot.js < script.txt"],
  run: lazily<ReplArgs>(() => import("./repl.js")),
});

const lsp = defineCommand({
  description: paragraphs(
    "serve a language to an editor, on standard input and output",
    "It needs the packages vscode-languageserver and vscode-languageserver-textdocument. " +
      "If the module also exports `syntax`, that takes the place of --syntax. A router's guards get its `context`.",
  ),
  args: Lsp,
  examples: ["--schema deploy.mjs --records", "--schema config.mjs --syntax lines"],
  run: lazily<LspArgs>(() => import("./lsp.js")),
});

const outline = defineCommand({
  description: paragraphs(
    "list the items of Rust files, with their attributes",
    "Mistakes go to standard error, and what could be read still comes out.",
  ),
  args: Outline,
  examples: ["--attribute serde src/*.rs", "--schema column.mjs src/model.rs"],
  run: lazily<OutlineArgs>(() => import("./outline.js")),
});

const apply = defineCommand({
  description: paragraphs(
    "carry out the apply_attr directives of a Rust file",
    "Prints the file with its directives carried out and removed. After a mistake, it prints and changes nothing.",
  ),
  args: Apply,
  examples: ["--write src/lib.rs"],
  run: lazily<ApplyArgs>(() => import("./apply.js")),
});

export const description = paragraphs(
  "read, check and tidy commands, attributes and key-value text",
  "The exit status is 0 on success, 1 for bad input, and 2 for bad usage.",
);

export const commands = { parse, format, fix, repl, lsp, outline, apply };
