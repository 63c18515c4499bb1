/** Where a word starts inside a name such as `parseURLList`. The `s` of `adminIDs` is none, though `Is` in `URLIsSet` is. */
export const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?:(?!.s(?!\p{Ll}))|(?=[AI]s\p{Lu}))/gu;

/** The same as earlier releases had it, which printed `admin-i-ds`. That spelling is still read. */
export const FORMER_WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;
