// An option whose value may be left out, and a program that has `-h` for itself.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

export const ls = defineCommand({
  description: "Lists the contents of directories",
  args: s.struct({
    files: s.list(s.string()).positional().default(["."]).help({ placeholder: "file", path: "file" }),
    all: s.flag().short("a").describe("include the names that start with a point"),
    l: s.flag().describe("use the long format"),
    humanReadable: s.flag().short("h").describe("print sizes like 1K and 234M"),
    color: s
      .enum(["always", "auto", "never"])
      .alone("always")
      .default("never")
      .duplicate("last")
      .help({ placeholder: "when" })
      .describe("colour the names"),
  }),
  run: (args) => JSON.stringify(args),
});
