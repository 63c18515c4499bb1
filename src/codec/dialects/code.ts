import { nameSpan } from "../../ast/query.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import type { Family } from "../read/dialect.js";

/** A programming language, in which text stands in quotes, and a bare name or a call may stand for something else. */
export const code: Family = {
  fits: ({ quotesText }) => quotesText === true,

  // In `get(city=home)`, the writer may have meant a variable. The key of a pair is a name by right.
  doubtText(node, reader) {
    const { source, messages } = reader;
    if (source === undefined || (node.kind !== "word" && node.kind !== "bool")) return;
    if (/^\s*=/.test(source.slice(node.end, node.end + 8))) return;
    const message = messages.nameAsText(source.slice(node.start, node.end));
    reader.add(asWarning(errorAt("invalid-value", node, message, messages.putInQuotes)));
  },

  // `Point(x=1)` and `dict(x=1)` only hold their arguments, but `divmod(7, 2)` stands for something else.
  doubtGroup(group, reader) {
    const { name } = group;
    if (name === undefined || group === reader.root || group === reader.named) return;
    if (/(?:^|\.)\p{Lu}[^.]*$|^dict$/u.test(name)) return;
    const { callAsData, writeResult } = reader.messages;
    reader.add(asWarning(errorAt("invalid-value", nameSpan(group), callAsData(name), writeResult)));
  },
};
