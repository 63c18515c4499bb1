import type { Entry, GroupNode, ListNode, Span, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { foldName } from "../../diagnostics/suggest.js";
import type { Hints, KeyHint } from "../../grammars/hints.js";
import type { Syntax } from "../../grammars/syntax.js";
import { asksForQuotes } from "../trip.js";
import type { Dice } from "./dice.js";
import { habitsOf } from "./habits.js";
import { STAND_IN } from "./speller.js";
import { isTame, type Style, styleOf } from "./styles.js";

/** Words that mean one thing in quotes, and may mean another without. */
const KEYWORD = /^(?:true|false|null|none)$/i;

/** Walks the tree of a printed text from left to right, and respells the pieces that it passes. */
class Layout {
  private varied = "";
  private copied = 0;

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    private readonly style: Style,
    private readonly hints: Hints,
    private readonly dice: Dice,
    private readonly keepsQuotes: boolean,
  ) {}

  get result(): string {
    return this.varied + this.text.slice(this.copied);
  }

  visit(node: Value): void {
    if (node.kind === "list")
      this.visitAll(
        node.items.map((value) => ({ value })),
        this.style.signs,
        node,
      );
    if (node.kind !== "group") return;
    const isDictionary = node.bracket === "{" && node.name === undefined;
    this.visitAll(node.entries, isDictionary ? this.style.groupSigns : this.style.signs, node);
  }

  private replace({ start, end }: Span, choices: readonly string[]): void {
    const choice = start < this.copied ? undefined : this.dice.pick([undefined, ...choices]);
    if (choice === undefined) return;
    this.varied += this.text.slice(this.copied, start) + choice;
    this.copied = end;
  }

  /** A gap is respelt only if it is the usual one, since a printer has a reason for any other. */
  private replaceGap(start: number, end: number, choices: readonly string[]): void {
    if (this.text.slice(start, end) === choices[0]) this.replace({ start, end }, choices);
  }

  private visitAll(
    entries: readonly Pick<Entry, "key" | "value">[],
    signs: readonly string[],
    whole: GroupNode | ListNode,
  ): void {
    const { separators, trailer, closers } = this.style;
    let end: number | undefined;
    for (const { key, value } of entries) {
      const { start } = key ?? value;
      // `n:1,5` is taken for a decimal comma.
      const isNumber = /\d/.test(this.text.charAt(start));
      if (end !== undefined)
        this.replaceGap(
          end,
          start,
          separators.filter((mark) => !isNumber || mark !== ","),
        );
      if (key && key.end < value.start) this.visitPair(key, value, signs);
      this.visit(value);
      end = value.end;
    }
    // After a single entry, a separator may make a tuple of it.
    const mayTrail = entries.length > 1 && (whole.kind === "list" || whole.bracket !== undefined);
    if (trailer && mayTrail && end !== undefined && closers.includes(this.text.slice(end, whole.end)))
      this.replace({ start: end, end }, ["", "", trailer]);
  }

  private visitPair(key: Value, value: Value, signs: readonly string[]): void {
    const { flat } = this.syntax.traits;
    const habits = habitsOf(this.syntax);
    const own = textOf(value);
    if (!flat || (own !== undefined && isTame(own))) {
      const hint = flat ? soleHint(this.hints, textOf(key)) : undefined;
      if (hint) this.replace(key, habits.spellKey(hint));
      // Another spelling of a key may allow fewer signs.
      if (this.copied < key.end && !isVariadic(this.hints, textOf(key))) this.replaceGap(key.end, value.start, signs);
    }
    if (own === undefined || STAND_IN.test(own) || !(flat || value.kind === "string")) return;
    if (value.kind !== "string" && KEYWORD.test(own)) return;
    const mayBeBare = habits.readsBareText && !this.keepsQuotes && /^[a-z]+$/i.test(own) && !KEYWORD.test(own);
    this.replace(value, [...this.style.quote(own), ...(mayBeBare ? [own] : [])]);
  }
}

/** Prints a tree, and respells the spacing, quotes and signs of its text. */
export function printVaried(root: GroupNode, syntax: Syntax, hints: Hints, dice: Dice): string {
  const text = syntax.print(root, { hints, width: dice.pick([undefined, undefined, 30]) });
  const style = styleOf(syntax);
  const tree = style && syntax.parse(text, { hints });
  if (!style || !tree?.ok) return text;
  const layout = new Layout(text, syntax, style, hints, dice, asksForQuotes(root));
  layout.visit(tree.value);
  return layout.result;
}

/** Puts space or a comment around a whole text. One that `continues` a message gets them only at its end. */
export function withMargins(text: string, syntax: Syntax, continues: boolean, dice: Dice): string {
  const [before, after] = dice.pick([["", ""], ...(styleOf(syntax)?.margins ?? [])]);
  return (continues ? "" : before) + text + after;
}

/** The sign of such a key has a meaning: `--tag a b` gives it two values, and `--tag=a b` one. */
const isVariadic = ({ keys }: Hints, key = ""): boolean =>
  keys.some((hint) => hint.variadic && [hint.key, ...hint.aliases].includes(key));

/** The hint for a key, unless another key looks like it in some letter case. */
function soleHint({ keys }: Hints, key: string | undefined): KeyHint | undefined {
  const alike = keys.flatMap((hint) =>
    [hint.key, ...hint.aliases].filter((name) => foldName(name) === foldName(key ?? "")),
  );
  return alike.length === 1 ? keys.find((hint) => hint.key === key) : undefined;
}
