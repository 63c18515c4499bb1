// A lost quote, bracket, sign or separator can cause several errors, and hide others. So near such an error the search
// tries a few small repairs, and keeps the one after which the text reads best. That gives one diagnostic in place of
// all that the slip caused, and uncovers the mistakes that it had hidden.
import type { Span, Value } from "../../../ast/nodes.js";
import { nameOf } from "../../../ast/query.js";
import {
  changesOf,
  type Diagnostic,
  errorAt,
  type Fix,
  isError,
  remedy,
  withChanges,
} from "../../../diagnostics/diagnostic.js";
import { spliced } from "../../../diagnostics/fixes.js";
import { difference } from "../../write/difference.js";
import { roundsFor } from "./candidates.js";
import type { Repair, Scene } from "./scene.js";
import { tokensIn } from "./tokens.js";

/** What came of decoding one text. */
export interface Attempt {
  text: string;
  diagnostics: readonly Diagnostic[];
  /** Undefined for a text that was read directly. */
  root: Value | undefined;
  value: unknown;
  /** How many refusals were taken back on the way, as those of the members of a union are. */
  refusals: number;
}

/** What the search needs to know of a schema and a syntax. */
export interface Ground extends Pick<Scene, "marks" | "keys" | "say"> {
  /** The offset where the syntax starts to read. */
  start: number;
  isSuspect(diagnostic: Diagnostic, text: string): boolean;
  attempt(text: string, needsTree: boolean): Attempt;
}

/** The work that a search may do, beyond that of one more reading. One unit is a node, a refusal or 16 characters. */
const BUDGET = 4096;
/** How far from an error its slip is looked for. */
const REACH = 2500;
const MOST_UNCOVERED = 20;

/** How many nodes of a tree pass a test. */
function count(node: Value | undefined, counts: (name: string | undefined) => boolean): number {
  if (node?.kind === "list") return node.items.reduce((sum, item) => sum + +counts(undefined) + count(item, counts), 0);
  if (node?.kind !== "group") return 0;
  return node.entries.reduce((sum, entry) => sum + +counts(nameOf(entry)) + count(entry.value, counts), 0);
}

const workOf = ({ text, root, refusals, diagnostics }: Attempt): number =>
  16 + text.length / 16 + count(root, () => true) + refusals + diagnostics.length;

/** How much a diagnostic speaks against a reading. One that names its own cure is an ordinary mistake of the text's. */
function costOf(diagnostic: Diagnostic): number {
  if (!isError(diagnostic)) return 0.5;
  return diagnostic.code === "syntax" || diagnostic.code === "unexpected-argument" ? 3 : changesOf(diagnostic) ? 1 : 2;
}

const totalCost = (all: readonly Diagnostic[]): number => all.reduce((sum, each) => sum + costOf(each), 0);

/** Where an offset of the changed text was before the changes. */
function before(offset: number, changes: readonly Fix[], side: "start" | "end"): number {
  let shift = 0;
  for (const { start, end, text } of changes) {
    if (offset < start + shift || (offset === start + shift && (side === "end" || text !== ""))) break;
    if (offset < start + shift + text.length) return side === "start" ? start : end;
    shift += text.length - (end - start);
  }
  return offset - shift;
}

function movedBack(diagnostic: Diagnostic, { changes }: Repair): Diagnostic {
  function moved<T extends Span>(span: T): T {
    const start = before(span.start, changes, "start");
    return { ...span, start, end: Math.max(start, before(span.end, changes, "end")) };
  }
  const { related, hidden } = diagnostic;
  return {
    ...withChanges(moved(diagnostic), (own) => own.map(moved)),
    ...(hidden && { hidden: hidden.map(moved) }),
    ...(related && { related: related.map(moved) }),
  };
}

const isSame = (a: Diagnostic, b: Diagnostic): boolean =>
  a.code === b.code && (a.code === "missing-field" ? `${a.path}` === `${b.path}` : a.start === b.start);
const touch = (a: Span, b: Span, gap = 1): boolean => a.start <= b.end + gap && b.start <= a.end + gap;

/** Whether a diagnostic that is new after a repair is the repair's doing, and no mistake that the slip had hidden. */
function isCausedBy(
  { changes }: Repair,
  fresh: Diagnostic,
  earlier: readonly Diagnostic[],
  freesKey: boolean,
): boolean {
  if (changes.some((change) => touch(fresh, change, changesOf(fresh) ? 0 : 1))) return true;
  if (freesKey || !isError(fresh)) return false;
  // Text that parsed must go on parsing, and no value may go missing with a mark that is taken away.
  if (fresh.code === "syntax") return !earlier.some(({ code }) => code === "syntax");
  return fresh.code === "missing-field" && changes.every(({ text }) => text === "");
}

/** A repair that cures an error and leaves the text better. */
interface Trial {
  repair: Repair;
  after: Attempt;
  cured: Diagnostic[];
  gain: number;
  /** The repairs that were tried together with it. */
  round: readonly Repair[];
}

/** Whether another repair explains the same slip as well, with another value. */
function isRival({ repair, round, gain, after }: Trial, best: Trial): boolean {
  const isAsLikely = gain === best.gain && (repair.isPlain || round === best.round);
  const isOfOtherSlip = after.diagnostics.some(isError) && !touch(repair.about, best.repair.about);
  return isAsLikely && !isOfOtherSlip && difference(after.value, best.after.value) !== undefined;
}

export class Search {
  private budget: number;

  constructor(
    private readonly ground: Ground,
    first: Attempt,
  ) {
    this.budget = BUDGET + workOf(first);
  }

  /** The diagnostics to report for a text. They are the attempt's own if no repair helps. */
  diagnose(attempt: Attempt): readonly Diagnostic[] {
    const { diagnostics, text } = attempt;
    for (const suspect of diagnostics.some(isError) ? diagnostics : []) {
      if (this.budget <= 0 || !this.ground.isSuspect(suspect, text)) continue;
      const { trials, isCutShort } = this.trialsFor(suspect, attempt);
      const [best, ...others] = trials.sort((a, b) => b.gain - a.gain || +b.repair.isPlain - +a.repair.isPlain);
      if (!best) continue;
      const hasRival = others.some((other) => isRival(other, best));
      const rest = this.diagnose(best.after).map((each) => movedBack(each, best.repair));
      return [report(best, hasRival, best.repair.isPlain && !hasRival && !isCutShort), ...rest];
    }
    return diagnostics;
  }

  private trialsFor(suspect: Diagnostic, attempt: Attempt): { trials: Trial[]; isCutShort: boolean } {
    const trials: Trial[] = [];
    const tried = new Set<string>();
    for (const round of roundsFor(suspect, () => this.sceneOf(suspect, attempt.text))) {
      for (const repair of round) {
        if (this.budget <= 0) return { trials, isCutShort: true };
        const text = spliced(attempt.text, repair.changes);
        if (tried.has(text)) continue;
        tried.add(text);
        // Only a tree shows which of several repairs keeps the most keys.
        const after = this.ground.attempt(text, round.length + trials.length > 1);
        this.budget -= workOf(after);
        const trial = this.judge(repair, attempt, after);
        if (trial?.cured.includes(suspect)) trials.push({ ...trial, round });
      }
      if (trials.some(({ repair, after }) => repair.isPlain && !after.diagnostics.some(isError))) break;
    }
    return { trials, isCutShort: false };
  }

  private sceneOf(error: Span, text: string): Scene {
    const { marks, keys, say } = this.ground;
    let start = Math.max(this.ground.start, error.start - REACH);
    let end = Math.min(text.length, error.start + REACH);
    if (marks.isMultiline) {
      start += Math.max(...["\r", "\n"].map((mark) => text.slice(start, error.start).lastIndexOf(mark))) + 1;
      end = error.start + text.slice(error.start, end).search(/[\r\n]|$/);
    }
    this.budget -= (end - start) / 16;
    return { text, tokens: tokensIn(text.slice(0, end), start, marks), error, marks, keys, say };
  }

  private judge(repair: Repair, { diagnostics, root }: Attempt, after: Attempt): Omit<Trial, "round"> | undefined {
    if (after.diagnostics.length > diagnostics.length + MOST_UNCOVERED) return undefined;
    const { keys } = this.ground;
    const isKey = (name: string | undefined): boolean => name !== undefined && keys.has(name);
    const keysGained = after.root ? count(after.root, isKey) - count(root, isKey) : 0;
    const left = after.diagnostics.map((each) => movedBack(each, repair));
    const cured = diagnostics.filter((old) => !left.some((each) => isSame(each, old)));
    const fresh = left.filter((each) => !diagnostics.some((old) => isSame(each, old)));
    const gain = totalCost(diagnostics) - totalCost(left) + 2 * keysGained;
    // A repair that loses a key has swallowed it.
    const spoils = keysGained < 0 || fresh.some((each) => isCausedBy(repair, each, diagnostics, keysGained > 0));
    if (gain <= 0 || spoils || !cured.some(isError)) return undefined;
    return { repair, after, cured, gain };
  }
}

/** An error that stands at the slip keeps its words and its path. Otherwise the repair says what is wrong. */
function report({ repair, cured }: Trial, hasRival: boolean, isSure: boolean): Diagnostic {
  const { about, at, message, changes } = repair;
  const errors = cured.filter(isError);
  const own =
    cured.find((each) => changesOf(each) === changes) ??
    (errors.length === 1 ? errors.find((each) => touch(each, about)) : undefined);
  const path = errors.find(({ code, path }) => code === "syntax" && path.length > 0)?.path ?? [];
  const found = withChanges(own ?? { ...errorAt("syntax", at, message), path }, () => undefined);
  // Where two repairs are as likely, the general help names both.
  const help = (hasRival && own?.help) || repair.help;
  if (help !== undefined) found.help = help;
  return Object.assign(found, { severity: "error" }, remedy(changes, isSure));
}
