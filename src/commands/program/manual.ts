import type { Command } from "../command.js";
import { descendantsOf } from "./line.js";
import { type Page, pageOf, type Row, type Section } from "./page.js";
import { type ProgramOptions, programOf } from "./program.js";
import { fill, inert } from "./terminal.js";

/** Options of `manPage`. Those that it shares with `runProgram` mean the same. */
export interface ManPageOptions
  extends Pick<ProgramOptions, "name" | "version" | "completion" | "syntax" | "sources" | "messages"> {
  /** The date at the foot of the page. Default: today. Give one for a build that can be repeated. */
  date?: Date | undefined;
  /** What guards are asked with. Without it, the commands whose guards need one are left out. */
  context?: unknown;
}

/** mandoc asks for lines of source that are no longer than 80 bytes. */
const SOURCE_WIDTH = 76;

/** The characters that roff would act on, or would print as typographic ones, which cannot be pasted into a shell. */
const ESCAPES: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  '"': "\\(dq",
  "'": "\\(aq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
};

const unicode = (char: string): string =>
  `\\[u${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}]`;

/** One line of text as roff source. */
function escaped(text: string): string {
  return inert(text)
    .replaceAll("\n", " ")
    .replace(/[-\\"'`^~]|[^ -~]/gu, (char) => ESCAPES[char] ?? unicode(char));
}

/** A line that starts with a point would be a request. */
const asText = (line: string): string => (line.startsWith(".") ? `\\&${line}` : line);

/** Words that are already escaped, on short lines. */
const filled = (source: string): string[] => fill(source.match(/\S+ */g) ?? [], SOURCE_WIDTH).map(asText);

const verbatim = (lines: readonly string[]): string[] => [
  ".nf",
  ...lines.map((line) => asText(escaped(line).trimEnd() || "\\&")),
  ".fi",
];

/** Paragraphs with `parting` between them. One with an indented line keeps its lines as they are. */
function prose(text: string, parting: string): string[] {
  const paragraphs = inert(text)
    .split(/\n\s*\n/)
    .filter((paragraph) => paragraph.trim() !== "");
  return paragraphs.flatMap((paragraph, at) => [
    ...(at > 0 ? [parting] : []),
    ...(/^ /m.test(paragraph) ? verbatim(paragraph.split("\n")) : filled(escaped(paragraph))),
  ]);
}

/** What one types is bold, and placeholders are italic. Its spaces do not break. */
function term(text: string): string {
  const styled = text.replace(/<([^<>]+)>|([^\s[\],.<]+)|./gs, (all, placeholder?: string, word?: string) => {
    if (placeholder !== undefined) return `\\fI${escaped(placeholder)}\\fR`;
    return word === undefined ? escaped(all) : `\\fB${escaped(word)}\\fR`;
  });
  return asText(styled.replaceAll(" ", "\\~"));
}

function synopsis({ call, usages }: Page): string[] {
  const lines = usages.map((terms) => filled([call, ...terms].map(term).join(" ")));
  return lines.flatMap((line, at) => (at > 0 ? [".br", ...line] : line));
}

const list = (rows: readonly Row[]): string[] =>
  rows.flatMap((row) => [".TP", term(row.term), ...prose(row.text, ".IP")]);

function examplesOf({ examples }: Page): string[] {
  return examples.flatMap((example, at) => [
    ...(at > 0 ? [".PP"] : []),
    ...prose(example.text, ".PP"),
    ".RS 4",
    ...verbatim([example.term]),
    ".RE",
  ]);
}

const bare = (heading: string): string => heading.replace(/\s*[:：]$/, "");

const section = (heading: string, body: readonly string[]): string[] =>
  body.length === 0 ? [] : [`.SH "${escaped(bare(heading).toUpperCase())}"`, ...body];

/** A subcommand's part of the page. The globals are listed once, with the command that declares them. */
function subsection(page: Page, examplesHeading: string): string[] {
  const titled = (heading: string, body: readonly string[]): string[] =>
    body.length === 0 ? [] : [".PP", ...filled(escaped(heading)), ...body];
  const description = prose(page.description, ".PP");
  return [
    `.SS "${escaped(page.call)}"`,
    ...synopsis(page),
    ...(description.length > 0 ? [".PP", ...description] : []),
    ...page.parameters.flatMap(({ heading, rows, isShared }: Section) => (isShared ? [] : titled(heading, list(rows)))),
    ...titled(examplesHeading, page.examples.length > 0 ? [".PP", ...examplesOf(page)] : []),
  ];
}

/**
 * The manual page of a program and all its subcommands, as roff source for section 1.
 *
 * @example
 * writeFileSync("greet.1", manPage(greet, { name: "greet", version: "1.0.0" }));
 */
export function manPage(command: Command, options: ManPageOptions): string {
  const program = programOf(command, options);
  const { root, wording } = program;
  const { name, version = "", date = new Date() } = options;
  const page = pageOf(program, root);
  const subcommands = descendantsOf(program, root).map((node) => pageOf(program, node));
  const title = [
    escaped(name.toUpperCase()),
    "1",
    date.toISOString().slice(0, 10),
    escaped(`${name} ${version}`.trim()),
  ];
  const lines = [
    `.TH ${title.map((part) => `"${part}"`).join(" ")}`,
    // Neither hyphens nor spaces may be added, since people copy options from the page.
    ".nh",
    ".ad l",
    ...section(wording.manualName, filled(escaped(`${name} - ${page.description.split("\n", 1)[0] || name}`))),
    ...section(wording.manualSynopsis, synopsis(page)),
    ...section(wording.manualDescription, prose(page.description, ".PP")),
    ...page.parameters.flatMap(({ heading, rows }) => section(heading, list(rows))),
    ...section(
      wording.commandsHeading,
      subcommands.flatMap((each) => subsection(each, wording.examplesHeading)),
    ),
    ...section(wording.examplesHeading, examplesOf(page)),
  ];
  return `${lines.join("\n")}\n`;
}
