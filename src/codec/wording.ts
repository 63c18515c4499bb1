import { generalMessages, type Messages } from "../diagnostics/messages/catalogue.js";
import { addressWording } from "./scalars/addresses.js";
import { boolWording } from "./scalars/bool.js";
import { bytesWording } from "./scalars/bytes.js";
import { charWording } from "./scalars/char.js";
import { dateWording } from "./scalars/date.js";
import { durationWording } from "./scalars/duration.js";
import { floatWording } from "./scalars/floats.js";
import { integerWording } from "./scalars/integers.js";
import { sizeWording } from "./scalars/size.js";
import { spokenWording } from "./scalars/spoken-duration.js";
import { urlWording } from "./scalars/url.js";

/** What each scalar says, which stands in its own file. */
export const scalarMessages = {
  ...addressWording,
  ...boolWording,
  ...floatWording,
  ...bytesWording,
  ...charWording,
  ...dateWording,
  ...durationWording,
  ...integerWording,
  ...sizeWording,
  ...spokenWording,
  ...urlWording,
};

type ScalarWording = typeof scalarMessages;

declare module "../diagnostics/messages/catalogue.js" {
  interface ScalarMessages extends ScalarWording {}
}

/**
 * The English catalogue. Pass replacements for any of it as the `messages` option.
 *
 * @example
 * decode(Order, text, { messages: { unknownField: (key) => `champ inconnu : ${key}` } });
 */
export const defaultMessages: Readonly<Messages> = { ...generalMessages, ...scalarMessages };
