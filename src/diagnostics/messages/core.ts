import { fieldMessages } from "./fields.js";
import { syntaxMessages } from "./syntax.js";

export type CoreMessages = typeof syntaxMessages & typeof fieldMessages;

/** The sections that decoding needs. The others stay out of a bundle that only decodes. */
export const coreMessages: CoreMessages = { ...syntaxMessages, ...fieldMessages };
