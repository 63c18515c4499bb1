import { annotationMessages } from "./annotations.js";
import { argvMessages } from "./argv.js";
import { chatMessages } from "./chat.js";
import { commandMessages } from "./commands.js";
import { type CoreMessages, coreMessages } from "./core.js";
import { editorMessages } from "./editor.js";
import { encodingMessages } from "./encodings.js";
import { lineMessages } from "./lines.js";
import { programMessages } from "./programs.js";
import { renderingMessages } from "./rendering.js";
import { secretMessages } from "./secrets.js";
import { sourceMessages } from "./sources.js";
import { valueMessages } from "./values.js";

/** What scalars say. Each has its wording in its own file, and the codec merges those into this. */
// biome-ignore lint/suspicious/noEmptyInterface: the codec declares its members.
export interface ScalarMessages {}

/** Every text that Argot shows to the people who write its input. Later releases may add entries. */
export type Messages = CoreMessages &
  ScalarMessages &
  typeof renderingMessages &
  typeof argvMessages &
  typeof lineMessages &
  typeof chatMessages &
  typeof valueMessages &
  typeof commandMessages &
  typeof programMessages &
  typeof secretMessages &
  typeof sourceMessages &
  typeof editorMessages &
  typeof encodingMessages &
  typeof annotationMessages;

/** The English catalogue, but for what scalars say. */
export const generalMessages = {
  ...coreMessages,
  ...renderingMessages,
  ...argvMessages,
  ...lineMessages,
  ...chatMessages,
  ...valueMessages,
  ...commandMessages,
  ...programMessages,
  ...secretMessages,
  ...sourceMessages,
  ...editorMessages,
  ...encodingMessages,
  ...annotationMessages,
};
