// A bot's own texts reach people through `translate`. People must be able to type the names that they are shown,
// so for those the schema itself is translated. Help, replies and completion then need know nothing of it.
import { memoized } from "../ast/memo.js";
import { textOf } from "../ast/query.js";
import { enumOf } from "../codec/scalars/enum.js";
import { type Codec, getOwn } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { structCodec } from "../codec/shapes/struct.js";
import type { Messages } from "../diagnostics/messages/catalogue.js";
import { commandMessages } from "../diagnostics/messages/commands.js";
import { foldName } from "../diagnostics/suggest.js";

type Table = Readonly<Record<string, string>>;

/** For each locale, the translation of each of the author's texts and names that has one. */
export type Translations = Readonly<Record<string, Table>>;

export type Translate = (text: string) => string;

/** Only a table translates names. The `translate` of a bot's messages is for prose, which may be spelt as a name is. */
export interface Naming {
  translateName: Translate;
}

export const lookUp = (table: Table | undefined, text: string): string | undefined =>
  table && (getOwn(table, text) as string | undefined);

/** The table for `de-AT`, or else that for `de`. */
export function tableFor(translations: Translations = {}, locale = ""): Table | undefined {
  const names = [locale, locale.replace(/[-_].*/, "")];
  return translations[names.find((name) => Object.hasOwn(translations, name)) ?? ""];
}

/** What the help command says of itself looks like any author's text, and has these entries in the catalogue. */
const HELP_TEXTS = ["helpName", "helpSummary", "helpArgument", "commandPlaceholder"] as const;
const NONE = {};

const merged = memoized((messages: Partial<Messages>) =>
  memoized((table: Table): Partial<Messages> & Naming => {
    const own = new Map(HELP_TEXTS.map((entry) => [commandMessages[entry], messages[entry]]));
    const listed = (text: string): string | undefined => lookUp(table, text) ?? own.get(text);
    return {
      ...messages,
      translate: (text) => listed(text) ?? messages.translate?.(text) ?? text,
      translateName: (name) => listed(name) ?? name,
    };
  }),
);

/** The messages, with a `translate` that knows the locale's table. */
export function withTranslations(
  messages: Partial<Messages> | undefined,
  translations: Translations | undefined,
  locale: string | undefined,
): Partial<Messages> | undefined {
  const table = tableFor(translations, locale);
  return messages || table ? merged(messages ?? NONE)(table ?? NONE) : undefined;
}

/** Whether a translation can be typed as a name. */
export const isName = (text: string): boolean => /^[\p{L}_][\p{L}\p{N}\p{M}_-]*$/u.test(text);

/** The names with their translations, but for any that cannot be typed or that another name has already. */
function translatedNames(names: readonly string[], taken: Iterable<string>, translate: Translate): string[] {
  const used = new Set(Array.from(taken, foldName));
  return names.map((name) => {
    const shown = translate(name);
    if (!isName(shown) || used.has(foldName(shown))) return name;
    used.add(foldName(shown));
    return shown;
  });
}

function translatedCodec({ codec, meta }: AnySchema, translate: Translate): Codec | undefined {
  const { shape } = codec;
  if (shape.kind === "struct") {
    const { plan } = shape;
    const own = plan.fields.map(({ key }) => key);
    const keys = translatedNames(own, plan.routes.keys(), translate);
    const members = plan.fields.map(({ index, property, key, schema }): [string | number, AnySchema] => {
      const inner = translatedSchema(schema, translate);
      const isRenamed = keys[index] !== key && schema.meta.flatten === undefined;
      return [property, isRenamed ? inner.rename(keys[index] ?? key).alias(key) : inner];
    });
    return structCodec({ ...plan, members });
  }
  if (shape.kind !== "enum") {
    // A schema that holds itself would never be done.
    return codec.resolve ? undefined : codec.mapChildren?.((child) => translatedSchema(child, translate));
  }
  const own = shape.members.map(({ spelling }) => spelling);
  const spellings = translatedNames(own, own, translate);
  if (spellings.every((spelling, at) => spelling === own[at])) return undefined;
  const exact = enumOf(Object.fromEntries(shape.members.map(({ value }, at) => [value, spellings[at] ?? value])));
  const shown = (meta.ignoreCase ? exact.ignoreCase() : exact).codec;
  const isOwn = (text = ""): boolean => own.some((spelling) => spelling.toLowerCase() === text.toLowerCase());
  return { ...shown, read: (node, reader) => (isOwn(textOf(node)) ? codec : shown).read(node, reader) };
}

/** The schema with its keys and choices translated. It still reads their own names, and gives the same values. */
export function translatedSchema(schema: AnySchema, translate: Translate): AnySchema {
  const codec = translatedCodec(schema, translate);
  return codec ? schema.with({}, codec) : schema;
}
