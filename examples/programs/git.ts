// Global options at two levels, a letter that means something else in a subcommand, and paths after `--`.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

interface Repository {
  directory: string;
  config: Record<string, string>;
}

const show = (args: object, context: Repository): string => JSON.stringify({ ...context, ...args });
const paths = s.list(s.string()).default([]).help({ path: "file" });

const commit = defineCommand({
  description: "Record changes to the repository",
  category: "history",
  args: s
    .struct({
      all: s.flag().short("a").describe("commit all changed files"),
      amend: s.flag().describe("replace the last commit"),
      verify: s.flag().default(true).describe("run the hooks"),
      message: s
        .list(s.string())
        .optional()
        .short("m")
        .help({ group: "message" })
        .describe("a paragraph of the message"),
      reuseMessage: s
        .string()
        .optional()
        .short("C")
        .help({ group: "message", placeholder: "commit" })
        .describe("take the message of this commit"),
      paths: paths.positional().describe("commit only these"),
    })
    .conflicts("message", "reuseMessage"),
  examples: [{ args: "-am 'Fix the clock'", description: "Commit everything that has changed" }, "--amend -C HEAD"],
  run: show,
});

const log = defineCommand({
  description: "Show the commits",
  category: "history",
  args: s.struct({
    maxCount: s
      .u32()
      .optional()
      .short("n")
      .duplicate("last")
      .help({ placeholder: "number" })
      .describe("show only so many"),
    oneline: s.flag().describe("show each on one line"),
    revisions: s.list(s.string()).positional().default([]).describe("show the commits that lead to these"),
    paths: paths.afterDashes().describe("show only the commits that change these"),
  }),
  complete: { revisions: (typed) => ["main", "next", "origin/main"].filter((name) => name.startsWith(typed)) },
  run: show,
});

const remote = defineCommand({
  description: "List or change the tracked repositories",
  category: "sharing",
  globals: s.struct({ verbose: s.flag().short("v").describe("show each URL too") }),
  run: show,
  commands: {
    add: defineCommand({
      description: "Track another repository",
      args: s.struct({ name: s.string().positional(), url: s.string().positional(), fetch: s.flag().short("f") }),
      run: show,
    }),
    remove: defineCommand({
      description: "Stop tracking a repository",
      aliases: ["rm"],
      args: s.struct({ name: s.string().positional() }),
      run: show,
    }),
  },
});

export const git = defineCommand({
  description: "Keeps the history of files",
  globals: s.struct({
    directory: s
      .list(s.string())
      .default([])
      .short("C")
      .help({ placeholder: "path", path: "directory" })
      .describe("run as if started there"),
    config: s.record(s.string()).default({}).short("c").describe("set a variable for this run"),
  }),
  provide: ({ directory, config }): Repository => ({ directory: directory.join("/") || ".", config }),
  commands: { commit, log, remote },
});
