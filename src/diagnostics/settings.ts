import { memoized } from "../ast/memo.js";
import type { Messages } from "./messages/catalogue.js";
import { type CoreMessages, coreMessages } from "./messages/core.js";

/** Bounds on the work that one input can cause. Past one, the result has a `limit` diagnostic. */
export interface Limits {
  /** In UTF-16 units. Default: 16 Mi. */
  maxLength?: number | undefined;
  /** Levels of nesting. Default: 128. */
  maxDepth?: number | undefined;
  /** Entries and list items, at all levels together. Default: 4 Mi. */
  maxItems?: number | undefined;
  /** Default: 100. One more, with the code `limit`, says that there were others. */
  maxDiagnostics?: number | undefined;
}

/** The options of everything that reports diagnostics. */
export interface ReportOptions {
  limits?: Limits | undefined;
  /** Replacements for any of the catalogue's messages. */
  messages?: Partial<Messages> | undefined;
  /** The writer's language, such as `"de"` or `"pt-BR"`. Its units of time and its marks in numbers are read. */
  locale?: string | undefined;
  /** Makes every warning an error. */
  strict?: boolean | undefined;
}

/** `ReportOptions` with the defaults filled in. */
export interface Settings {
  readonly maxLength: number;
  readonly maxDepth: number;
  readonly maxItems: number;
  readonly maxDiagnostics: number;
  readonly messages: CoreMessages;
  readonly locale: string | undefined;
  readonly strict: boolean;
}

const DEFAULTS: Settings = {
  maxLength: 16 * 2 ** 20,
  maxDepth: 128,
  maxItems: 4 * 2 ** 20,
  maxDiagnostics: 100,
  messages: coreMessages,
  locale: undefined,
  strict: false,
};

export function settingsOf(options: ReportOptions | undefined): Settings {
  const { limits, messages, locale, strict = false } = options ?? {};
  if (limits === undefined && messages === undefined && locale === undefined && !strict) return DEFAULTS;
  return {
    maxLength: limits?.maxLength ?? DEFAULTS.maxLength,
    maxDepth: limits?.maxDepth ?? DEFAULTS.maxDepth,
    maxItems: limits?.maxItems ?? DEFAULTS.maxItems,
    maxDiagnostics: limits?.maxDiagnostics ?? DEFAULTS.maxDiagnostics,
    messages: withOverrides(coreMessages, messages),
    locale,
    strict,
  };
}

const merged = memoized((overrides: Partial<Messages>) => {
  // A table of translations gives nothing for a text that it lacks.
  const translate = (text: string): string => overrides.translate?.(text) ?? text;
  return memoized((section: object) => ({ ...section, ...overrides, translate }));
});

/** Stands between the catalogue and whatever takes its wording from there, as when a schema has secrets. */
export interface Watcher {
  watch<Section extends object>(section: Section): Section;
}
export const WATCHER: unique symbol = Symbol.for("argotkit.watcher.1");
export type Watched = Partial<Messages> & { [WATCHER]?: Watcher };

/** One section of the catalogue with the user's replacements, merged once for each pair. */
export function withOverrides<Section extends object>(section: Section, overrides: Watched | undefined): Section {
  if (overrides?.[WATCHER]) return overrides[WATCHER].watch(section);
  return overrides === undefined ? section : (merged(overrides)(section) as Section);
}
