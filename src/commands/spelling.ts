import { boolNode, entryOf, groupNode, inBraces, stringNode, wordNode } from "../ast/build.js";
import type { Entry, Value } from "../ast/nodes.js";
import { salvage } from "../diagnostics/result.js";
import type { Hints } from "../grammars/hints.js";
import { PrintError, type Syntax } from "../grammars/syntax.js";

/** Asks a syntax's printer how it writes the parts of an argument, so that help suits any syntax. */
export class Spelling {
  /** With `isInBraces` it spells the entries of a nested group, which may differ from arguments: `'a': 1` in Python. */
  constructor(
    private readonly syntax: Syntax,
    private readonly isInBraces = false,
  ) {}

  /** What comes before a value: `color:`, `--color `, `color = `. */
  key(key: string): string {
    const printed = this.reread(key, wordNode("x"));
    if (!printed?.entry.key) return `${this.syntax.traits.spellKey(key)}=`;
    return printed.text.slice(printed.entry.key.start, printed.entry.value.start);
  }

  /** A flag that is set: `--force`, `force`, `force=true`. Or one that is turned off: `--no-force`. */
  flag(key: string, on = true): string {
    const printed = this.syntax.traits.bareFlags && on ? undefined : this.reread(key, boolNode(on), true);
    return printed ? printed.text.slice(printed.entry.start, printed.entry.end) : key;
  }

  /** A value, in quotes if it needs them. */
  value(text: string): string {
    const isPlain = !this.syntax.traits.quotesText && /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_-]*$/u.test(text);
    return isPlain ? text : (this.printed(stringNode(text)) ?? text);
  }

  bool(value: boolean): string {
    return this.printed(boolNode(value)) ?? `${value}`;
  }

  /** What stands between two arguments. */
  separator(): string {
    const entries = ["a", "b"].map((key) => entryOf(wordNode(key), wordNode("x")));
    const text = this.print(entries);
    const [first, second] = salvage(this.syntax.parse(text))?.entries ?? [];
    return first && second ? text.slice(first.end, second.start) : " ";
  }

  private printed(value: Value): string | undefined {
    const printed = this.reread("x", value);
    return printed?.text.slice(printed.entry.value.start, printed.entry.value.end);
  }

  private print(entries: Entry[], hints?: Hints): string {
    const name = this.syntax.traits.root === "command" ? "x" : undefined;
    return this.syntax.print(groupNode(name, entries), { hints });
  }

  private reread(key: string, value: Value, flag = false): { text: string; entry: Entry } | undefined {
    const hints: Hints = {
      keys: [{ key, aliases: [], short: undefined, flag, open: false }],
      freeTextAfter: undefined,
    };
    try {
      const own = entryOf(wordNode(key), value);
      const text = this.print([this.isInBraces ? entryOf(wordNode("x"), inBraces([own])) : own], hints);
      const first = salvage(this.syntax.parse(text, { hints }))?.entries[0];
      const entry = this.isInBraces && first?.value.kind === "group" ? first.value.entries[0] : first;
      return entry && { text, entry };
    } catch (thrown) {
      if (thrown instanceof PrintError) return undefined;
      throw thrown;
    }
  }
}
