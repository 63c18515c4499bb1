// The one way to rank repairs: by how well the text reads after each.
import type { Span, Value } from "../../../ast/nodes.js";
import { nameOf } from "../../../ast/query.js";
import {
  changesOf,
  type Diagnostic,
  errorAt,
  type Fix,
  isError,
  withChanges,
  withPlaces,
} from "../../../diagnostics/diagnostic.js";
import { type Result, salvage } from "../../../diagnostics/result.js";
import { foldName } from "../../../diagnostics/suggest.js";
import type { Reader } from "../../read/reader.js";
import { difference } from "../../write/difference.js";
import type { Repair } from "./scene.js";

/** A text as it was read. There is no reader if there was no tree. */
export interface Mapped<T = unknown> {
  result: Result<T>;
  findings: Reader | undefined;
}

/** A repair that cures an error and leaves the text better. */
export interface Trial {
  repair: Repair;
  /** The repairs that were tried together with it. */
  round: readonly Repair[];
  text: string;
  after: Mapped;
  cured: Diagnostic[];
  gain: number;
  /** Whether it is a fix, if it has no rival. */
  isSure: boolean;
}

/** How many entries and items a tree has, or how many of them have one of some names. */
export function entriesIn(node: Value | undefined, names?: ReadonlySet<string>): number {
  if (node?.kind === "list") return node.items.reduce((sum, item) => sum + +!names + entriesIn(item, names), 0);
  if (node?.kind !== "group") return 0;
  return node.entries.reduce(
    (sum, each) => sum + +(names?.has(foldName(nameOf(each) ?? "")) ?? 1) + entriesIn(each.value, names),
    0,
  );
}

/** How much a diagnostic speaks against a reading. One that names its own cure is an ordinary mistake of the text's. */
function costOf(diagnostic: Diagnostic): number {
  if (!isError(diagnostic)) return 0.5;
  return diagnostic.code === "syntax" || diagnostic.code === "unexpected-argument" ? 3 : changesOf(diagnostic) ? 1 : 2;
}

const totalCost = (all: readonly Diagnostic[]): number => all.reduce((sum, each) => sum + costOf(each), 0);

/** A diagnostic of the repaired text, as one of the text before the repair. */
export function movedBack(diagnostic: Diagnostic, { changes }: Repair): Diagnostic {
  function before(offset: number, side: keyof Span): number {
    let shift = 0;
    for (const { start, end, text } of changes) {
      if (offset < start + shift || (offset === start + shift && (side === "end" || text !== ""))) break;
      if (offset < start + shift + text.length) return side === "start" ? start : end;
      shift += text.length - (end - start);
    }
    return offset - shift;
  }
  function moved<T extends Span>(span: T): T {
    const start = before(span.start, "start");
    return { ...span, start, end: Math.max(start, before(span.end, "end")) };
  }
  return withPlaces(diagnostic, moved);
}

const isSame = (a: Diagnostic, b: Diagnostic): boolean =>
  a.code === b.code && (a.code === "missing-field" ? `${a.path}` === `${b.path}` : a.start === b.start);
const touch = (a: Span, b: Span, gap = 1): boolean => a.start <= b.end + gap && b.start <= a.end + gap;

/** Of two wrong marks in one place, either may be the slip. A word is misspelt whatever mark stands beside it. */
export const areRivalMarks = (a: Fix, b: Fix): boolean => touch(a, b, 0) && a.text.length < 2 && b.text.length < 2;

/** A mark at the edge of a text may stand in the place of the lost one, and a sign or a quote may be the next entry's. */
const ODD_TEXT = /^[^\p{L}\p{N}/]|[^\p{L}\p{N}\p{M}]$|[="]|\w:\w|\P{L}'|'\P{L}/u;

function oddTextsIn(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return ODD_TEXT.test(value) ? [value] : [];
  const hasParts = typeof value === "object" && value !== null && !ArrayBuffer.isView(value) && depth < 8;
  return hasParts ? Object.values(value).flatMap((part) => oddTextsIn(part, depth + 1)) : [];
}

/** What a repair cures and gains, unless it does no good or some harm. */
export function judge(repair: Repair, text: string, before: Mapped, after: Mapped, keys: ReadonlySet<string>) {
  const { changes } = repair;
  const earlier = before.result.diagnostics;
  const left = after.result.diagnostics.map((each) => movedBack(each, repair));
  const keysGained = after.findings ? entriesIn(after.findings.root, keys) - entriesIn(before.findings?.root, keys) : 0;

  /** Whether a diagnostic is the repair's doing, and no mistake that the slip had hidden. */
  function isCaused(found: Diagnostic): boolean {
    if (earlier.some((old) => isSame(found, old))) return false;
    if (changes.some((change) => touch(found, change, changesOf(found) ? 0 : 1))) return true;
    if (keysGained > 0 || !isError(found)) return false;
    // Text that parsed must go on parsing, and no value may go missing with a mark that is taken away.
    if (found.code === "syntax") return !earlier.some(({ code }) => code === "syntax");
    return found.code === "missing-field" && changes.every((change) => change.text === "");
  }

  const cured = earlier.filter((old) => !left.some((each) => isSame(each, old)));
  const gain = totalCost(earlier) - totalCost(left) + 2 * keysGained;
  // A repair that loses a key has swallowed it.
  if (gain <= 0 || keysGained < 0 || !cured.some(isError) || left.some(isCaused)) return undefined;
  const odd = repair.isSure === "ifPlain" ? oddTextsIn(salvage(after.result)) : [];
  const known = odd.length > 0 ? oddTextsIn(salvage(before.result)) : [];
  const { start, end } = repair.about;
  const isApart = (each: string): boolean =>
    !text.slice(Math.max(0, start - each.length), end + each.length).includes(each);
  const isPlain = odd.every((each) => text.includes(`"${each}"`) || (known.includes(each) && isApart(each)));
  return { cured, gain, isSure: repair.isSure !== false && isPlain };
}

/** Whether another repair explains the same slip as well, with another value. */
function isRival({ repair, round, gain, isSure, after: { result } }: Trial, best: Trial): boolean {
  const isAsLikely = gain === best.gain && (isSure || round === best.round);
  const isOfOtherSlip = !result.ok && !touch(repair.about, best.repair.about);
  return isAsLikely && !isOfOtherSlip && difference(salvage(result), salvage(best.after.result)) !== undefined;
}

/** The best of some trials, and its diagnostic. An error that stands at the slip keeps its words and its path. */
export function verdict(trials: Trial[], isWhole: boolean): { best: Trial; found: Diagnostic } | undefined {
  const [best, ...others] = trials.sort((a, b) => b.gain - a.gain || +b.isSure - +a.isSure);
  if (!best) return undefined;
  const { about, at, message, changes } = best.repair;
  const errors = best.cured.filter(isError);
  const own =
    best.cured.find((each) => changesOf(each) === changes) ??
    (errors.length === 1 ? errors.find((each) => touch(each, about)) : undefined);
  const found = own ? withChanges(own, () => undefined) : errorAt("syntax", at, message);
  if (!own) found.path = errors.find(({ code, path }) => code === "syntax" && path.length > 0)?.path ?? [];
  const hasRival = others.some((other) => isRival(other, best));
  // Where two repairs are as likely, the general help names both.
  const help = (hasRival && own?.help) || best.repair.help;
  if (help !== undefined) found.help = help;
  found.severity = "error";
  found[best.isSure && isWhole && !hasRival ? "fix" : "guess"] = changes;
  return { best, found };
}
