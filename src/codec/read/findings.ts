import type { Outlined } from "../schema/outline.js";

/** What mapping learns of a text that its syntax needs to know, in `chat` and `argv`. */
export interface Findings {
  /** The payload of the variant that the leading words chose, and how many words those were. */
  payload: Outlined | undefined;
  tags: number;
  /** How many keyless values after the tags come before free text. */
  freeTextAt: number | undefined;
  /** How many words before a `passThrough` list only went on with a value, as `minutes` does after `10`. */
  wordsJoined?: number;
}
