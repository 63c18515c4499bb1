import { quoted } from "../escape.js";
import { anyOf } from "./phrases.js";

/** What the `argot` command says. It takes no replacements, so these are not among the `Messages`. */
export const cliMessages = {
  seeHelp: (command: string) => `see \`${command} --help\``,
  unknownOption: (option: string) => `unknown option ${quoted(option)}`,
  dashesBeforeText: "put `--` before text that starts with a dash",
  takesNoValue: (option: string) => `${quoted(option)} takes no value`,
  unknownSyntax: (name: string) => `unknown syntax ${quoted(name)}`,
  quoteTheText: "put the whole text in one pair of quotes",
  textOrFile: "give either the text or `--file`, not both",
  readAsText: "this was read as the text itself",
  badWidth: (found: string) => `\`--width\` takes a whole number above 0, not ${quoted(found)}`,
  readFileWith: (path: string) => `to read the file of that name, use ${quoted(`--file ${path}`)}`,
  noRecordsIn: (syntax: string) => `a text in the syntax ${quoted(syntax)} is always one record`,
  cannotRead: (path: string, reason: string) => `cannot read \`${path}\`: ${reason}`,
  cannotWrite: (reason: string) => `cannot write the output: ${reason}`,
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
  invalidByte: (byte: number) => `byte 0x${byte.toString(16).toUpperCase()} is not valid UTF-8`,
  invalidBytes: (encoding: string) => `these bytes are not valid ${encoding}`,
  nameEncoding: "save the file as UTF-8, or name its encoding, as in `--encoding windows-1252`",
  damagedText: "the file is damaged or cut short, or `--encoding` should name another encoding",
  unmarkedUtf16: (path: string) => `\`${path}\` looks like UTF-16 with no byte-order mark`,
  passEncoding: (encoding: string) => `pass \`--encoding ${encoding}\``,
  utf32: (path: string) => `\`${path}\` is UTF-32, which \`--encoding\` does not cover`,
  saveAsUtf8: "save the file as UTF-8",
  compressed: (path: string) => `\`${path}\` is compressed, not text`,
  unpackFirst: "unpack it first",
  cannotEncode: (char: string, encoding: string) => `cannot write ${quoted(char)} in ${encoding}`,

  progress: (read: string, records: string) => `${read}, ${records} records`,
  shareRead: (percent: number, total: string) => `${percent}% of ${total}`,
};
