/** What stands before a key or a choice to say its opposite, without `-` and `_`. */
export const NEGATIONS = ["!", "~", "¬", "no", "not", "non", "dont", "without", "disable"];

/** These do too, but make a word with a meaning of its own: `uninstall` is more than `install:false`. */
export const REVERSALS = ["un", "dis"];
