import type { Entry, GroupNode, Span, Value } from "../../ast/nodes.js";
import { nameSpan, textOf } from "../../ast/query.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { covers, united } from "../../diagnostics/redact.js";
import { isSecret, type SchemaWords, type Secrecy } from "./names.js";

/** A key or a scalar of the input, with its quotes and escapes undone. What is `doubtful` is hidden like a secret. */
export interface Piece extends Span {
  text: string;
  role: "name" | "value" | "doubtful" | "secret";
}

/** One word of a name, as programmers spell those: `colour`, `COLOUR`, `maxSize`, `s3`. Random letters seldom fit. */
const NAME_PART = /^(?:\p{Lu}+|\p{Lu}?[\p{Ll}\p{Lo}]+(?:\p{Lu}\p{Ll}{2,})*)?\d{0,2}$/u;
/** What may end a key. The colons of a URL's scheme, a port and a time do not. */
const SIGN = /=|:(?!\/\/|\d{1,5}(?![\w-]))/;
/** `--name`, or `-n` with no other letter beside it. */
const OPTION = /^(?:--|-.(?![^\s=]))/;
/** A shorter text is too likely to stand elsewhere by chance. */
export const SHORTEST_RUN = 4;
const MOST_ECHOED = 64;

export const isSpeltAsName = (text: string): boolean =>
  text.length <= 64 && text.split(/[-_.]/).every((part) => NAME_PART.test(part));

/**
 * The pieces of a tree in order, each with what it is known to be. A mistake can put a secret anywhere: under a misspelt
 * key, in the place of a key, or in another field's value. So a piece is doubtful unless it is known to be something else.
 */
export function survey(root: Value, source: string, known: SchemaWords, diagnostics: readonly Diagnostic[]): Piece[] {
  const pieces: Piece[] = [];
  const isStray = ({ code, path }: Diagnostic): boolean =>
    /^un(?:known|expected)-/.test(code) || (known.mayStray && path.length > 0);
  const strays = united(diagnostics.filter(isStray));
  /** Where the last piece ended, if it was a secret or the key of one. What follows may be more of it. */
  let afterSecret: number | undefined;

  function add({ start, end }: Span, text: string, role: Piece["role"], isOfSecret = role === "secret"): void {
    pieces.push({ start, end, text, role });
    afterSecret = isOfSecret ? end : undefined;
  }

  /** `secrecy` is undefined under a key that the schema lacks. */
  function visit(node: Value, secrecy: Secrecy | undefined): void {
    if (node.kind === "list") for (const item of node.items) visit(item, secrecy);
    else if (node.kind === "group") visitGroup(node, secrecy);
    else {
      const span = insideQuotes(node, source);
      const written = source.slice(span.start, span.end);
      const text = textOf(node) ?? written;
      // A value that has lost a mark at its end runs on into the next key.
      const isBroken = node.kind === "error" || SIGN.test(written || text) || known.cue.test(written || text);
      if (secrecy === "holder" && isName(node)) add(span, text, "name", isSecret(known.near(text)));
      else if (secrecy === "public" && isBroken) add(span, text, "doubtful", true);
      else add(span, text, secrecy === "public" ? "value" : isSecret(secrecy) ? "secret" : "doubtful");
    }
  }

  function visitGroup(group: GroupNode, outer: Secrecy | undefined): void {
    const own = group.name === undefined ? outer : visitKey(nameSpan(group), group.name, outer, true);
    // A name that the schema lacks may only be that of the command, unless it was taken for a key.
    const secrecy = own ?? (covers(strays, group.start) ? undefined : outer);
    let isInOrder = known.hasPositions;
    for (const entry of group.entries) {
      const { key, value } = entry;
      // A key that the schema lacks may be a secret's, with no sign before its value.
      if (key) isInOrder = visitPair(entry, key, secrecy) !== undefined && isInOrder;
      else if (secrecy !== "holder" || isName(value)) visit(value, secrecy);
      else if (known.keyless > 0 || afterSecret !== undefined) visit(value, "secret");
      else if (textOf(value) === undefined) visit(value, secrecy);
      else visit(value, isInOrder && !covers(strays, value.start) ? "public" : undefined);
    }
  }

  function visitPair({ start, value }: Entry, key: Value, outer: Secrecy | undefined): Secrecy | undefined {
    // In `--'name=a'`, key and value have one span. The value of a flag is only its key again.
    const isJoined = value.start < key.end && source.slice(key.start, key.end).includes("=");
    const hasValue = value.end > key.end || isJoined;
    // The padding of Base64 looks like a sign with no value.
    const isPair = hasValue && !/^=*$/.test(textOf(value) ?? "?");
    const span = { start: Math.min(start, key.start), end: isJoined ? key.start : key.end };
    const secrecy = visitKey(span, textOf(key) ?? source.slice(key.start, key.end), outer, isPair);
    if (hasValue) visit(value, secrecy);
    return secrecy;
  }

  /** Gives the secrecy of the key's value. Each part of a dotted key must be a name for it to be shown. */
  function visitKey(span: Span, text: string, outer: Secrecy | undefined, isPair: boolean): Secrecy | undefined {
    const isStuck = afterSecret !== undefined && /^\S+$/.test(source.slice(afterSecret - 1, span.start + 1));
    const mayBeName = !isStuck && (OPTION.test(source.slice(span.start, span.end + 1)) || (isPair && !known.mayStray));
    let secrecy = outer;
    let isKnown = true;
    for (const part of known.of(text) ? [text] : text.split(".")) {
      const own = known.of(part) ?? (secrecy === "secret" ? undefined : known.near(part));
      // In `--tokenabc123`, the value has run into its key.
      const hasCue = !own && known.cue.test(part);
      const isFree = secrecy === "public" || (outer && secrecy !== "secret" && mayBeName && isSpeltAsName(part));
      if (!own && (hasCue || !isFree)) isKnown = false;
      // All that is inside a secret is secret. Inside a harmless value, only the key of a secret changes that.
      secrecy = hasCue || isSecret(secrecy) ? "secret" : secrecy === "public" && !isSecret(own) ? secrecy : own;
    }
    add(span, text, isKnown ? "name" : "doubtful", isSecret(secrecy) || (isStuck && !isKnown));
    return isKnown || isSecret(secrecy) ? secrecy : undefined;
  }

  /** A keyless word or call that is a flag, a tag or a command, or a near miss of one. */
  function isName(node: Value): boolean {
    if (node.kind !== "word") return node.kind === "group" && node.name !== undefined;
    return Boolean(known.of(node.text) ?? (covers(strays, node.start) && known.near(node.text)));
  }

  // A schema with no secret of its own may be handed a neighbour's.
  visit(root, known.root === "public" && root.kind === "group" ? "holder" : known.root);

  const secrets = pieces.filter(({ role }) => role === "secret").map(({ text }) => text);
  const echoed = [...new Set(secrets)].filter(({ length }) => length >= SHORTEST_RUN).slice(0, MOST_ECHOED);
  // A secret that needs no key, and is not in its place, may have run into any value.
  const isLost = secrets.length < known.keyless;
  for (const piece of pieces.filter(({ role, text }) => role === "value" && text.length >= SHORTEST_RUN))
    if (isLost || echoed.some((secret) => piece.text.includes(secret))) piece.role = "doubtful";
  return pieces.sort((a, b) => a.start - b.start);
}

/** The quote marks stay in sight, since they tell nothing and a mistake may be about them. */
function insideQuotes({ kind, start, end }: Value, source: string): Span {
  const isOpened = /["'“‘`]/.test(source.charAt(start));
  const isClosed = isOpened && kind === "string" && /["'”’`]/.test(source.charAt(end - 1));
  return { start: start + Number(isOpened), end: end - Number(isClosed) };
}
