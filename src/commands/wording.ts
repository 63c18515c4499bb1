import type { Messages } from "../diagnostics/messages/catalogue.js";
import { commandMessages } from "../diagnostics/messages/commands.js";
import { type CoreMessages, coreMessages } from "../diagnostics/messages/core.js";
import { withOverrides } from "../diagnostics/settings.js";

/** The sections of the catalogue that commands need. */
export type Wording = CoreMessages & typeof commandMessages;

const english: Wording = { ...coreMessages, ...commandMessages };

export const wordingOf = (overrides: Partial<Messages> | undefined): Wording => withOverrides(english, overrides);
