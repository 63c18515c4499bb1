import { entryOf, keyless, stringNode, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { nameSpan, textOf } from "../../ast/query.js";
import { scanner, spacing } from "../../combinators/index.js";
import type { Pair } from "../description.js";
import {
  BracketPrinter,
  type BracketStyle,
  type Container,
  type ExpressionStyle,
  entriesOf,
  type Frame,
  type Scalar,
} from "../shared/brackets.js";
import { commentsIn, placeComments } from "../shared/comments.js";
import { printQuoted, quoteMarks } from "../shared/literals.js";
import { covers, scanSpace } from "../shared/scans.js";
import { PrintError, type PrintOptions } from "../syntax.js";
import type { DescribedSyntax } from "./syntax.js";
import { type Words, wordsOf } from "./words.js";

const wasParsed = ({ start, end }: Value): boolean => end > start;

/** Spells the tree as a description says. */
class DescribedStyle implements BracketStyle {
  readonly indent = "  ";
  readonly separator: string;
  readonly scanComment;
  readonly words: Words;
  private readonly quotes;
  /** The characters that may open a string or a comment, if all are known. */
  private readonly firsts: string | undefined;

  constructor(
    private readonly described: DescribedSyntax,
    readonly expressions: ExpressionStyle | undefined,
  ) {
    this.words = wordsOf(described);
    this.separator = described.separator;
    this.scanComment = this.words.comment.inside;
    this.quotes = (described.quotes ?? []).map((quoting) => ({ quoting, marks: quoteMarks(quoting) }));
    const openers = this.quotes.flatMap(({ marks }) => marks.map(([open]) => open.charAt(0)));
    this.firsts = this.words.comment.firsts?.concat(...openers);
  }

  scalar(node: Scalar): string {
    const { print, quoting, booleans, traits } = this.described;
    const own = print?.scalar?.(node);
    if (own !== undefined) return own;
    if (node.kind === "bytes") throw new PrintError("it has no way to write bytes", node);
    if (node.kind === "bool") return booleans?.[node.value ? 0 : 1] ?? String(node.value);
    if (node.kind === "error" || (node.kind === "tokens" && node.text === "")) return node.text;
    const isLiteral = node.kind === "string" || node.kind === "char";
    const text = isLiteral ? node.value : node.text;
    const isWord =
      !isLiteral &&
      (quoting !== "all" || node.kind === "number" || wasParsed(node) || text === (traits?.none ?? "null"));
    const mayBeBare = isWord || (quoting === "needed" && !wasParsed(node) && !(node.kind === "string" && node.quoted));
    return mayBeBare && this.isBare(text) ? text : this.quote(text, node);
  }

  private isBare(text: string): boolean {
    if (scanSpace(text, 0) > 0) return false;
    if (this.firsts?.includes(text.charAt(0)) === false) return covers(this.words.value, text);
    const opensQuote = this.quotes.some(({ marks }) => marks.some(([open]) => text.startsWith(open)));
    return covers(this.words.value, text) && !opensQuote && this.scanComment(`${text},`, 0) === 0;
  }

  private quote(text: string, node: Value): string {
    for (const { quoting, marks } of this.quotes) {
      const printed = printQuoted(text, quoting, marks);
      if (printed !== undefined) return printed;
    }
    const reason = this.quotes.length > 0 ? "its quotes cannot hold this text" : "this text would need quotes";
    throw new PrintError(reason, node);
  }

  private key(key: Value, printer: BracketPrinter): string {
    const isText = key.kind === "word" || key.kind === "number";
    const text = isText || !this.described.anyKey ? textOf(key) : undefined;
    if (text !== undefined && covers(this.words.key, text)) return text;
    if (!this.described.anyKey) throw new PrintError("this text cannot be a key", key);
    return isText ? this.quote(key.text, key) : printer.render(printer.value(key));
  }

  private readonly fieldLead: Frame["lead"] = ({ key, value: node }, value, printer) => {
    const { shorthands, print, signs } = this.described;
    const name = this.key(key, printer);
    if (shorthands && Object.hasOwn(shorthands, name) && value === textOf(node)) return shorthands[name] as string;
    if (signs.length === 0) throw new PrintError("it has no sign to put after a key", key);
    return name + (print?.sign?.(name, value) ?? signs[0]);
  };

  private readonly dictionaryLead: Frame["lead"] = ({ key }, _, printer) =>
    printer.render(printer.value(key.kind === "word" && !wasParsed(key) ? stringNode(key.text) : key)) +
    this.described.groupSign;

  frame(node: Container, isRoot = false): Frame {
    const { trailingSeparator = true, tupleComma, groupSign, namePrefix = "", quoting, traits } = this.described;
    const { words } = this;
    const name = node.kind === "group" ? node.name : undefined;
    if (name !== undefined && !covers(words.name, name)) throw new PrintError("this text cannot be a name", node);
    if (node.kind === "group") this.described.print?.check?.(node);
    const listed = words.list ? entriesOf(node) : entriesOf(node).flatMap(repeated);
    const entries = this.described.emptyValues ? listed.map(withoutEmptyText) : listed;
    const pair = this.bracketsFor(node, isRoot);
    const isDictionary = groupSign !== undefined && pair === words.group;
    if (isDictionary && !wasParsed(node) && entries.some(({ key }) => !key))
      throw new PrintError("each value of a dictionary needs a key", node);

    const needsComma =
      (tupleComma && pair === words.tuple && entries.length === 1) || (node as GroupNode).trailingComma;
    const trailing = needsComma ? "always" : trailingSeparator ? "wrapped" : "never";
    const lead = isDictionary ? this.dictionaryLead : this.fieldLead;
    const frame: Frame = { open: pair[0], close: pair[1], padding: "", entries, trailing, lead };
    if (name === undefined) return frame;
    // A variant with no payload is a word, where words are values.
    const hasNoPayload = !isRoot && entries.length === 0 && !(node as GroupNode).bracket;
    if (hasNoPayload && quoting !== "all" && traits?.regular)
      return { ...frame, open: this.scalar(wordNode(name)), close: "" };
    frame.open = namePrefix + name + frame.open;
    return frame;
  }

  private bracketsFor(node: Container, isRoot: boolean): Pair {
    const { calls, group, tuple, list } = this.words;
    const { groupSign, traits } = this.described;
    const call = isRoot && !this.words.isEnclosed ? (["", ""] as const) : calls[0];
    const bracket = node.kind === "list" ? "[" : node.bracket;
    const hasKeys = node.kind === "group" && node.entries.some(({ key }) => key);
    // Only a command may be a list or a dictionary as a whole.
    const mayBeData = !isRoot || (traits?.regular && traits.root === "command");
    let pair: Pair | undefined;
    if (node.kind === "group" && node.name !== undefined)
      pair = (bracket === "{" && calls.find(([open]) => open === group?.[0])) || call;
    else if (bracket === "[" && mayBeData) pair = list;
    else if (groupSign !== undefined && hasKeys && mayBeData) pair = group;
    else if (isRoot && !(bracket === "{" && wasParsed(node))) pair = call;
    else pair = bracket === "{" ? group : (tuple ?? (hasKeys ? group : list));
    if (pair) return pair;
    throw new PrintError(`it has no brackets for ${node.kind === "list" ? "a list" : "fields without a name"}`, node);
  }
}

/** Empty text after a key is printed as nothing, and not as a pair of quotes. */
function withoutEmptyText(entry: Entry): Entry {
  const { key, value } = entry;
  return key && textOf(value) === "" ? { ...entry, value: { ...value, kind: "tokens", text: "" } } : entry;
}

/** With no brackets for a list, each item gets the key. */
function repeated(entry: Entry): Entry[] {
  const { key, value } = entry;
  return value.kind === "list" ? value.items.map((item) => (key ? entryOf(key, item) : keyless(item))) : [entry];
}

export function printerOf(
  described: DescribedSyntax,
  expressions?: ExpressionStyle,
): (root: GroupNode, options: PrintOptions) => string {
  const style = new DescribedStyle(described, expressions);
  const { outside } = style.words.comment;
  const skipOutside = scanner(spacing(outside));

  return (root, options) => {
    const printer = new BracketPrinter(style, options);
    const frame = style.frame(root, true);
    const { source } = options;
    if (source === undefined || frame.close === "") return printer.render(printer.container(root, frame));

    const name = nameSpan(root);
    const bracket = root.bracket ? skipOutside(source, name.end) : name.end;
    const lines = commentsIn(source, 0, bracket, outside).map(({ text }) => text);
    lines.push(printer.render(printer.container({ ...root, start: bracket }, frame)));
    placeComments(lines, commentsIn(source, root.end, source.length, outside));
    return lines.join("\n");
  };
}
