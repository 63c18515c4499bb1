import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import type { Family } from "../read/dialect.js";

/** A program's command line. */
export const options: Family = {
  // No trait says so. A user's syntax of bare words has always been read as one if it spells its keys with a dash.
  fits: ({ flat, positional, spellKey }) => flat && positional && spellKey("name").startsWith("-"),
  hasOptions: true,
  keyNoun: (isPositional) => (isPositional ? "argument" : "option"),
  // `--keep ""` is most often a shell variable that was not set. In a file, `KEEP=` is the usual way to give nothing.
  doubtEmpty(node, reader) {
    const { emptyValue, giveOrLeaveOut } = reader.messages;
    reader.add(asWarning(errorAt("invalid-value", node, emptyValue, giveOrLeaveOut)));
  },
};
