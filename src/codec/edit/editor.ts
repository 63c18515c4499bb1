import { boolNode, entryOf, groupNode, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Span, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { salvage } from "../../diagnostics/result.js";
import type { Syntax } from "../../grammars/syntax.js";
import { type Arguments, prefixOf, type Repeats } from "../core/arguments.js";
import { getOwn } from "../core/codec.js";
import { difference } from "../core/difference.js";
import type { AnySchema } from "../core/schema.js";
import { baseShape } from "../core/shape.js";
import { EncodeError, Writer } from "../core/writer.js";
import { hintsOf } from "../hints.js";
import { writeRoot } from "../root.js";
import { keyedEntry, prefixed } from "../struct/write.js";
import { appending, insertion, lineEndOf, removal, type Splice } from "./splices.js";
import type { Place } from "./trail.js";

/** An entry as text, with the span of its value in that text. */
interface Printed {
  text: string;
  value: Span;
  key: Span | undefined;
}

/** The entries as they stand in the text: gathered groups are opened up. */
function written(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => {
    const group = entry.value as Arguments;
    return group.prefix === undefined ? [entry] : written(group.entries);
  });
}

/** Works out the splices that turn one value into another, touching only the parts that differ. */
export class Editor {
  readonly splices: Splice[] = [];
  private readonly additions = new Map<Value, Printed[]>();

  constructor(
    private readonly schema: AnySchema,
    private readonly syntax: Syntax,
    private readonly source: string,
    private readonly root: GroupNode,
    /** The whole value after the edit. */
    private readonly edited: unknown,
  ) {}

  change(path: Path, place: Place, parent: Place | undefined, before: unknown, after: unknown): void {
    const old = written(place.entries);
    if (after === undefined) {
      this.remove(old);
    } else if (this.canEnter(place, before, after) && (old.length > 0 || !parent)) {
      for (const key of new Set([...Object.keys(after as object), ...Object.keys(before as object)])) {
        const [was, is] = [getOwn(before as object, key), getOwn(after as object, key)];
        const step = Array.isArray(after) ? Number(key) : key;
        if (difference(is, was)) this.change([...path, step], placeOfPart(place, step), place, was, is);
      }
    } else if (parent) {
      const fresh = this.entriesFor(path, place, parent, after);
      // A flag that is off has no entry of its own, but one that the text has should stay, with its comment.
      const isOff = fresh.length === 0 && place.schema.meta.flag && old[0]?.key;
      this.replace(old, isOff ? [entryOf(old[0]?.key, boolNode(false))] : fresh, place, parent);
    } else {
      this.splices.push(this.whole(before, after));
    }
  }

  /** A command's span is its own. Any other root may hold comments, and keys or attributes of other readers. */
  private whole(before: unknown, after: unknown): Splice {
    const { syntax, root } = this;
    const text = syntax.print(writeRoot(this.schema, after, new Writer(syntax.traits)));
    if (syntax.traits.root === "command") return { start: root.start, end: root.end, text };
    if (before === undefined || root.entries.length === 0) return this.atEnd([text]);
    throw new EncodeError([], "the whole text would be replaced; use `encode` for that");
  }

  /** Whether the parts of a value can be changed one by one. */
  private canEnter({ schema, container, parts, added }: Place, before: unknown, after: unknown): boolean {
    if (!container || typeof before !== "object" || typeof after !== "object" || !before || !after) return false;
    if (schema.codec.shape.kind === "via" || Array.isArray(before) !== Array.isArray(after)) return false;
    if (baseShape(schema).kind === "variants") return getOwn(before, "tag") === getOwn(after, "tag");
    const isOpen = added && (!Array.isArray(after) || this.syntax.traits.flat || isBracketed(container));
    return Boolean(isOpen) || Object.keys(after).every((key) => parts.has(key));
  }

  private remove(entries: readonly Entry[]): void {
    const { flat } = this.syntax.traits;
    for (const entry of entries)
      this.splices.push(removal(this.source, entry, !flat && this.source[entry.start] !== "#"));
  }

  private replace(old: Entry[], fresh: Entry[], place: Place, parent: Place): void {
    for (const [at, entry] of fresh.entries()) {
      const stale = old[at];
      if (stale) this.splices.push(this.swap(stale, entry, place, old.length === 1 && fresh.length === 1));
      else this.add(this.print(entry), parent);
    }
    this.remove(old.slice(fresh.length));
  }

  /** Keeps the key as it was typed, and the layout around it, wherever the value alone can be replaced. */
  private swap({ key, value }: Entry, fresh: Entry, place: Place, isOnly: boolean): Splice {
    const hasSign = key !== undefined && key.end <= value.start && !(value as Arguments).called;
    const name = fresh.key && textOf(fresh.key);
    const isSameKey = isOnly || (key !== undefined && name?.endsWith(textOf(key) ?? "") === true);
    if (!key || (hasSign && isSameKey)) {
      const isBare = !fresh.key && key !== undefined && place.key !== undefined;
      const node = isBare ? asValue(fresh.value) : fresh.value;
      const printed = this.print(
        key || !this.syntax.traits.flat ? entryOf(fresh.key ?? wordNode("key"), node) : keyless(node),
      );
      return { start: value.start, end: value.end, text: printed.text.slice(printed.value.start, printed.value.end) };
    }
    return { start: key.start, end: Math.max(key.end, value.end), text: this.print(fresh).text };
  }

  private entriesFor(path: Path, { schema, key }: Place, parent: Place, value: unknown): Entry[] {
    const { traits } = this.syntax;
    if (traits.flat) {
      const places = new Map<Value, Path>();
      const { entries } = writeRoot(this.schema, this.edited, new Writer(traits, "usual", places));
      return entries.filter((entry) => path.every((step, at) => places.get(entry.key ?? entry.value)?.[at] === step));
    }
    const writer = new Writer(traits);
    writer.path.push(...path);
    const node = schema.write(value, writer);
    const prefix = parent.container?.kind === "group" ? prefixOf(parent.container) : "";
    if (schema.meta.flatten !== undefined) return prefixed(node, prefix + schema.meta.flatten, writer);
    return [key === undefined ? keyless(node) : keyedEntry(prefix + key, node, schema, writer)];
  }

  /** Prints an entry by the syntax itself, and finds it again in the printed text. */
  private print(entry: Entry): Printed {
    const { syntax } = this;
    const hints = hintsOf(this.schema, syntax.traits);
    const isAttribute = syntax.traits.root === "attributes";
    const inside = isAttribute ? keyless(groupNode("a", [entry])) : entry;
    const text = syntax.print(groupNode(undefined, [inside]), { hints });
    const outer = salvage(syntax.parse(text, { hints }))?.entries[0];
    const found = isAttribute && outer?.value.kind === "group" ? outer.value.entries[0] : outer;
    const { start, end, key, value } = found ?? keyless(wordNode(text, { start: 0, end: text.length }));
    const shifted = (span: Span): Span => ({ start: span.start - start, end: span.end - start });
    return { text: text.slice(start, end), value: shifted(value), key: key && shifted(key) };
  }

  private add(printed: Printed, { container }: Place): void {
    let target = this.syntax.traits.flat ? this.root : (container ?? this.root);
    while ((target as Arguments).prefix !== undefined) target = (target as Arguments).outer?.group ?? this.root;
    this.additions.set(target, [...(this.additions.get(target) ?? []), printed]);
  }

  finish(): Splice[] {
    for (const [container, printed] of this.additions) this.splices.push(...this.addTo(container, printed));
    return this.splices;
  }

  private addTo(container: Value, printed: Printed[]): Splice[] {
    const { source, syntax, root } = this;
    const { flat, root: kind } = syntax.traits;
    const entries =
      container.kind === "group" ? container.entries : container.kind === "list" ? container.items.map(keyless) : [];
    const items = printed.map((item) => withSignOf(entries, item, source));
    if (flat) return [this.atEnd(items)];
    if (container === root && kind === "attributes") return [this.atEnd(items.map((item) => `#[${item}]`))];
    const last = entries.at(-1);
    if (last) return appending(source, last, isBracketed(container) ? container.end : source.length + 1, items);
    if (isBracketed(container)) return [insertion(container.end - 1, items.join(", "))];
    return [
      container === root && kind === "arguments"
        ? this.atEnd([items.join(", ")])
        : insertion(container.end, `(${items.join(", ")})`),
    ];
  }

  private atEnd(items: readonly string[]): Splice {
    const { source, syntax } = this;
    const { flat, multiline } = syntax.traits;
    const end = Math.max(
      source.trimEnd().length,
      this.root.entries.at(-1)?.end ?? 0,
      Number(source.startsWith("\ufeff")),
    );
    const separator = flat && !multiline ? separatorOf(syntax) : lineEndOf(source);
    return insertion(end, (source.trim() === "" ? "" : separator) + items.join(separator));
  }
}

/** The place of a part, or of one that the container can take though the text lacks it. */
export function placeOfPart(place: Place, step: string | number): Place {
  const schema = place.added ?? place.schema;
  return (
    place.parts.get(String(step)) ?? {
      schema,
      entries: [],
      key: typeof step === "number" ? undefined : step,
      parts: new Map(),
    }
  );
}

function isBracketed(node: Value): boolean {
  return node.kind === "group" ? node.bracket !== undefined : node.kind === "list" && !(node as Repeats).repeated;
}

/** `force` and `limits(…)` as what stands after a sign. */
function asValue(node: Value): Value {
  return node.kind === "group" ? { ...node, name: undefined, bracket: "{" } : boolNode(true);
}

/** An added entry is spaced as its neighbours are: `a: 1`, `a = 1` or `a:1`. */
function withSignOf(neighbours: readonly Entry[], { text, key, value }: Printed, source: string): string {
  const model = neighbours.findLast((entry) => entry.key && entry.value.end > entry.value.start);
  const sign = model?.key ? source.slice(model.key.end, model.value.start) : "";
  const isPlain = key && /^ ?[:=] ?$/.test(sign) && /^[:=]$/.test(text.slice(key.end, value.start).trim());
  return isPlain && /^[A-Za-z_]/.test(text) ? text.slice(0, key.end) + sign + text.slice(value.start) : text;
}

function separatorOf(syntax: Syntax): string {
  const entry = entryOf(wordNode("key"), wordNode("value"));
  const one = syntax.print(groupNode(undefined, [entry]));
  return syntax.print(groupNode(undefined, [entry, entry])).slice(one.length, -one.length);
}
