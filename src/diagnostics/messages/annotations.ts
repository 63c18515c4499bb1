import { quoted } from "../escape.js";

/** What reading, merging and applying attributes say. */
export const annotationMessages = {
  anItem: "an item",
  aType: "a type",
  aPath: "a path",
  anExpression: "an expression",
  misplacedInner: "an inner attribute is not allowed here",
  moveInnerAttribute: "move it to the top of its file or block, or leave out the `!`",

  conditional: (name: string) => `${quoted(name)} is inside \`cfg_attr\`, so it was not read`,
  passCfg: "say which options are set, with `cfg`",

  unknownType: (name: string) => `cannot find a struct, enum or union for ${quoted(name)}`,
  nameTheClass: 'give the class, as in `@annotate("#[aggregate]", () => Address)`',

  differentAttributes: (name: string, other: string) => `cannot merge ${quoted(other)} into ${quoted(name)}`,
  clashingLiteral: "this literal differs from the one that it is merged with",
  secondBool: "an attribute takes one unnamed `true` or `false`",

  unknownSelector: (name: string) => `unknown selector ${quoted(name)}`,
  aSelector: "a selector",
  cannotNest: (name: string) => `${quoted(name)} takes no nested selectors`,
  nothingToSelect: "`apply_attr` has no items to select here",
  moveDirective: "put it on a file, an `impl`, a `trait`, an `extern` block or a `mod` with braces",
  leaveOutBrackets: "write it without `#[` and `]`, as in `inline(never)`",
  nestedDirective: "`apply_attr` cannot apply itself",
  nestSelectors: "nest the selectors, as in `to(mods(fns))`",
};
