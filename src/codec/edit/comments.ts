import type { Entry, GroupNode, Span } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import type { Fix } from "../../diagnostics/diagnostic.js";
import { firstEndingAfter } from "../../diagnostics/redact.js";
import { commentSpans } from "../../grammars/shared/lexicon.js";
import type { Syntax } from "../../grammars/syntax.js";
import { idiomOf } from "./idiom.js";
import { deletion, type Layout } from "./layout.js";
import { entryAt, type Revision, type Site } from "./revision.js";

/** An entry with the comments that belong to it. Where it has none, a span is empty, and says where they would go. */
export interface Holding {
  /** The whole lines of comment straight above it. */
  above: Span;
  /** The entry, with the comments on either side of it that stand between the same two separators. */
  body: Span;
  /** The comment that ends its line, with the blanks before it. */
  beside: Span;
}

/** Knows whose each comment of a text is. */
export class Comments {
  private readonly spans: Span[];

  constructor(
    private readonly layout: Layout,
    private readonly syntax: Syntax,
    private readonly root: GroupNode,
  ) {
    this.spans = commentSpans(syntax, layout.text, root).map(({ start, end }) => ({
      start,
      end: start + layout.text.slice(start, end).trimEnd().length,
    }));
  }

  holdingOf({ host, index }: Pick<Site, "host" | "index">): Holding {
    const { layout, syntax } = this;
    const [previous, entry, next] = [-1, 0, 1].map((step) => entryAt(host, index + step, layout.text));
    const hasLines = host === this.root && idiomOf(syntax).hasLines;
    const separator = syntax.description?.separator.trim() ?? "";
    const limit = next?.start ?? (hasLines ? layout.text.length : host.end);
    let { start, end } = entry as Entry;

    // Where only blanks part two entries, a comment between them is the first one's.
    const before = separator === "" ? undefined : this.endingAt(layout.blanksBefore(start));
    if (before && before.start >= (previous?.end ?? host.start)) start = before.start;
    const inner = this.startingAt(layout.blanksAfter(end));
    if (inner && inner.end <= limit && !layout.endsLine(inner.end)) end = inner.end;

    const hasSeparator = separator !== "" && layout.text.startsWith(separator, layout.blanksAfter(end));
    const last = hasSeparator ? layout.blanksAfter(end) + separator.length : end;
    const trailing = this.startingAt(layout.blanksAfter(last));
    // After several entries on one line, a comment is about them all.
    const isAlone = !previous || /[\r\n]/.test(layout.text.slice(previous.end, start));
    const isOwn = trailing && isAlone && trailing.end <= limit && layout.endsLine(trailing.end);

    const above = this.linesAbove(start, previous?.end ?? (hasLines ? 0 : host.start));
    // The lines above a key of the root are about that key or its section, unless its items have such lines each.
    const isAboutKey = hasLines && ![previous, this.withLinesAbove(next)].some((each) => isSameKey(each, entry));
    return {
      above: isAboutKey ? { start: above.end, end: above.end } : above,
      body: { start, end },
      beside: { start: last, end: isOwn ? trailing.end : last },
    };
  }

  /** The text with the items in their new order, each with its comments, and without the comments of those that go. */
  rearranged({ moves, disowned }: Revision): string {
    const { layout } = this;
    const slice = ({ start, end }: Span): string => layout.text.slice(start, end);
    const moved = moves.flatMap(([from, to]): Fix[] => {
      const [own, place] = [this.holdingOf(from), this.holdingOf(to)];
      const [above, beside] = [slice(own.above), slice(own.beside)];
      // Where the new place shares its line, a comment needs a line break to set it off.
      const broken = (lines = ""): string => layout.lineBreak + lines + layout.alignedWith(place.body.start);
      const startsLine = layout.indentBefore(place.body.start) !== undefined;
      return [
        { ...place.above, text: startsLine || above === "" ? above : broken(above) },
        { ...place.body, text: slice(own.body) },
        { ...place.beside, text: beside === "" || layout.endsLine(place.beside.end) ? beside : beside + broken() },
      ];
    });
    const dropped = disowned.flatMap((site): Fix[] => {
      const { above, body, beside } = this.holdingOf(site);
      const { start, end } = entryAt(site.host, site.index, layout.text) as Entry;
      return [above, { ...body, end: start }, { ...body, start: end }, beside].map((each) =>
        deletion(each.start, each.end),
      );
    });
    return layout.spliced([...moved, ...dropped]);
  }

  /** The lines above an offset that hold nothing but a comment, as far back as `floor`. */
  private linesAbove(offset: number, floor: number): Span {
    const { layout } = this;
    if (layout.indentBefore(offset) === undefined) return { start: offset, end: offset };
    const end = layout.blanksBefore(offset);
    let start = end;
    for (;;) {
      const lineEnd = start - (layout.text.endsWith("\r\n", start) ? 2 : 1);
      const comment = this.endingAt(layout.blanksBefore(lineEnd));
      if (!comment || comment.start < floor || layout.indentBefore(comment.start) === undefined) return { start, end };
      start = layout.blanksBefore(comment.start);
    }
  }

  private withLinesAbove(entry: Entry | undefined): Entry | undefined {
    const above = entry && this.linesAbove(entry.start, 0);
    return above && above.start < above.end ? entry : undefined;
  }

  private startingAt(offset: number): Span | undefined {
    const found = this.spans[firstEndingAfter(this.spans, offset)];
    return found?.start === offset ? found : undefined;
  }

  private endingAt(offset: number): Span | undefined {
    const found = this.spans[firstEndingAfter(this.spans, offset - 1)];
    return found?.end === offset ? found : undefined;
  }
}

const isSameKey = (a: Entry | undefined, b: Entry | undefined): boolean =>
  a !== undefined && b !== undefined && nameOf(a) === nameOf(b);
