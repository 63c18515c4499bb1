import { colours } from "../../diagnostics/colours.js";
import { widthOf } from "../notes.js";
import type { CommandNode } from "../tree.js";
import { pageOf, type Row, type Section, usagesOf } from "./page.js";
import { callOf, type Program } from "./program.js";
import { columnsOf, fill, hasColor, inert, wrap } from "./terminal.js";

const USUAL_WIDTH = 80;
const INDENT = "  ";
const GAP = 2;
/** The share of a line that the column of terms may take. A wider term has its meaning on the next line. */
const TERMS_SHARE = 0.42;

/** The usage lines, each wrapped beneath its own start. */
export function usageText(program: Program, node: CommandNode): string {
  const { wording, options } = program;
  const width = columnsOf(options) ?? USUAL_WIDTH;
  const margin = " ".repeat(widthOf(wording.usageLine("")));
  const lines = usagesOf(program, node).flatMap((terms) => {
    const pieces = [callOf(program, node), ...terms].map((term) => `${inert(term)} `);
    return fill(pieces, width - margin.length - INDENT.length).map((line, at) => (at > 0 ? INDENT : "") + line);
  });
  return wording.usageLine(lines.join(`\n${margin}`));
}

/** Where some options have a letter, the others leave room for one. */
function aligned(rows: readonly Row[]): Row[] {
  const hasLetters = rows.some(({ term }) => /^-[^-], /u.test(term));
  return rows.map(({ term, text }) => ({
    term: (hasLetters && /^-[^ ,[]{2}/u.test(term) ? "    " : "") + inert(term),
    text,
  }));
}

function table(section: Section, width: number, bold: (text: string) => string): string {
  const rows = aligned(section.rows);
  const column = Math.max(4, ...rows.map(({ term }) => widthOf(term)).filter((each) => each <= width * TERMS_SHARE));
  const margin = INDENT + " ".repeat(column + GAP);
  const lines = rows.flatMap(({ term, text }) => {
    const room = column - widthOf(term);
    const meaning = text === "" ? [] : wrap(inert(text), width - margin.length);
    const first = room < 0 || meaning.length === 0 ? "" : " ".repeat(room + GAP) + meaning.shift();
    return [INDENT + bold(term) + first, ...meaning.map((line) => (margin + line).trimEnd())];
  });
  return [bold(inert(section.heading)), ...lines].join("\n");
}

/** Examples are for copying, so they are not wrapped. */
function exampleLines(examples: readonly Row[], width: number): string[] {
  return examples.flatMap(({ term, text }) => [
    ...(text === "" ? [] : wrap(inert(text), width - INDENT.length - 2).map((line) => `${INDENT}# ${line}`)),
    INDENT + inert(term),
  ]);
}

/** What `--help` prints. */
export function helpText(program: Program, node: CommandNode, stream: "stdout" | "stderr" = "stdout"): string {
  const { description, commands, parameters, examples } = pageOf(program, node);
  const width = columnsOf(program.options) ?? USUAL_WIDTH;
  const { bold } = colours(hasColor(program.options, stream));
  const heading = bold(program.wording.examplesHeading);
  return [
    usageText(program, node),
    wrap(inert(description), width).join("\n"),
    ...[...commands, ...parameters].map((section) => table(section, width, bold)),
    examples.length > 0 ? [heading, ...exampleLines(examples, width)].join("\n") : "",
  ]
    .filter((part) => part !== "")
    .join("\n\n");
}
