import { groupNode, keyless } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { isContainer, nameOf } from "../../ast/query.js";
import { errorAt } from "../../diagnostics/diagnostic.js";
import { mayBeAbsent } from "../plan/plan.js";
import { BLANK, Failed, partOf } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf, groupName, isPacked } from "../schema/shape.js";
import { type Arguments, isCall, prefixOf, type Repeats } from "./arguments.js";
import { callNames } from "./call-names.js";
import { warnOfThousands } from "./commas.js";
import { byKey } from "./groups.js";
import { readAbsent, readOccurrences } from "./occurrences.js";
import { pickerAt } from "./picker.js";
import type { Reader } from "./reader.js";

const INDEXED = /^(?:0|[1-9]\d{0,8})(?:\.|$)/;

/** Collects the items of one list from all the ways to write them. */
class Items {
  readonly values: unknown[] = [];
  /** The values that were empty, and so gave no item. */
  readonly empty: Value[] = [];
  failed = false;

  constructor(
    private readonly item: AnySchema,
    private readonly reader: Reader,
  ) {}

  addAll(node: Value): void {
    const { reader } = this;
    if (!reader.dialect.isFlat && reader.dialect.types !== "binding") warnOfThousands(node, this.item, reader);
    const picker = pickerAt(node, reader);
    if (node.kind === "list") {
      for (const inner of node.items) {
        if ((node as Repeats).repeated && !this.isEmptyItem(inner)) this.addAll(inner);
        else this.addOne(inner, true);
      }
    } else if (node.kind !== "group") this.addOne(node, false);
    else if (picker) for (const own of picker.items(this.item, node)) this.addOne(own, true);
    else if (this.isIndexed(node)) this.addIndexed(node);
    else if (this.holdsItems(node)) for (const entry of node.entries) this.addEntry(entry);
    else this.addOne(node, false);
  }

  /** In `a(), a(n:1)` the first is an item too, if an item may be empty. Alone, `a()` is the empty list. */
  private isEmptyItem(node: Value): boolean {
    const shape = baseShape(this.item);
    const isEmpty = isCall(node, this.reader) && node.entries.length === 0;
    return isEmpty && shape.kind === "struct" && shape.plan.fields.every(({ schema }) => mayBeAbsent(schema));
  }

  /** Empty text between brackets holds a place, so it cannot count as absent. */
  private addOne(node: Value, holdsPlace: boolean, entry?: Entry): void {
    const { reader, item } = this;
    reader.trail?.enter(this.values.length, undefined, item, entry ?? keyless(node));
    if (reader.full) this.failed = true;
    else this.keep(reader.found.length, item.read(node, reader), node, holdsPlace);
    reader.trail?.leave();
  }

  private keep(mark: number, read: unknown, node: Value, holdsPlace: boolean): void {
    const { reader, item, values } = this;
    let value = read;
    if (value === BLANK && !holdsPlace) {
      this.empty.push(node);
      return;
    }
    if (value === BLANK) value = readAbsent(item);
    if (value === BLANK)
      value = reader.mismatch(node, item.codec.expected(reader.messages), reader.messages.giveOrLeaveOut);
    // An empty error marks a missing comma or bracket, and is no item.
    const isItem = node.kind !== "error" || node.text !== "";
    if (isItem && reader.found.length > mark) reader.nest(mark, values.length);
    if (value instanceof Failed) this.failed = true;
    if (isItem) values.push(partOf(value));
  }

  private addEntry(entry: Entry): void {
    const { reader } = this;
    const { key, value, start, end } = entry;
    // `T: Clone` is one run of tokens, though it looks like a key and a value.
    const text = key && baseShape(this.item).kind === "tokens" ? reader.source?.slice(start, end) : undefined;
    if (text !== undefined) this.addOne({ kind: "tokens", text, start, end }, true);
    else if (!key) this.addOne(value, true);
    else if (formOf(this.item) === "variants") this.addOne(groupNode(undefined, [entry], entry), true, entry);
    else {
      reader.unexpected(key, reader.messages.itemHasNoKey);
      this.failed = true;
    }
  }

  private isIndexed(group: Arguments): boolean {
    const isFlat = group.prefix !== undefined || (this.reader.dialect.isFlat && isCall(group, this.reader));
    return isFlat && group.entries.some((entry) => entry.key && INDEXED.test(nameOf(entry) ?? ""));
  }

  /** `steps.0.run`. Indices count from 0 without gaps, so that a slip in one is not hidden. */
  private addIndexed(group: Arguments): void {
    const { reader, item } = this;
    const { messages } = reader;
    const indexed = byKey(group.entries, group, true, reader);
    const prefix = prefixOf(group);
    for (let index = 0, entries = indexed.get("0"); entries && !reader.full; entries = indexed.get(String(++index))) {
      indexed.delete(String(index));
      reader.trail?.enter(index, String(index), item, entries);
      this.keep(reader.found.length, readOccurrences(item, entries, reader, prefix), (entries[0] as Entry).value, true);
      reader.trail?.leave();
    }
    for (const [key, [entry]] of indexed) {
      const help = messages.validChoices([prefix + this.values.length]);
      if (entry)
        reader.add({
          ...errorAt("unknown-field", entry.key ?? entry, messages.unknownField(prefix + key), help),
          path: [key],
        });
      this.failed = true;
    }
  }

  /** Whether the whole text is one of the items, `stop()`, and not some name around them, `RUN(stop)`. */
  private isLoneCall(group: Arguments): boolean {
    const { name, entries } = group;
    if (group !== this.reader.root || name === undefined) return false;
    const names = callNames(this.item);
    return names.includes(name) || (names.length > 0 && (entries.length === 0 || this.reader.dialect.isRegular));
  }

  /** Whether `(…)` is the list, as in `tags(a, b)`, or its one item, as in `steps(run = "x")`. */
  private holdsItems(group: Arguments): boolean {
    const { item, reader } = this;
    const form = formOf(item);
    if (this.isLoneCall(group)) return false;
    const isTuple = group.name === undefined && group.bracket === "(";
    // Python writes tuples and sets where a list is wanted.
    const isSequence =
      group.name === undefined && group.bracket !== undefined && group.entries.every(({ key }) => !key);
    if (reader.dialect.isRegular && isSequence && !group.called) return true;
    if (!isCall(group, reader)) {
      return isTuple && form === "scalar" && baseShape(item).kind !== "tokens";
    }
    if (group.bracket === "[" && group === reader.root) return true;
    if (form === "scalar" || form === "list" || isPacked(item)) return true;
    // Among variants, `cap = 3` is an item too. Dotted keys are the parts of one.
    if (
      form === "variants" &&
      !reader.dialect.isFlat &&
      group.entries.every((entry) => !entry.key || !nameOf(entry)?.includes("."))
    )
      return true;
    const name = groupName(item);
    const isItem = ({ key, value }: Entry): boolean =>
      !key &&
      (form === "variants" ||
        form === "any" ||
        isContainer(value) ||
        value.kind === "error" ||
        (value.kind === "word" && value.text === name));
    const shape = baseShape(item);
    const isField = ({ value }: Entry): boolean =>
      shape.kind === "struct" &&
      value.kind === "group" &&
      value.name !== name &&
      shape.plan.routes.has(value.name ?? "");
    return group.entries.every(isItem) && !group.entries.some(isField);
  }
}

export function readList(item: AnySchema, node: Value, reader: Reader): unknown {
  if (reader.isNone(node)) return reader.mismatch(node, reader.messages.aList, reader.messages.giveOrLeaveOut);
  const items = new Items(item, reader);
  reader.trail?.holds(node, item);
  items.addAll(node);
  if (items.failed) return new Failed(items.values);
  const isBlank =
    items.values.length === 0 &&
    node.kind !== "group" &&
    (node.kind !== "list" || ((node as Repeats).repeated === true && !node.items.some(isContainer)));
  if (!isBlank) for (const empty of items.empty) reader.dialect.doubtEmpty?.(empty, reader);
  return isBlank ? BLANK : items.values;
}
