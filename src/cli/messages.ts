import { quoted } from "../diagnostics/escape.js";
import type { Messages } from "../diagnostics/messages/catalogue.js";
import { anyOf } from "../diagnostics/messages/phrases.js";

/** What the `argot` command says. It takes no replacements, so these are not among the `Messages`. */
export const cliMessages = {
  quoteTheText: "put the whole text in one pair of quotes",
  textOrFile: "give either the text or `--file`, not both",
  readAsText: "this was read as the text itself",
  readFileWith: (path: string) => `to read the file of that name, use ${quoted(`--file ${path}`)}`,
  noRecordsIn: (syntax: string) => `a text in the syntax ${quoted(syntax)} is always one record`,
  cannotRead: (path: string, reason: string) => `cannot read \`${path}\`: ${reason}`,
  cannotPrint: (reason: string) => `cannot format this: ${reason}`,
  readsDifferently: "the result would read differently",
  circularValue: "the value contains itself, so it cannot be written as JSON",

  cannotLoad: (path: string, reason: string) => `cannot load \`${path}\`: ${reason}`,
  loadTypeScript: "to load TypeScript, install tsx and set `NODE_OPTIONS=--import=tsx`",
  noSchema: (path: string) => `\`${path}\` exports no schema`,
  noSuchSchema: (path: string, name: string) => `\`${path}\` exports no schema named ${quoted(name)}`,
  exportSchema: 'in an ES module, import `s` from "argotkit" and write `export default s.struct({ … })`',
  severalSchemas: (path: string) => `\`${path}\` exports several schemas`,
  chooseSchema: (names: readonly string[]) => `add ${anyOf(names.map((name) => `#${name}`))} to the path`,

  unknownEncoding: (name: string) => `unknown encoding ${quoted(name)}`,
  someEncodings: "use a name such as `utf-8`, `utf-16le`, `windows-1252` or `shift_jis`",
  nameEncoding: "save the file as UTF-8, or name its encoding, as in `--encoding windows-1252`",
  damagedText: "the file is damaged or cut short, or `--encoding` should name another encoding",
  passEncoding: (encoding: string) => `pass \`--encoding ${encoding}\``,
  unpackFirst: "unpack it first",
  cannotEncode: (char: string, encoding: string) => `cannot write ${quoted(char)} in ${encoding}`,

  fixed: (place: string, mistake: string) => `${place}: fixed: ${mistake}`,
  line: (number: number) => `line ${number}`,
  oneFileOnly: "`argot apply` takes one file",
  oneAction: (one: string, other: string) => `give either \`--${one}\` or \`--${other}\`, not both`,
  notFormatted: (name: string) => `${name} is not formatted`,
  theText: "<text>",
  writeNeedsFile: "`--write` needs a file",
  notAFile: "it is not a regular file",
  cannotReplace: (path: string, reason: string) => `cannot replace \`${path}\`: ${reason}`,

  progress: (read: string, records: string) => `${read}, ${records} records`,
  shareRead: (percent: number, total: string) => `${percent}% of ${total}`,
};

/** What `argot repl` says. */
export const replMessages = {
  noRouter: (path: string) => `\`${path}\` exports no router`,
  exportRouter: "write `export default router({ … })`",
  severalRouters: (path: string, names: readonly string[]) => `\`${path}\` exports several routers: ${anyOf(names)}`,
  exportDefault: "make one of them the default export",
  welcome: "tab completes, `help` lists the commands, and ctrl-d leaves",
  notForRouter: "the router ignores this message",
  cannotKeepHistory: (path: string, reason: string) => `cannot keep the history in \`${path}\`: ${reason}`,
};

/** The command's help has its headings with capitals. */
export const headings: Partial<Messages> = {
  usageLine: (usage) => `Usage: ${usage}`,
  commandsHeading: "Commands:",
  argumentsHeading: "Arguments:",
  optionsHeading: "Options:",
  examplesHeading: "Examples:",
};
