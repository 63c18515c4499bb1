import { diffArrays } from "diff";
import { capitalised } from "../commands/wording.js";
import type { Diagnostic, Fix } from "../diagnostics/diagnostic.js";
import { editorMessages } from "../diagnostics/messages/editor.js";
import { type ReportOptions, withOverrides } from "../diagnostics/settings.js";

const WORD = /[\p{L}\p{N}]+/gu;
/** An editor has no place in the middle of a CRLF or a surrogate pair. */
const UNSPLITTABLE = /[\r\n\ud800-\udfff]/;
/** Past this many changed words, finding the fewest changes takes too long. */
const MOST_CHANGED = 500;

/** Changes that leave every word in place that stays, and so keep the cursor and an editor's marks there too. */
export function changesBetween(before: string, after: string): Fix[] {
  const [olds, news] = [[...before.matchAll(WORD)], [...after.matchAll(WORD)]];
  const runs = diffArrays(olds, news, { comparator: (a, b) => a[0] === b[0], maxEditLength: MOST_CHANGED }) ?? [];
  const changes: Fix[] = [];
  let [start, from, old, fresh] = [0, 0, 0, 0];
  function changeUpTo(oldEnd: number, newEnd: number): void {
    let [end, to] = [oldEnd, newEnd];
    const isShared = (was: number, is: number): boolean =>
      start < end && from < to && before[was] === after[is] && !UNSPLITTABLE.test(before.charAt(was));
    while (isShared(start, from)) [start, from] = [start + 1, from + 1];
    while (isShared(end - 1, to - 1)) [end, to] = [end - 1, to - 1];
    if (before.slice(start, end) !== after.slice(from, to)) changes.push({ start, end, text: after.slice(from, to) });
  }
  for (const { added, removed, count } of runs) {
    for (let at = 0; at < count && !added && !removed; at++) {
      const [was, is] = [olds[old + at], news[fresh + at]] as [RegExpExecArray, RegExpExecArray];
      changeUpTo(was.index, is.index);
      [start, from] = [was.index + was[0].length, is.index + is[0].length];
    }
    if (!added) old += count;
    if (!removed) fresh += count;
  }
  changeUpTo(before.length, after.length);
  return changes;
}

/** What some changes do, in a few words for a menu. */
export function titleOf(text: string, changes: readonly Fix[], { messages }: ReportOptions): string {
  const { changeText, addText, removeText } = withOverrides(editorMessages, messages);
  const steps = changes.map(({ start, end, text: fresh }) => {
    const old = text.slice(start, end);
    return old === "" ? addText(fresh) : fresh === "" ? removeText(old) : changeText(old, fresh);
  });
  return capitalised([...new Set(steps)].join(", "));
}

/** An editor has one text for a diagnostic, so its help goes on a second line. */
export const withHelp = ({ message, help }: Diagnostic): string => (help ? `${message}\n${help}` : message);
