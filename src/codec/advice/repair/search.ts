import type { Span, Value } from "../../../ast/nodes.js";
import { nameOf } from "../../../ast/query.js";
import { type Diagnostic, errorAt, type Fix, isError } from "../../../diagnostics/diagnostic.js";
import { spliced } from "../../../diagnostics/fixes.js";
import type { CoreMessages } from "../../../diagnostics/messages/core.js";
import type { Description } from "../../../grammars/description.js";
import { difference } from "../../write/difference.js";
import { candidatesFor } from "./candidates.js";
import { type Marks, marksOf, tokensIn } from "./marks.js";
import type { Repair } from "./scene.js";

/** What came of decoding one text. */
export interface Reading {
  diagnostics: readonly Diagnostic[];
  root: Value | undefined;
  value: unknown;
}

/** What a search works on. */
export interface Subject {
  description: Description;
  /** The offset where the syntax starts to read. */
  start: number;
  keys: ReadonlySet<string>;
  messages: CoreMessages;
  isSuspect(diagnostic: Diagnostic, text: string): boolean;
  read(text: string): Reading;
}

/** The bounds on the work for one text: readings, and characters in all of them. */
const MOST_READINGS = 150;
const MOST_CHARACTERS = 2 ** 19;
/** How far from an error its slip is looked for. */
const REACH = 400;

/** How much a diagnostic speaks against a reading. One that names its own fix is an ordinary mistake of the text's. */
function costOf(diagnostic: Diagnostic): number {
  if (!isError(diagnostic)) return 0.5;
  return diagnostic.code === "syntax" || diagnostic.code === "unexpected-argument" ? 3 : diagnostic.fix ? 1 : 2;
}

/** How many entries of a tree have a name that the schema knows. A repair that loses one has swallowed it. */
function keysFound(node: Value | undefined, keys: ReadonlySet<string>): number {
  if (node?.kind === "list") return node.items.reduce((sum, item) => sum + keysFound(item, keys), 0);
  if (node?.kind !== "group") return 0;
  return node.entries.reduce((sum, entry) => {
    const isKnown = keys.size === 0 ? entry.key !== undefined : keys.has(nameOf(entry) ?? "");
    return sum + Number(isKnown) + keysFound(entry.value, keys);
  }, 0);
}

/** Where an offset of the changed text was before the change. */
function before(offset: number, fix: readonly Fix[], side: "start" | "end"): number {
  let shift = 0;
  for (const { start, end, text } of fix) {
    if (offset < start + shift || (offset === start + shift && (side === "end" || text !== ""))) break;
    if (offset < start + shift + text.length) return side === "start" ? start : end;
    shift += text.length - (end - start);
  }
  return offset - shift;
}

function moved<T extends Span>(span: T, fix: readonly Fix[]): T {
  const start = before(span.start, fix, "start");
  return { ...span, start, end: Math.max(start, before(span.end, fix, "end")) };
}

function movedBack(diagnostic: Diagnostic, change: readonly Fix[]): Diagnostic {
  const { fix, related, hidden } = diagnostic;
  return {
    ...moved(diagnostic, change),
    ...(fix && { fix: fix.map((each) => moved(each, change)) }),
    ...(hidden && { hidden: hidden.map((each) => moved(each, change)) }),
    ...(related && { related: related.map((each) => moved(each, change)) }),
  };
}

const idOf = ({ code, start, path }: Diagnostic): string =>
  code === "missing-field" ? `${code} ${path}` : `${code} ${start}`;
const touch = (a: Span, b: Span, gap = 1): boolean => a.start <= b.end + gap && b.start <= a.end + gap;

/** Whether a diagnostic that is new after a repair is the repair's doing, and no mistake that the slip had hidden. */
function isCausedBy({ fix }: Repair, fresh: Diagnostic, earlier: readonly Diagnostic[], keysGained: number): boolean {
  if (fix.some((change) => touch(fresh, change, fresh.fix ? 0 : 1))) return true;
  // Text that parsed must go on parsing, unless the repair has freed keys from a value that had swallowed them.
  if (fresh.code === "syntax")
    return isError(fresh) && keysGained === 0 && !earlier.some(({ code }) => code === "syntax");
  return fresh.code === "missing-field" && keysGained === 0 && fix.every(({ text }) => text === "");
}

interface Trial {
  repair: Repair;
  text: string;
  reading: Reading;
  /** The diagnostics that the repair does away with. */
  cured: Diagnostic[];
  gain: number;
}

/**
 * Finds the slips of punctuation behind a text's errors. Near each error it tries a few small repairs, and keeps the
 * one after which the text reads best. That gives one diagnostic with a fix in place of all that the slip caused,
 * and uncovers the mistakes that the slip had hidden.
 */
export class Search {
  private readings = 0;
  private readonly marks: Marks;

  constructor(private readonly subject: Subject) {
    this.marks = marksOf(subject.description);
  }

  /** The diagnostics to report for a text, or nothing if no repair helps. */
  diagnose(text: string, known?: Reading): Diagnostic[] | undefined {
    const { isSuspect, read } = this.subject;
    const reading = known ?? (this.canRead(text) ? read(text) : undefined);
    if (!reading?.diagnostics.some(isError)) return undefined;
    for (const suspect of reading.diagnostics) {
      if (!this.canRead(text)) break;
      const [best, ...others] = isSuspect(suspect, text) ? this.trials(suspect, text, reading) : [];
      if (!best) continue;
      const isAmbiguous =
        !best.repair.isPlain &&
        others.some((other) => other.gain === best.gain && difference(other.reading.value, best.reading.value));
      const rest = this.diagnose(best.text, best.reading) ?? best.reading.diagnostics;
      return [report(best, isAmbiguous), ...rest.map((each) => movedBack(each, best.repair.fix))];
    }
    return undefined;
  }

  private canRead({ length }: string): boolean {
    return this.readings < MOST_READINGS && (this.readings + 1) * length <= MOST_CHARACTERS;
  }

  private repairsFor(error: Diagnostic, text: string): Repair[] {
    const { keys, messages: say, start } = this.subject;
    const { fix, message, help } = error;
    const own = fix ? [{ fix, about: error, at: error, message, help }] : [];
    if (!isError(error)) return own;
    const window = { start: Math.max(start, error.start - REACH), end: Math.min(text.length, error.start + REACH) };
    if (this.marks.isMultiline) {
      const lineEnd = text.slice(error.start, window.end).search(/[\r\n]/);
      window.start += text.slice(window.start, error.start).search(/[^\r\n]*$/);
      if (lineEnd >= 0) window.end = error.start + lineEnd;
    }
    return [
      ...own,
      ...candidatesFor({ tokens: tokensIn(text, window, this.marks), error, marks: this.marks, keys, say }),
    ];
  }

  /** The repairs that cure an error and leave the text better, the best first. */
  private trials(suspect: Diagnostic, original: string, { diagnostics, root }: Reading): Trial[] {
    const { keys } = this.subject;
    const total = (all: readonly Diagnostic[]): number => all.reduce((sum, each) => sum + costOf(each), 0);
    const [cost, found, known] = [total(diagnostics), keysFound(root, keys), new Set(diagnostics.map(idOf))];
    const [trials, tried] = [[] as Trial[], new Set<string>()];

    for (const repair of this.repairsFor(suspect, original)) {
      const text = spliced(original, repair.fix);
      if (tried.has(text) || !this.canRead(text)) continue;
      tried.add(text);
      this.readings++;
      const reading = this.subject.read(text);
      const left = reading.diagnostics.map((each) => movedBack(each, repair.fix));
      const remaining = new Set(left.map(idOf));
      const cured = diagnostics.filter((each) => !remaining.has(idOf(each)));
      const more = keysFound(reading.root, keys) - found;
      const gain = cost - total(left) + 2 * more;
      const spoils = left.some((each) => !known.has(idOf(each)) && isCausedBy(repair, each, diagnostics, more));
      if (gain > 0 && more >= 0 && !spoils && cured.includes(suspect) && cured.some(isError))
        trials.push({ repair, text, reading, cured, gain });
    }
    return trials.sort((a, b) => b.gain - a.gain);
  }
}

/** An error that stands at the slip keeps its words and its path. Otherwise the repair says what is wrong. */
function report({ repair, cured }: Trial, isAmbiguous: boolean): Diagnostic {
  const { about, at, message, help, fix } = repair;
  const errors = cured.filter(isError);
  const own =
    cured.find((each) => each.fix === fix) ??
    (errors.length === 1 ? errors.find((each) => touch(each, about)) : undefined);
  const inField = errors.find(({ code, path }) => code === "syntax" && path.length > 0);
  // Where two corrections are as likely, the general advice names both.
  const advice = (isAmbiguous && own?.help) || help;
  const { fix: _, ...plain } = own ?? { ...errorAt("syntax", at, message), path: inField?.path ?? [] };
  return { ...plain, severity: "error", ...(advice !== undefined && { help: advice }), ...(!isAmbiguous && { fix }) };
}
