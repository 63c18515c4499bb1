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
import { entriesOf } from "../grammars/shared/brackets.js";
import type { ParseOptions, Syntax } from "../grammars/syntax.js";
import { open, openShape, type Placement, type Slot } from "./slots.js";
import type { Token } from "./tokens.js";

/** The most text that is parsed again with each part of a value. Past it, the value is read when it is whole. */
const MOST_CONTEXT = 2000;

/** The item that is being written. */
class Item {
  text = "";
  slot: Slot | undefined = undefined;
  hasSign = false;
  /** Set where all of its parts have been placed one by one. */
  isPlaced = false;
  /** While its string is shown: what goes around a part of that, and half a character that waits for the rest. */
  quote: { before: string; after: string; half: string } | undefined = undefined;
  shown: string | undefined = undefined;
}

/** Brackets whose items are placed as they come. */
class Frame {
  /** The text that goes around one item, and how many levels of the tree that makes. */
  readonly before: string;
  readonly after: string;
  readonly depth: number;
  /** The text of the items so far. */
  text = "";
  item = new Item();
  /** Set once an item had no sure place. */
  hasGaps = false;

  constructor(
    readonly place: Placement,
    readonly isList: boolean,
    readonly outer?: Frame,
    close = "",
  ) {
    this.before = outer ? outer.before + outer.item.text : "";
    this.after = close + (outer?.after ?? "");
    this.depth = outer ? outer.depth + 1 : 0;
  }
}

/** Builds a partial value from tokens. It stops at the first text that does not parse. */
export class Growth {
  partial: unknown = undefined;
  /** Set at each change. */
  hasGrown = false;
  private frame: Frame | undefined;
  /** How many brackets are open whose items are not placed. */
  private unplaced = 0;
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
    this.frame = new Frame(() => root, true);
    // Bare arguments are open from the start.
    if (syntax.parse("", this.parseOptions).ok) this.begin(this.frame, "");
  }

  add(token: Token): void {
    const { frame } = this;
    if (!frame) return;
    const { item } = frame;
    if (this.unplaced === 0 && (token.kind === "separator" || token.kind === "close")) this.end(frame, token);
    else item.text += token.text;
    this.offset += token.text.length;

    if (this.unplaced > 0) this.unplaced += token.kind === "open" ? 1 : token.kind === "close" ? -1 : 0;
    else if (token.kind === "sign") item.hasSign = true;
    else if (token.kind === "open") this.begin(frame, token.close);
    else if (token.kind === "quote") this.beginText(frame, token.close);
    else if (token.kind === "content") this.addText(frame, token.text);
    else if (token.kind === "unquote") item.quote = undefined;
  }

  /** The one item that a text makes within a frame's brackets. It is `null` if the text is blank. */
  private parse({ before, after, depth }: Frame, text: string): { entry: Entry | null; root: GroupNode } | undefined {
    const tree = this.syntax.parse(before + text + after, this.parseOptions);
    if (!tree.ok) return undefined;
    let entries: readonly Entry[] = [keyless(tree.value)];
    for (let level = 0; level < depth; level++) {
      const node = entries[0]?.value;
      if (entries.length !== 1 || (node?.kind !== "group" && node?.kind !== "list")) return undefined;
      entries = entriesOf(node);
    }
    return entries.length > 1 ? undefined : { entry: entries[0] ?? null, root: tree.value };
  }

  /** Finds the place of an item whose value has just begun, and gives that value as it would be if it ended here. */
  private locate(frame: Frame, close: string): Value | undefined {
    const { item } = frame;
    if (item.slot || frame.before.length + item.text.length > MOST_CONTEXT) return undefined;
    const entry = this.parse(frame, item.text + close)?.entry;
    item.slot = entry ? frame.place(entry, false) : undefined;
    return entry && item.slot ? valueFor(item.slot, entry) : undefined;
  }

  private begin(frame: Frame, close: string): void {
    const node = this.locate(frame, close);
    const { slot } = frame.item;
    const place = slot && node && open(slot, node, frame.depth === 0, this.syntax);
    this.hasGrown ||= slot !== undefined && this.partial !== undefined;
    const isList = node?.kind === "list" || (node?.kind === "group" && node.bracket === "[");
    if (place) this.frame = new Frame(place, isList, frame, close);
    else this.unplaced = 1;
  }

  private beginText(frame: Frame, close: string): void {
    const { item } = frame;
    // Before a sign, a string may be a key.
    const node = frame.isList || item.hasSign ? this.locate(frame, close) : undefined;
    if (!node || !item.slot || openShape(item.slot.schema)?.kind !== "string" || textIn(node) !== "") return;
    item.quote = { before: item.text, after: close, half: "" };
    this.show(item, "");
  }

  private addText(frame: Frame, written: string): void {
    const { item } = frame;
    const { quote } = item;
    if (!quote) return;
    const isPlain = !/[\\\r]/.test(written);
    const part = isPlain ? written : textIn(this.parse(frame, quote.before + written + quote.after)?.entry?.value);
    if (part === undefined) item.quote = undefined;
    const text = quote.half + (part ?? "");
    quote.half = /[\ud800-\udbff]$/.test(text) ? text.slice(-1) : "";
    if (text !== quote.half) this.show(item, item.shown + text.slice(0, text.length - quote.half.length));
  }

  private show(item: Item, text: string): void {
    item.shown = text;
    item.slot?.set(text);
    this.hasGrown = true;
  }

  /** Ends an item, and at a closing bracket its frame too. The whole text is left to `decode`. */
  private end(frame: Frame, { kind, text }: Token): void {
    const { item, outer } = frame;
    if (!outer || (!item.isPlaced && item.text.trim() !== "" && !this.read(frame))) {
      this.frame = undefined;
      return;
    }
    frame.text += item.text + text;
    frame.item = new Item();
    if (kind !== "close") return;
    outer.item.text += frame.text;
    outer.item.isPlaced = !frame.hasGaps;
    this.frame = outer;
  }

  /** Reads a whole item into its place. Tells whether it parsed. */
  private read(frame: Frame): boolean {
    const { item, before, after } = frame;
    const { entry, root } = this.parse(frame, item.text) ?? {};
    if (!entry || !root) return entry === null;
    const slot = item.slot ?? frame.place(entry, true);
    if (!slot || slot.mayChange) {
      frame.hasGaps = true;
      return true;
    }
    const reader = new Reader(root, this.syntax.traits, before + item.text + after, this.settings, this.options);
    const shift = this.offset - item.text.length - before.length;
    reader.outermost = ({ start, end }) => ({ start: start + shift, end: end + shift });
    try {
      const value = slot.schema.read(valueFor(slot, entry), reader);
      if (value instanceof Failed || value === undefined || value === item.shown) return true;
      slot.set(value);
      this.hasGrown = true;
      return true;
    } catch (thrown) {
      return stackExhausted(thrown, this.settings).ok;
    }
  }
}

const valueFor = ({ isCalled }: Slot, entry: Entry): Value => (isCalled ? asKeyed(entry) : entry).value;

/** The text of a string, which may be all that the root group holds. */
function textIn(node: Value | undefined): string | undefined {
  const own = node?.kind === "group" && node.bracket === undefined ? node.entries[0]?.value : node;
  return own?.kind === "string" ? own.value : undefined;
}
