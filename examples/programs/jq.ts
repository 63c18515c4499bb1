// Options of two words.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

const variables = (placeholder: string) =>
  s.list(s.tuple([s.string().help({ placeholder: "name" }), s.string().help({ placeholder })]).variadic()).default([]);

export const Jq = s.struct({
  filter: s.string().positional().default(".").describe("what to do with each input"),
  files: s.list(s.string()).positional().default([]).help({ placeholder: "file", path: "file" }),
  fromFile: s.flag().short("f").describe("the filter is the name of a file that holds it"),
  rawOutput: s.flag().short("r").describe("print texts without their quotes"),
  compactOutput: s.flag().short("c").describe("print each result on one line"),
  arg: variables("text").describe("set $name to a text"),
  argjson: variables("json").describe("set $name to a JSON value"),
});

export const jq = defineCommand({
  description: "Transforms JSON",
  args: Jq,
  examples: ["--arg who ada '.[$who]' people.json"],
  run: (args) => JSON.stringify(args),
});
