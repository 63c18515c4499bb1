/** What each of the package's syntaxes is for. */
export const SYNTAXES: Readonly<Record<string, string>> = {
  command: "A command, with its arguments in brackets",
  argv: "The arguments of a command-line program",
  chat: "A message to a bot, as people type it",
  lines: "A .env file, with a setting on each line",
  python: "A call, as Python and language models write it",
  json: "JSON, also with comments and trailing commas",
  attribute: "An attribute in Rust source",
  attributeArgs: "The inside of a Rust attribute",
  logfmt: "One line of a structured log",
  loose: "Keys and values in running text",
};
