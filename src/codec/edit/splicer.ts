import type { Entry, Span } from "../../ast/nodes.js";
import { nameOf, textOf } from "../../ast/query.js";
import type { Fix } from "../../diagnostics/diagnostic.js";
import type { Document } from "./document.js";
import { idiomOf } from "./idiom.js";
import { deletion, insertion } from "./layout.js";
import { Model } from "./model.js";
import { quotedLike } from "./quoting.js";
import {
  type Addition,
  type Changes,
  entriesIn,
  entriesOf,
  type Host,
  type Replacement,
  type Revision,
} from "./revision.js";

/** What a new entry takes over from the text around it. Each is a guess, which the proof of an edit may turn down. */
export interface Likeness {
  /** A line of its own where its neighbour has one. */
  lines: boolean;
  quotes: boolean;
  /** The key and sign as they were typed. */
  keys: boolean;
}

const hasValueApart = ({ key, value }: Entry): boolean => !key || value.start >= key.end;

/** Makes a revision in the text, and touches only the entries that it changes. */
export class Splicer {
  private model: Model | undefined;
  private original: Model | undefined;

  constructor(
    private readonly revision: Revision,
    private readonly document: Document,
  ) {}

  spliced(likeness: Likeness): string {
    const { hosts, renumbered } = this.revision;
    const splices = [...hosts].flatMap(([host, changes]) => this.splicesIn(host, changes, likeness));
    return this.document.layout.spliced([...splices, ...renumbered]);
  }

  private get printed(): Model {
    this.model ??= new Model(this.revision, this.document.syntax, this.document.hints);
    return this.model;
  }

  private splicesIn(host: Host, { replaced, removed, added }: Changes, likeness: Likeness): Fix[] {
    const { layout } = this.document;
    const entries = entriesIn(host, layout.text);
    if (entries.length === 0) return [this.filling(host)];
    const splices = [...replaced].flatMap(([index, fresh]) => this.swap(entries[index] as Entry, fresh, likeness));
    const neighbour = entries.findLast((entry) => entry.key && hasValueApart(entry) && textOf(entry.value) !== "");
    const gone = new Set(removed);

    for (const [index, additions] of added) {
      const spelt = additions.map((addition) => ({
        ...this.printed.printed(addition.entry),
        leads: addition.leads,
        text: this.added(addition, neighbour, likeness),
      }));
      const [leading, parts] = [spelt.filter(({ leads }) => leads), spelt.filter(({ leads }) => !leads)];
      if (leading.length > 0) splices.push(this.before(host, index + 1, leading, likeness));
      if (parts.length === 0) continue;
      const { body, beside } = this.document.comments.holdingOf({ host, index });
      const anchor = gone.has(index) ? (entries[index] as Entry) : body;
      const inline = parts.map(({ before, text }) => before + text).join("");
      const mark = (parts.at(-1)?.before || parts.at(-1)?.after || "").trim();
      const separator = layout.separatorIn(gapAfter(host, entries, index), mark, index === entries.length - 1);
      const indent = likeness.lines ? this.indentForLine(host, anchor, beside.end > beside.start) : undefined;
      if (gone.has(index) && (indent === undefined || layout.endsLine(separator?.end ?? anchor.end))) {
        // They take the place of the entry that goes, unless that would give them its comment.
        gone.delete(index);
        splices.push({ start: anchor.start, end: anchor.end, text: inline.slice(parts[0]?.before.length) });
      } else if (indent === undefined) {
        splices.push(insertion(anchor.end, inline));
      } else {
        const lines = parts.map(({ text }) => layout.lineBreak + indent + text).join(mark);
        const isNew = this.hasLines(host) && !gone.has(index) && index === entries.length - 1 && !additions[0]?.like;
        if (!separator && !gone.has(index)) splices.push(insertion(anchor.end, mark));
        splices.push(
          insertion(isNew ? this.endOfText(anchor) : layout.lineEnd(anchor.end), separator ? lines + mark : lines),
        );
      }
    }
    return gone.size === 0
      ? splices
      : splices.concat(this.removals(host, entries, gone, added.has(entries.length - 1)));
  }

  /** New entries before an old one, and above its comments. */
  private before(
    host: Host,
    index: number,
    parts: readonly { text: string; after: string }[],
    likeness: Likeness,
  ): Fix {
    const { above, body } = this.document.comments.holdingOf({ host, index });
    const indent = likeness.lines ? this.indentForLine(host, body, false) : undefined;
    if (indent === undefined) return insertion(body.start, parts.map(({ text, after }) => text + after).join(""));
    const lines = parts.map(({ text, after }) => indent + text + after.trim() + this.document.layout.lineBreak);
    return insertion(above.start, lines.join(""));
  }

  /** Whether the syntax gives each of a host's entries a line. */
  private hasLines(host: Host): boolean {
    return host === this.revision.root && idiomOf(this.document.syntax).hasLines;
  }

  /** The indentation of a line after this entry's, if the entry has its line to itself or a comment at its end. */
  private indentForLine(host: Host, entry: Span, hasComment: boolean): string | undefined {
    const indent = this.document.layout.indentBefore(entry.start);
    if (this.hasLines(host)) return indent ?? "";
    const isInside = entry.start > host.start && this.document.layout.lineEnd(entry.end) < host.end;
    if (!isInside || !idiomOf(this.document.syntax).hasBrackets) return undefined;
    return indent ?? (hasComment ? this.document.layout.alignedWith(entry.start) : undefined);
  }

  /** After the last comment, but before the last line break. */
  private endOfText(last: Span | undefined): number {
    const { text } = this.document.layout;
    return Math.max(text.trimEnd().length, last?.end ?? 0, Number(text.startsWith("\ufeff")));
  }

  private swap(old: Entry, { entry, valueOnly }: Replacement, likeness: Likeness): Fix[] {
    const isSameKey = valueOnly || nameOf(old) === nameOf(entry);
    const isSame = isSameKey && textOf(old.value) !== undefined && textOf(old.value) === textOf(entry.value);
    if (isSame && likeness.quotes) return [];
    const printed = this.printed.printed(entry).entry;
    const inPlace = valueOnly && likeness.keys && hasValueApart(printed);
    const { start, end } = inPlace ? old.value : old;
    const alike =
      inPlace && likeness.quotes
        ? quotedLike(old.value, entry.value, this.document.layout.text, this.document.syntax)
        : undefined;
    return [{ start, end, text: alike ?? this.printed.slice(inPlace ? printed.value : printed) }];
  }

  /** A new entry is spelt like its neighbours: `a: 1`, `a = 1` or `a:1`. */
  private added({ entry, like }: Addition, neighbour: Entry | undefined, likeness: Likeness): string {
    const { text: source } = this.document.layout;
    const printed = this.printed.printed(entry).entry;
    const { key, value, start, end } = printed;
    const slice = (from: number, to: number): string => this.printed.slice({ start: from, end: to });
    if (!likeness.keys || !hasValueApart(printed)) return slice(start, end);

    const own =
      (likeness.quotes && like && quotedLike(like.value, entry.value, source, this.document.syntax)) ||
      slice(value.start, value.end);
    const rest = own + slice(value.end, end);
    if (like?.key && key && hasValueApart(like) && textOf(like.key) === textOf(key))
      return source.slice(like.start, like.value.start) + rest;
    if (!key || !neighbour?.key) return slice(start, value.start) + rest;
    const [ours, theirs] = [slice(key.end, value.start), source.slice(neighbour.key.end, neighbour.value.start)];
    const isLike =
      /^ ?\S+ ?$/.test(theirs) &&
      [ours, theirs].every((sign) => /^ ?[:=] ?$/.test(sign) || ours.trim() === theirs.trim());
    return slice(start, key.end) + (isLike ? theirs : ours) + rest;
  }

  /** The first entries of a host, which may have no brackets yet. */
  private filling(host: Host): Fix {
    const { printed } = this;
    const { layout } = this.document;
    const model = printed.host(host);
    const entries = entriesOf(model);
    const inside = { start: entries[0]?.start ?? 0, end: entries.at(-1)?.end ?? 0 };
    const closer = printed.slice({ start: inside.end, end: model.end }).trim();
    const written = layout.text.slice(host.start, host.end).trimEnd();
    if (closer !== "" && written.endsWith(closer))
      return insertion(host.start + written.length - closer.length, printed.slice(inside));
    const isBare = host === this.revision.root && printed.slice(inside) === printed.text;
    if (!isBare) return { start: host.start, end: host.start + written.length, text: printed.slice(model) };
    return insertion(this.endOfText(undefined), (layout.text.trim() === "" ? "" : layout.lineBreak) + printed.text);
  }

  private removals(host: Host, entries: readonly Entry[], gone: ReadonlySet<number>, goesOn: boolean): Fix[] {
    const { layout } = this.document;
    const mark = this.separatorOf(host);
    const last = entries.length - 1;
    const separatorAfter = (index: number): Span | undefined =>
      layout.separatorIn(gapAfter(host, entries, index), mark, index === last);
    const lastKept = goesOn ? entries.length : entries.findLastIndex((_, index) => !gone.has(index));

    const splices = [...gone].flatMap((index) => {
      const { start, end } = entries[index] as Entry;
      // In `-fv`, the blank after the last letter is the first letter's too.
      if (entries[index - 1]?.end === start) return [deletion(start, end)];
      const separator = separatorAfter(index);
      const isBeside = separator !== undefined && layout.text.slice(end, separator.start).trim() === "";
      const own = layout.removal({ start, end: isBeside ? separator.end : end }, index > lastKept && lastKept >= 0);
      return separator && !isBeside ? [own, deletion(separator.start, separator.end)] : [own];
    });
    // Not every syntax allows a separator after the last entry, so one is left there only if one was there.
    const dangling = lastKept >= 0 && lastKept < last && !separatorAfter(last) ? separatorAfter(lastKept) : undefined;
    if (dangling && !this.endsInSeparator(host, mark))
      splices.push(deletion(layout.blanksBefore(dangling.start), dangling.end));
    return splices;
  }

  /** A tuple of one may need its comma: `(a,)`. */
  private endsInSeparator(host: Host, mark: string): boolean {
    const model = this.printed.host(host);
    return this.printed.slice({ start: entriesOf(model).at(-1)?.end ?? model.end, end: model.end }).startsWith(mark);
  }

  /** The mark between two entries of a host. A syntax that does not describe itself shows it by printing them. */
  private separatorOf(host: Host): string {
    const { syntax, hints } = this.document;
    if (this.hasLines(host)) return "";
    if (syntax.description) return syntax.description.separator.trim();
    this.original ??= new Model(this.revision.undone(), syntax, hints);
    const [first, second] = entriesOf(this.original.host(host));
    return first && second ? this.original.slice({ start: first.end, end: second.start }).trim() : "";
  }
}

function gapAfter(host: Host, entries: readonly Entry[], index: number): Span {
  return { start: (entries[index] as Entry).end, end: entries[index + 1]?.start ?? host.end };
}
