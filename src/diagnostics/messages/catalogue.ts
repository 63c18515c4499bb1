import { annotationMessages } from "./annotations.js";
import { commandMessages } from "./commands.js";
import { type CoreMessages, coreMessages } from "./core.js";
import { programMessages } from "./programs.js";
import { renderingMessages } from "./rendering.js";
import { sourceMessages } from "./sources.js";

/** Every text that Argot shows to the people who write its input. Later releases may add entries. */
export type Messages = CoreMessages &
  typeof renderingMessages &
  typeof commandMessages &
  typeof programMessages &
  typeof sourceMessages &
  typeof annotationMessages;

/**
 * The English catalogue. Pass replacements for any of it as the `messages` option.
 *
 * @example
 * decode(Order, text, { messages: { unknownField: (key) => `champ inconnu : ${key}` } });
 */
export const defaultMessages: Readonly<Messages> = {
  ...coreMessages,
  ...renderingMessages,
  ...commandMessages,
  ...programMessages,
  ...sourceMessages,
  ...annotationMessages,
};
