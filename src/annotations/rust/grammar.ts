import Parsimmon from "parsimmon";
import type { ErrorNode, Span } from "../../ast/nodes.js";
import { identifier, scanIdentifier } from "../../combinators/names.js";
import { fail, type Parser, primitive, runAt } from "../../combinators/parser.js";
import { scanRustPath, scanTokenTree, scanTrivia } from "../../combinators/rust-lexer.js";
import { matchOf, type Scan } from "../../combinators/scan.js";
import { session } from "../../combinators/session.js";
import { wordingOf } from "../wording.js";
import { readMarks } from "./marks.js";
import { membersOf } from "./members.js";
import type { Member, Outline } from "./outline.js";
import { branch, form, inOrder, kept, mark, type Part, skip, spanOf, tree, whenMarked } from "./parts.js";
import {
  after,
  keyword,
  scanAngles,
  scanDiscriminant,
  scanInitializer,
  scanPreamble,
  scanType,
  scanVisibility,
  scanWhereClause,
} from "./scans.js";

const sign =
  (text: string): Scan =>
  (input, start) =>
    input.startsWith(text, start) ? start + text.length : start;

function nameAfter(outline: Outline, { start, end }: Span, input: string): void {
  outline.name = input.slice(start, end);
}

function children(list: Parser<Member[] | ErrorNode>): Part {
  return kept(list, (outline, members) => {
    outline.members = outline.members.concat(members);
  });
}

const name = kept(identifier, (outline, { text }) => {
  outline.name = text;
});
const aType = spanOf(scanType, "aType");
const type = kept(aType, (outline, span) => {
  outline.type = span;
});
const visibility = skip(scanVisibility);
const generics = skip(scanAngles);
const whereClause = skip(scanWhereClause);
const bounds = skip(after(sign(":"), scanType));
const value = skip(after(sign("="), scanDiscriminant));
const semicolon = mark(";");
const nothing = skip((_input, start) => start);

const namedField = form("field", visibility, skip(keyword("unsafe")), name, mark(":"), type, value);
const namedFields = children(membersOf({ member: namedField, close: "}", commas: true }));
const tupleFields = children(membersOf({ member: form("field", visibility, type), close: ")", commas: true }));
const variant = form("variant", visibility, name, branch({ "{": namedFields, "(": tupleFields }, nothing), value);
const variants = children(membersOf({ member: variant, close: "}", commas: true }));

const anyItem: Parser<Outline> = Parsimmon.lazy(() => item);
const items = children(membersOf({ member: anyItem, close: "}", commas: false }));
const block = branch({ "{": items });

const innerAttributes: Part = (outline, input, start) => {
  readMarks(outline.members, input, start + 1, true);
  return start;
};
const functionBody = branch({ "{": inOrder(innerAttributes, tree("{")), ";": semicolon });
const macroBody = branch({ "{": tree("{") }, inOrder(tree("([{"), semicolon));

const scanDots = sign("..");
const scanSelfType: Scan = (input, start) => Math.max(scanDots(input, start), scanType(input, start));
const selfType = kept(spanOf(scanSelfType, "aType"), (outline, span, input) => {
  outline.trait = outline.type;
  outline.type = span;
  nameAfter(outline, span, input);
});

const tupleStruct = inOrder(tupleFields, whereClause, semicolon);
const structBody = inOrder(whereClause, branch({ "{": namedFields, ";": semicolon }));
const typed = [whenMarked(sign(":"), type), skip(after(sign("="), scanInitializer)), whereClause, semicolon];
const signature = [name, generics, tree("("), skip(after(sign("->"), scanType)), whereClause];
const aliased = [whereClause, whenMarked(sign("="), type), whereClause, semicolon];

const trait = form("trait", name, generics, bounds, whereClause, block);
const traitAlias = form("trait-alias", name, generics, mark("="), skip(scanType), whereClause, semicolon);
const macroCall = form("macro", kept(spanOf(scanRustPath, "aPath"), nameAfter), mark("!"), macroBody);
const externBlock = form("extern-block", block);

/** What follows each keyword. */
const FORMS = new Map<string, Parser<Outline>>(
  Object.entries({
    mod: form("mod", name, branch({ "{": items, ";": semicolon })),
    struct: form("struct", name, generics, branch({ "(": tupleStruct }, structBody)),
    union: form("union", name, generics, whereClause, branch({ "{": namedFields })),
    enum: form("enum", name, generics, whereClause, branch({ "{": variants })),
    trait: primitive((input, start) => {
      const next = scanTrivia(input, scanAngles(input, scanTrivia(input, scanIdentifier(input, start))));
      return runAt(input[next] === "=" ? traitAlias : trait, input, start);
    }),
    impl: form("impl", generics, selfType, whenMarked(keyword("for"), selfType), whereClause, block),
    fn: form("fn", ...signature, functionBody),
    const: form("const", name, generics, ...typed),
    static: form("static", skip(keyword("mut")), name, ...typed),
    type: form("type", skip(keyword("const")), name, generics, bounds, ...aliased),
    use: form("use", kept(spanOf(scanInitializer, "aPath"), nameAfter), semicolon),
    crate: form("extern-crate", name, skip(after(keyword("as"), scanIdentifier)), semicolon),
    macro: form("macro", name, branch({ "(": tree("(") }, nothing), tree("{")),
    macro_rules: form("macro", mark("!"), name, macroBody),
  }),
);

const QUALIFIERS = new Set(["default", "const", "async", "gen", "unsafe", "safe", "auto", "extern"]);
const CONTEXTUAL = new Set(["default", "async", "gen", "safe", "auto", "union", "crate", "macro"]);
const scanQualified = matchOf(/(?:fn|async|unsafe|extern|trait|impl)\b(?!:)/y);
const scanAbiOpening = matchOf(/"|r#{0,255}"/y);

/** Whether a word is a keyword here. `union` and its like can also start the path of a macro. */
function isKeyword(word: string, input: string, next: number): boolean {
  if (word === "macro_rules") return scanIdentifier(input, scanTrivia(input, next + 1)) > scanTrivia(input, next + 1);
  return !CONTEXTUAL.has(word) || scanIdentifier(input, next) > next;
}

/** The form of the item at `start`, and the offset after its visibility, qualifiers and keyword. */
function formAt(input: string, start: number): [Parser<Outline> | undefined, number] {
  for (let at = scanTrivia(input, scanVisibility(input, start)); ; ) {
    const end = scanIdentifier(input, at);
    const word = input.slice(at, end);
    let next = scanTrivia(input, end);
    if (!isKeyword(word, input, next)) return [undefined, at];
    if (!QUALIFIERS.has(word) || (word === "const" && scanQualified(input, next) === next)) {
      const found = FORMS.get(word);
      return [found, found ? next : at];
    }
    if (word === "extern") {
      if (scanAbiOpening(input, next) > next) next = scanTrivia(input, Math.max(next, scanTokenTree(input, next)));
      if (input[next] === "{") return [externBlock, next];
    }
    at = next;
  }
}

const item: Parser<Outline> = primitive((input, start) => {
  const [found, at] = formAt(input, start);
  const isCall = !found && input[scanTrivia(input, scanRustPath(input, at))] === "!";
  if (!found && !isCall) return fail(at, wordingOf(session.settings).anItem);
  const reply = runAt(found ?? macroCall, input, at);
  if (reply.status) reply.value.start = start;
  return reply;
});

const fileItems = membersOf({ member: item, close: "", commas: false });

/** A whole file of Rust. */
export const rustFile: Parser<Member[] | ErrorNode> = primitive((input, start) =>
  runAt(fileItems, input, scanPreamble(input, start)),
);
