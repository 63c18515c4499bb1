import { string, struct } from "../../codec/builders.js";
import type { AnySchema } from "../../codec/core/schema.js";
import { decode } from "../../codec/decode.js";
import type { KeyHint } from "../../grammars/hints.js";
import type { Syntax } from "../../grammars/syntax.js";
import { tripOf } from "../trip.js";
import type { Slip } from "./mistakes.js";
import { styleOf } from "./styles.js";

/** What a syntax does that its marks do not tell. Each is learnt by trying it once on a short text. */
export interface Habits {
  /** Whether a plain word needs no quotes to be text. */
  readsBareText: boolean;
  /** Whether an unknown key is read as more text: always, or only where the schema takes free text. */
  takesStrangers: boolean;
  takesStrangersInFreeText: boolean;
  /** The style's broken values, less any that it reads after all, as a shell does text after a closing quote. */
  brokenValues: readonly Slip[];
  /** The other spellings of a key that takes a value. */
  spellKey(hint: KeyHint): string[];
}

const RESPELLINGS: readonly ((hint: Pick<KeyHint, "key" | "short">) => string | undefined)[] = [
  ({ key }) => (/^[a-z]\w*$/i.test(key) ? key.toUpperCase() : undefined),
  ({ key }) => (/^[a-z]\w*$/i.test(key) ? `--${key}` : undefined),
  ({ short }) => (short !== undefined && /^[a-z]$/i.test(short) ? `-${short}` : undefined),
];

function learn(syntax: Syntax): Habits {
  const key = string().short("k");
  const named = (fields: Record<string, AnySchema>): AnySchema => struct(fields).named("probe");
  const printed = (fields: Record<string, AnySchema>, value: object): string =>
    tripOf(named(fields), value, syntax).text ?? "";
  /** The value as JSON, or nothing if the text is refused. */
  const read = (fields: Record<string, AnySchema>, text: string): string | undefined => {
    const result = decode(named(fields), text, { syntax });
    return result.ok ? JSON.stringify(result.value) : undefined;
  };

  const text = printed({ key }, { key: "word" });
  const withValue = (value: string): string => text.replace(/(["']?)word\1/, () => value);
  const isBroken = (value: string): boolean =>
    decode(named({ key }), withValue(value), { syntax }).diagnostics.some(({ code }) => code === "syntax");
  const expected = read({ key }, text);
  const respellings = RESPELLINGS.filter((respell) => {
    const respelt = text.replace(/-*key/, respell({ key: "key", short: "k" }) ?? "");
    return expected !== undefined && respelt !== text && read({ key }, respelt) === expected;
  });
  const withStranger = printed({ key, stray: string() }, { key: "word", stray: "x" });
  const takes = (fields: Record<string, AnySchema>): boolean => read(fields, withStranger)?.includes("stray") ?? false;
  return {
    readsBareText: expected !== undefined && read({ key }, withValue("word")) === expected,
    takesStrangers: takes({ key }),
    takesStrangersInFreeText: takes({ key, text: string().rest().optional() }),
    brokenValues: (styleOf(syntax)?.brokenValues ?? []).filter(
      (slip) => slip.does !== "replace" || isBroken(slip.text),
    ),
    spellKey: (hint) => respellings.flatMap((respell) => respell(hint) ?? []),
  };
}

const known = new WeakMap<Syntax, Habits>();

export function habitsOf(syntax: Syntax): Habits {
  const habits = known.get(syntax) ?? learn(syntax);
  known.set(syntax, habits);
  return habits;
}
