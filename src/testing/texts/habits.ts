import { memoized } from "../../ast/memo.js";
import { textOf } from "../../ast/query.js";
import { duration, string, struct } from "../../codec/builders.js";
import { decode } from "../../codec/decode.js";
import type { Write } from "../../codec/schema/codec.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { difference } from "../../codec/write/difference.js";
import type { Result } from "../../diagnostics/result.js";
import type { KeyHint } from "../../grammars/hints.js";
import type { Syntax } from "../../grammars/syntax.js";
import { tripOf } from "../trip.js";
import type { Slip } from "./mistakes.js";
import type { Respelling } from "./respellings.js";
import { styleOf } from "./styles.js";

/** What a syntax does that its marks do not tell. Each is learnt by trying it once on a short text. */
export interface Habits {
  /** Whether a plain word needs no quotes to be text. */
  readsBareText: boolean;
  /** Whether a value of several words needs no quotes either. */
  readsPhrases: boolean;
  reads(respelling: Respelling): boolean;
  /** Whether an unknown key is read as more text: always, or only where the schema takes free text. */
  takesStrangers: boolean;
  takesStrangersInFreeText: boolean;
  /** The style's broken values, less any that it reads after all, as a shell does text after a closing quote. */
  brokenValues: readonly Slip[];
  /** The other spellings of a key that takes a value. */
  spellKey(hint: KeyHint): string[];
}

type Fields = Record<string, AnySchema>;

const RESPELLINGS: readonly ((hint: Pick<KeyHint, "key" | "short">) => string | undefined)[] = [
  ({ key }) => (/^[a-z]\w*$/i.test(key) ? key.toUpperCase() : undefined),
  ({ key }) => (/^[a-z]\w*$/i.test(key) ? `--${key}` : undefined),
  ({ short }) => (short !== undefined && /^[a-z]$/i.test(short) ? `-${short}` : undefined),
];

function learn(syntax: Syntax): Habits {
  const key = string().short("k");
  const named = (fields: Fields): AnySchema => struct(fields).named("probe");
  const print = (fields: Fields, value: object): string => tripOf(named(fields), value, syntax).text ?? "";
  const read = (fields: Fields, text: string): Result<unknown> => decode(named(fields), text, { syntax });

  const usual = print({ key }, { key: "word" });
  const withValue = (value: string): string => usual.replace(/(["']?)word\1/, () => value);
  const withKey = (spelling = ""): string => usual.replace(/-*key/, spelling);
  const isReadWithoutDoubt = (text: string, schema: AnySchema = key, value: unknown = "word"): boolean => {
    const result = read({ key: schema }, text);
    return result.ok && result.diagnostics.length === 0 && !difference({ key: value }, result.value);
  };
  const isBroken = (slip: Slip): boolean =>
    slip.does !== "replace" || read({ key }, withValue(slip.text)).diagnostics.some(({ code }) => code === "syntax");
  const takesStranger = (fields: Fields): boolean => {
    const result = read(fields, print({ key, stray: string() }, { key: "word", stray: "x" }));
    return result.ok && JSON.stringify(result.value).includes("stray");
  };

  const respellings = RESPELLINGS.filter((respell) => {
    const text = withKey(respell({ key: "key", short: "k" }));
    return text !== usual && isReadWithoutDoubt(text);
  });
  return {
    readsBareText: isReadWithoutDoubt(withValue("word")),
    readsPhrases: isReadWithoutDoubt(withValue("1 hour 30 minutes"), duration(), 5_400_000),
    reads: memoized(({ example, respell }: Respelling) => {
      const [schema, value] = example();
      const write: Write = (given, writer) => {
        const node = writer.write(schema, given);
        return respell(textOf(node) ?? "") ?? node;
      };
      return isReadWithoutDoubt(
        print({ key: schema.with({}, { ...schema.codec, write }) }, { key: value }),
        schema,
        value,
      );
    }),
    takesStrangers: takesStranger({ key }),
    takesStrangersInFreeText: takesStranger({ key, text: string().rest().optional() }),
    brokenValues: styleOf(syntax)?.brokenValues.filter(isBroken) ?? [],
    spellKey: (hint) => respellings.flatMap((respell) => respell(hint) ?? []),
  };
}

export const habitsOf = memoized(learn);
