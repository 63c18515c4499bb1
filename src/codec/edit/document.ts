import type { Hints } from "../../grammars/hints.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { Comments } from "./comments.js";
import type { Layout } from "./layout.js";
import type { Sites } from "./revision.js";

/** A text, as it was parsed. */
export interface Document {
  layout: Layout;
  sites: Sites;
  syntax: Syntax;
  hints: Hints | undefined;
  comments: Comments;
  /** Makes the same edit in another text, if there have not been too many of those. */
  editAgain: ((text: string) => string) | undefined;
}
