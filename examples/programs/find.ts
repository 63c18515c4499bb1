// Long options with one dash, kept in their order among the operands, and an option that runs to an end mark.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

const pattern = s.string().help({ placeholder: "pattern" });
const amount = (form: RegExp) => s.string().pattern(form).help({ placeholder: "n" });

const Term = s.variants({
  name: pattern.describe("its name matches"),
  iname: pattern.describe("its name matches, in any letter case"),
  path: pattern.describe("its path matches"),
  type: s.enum(["f", "d", "l"]).describe("it is a file, a directory or a link"),
  size: amount(/^[+-]?\d+[ckMG]?$/).describe("it is this large, larger or smaller"),
  mtime: amount(/^[+-]?\d+$/).describe("it was changed so many days ago, more or fewer"),
  maxdepth: s.u32().describe("go no deeper"),
  exec: s
    .list(s.string())
    .variadic({ endsWith: [";", "+"] })
    .help({ placeholder: "word" })
    .describe("this command succeeds"),
  daystart: null,
  empty: null,
  delete: null,
  print: null,
  not: null,
  or: null,
  mark: s.enum(["(", ")", "!"]).positional().help({ placeholder: "mark" }),
});

export const Find = s.struct({
  root: s.string().positional().help({ path: "directory" }).describe("where to start"),
  expression: s.list(Term).flatten().default([]),
});

export const find = defineCommand({
  description: "Searches a tree of directories",
  args: Find,
  examples: ["src -name '*.ts' -mtime -7 -exec wc -l {} +"],
  run: (args) => JSON.stringify(args),
});
