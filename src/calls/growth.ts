// Each item of a stream is read as soon as it is whole, by the syntax's own parser and its field's own schema. The
// parser gets it between the brackets that are open, with their other items left out: of `[stop(), get(days=3, city='O`
// it reads `[get(days=3)]` and then `[get(city='O')]`.
import { keyless } from "../ast/build.js";
import type { Entry, GroupNode, Value } from "../ast/nodes.js";
import { asKeyed } from "../codec/read/arguments.js";
import { hintsOf } from "../codec/read/hints.js";
import { type MappingOptions, Reader } from "../codec/read/reader.js";
import { Failed } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { stackExhausted } from "../diagnostics/result.js";
import { type Settings, settingsOf } from "../diagnostics/settings.js";
import { wholeValue } from "../grammars/json/words.js";
import { entriesOf } from "../grammars/shared/brackets.js";
import type { ParseOptions, Syntax } from "../grammars/syntax.js";
import { open, openShape, type Placement, type Slot } from "./slots.js";
import type { Token } from "./tokens.js";

/** The most text that is parsed again with each part of a value. Past it, the value is read when it is whole. */
const MOST_CONTEXT = 2000;

/**
 * Follows one part of the text. A bare `yield` waits for the next token. To yield the steps of an inner part is to wait
 * for its last token, which spares each token the way down through all the `yield*` around it.
 */
type Steps = Generator<Steps | undefined, void, Token>;

/** Brackets whose items are placed as they come. */
interface Frame {
  place: Placement;
  isList: boolean;
  /** The text that goes around one item, and how many levels of the tree that makes. */
  before: string;
  after: string;
  depth: number;
}

/** The item that is being written. */
class Item {
  text = "";
  slot: Slot | undefined = undefined;
  /** Set where all of its parts have been placed one by one. */
  isPlaced = false;
  /** As much of its string as has been shown. */
  shown: string | undefined = undefined;

  constructor(readonly frame: Frame) {}
}

/** Builds a partial value from tokens. It stops at the first text that does not parse. */
export class Growth {
  partial: unknown = undefined;
  /** Set at each change. */
  hasGrown = false;
  /** The parts that are open, innermost last. It is undefined once the growth has stopped. */
  private steps: Steps[] | undefined;
  private offset = 0;
  private readonly settings: Settings;
  private readonly parseOptions: ParseOptions;

  constructor(
    schema: AnySchema,
    private readonly syntax: Syntax,
    private readonly options: MappingOptions | undefined,
  ) {
    this.settings = settingsOf(options);
    this.parseOptions = { hints: hintsOf(schema, syntax.traits), limits: options?.limits };
    const root: Slot = { schema, set: (value) => Object.assign(this, { partial: value }) };
    // The whole text is an item too, but it is left to `decode` to read.
    const whole = new Item({ place: () => root, isList: true, before: "", after: "", depth: 0 });
    // Bare arguments are open from the start.
    this.steps = [syntax.parse("", this.parseOptions).ok ? this.brackets(whole, "") : this.item(whole)];
    this.add({ kind: "other", text: "" });
  }

  add(token: Token): void {
    while (this.steps?.length) {
      const { done, value: inner } = (this.steps.at(-1) as Steps).next(token);
      if (done) this.steps?.pop();
      else if (inner) this.steps?.push(inner);
      else break;
    }
    this.offset += token.text.length;
  }

  /** Follows an item up to the separator or the closing bracket that ends it. */
  private *item(item: Item): Steps {
    // Before a sign, a string may be a key.
    let isValue = item.frame.isList;
    for (let token = yield; ; token = yield) {
      if (token.kind === "separator" || token.kind === "close") return;
      item.text += token.text;
      if (token.kind === "sign") isValue = true;
      else if (token.kind === "open") yield this.brackets(item, token.close);
      else if (token.kind === "quote" && isValue) yield this.string(item, token.close);
    }
  }

  /** Follows the brackets that have just opened in an item. */
  private *brackets(item: Item, close: string): Steps {
    const node = this.locate(item, close);
    const { before, after, depth } = item.frame;
    const place = item.slot && node && open(item.slot, node, depth === 0, this.syntax);
    this.hasGrown ||= item.slot !== undefined && this.partial !== undefined;
    if (!place) return yield* pastBrackets(item);
    const isList = node.kind === "list" || (node.kind === "group" && node.bracket === "[");
    const frame = { place, isList, before: before + item.text, after: close + after, depth: depth + 1 };
    item.isPlaced = true;
    for (let end: Token | undefined; end?.kind !== "close"; ) {
      const part = new Item(frame);
      end = yield this.item(part);
      if (!part.isPlaced && part.text.trim() !== "" && !this.read(part)) item.isPlaced = false;
      item.text += part.text + end.text;
    }
  }

  /** Shows the string that has just opened in an item, if its field takes the text as it is. */
  private *string(item: Item, close: string): Steps {
    const node = this.locate(item, close);
    const { frame, slot, text: opening } = item;
    if (!slot || openShape(slot.schema)?.kind !== "string" || textIn(node) !== "") return;
    item.shown = "";
    this.set(slot, "");
    // Half of a character waits for the rest.
    for (let half = ""; ; ) {
      const { kind, text: written } = yield;
      item.text += written;
      if (kind !== "content") return;
      const part = /[\\\r]/.test(written)
        ? textIn(this.parse(frame, opening + written + close)?.entry?.value)
        : written;
      if (part === undefined) return;
      const text = half + part;
      half = /[\ud800-\udbff]$/.test(text) ? text.slice(-1) : "";
      item.shown += text.slice(0, text.length - half.length);
      if (text !== half) this.set(slot, item.shown);
    }
  }

  private set(slot: Slot, value: unknown): void {
    slot.set(value);
    this.hasGrown = true;
  }

  /** The one item that a text makes within a frame's brackets. It has no entry if the text is blank. */
  private parse(
    { before, after, depth }: Frame,
    text: string,
  ): { entry: Entry | undefined; root: GroupNode } | undefined {
    const tree = this.syntax.parse(before + text + after, this.parseOptions);
    if (!tree.ok) return undefined;
    let entries: readonly Entry[] = [keyless(tree.value)];
    for (let level = 0; level < depth; level++) {
      const node = entries[0]?.value;
      if (entries.length !== 1 || (node?.kind !== "group" && node?.kind !== "list")) return undefined;
      entries = entriesOf(node);
    }
    return entries.length > 1 ? undefined : { entry: entries[0], root: tree.value };
  }

  /** Finds the place of an item whose value has just begun, and gives that value as it would be if it ended here. */
  private locate(item: Item, close: string): Value | undefined {
    const { frame } = item;
    if (item.slot || frame.before.length + item.text.length > MOST_CONTEXT) return undefined;
    const entry = this.parse(frame, item.text + close)?.entry;
    item.slot = entry && frame.place(entry, false);
    return entry && item.slot && valueFor(item.slot, entry);
  }

  /** Reads a whole item into its place. Tells whether it had a sure one. */
  private read({ frame, text, shown, slot: located }: Item): boolean {
    const { before, after, place } = frame;
    const parsed = this.parse(frame, text);
    if (!parsed) this.steps = undefined;
    if (!parsed?.entry) return true;
    const slot = located ?? place(parsed.entry, true);
    if (!slot || slot.mayChange) return false;
    const reader = new Reader(parsed.root, this.syntax.traits, before + text + after, this.settings, this.options);
    const shift = this.offset - text.length - before.length;
    reader.outermost = ({ start, end }) => ({ start: start + shift, end: end + shift });
    try {
      const value = slot.schema.read(valueFor(slot, parsed.entry), reader);
      if (!(value instanceof Failed) && value !== undefined && value !== shown) this.set(slot, value);
    } catch (thrown) {
      if (!stackExhausted(thrown, this.settings).ok) this.steps = undefined;
    }
    return true;
  }
}

/** Adds to an item all that stands in the brackets that have just opened. */
function* pastBrackets(item: Item): Steps {
  for (let depth = 1; depth > 0; ) {
    const { kind, text } = yield;
    item.text += text;
    if (kind === "open") depth++;
    if (kind === "close") depth--;
  }
}

const valueFor = ({ isCalled }: Slot, entry: Entry): Value => (isCalled ? asKeyed(entry) : entry).value;

/** The text of a string, which may be all that the root group holds. */
function textIn(node: Value | undefined): string | undefined {
  const own = node?.kind === "group" ? wholeValue(node) : node;
  return own?.kind === "string" ? own.value : undefined;
}
