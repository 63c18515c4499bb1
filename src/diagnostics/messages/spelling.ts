/** What stands before a key or a choice to say its opposite, without `-` and `_`. */
export const NEGATIONS = ["!", "~", "¬", "no", "not", "non", "dont", "without", "disable"];

/** These do too, but make a word with a meaning of its own: `uninstall` is more than `install:false`. */
export const REVERSALS = ["un", "dis"];

/** The letters that make another word of a word: `users`, `required`, `compiler`. */
export const ENDINGS = "sdry";

export const VOWELS = "aeiou";

/** The rows of a keyboard, on which a finger may land beside its key. */
export const KEY_ROWS = "qwertyuiop asdfghjkl zxcvbnm";
