import { quoted } from "../../diagnostics/escape.js";
import type { Dispatcher } from "../dispatcher.js";
import { lookUp, type Translations, tableFor } from "../translation.js";
import type { CommandNode } from "../tree.js";
import type { Wording } from "../wording.js";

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

const LOCALES = (
  "bg cs da de el en-GB en-US es-419 es-ES fi fr hi hr hu id it ja ko lt nl no pl pt-BR ro ru sv-SE th tr uk vi " +
  "zh-CN zh-TW"
).split(" ");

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

function textFault(what: string): Fault {
  return ({ length }) => {
    if (length === 0) return `${what} is empty`;
    return length > LONGEST_TEXT ? `${what} is over ${LONGEST_TEXT} characters` : undefined;
  };
}

/** A text as the author wrote it, or one that the catalogue words. */
type Text = string | ((wording: Wording) => string);

/** Makes the names and descriptions that Discord shows, in every language, and checks them as Discord does. */
export class Labels {
  private readonly wording: Wording;
  private readonly languages: [locale: string, own: Wording | undefined][];

  /** A router's `es` serves both of Discord's kinds of Spanish. The locales of `extra` must be Discord's own. */
  constructor(
    dispatcherFor: (locale?: string) => Dispatcher,
    private readonly extra: Translations = {},
  ) {
    const stranger = Object.keys(extra).find((locale) => !LOCALES.includes(locale));
    if (stranger !== undefined) refuse(`the locale ${quoted(stranger)}`, `it has only ${LOCALES.join(", ")}`);
    const { wording, options } = dispatcherFor();
    this.wording = wording;
    this.languages = LOCALES.map((locale) => [
      locale,
      tableFor(options.translations, locale) && dispatcherFor(locale).wording,
    ]);
  }

  /** `key` is the name as the author wrote it. The router's translations serve help too, so they may have capitals. */
  described(place: string, name: string, text: Text, key = name): Described {
    const inLanguage = (wording: Wording): string =>
      typeof text === "string" ? wording.translate(text) : text(wording);
    const description = inLanguage(this.wording);
    const names = this.localized(place, name, nameFault, ({ translateName: translate }) =>
      (translate(key) === key ? translate(name) : translate(key)).toLowerCase(),
    );
    const source = typeof text === "string" ? text : description;
    const descriptions = this.localized(place, description, textFault("its description"), inLanguage, source);
    return {
      name,
      description,
      ...(names && { name_localizations: names }),
      ...(descriptions && { description_localizations: descriptions }),
    };
  }

  choice(place: string, value: string): Choice {
    const names = this.localized(place, value, textFault("a choice"), ({ translateName }) => translateName(value));
    return { name: value, value, ...(names && { name_localizations: names }) };
  }

  /** A translated name must differ from its neighbours' in that locale, and from their own names. */
  checkDistinct(place: string, siblings: readonly Described[], noun: string): void {
    for (const locale of ["", ...LOCALES]) {
      const names = siblings.flatMap(({ name, name_localizations }) => [
        ...new Set([name, name_localizations?.[locale] ?? name]),
      ]);
      const repeated = names.find((name, at) => names.indexOf(name) < at);
      if (repeated !== undefined) refuse(inLocale(place, locale), `another ${noun} is also spelt ${quoted(repeated)}`);
    }
  }

  private localized(
    place: string,
    text: string,
    faultOf: Fault,
    inLanguage: (wording: Wording) => string,
    source = text,
  ): Localized | undefined {
    const translated = this.languages.flatMap(([locale, wording]): [string, string][] => {
      const own = lookUp(this.extra[locale], source) ?? (wording ? inLanguage(wording) : text);
      return own === text ? [] : [[locale, own]];
    });
    for (const [locale, each] of [["", text] as const, ...translated]) {
      const fault = faultOf(each);
      if (fault !== undefined) refuse(inLocale(place, locale), fault);
    }
    return translated.length > 0 ? Object.fromEntries(translated) : undefined;
  }
}

const inLocale = (place: string, locale: string): string => (locale === "" ? place : `${place} in ${quoted(locale)}`);
