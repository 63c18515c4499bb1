import type { Entry, Span, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { foldName } from "../../diagnostics/suggest.js";
import type { Hints } from "../../grammars/hints.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { Dice } from "./dice.js";
import { isTame, styleOf } from "./styles.js";

/** Respells a printed text's spacing, quotes and signs. Words that match `kept` stay as they are. */
export function varyLayout(text: string, syntax: Syntax, hints: Hints, dice: Dice, kept: RegExp): string {
  const style = styleOf(syntax);
  const tree = style && syntax.parse(text, { hints });
  if (!style || !tree?.ok) return text;
  let varied = "";
  let copied = 0;

  const replace = ({ start, end }: Span, choices: readonly string[]): void => {
    const choice = start < copied ? undefined : dice.pick([undefined, ...choices]);
    if (choice === undefined) return;
    varied += text.slice(copied, start) + choice;
    copied = end;
  };
  const isBetween = (start: number, end: number, [usual]: readonly string[]): boolean =>
    text.slice(start, end) === usual;

  const visitPair = (key: Value, value: Value): void => {
    const own = textOf(value);
    const isPlain = own !== undefined && isTame(own);
    if (key.end < value.start && (isPlain || !syntax.traits.flat)) {
      const hint = style.keys && soleHint(hints, textOf(key));
      if (hint && style.keys) replace(key, style.keys(hint));
      if (isBetween(key.end, value.start, style.signs)) replace({ start: key.end, end: value.start }, style.signs);
    }
    const isText = key.end < value.start && (value.kind === "string" || syntax.traits.flat);
    if (own !== undefined && isText && !kept.test(own) && own !== "null") replace(value, style.quote(own));
  };

  const visitAll = (entries: readonly Pick<Entry, "key" | "value">[]): void => {
    let end: number | undefined;
    for (const { key, value } of entries) {
      const { start } = key ?? value;
      // `n:1,5` is taken for a decimal comma.
      const isNumber = !key && /\d/.test(text.charAt(start));
      const separators = isNumber ? style.separators.filter((mark) => mark !== ",") : style.separators;
      if (end !== undefined && isBetween(end, start, separators)) replace({ start: end, end: start }, separators);
      if (key) visitPair(key, value);
      if (value.kind === "group") visitAll(value.entries);
      if (value.kind === "list") visitAll(value.items.map((item) => ({ value: item })));
      end = value.end;
    }
  };

  visitAll(tree.value.entries);
  return varied + text.slice(copied);
}

/** Puts space or a comment around a whole text. One that `continues` a message gets them only at its end. */
export function withMargins(text: string, syntax: Syntax, continues: boolean, dice: Dice): string {
  const [before, after] = dice.pick([["", ""], ...(styleOf(syntax)?.margins ?? [])]);
  return (continues ? "" : before) + text + after;
}

/** The hint for a key, unless another key looks like it in some letter case. */
function soleHint({ keys }: Hints, key: string | undefined) {
  const alike = keys.flatMap((hint) =>
    [hint.key, ...hint.aliases].filter((name) => foldName(name) === foldName(key ?? "")),
  );
  return alike.length === 1 ? keys.find((hint) => hint.key === key) : undefined;
}
