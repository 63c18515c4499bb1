import { getOwn } from "../../codec/schema/codec.js";
import { quoted } from "../../diagnostics/escape.js";
import type { CommandNode } from "../tree.js";

/** By locale, such as `de` or `pt-BR`. */
type Localized = Record<string, string>;

export interface Described {
  name: string;
  description: string;
  name_localizations?: Localized;
  description_localizations?: Localized;
}

export interface Choice {
  name: string;
  value: string;
  name_localizations?: Localized;
}

/** For each locale, the translation of each name, description or choice that has one. */
export type Translations = Readonly<Record<string, Readonly<Record<string, string>>>>;

export const MOST_LISTED = 25;
export const LONGEST_TEXT = 100;
const LONGEST_NAME = 32;
const NAME = /^[-_'\p{L}\p{N}\p{sc=Devanagari}\p{sc=Thai}]+$/u;

export function refuse(place: string, reason: string): never {
  throw new TypeError(`Discord cannot take ${place}: ${reason}`);
}

export const placeOf = ({ fullName }: CommandNode): string => `command ${quoted(fullName)}`;

export function limited<T>(place: string, items: T[], noun: string, most = MOST_LISTED): T[] {
  return items.length <= most ? items : refuse(place, `it has ${items.length} ${noun}, and the most is ${most}`);
}

/** Tells why Discord would refuse a text, if it would. */
type Fault = (text: string) => string | undefined;

const nameFault: Fault = (name) => {
  if (name.length > LONGEST_NAME) return `its name is over ${LONGEST_NAME} characters`;
  if (!NAME.test(name)) return "a name holds only letters, digits, -, _ and '";
  return name === name.toLowerCase() ? undefined : "a name is in lower case";
};

const textFault =
  (what: string): Fault =>
  ({ length }) =>
    length > LONGEST_TEXT
      ? `${what} is over ${LONGEST_TEXT} characters`
      : length === 0
        ? `${what} is empty`
        : undefined;

/** Makes the names and descriptions that Discord shows, in every language, and checks them as Discord does. */
export class Labels {
  constructor(private readonly translations: Translations = {}) {}

  described(place: string, name: string, description: string): Described {
    const names = this.localized(place, name, nameFault);
    const descriptions = this.localized(place, description, textFault("its description"));
    return {
      name,
      description,
      ...(names && { name_localizations: names }),
      ...(descriptions && { description_localizations: descriptions }),
    };
  }

  choice(place: string, value: string): Choice {
    const names = this.localized(place, value, textFault("a choice"));
    return { name: value, value, ...(names && { name_localizations: names }) };
  }

  /** A translated name must differ from its neighbours' in that locale, and from their own names. */
  checkDistinct(place: string, siblings: readonly Described[], noun: string): void {
    for (const locale of ["", ...Object.keys(this.translations)]) {
      const names = siblings.flatMap(({ name, name_localizations }) => [
        ...new Set([name, name_localizations?.[locale] ?? name]),
      ]);
      const repeated = names.find((name, at) => names.indexOf(name) < at);
      if (repeated !== undefined) refuse(inLocale(place, locale), `another ${noun} is also spelt ${quoted(repeated)}`);
    }
  }

  private localized(place: string, text: string, faultOf: Fault): Localized | undefined {
    const translated = Object.entries(this.translations).flatMap(([locale, texts]): [string, string][] => {
      const own = getOwn(texts, text);
      return typeof own === "string" ? [[locale, own]] : [];
    });
    for (const [locale, each] of [["", text] as const, ...translated]) {
      const fault = faultOf(each);
      if (fault !== undefined) refuse(inLocale(place, locale), fault);
    }
    return translated.length > 0 ? Object.fromEntries(translated) : undefined;
  }
}

const inLocale = (place: string, locale: string): string => (locale === "" ? place : `${place} in ${quoted(locale)}`);
