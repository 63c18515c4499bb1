import { coreArgvMessages } from "./argv.js";
import { coreChatMessages } from "./chat.js";
import { fieldMessages } from "./fields.js";
import { flatMessages } from "./flat.js";
import { languageMessages } from "./language.js";
import { coreLineMessages } from "./lines.js";
import { syntaxMessages } from "./syntax.js";
import { typedMessages } from "./typed.js";

export type CoreMessages = typeof syntaxMessages &
  typeof flatMessages &
  typeof coreArgvMessages &
  typeof coreChatMessages &
  typeof coreLineMessages &
  typeof typedMessages &
  typeof languageMessages &
  typeof fieldMessages;

/** The sections that decoding needs. The others stay out of a bundle that only decodes. */
export const coreMessages: CoreMessages = {
  ...syntaxMessages,
  ...flatMessages,
  ...coreArgvMessages,
  ...coreChatMessages,
  ...coreLineMessages,
  ...typedMessages,
  ...languageMessages,
  ...fieldMessages,
};
