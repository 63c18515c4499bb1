import type { Span } from "../../ast/nodes.js";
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
} from "../../combinators/index.js";
import { scanAngles, scanSpaceBeforeDocs, tokensUpTo } from "../../grammars/attribute/words.js";
import { say } from "../wording.js";
import { type Fact, form, inOrder, unclosed } from "./forms.js";
import { innerMark, startsInnerMark } from "./marks.js";
import { fieldsIn, itemsIn } from "./members.js";
import type { Member, Outline } from "./outline.js";
import {
  after,
  itemHeadAt,
  keyword,
  scanDiscriminant,
  scanInitializer,
  scanPreamble,
  scanSelfType,
  scanTree,
  scanType,
  scanVisibility,
  scanWhereClause,
} from "./scans.js";

/** A part whose text or span goes into the outline. */
const kept = (rule: Rule<string>, keep: (outline: Outline, text: string, span: Span) => void): Parser<Fact> =>
  build(
    rule,
    (text, { start, end }): Fact =>
      (outline) =>
        keep(outline, text, { start, end }),
  );

const children = (members: Parser<Member[]>): Parser<Fact> =>
  build(
    members,
    (read): Fact =>
      (outline) => {
        outline.members = outline.members.length === 0 ? read : outline.members.concat(read);
      },
  );

const named = (rule: Rule<string>): Parser<Fact> =>
  kept(rule, (outline, name) => {
    outline.name = name;
  });
const skip = (scan: Scan): Rule => optional(scan);
const tree = (openers: string): Parser<string> =>
  choice(...[...openers].map((open) => token(scanTree(open), `\`${open}\``)));

const name = named(build(identifier, ({ text }) => text));
const type = kept(token(scanType, say("aType")), (outline, _, span) => {
  outline.type = span;
});
const selfType = kept(token(scanSelfType, say("aType")), (outline, name, span) => {
  [outline.name, outline.trait, outline.type] = [name, outline.type, span];
});
const visibility = skip(scanVisibility);
const generics = skip(scanAngles);
const whereClause = skip(scanWhereClause);
const bounds = skip(after(":", scanType));
const value = skip(after("=", scanDiscriminant));
const marked = (mark: Rule, part: Rule): Rule =>
  optional(committed([mark, choice(part, unclosed)], { space: rustScans.space }));

const namedField = form("field", visibility, skip(keyword("unsafe")), name, ":", type, value, optional(unclosed));
const namedFields = children(fieldsIn("{", namedField, "}"));
const tupleFields = children(fieldsIn("(", form("field", visibility, type, optional(unclosed)), ")"));
const variant = form(
  "variant",
  visibility,
  name,
  optional(dispatch({ "{": namedFields, "(": tupleFields })),
  value,
  optional(unclosed),
);
const variants = children(fieldsIn("{", variant, "}"));
const block = children(
  itemsIn(
    "block",
    lazy(() => item),
  ),
);

const innerMarks = children(repeat(innerMark, { space: scanSpaceBeforeDocs }));
const markedBody = sequence(
  [followedBy("{", startsInnerMark), innerMarks, skip(tokensUpTo(/(?!)/)), skip(rustScans.space), "}"],
  {
    space: scanSpaceBeforeDocs,
  },
);
const functionBody = choice(markedBody, tree("{"), ";");
const macroBody = dispatch({ "{": tree("{") }, inOrder(tree("([{"), ";"));

const tupleStruct = committed([tupleFields, whereClause, ";"], { space: rustScans.space });
const typed = [marked(":", type), skip(after("=", scanInitializer)), whereClause, ";"];
const signature = [name, generics, tree("("), skip(after("->", scanType)), whereClause];
const isAlias = sequence([identifier, generics, "="], { space: rustScans.space });

/** What follows each keyword. */
const FORMS: Record<string, Parser<Outline>> = {
  mod: form("mod", name, choice(block, ";")),
  struct: form(
    "struct",
    name,
    generics,
    dispatch({ "(": tupleStruct }, inOrder(whereClause, choice(namedFields, ";"))),
  ),
  union: form("union", name, generics, whereClause, namedFields),
  enum: form("enum", name, generics, whereClause, variants),
  trait: choice(
    build(
      sequence([followedBy("", isAlias), form("trait-alias", name, generics, "=", skip(scanType), whereClause, ";")]),
      ([, alias]) => alias,
    ),
    form("trait", name, generics, bounds, whereClause, block),
  ),
  impl: form("impl", generics, selfType, marked(keyword("for"), selfType), whereClause, block),
  fn: form("fn", ...signature, functionBody),
  const: form("const", name, generics, ...typed),
  static: form("static", skip(keyword("mut")), name, ...typed),
  type: form("type", skip(keyword("const")), name, generics, bounds, whereClause, marked("=", type), whereClause, ";"),
  use: form("use", named(token(scanInitializer, say("aPath"))), ";"),
  crate: form("extern-crate", name, skip(after(keyword("as"), rustScans.identifier)), ";"),
  extern: form("extern-block", block),
  macro: form("macro", name, skip(scanTree("(")), tree("{")),
  macro_rules: form("macro", "!", name, macroBody),
  "!": form("macro", named(token(rustScans.path, say("aPath"))), "!", macroBody),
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
export const rustFile: Parser<Member[]> = build(
  sequence([skip(scanPreamble), itemsIn("file", item)]),
  ([, members]) => members,
);
