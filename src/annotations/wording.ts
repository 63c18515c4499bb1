import type { Label } from "../combinators/index.js";
import { annotationMessages } from "../diagnostics/messages/annotations.js";
import { type Settings, withOverrides } from "../diagnostics/settings.js";

export type Wording = typeof annotationMessages;

/** Our section of the catalogue. The settings hold the user's replacements for every section. */
export function wordingOf({ messages }: Pick<Settings, "messages">): Wording {
  return withOverrides(annotationMessages, messages);
}

/** What an error calls a rule of Rust's grammar. */
export const say =
  (key: "anItem" | "aType" | "aPath" | "anExpression"): Label =>
  (messages) =>
    wordingOf({ messages })[key];
