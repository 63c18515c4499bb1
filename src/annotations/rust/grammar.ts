import type { TokensNode } from "../../ast/nodes.js";
import {
  build,
  chain,
  choice,
  committed,
  dispatch,
  followedBy,
  identifier,
  lazy,
  matched,
  optional,
  type Parser,
  type Rule,
  repeat,
  rustScans,
  type Scan,
  sequence,
  token,
  word,
} from "../../combinators/index.js";
import { scanAngles, scanSpaceBeforeDocs, space, tokensUpTo } from "../../grammars/attribute/words.js";
import { preceded } from "../../grammars/shared/scans.js";
import { say } from "../wording.js";
import { form, inOrder, type Member, type Outline, unclosed } from "./forms.js";
import { innerMark, startsInnerMark } from "./marks.js";
import { fieldsIn, itemsIn } from "./members.js";
import {
  itemHeadAt,
  keyword,
  scanDiscriminant,
  scanInitializer,
  scanPreamble,
  scanPredicates,
  scanSelfType,
  scanTree,
  scanType,
  scanVisibility,
} from "./scans.js";

const tree = (openers: string): Parser<string> =>
  choice(...[...openers].map((open) => token(scanTree(open), `\`${open}\``)));

/** A mark that may be left out, and what follows it, which is only passed over. */
const skippedAfter = (mark: Rule, scan: Scan): Rule => optional(sequence([mark, optional(scan)], { space }));

const typeBy = (scan: Scan): Parser<TokensNode> =>
  build(token(scan, say("aType")), (text, { start, end }) => ({ kind: "tokens", text, start, end }));

const name = identifier;
const type = typeBy(scanType);
const selfType = typeBy(scanSelfType);
const visibility = optional(scanVisibility);
const generics = optional(scanAngles);
const whereClause = skippedAfter(keyword("where"), scanPredicates);
const bounds = skippedAfter(":", scanType);
const value = skippedAfter("=", scanDiscriminant);
const marked = (mark: Rule, part: Rule): Rule => optional(committed([mark, choice(part, unclosed)], { space }));

const namedField = form("field", visibility, optional(keyword("unsafe")), name, ":", type, value, optional(unclosed));
const namedFields = fieldsIn("{", namedField, "}");
const tupleFields = fieldsIn("(", form("field", visibility, type, optional(unclosed)), ")");
const payload = optional(dispatch({ "{": namedFields, "(": tupleFields }));
const variants = fieldsIn("{", form("variant", visibility, name, payload, value, optional(unclosed)), "}");
const anyItem = lazy(() => item);
const block = itemsIn("block", anyItem);

const innerMarks = repeat(innerMark, { space: scanSpaceBeforeDocs });
const markedBody = sequence(
  [followedBy("{", startsInnerMark), innerMarks, optional(tokensUpTo(/(?!)/)), optional(space), "}"],
  { space: scanSpaceBeforeDocs },
);
const functionBody = choice(markedBody, tree("{"), ";");
const macroBody = dispatch({ "{": tree("{") }, inOrder(tree("([{"), ";"));

const tupleStruct = committed([tupleFields, whereClause, ";"], { space });
const typed = [marked(":", type), skippedAfter("=", scanInitializer), whereClause, ";"];
const aliased = [marked("=", type), whereClause, ";"];
const signature = [name, generics, tree("("), skippedAfter("->", scanType), whereClause];
const structBody = dispatch({ "(": tupleStruct }, inOrder(whereClause, choice(namedFields, ";")));
const traitAlias = form("trait-alias", name, generics, "=", optional(scanType), whereClause, ";");
const isAlias = sequence([identifier, generics, "="], { space });

/** What follows each keyword. */
const FORMS: Record<string, Parser<Outline>> = {
  mod: form("mod", name, choice(block, ";")),
  struct: form("struct", name, generics, structBody),
  union: form("union", name, generics, whereClause, namedFields),
  enum: form("enum", name, generics, whereClause, variants),
  trait: choice(
    preceded(followedBy("", isAlias), traitAlias),
    form("trait", name, generics, bounds, whereClause, block),
  ),
  impl: form("impl", generics, selfType, marked(keyword("for"), selfType), whereClause, block),
  fn: form("fn", ...signature, functionBody),
  const: form("const", name, generics, ...typed),
  static: form("static", optional(keyword("mut")), name, ...typed),
  type: form("type", optional(keyword("const")), name, generics, bounds, whereClause, ...aliased),
  use: form("use", word(scanInitializer, say("aPath")), ";"),
  crate: form("extern-crate", name, skippedAfter(keyword("as"), rustScans.identifier), ";"),
  extern: form("extern-block", block),
  macro: form("macro", name, optional(scanTree("(")), tree("{")),
  macro_rules: form("macro", "!", name, macroBody),
  "!": form("macro", word(rustScans.path, say("aPath")), "!", macroBody),
};

const noItem = matched<Outline>(() => undefined, say("anItem"));

const item: Parser<Outline> = build(
  chain(matched(itemHeadAt, ""), (head) => FORMS[head.keyword] ?? noItem),
  ([, outline], { start }) => {
    outline.start = start;
    return outline;
  },
);

/** A whole file of Rust. */
export const rustFile: Parser<Member[]> = preceded(optional(scanPreamble), itemsIn("file", item));
