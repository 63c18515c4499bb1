import type { Span } from "../ast/nodes.js";

/** What is shown in the place of hidden text, whatever its length. */
export const MASK = "***";

// A password may hold `/` and `@` unescaped, so it runs to the last `@`. In `host:8080/@name` there is only a port.
const PASSWORD =
  /([:/]\/[^\s:/@]{0,256}:)(?!\d{1,5}\/)(\S{1,1024})(?=@)|([?&;](?:password|passwd|pwd)=)([^\s&;"'`]+)/gi;

/** Where the text has the password of a URL. */
function passwordsIn(text: string): Span[] {
  return Array.from(text.matchAll(PASSWORD), (found) => ({
    start: found.index + (found[1] ?? found[3] ?? "").length,
    end: found.index + found[0].length,
  }));
}

export const withoutPasswords = (text: string): string =>
  /[@=]/.test(text) ? text.replace(PASSWORD, `$1$3${MASK}`) : text;

/** The spans in order, with those that touch made one, and the empty ones left out. */
export function united(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else if (end > start) result.push({ start, end });
  }
  return result;
}

/** The index of the first of some ordered spans that ends after `offset`. */
export function firstEndingAfter(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((spans[middle] as Span).end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Whether one of some ordered spans reaches into this one. */
export function overlaps(spans: readonly Span[], { start, end }: Span): boolean {
  return (spans[firstEndingAfter(spans, start)]?.start ?? end) < end;
}

/** Whether one of them holds the offset. */
export const covers = (spans: readonly Span[], start: number): boolean => overlaps(spans, { start, end: start + 1 });

/** A text with some parts masked, and the password of every URL. `fitted` moves a span of the old text into the new. */
export function redact(text: string, hidden: readonly Span[]): { text: string; fitted(span: Span): Span } {
  const spans = united([...hidden, ...passwordsIn(text)]);
  let shown = "";
  let from = 0;
  const masks = spans.map(({ start, end }): Span => {
    shown += text.slice(from, start) + MASK;
    from = end;
    return { start: shown.length - MASK.length, end: shown.length };
  });

  /** An offset inside hidden text goes to the given side of its mask. */
  function moved(offset: number, side: keyof Span): number {
    const next = firstEndingAfter(spans, offset);
    if (offset > (spans[next]?.start ?? offset)) return (masks[next] as Span)[side];
    return offset - (spans[next - 1]?.end ?? 0) + (masks[next - 1]?.end ?? 0);
  }
  return {
    text: shown + text.slice(from),
    fitted: ({ start, end }) => ({ start: moved(start, "start"), end: moved(end, "end") }),
  };
}
