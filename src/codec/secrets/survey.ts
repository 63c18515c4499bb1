import type { Entry, GroupNode, Span, Value } from "../../ast/nodes.js";
import { nameSpan, textOf } from "../../ast/query.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { covers, united } from "../../diagnostics/redact.js";
import { formOf } from "../schema/shape.js";
import { holdsSecret, isSecret, type SchemaWords, type Secrecy } from "./names.js";

/** A piece of the input, with its quotes and escapes undone. */
export interface Piece extends Span {
  text: string;
}

/** One word of a name, as programmers spell those: `colour`, `COLOUR`, `maxSize`, `s3`. Random letters seldom fit. */
const NAME_PART = /^(?:\p{Lu}+|\p{Lu}?[\p{Ll}\p{Lo}]+(?:\p{Lu}\p{Ll}{2,})*)?\d{0,2}$/u;
/** What may end a key, but for the colons of a URL's scheme and of a time. */
const SIGN = /=|:(?!\/\/|(?<=\d:)\d)/;
const SIGN_OR_GAP = /[\s,=]|:(?!\/\/)/;
/** A shorter text is too likely to stand elsewhere by chance. */
const SHORTEST_ECHO = 4;
const MOST_ECHOED = 64;

export const isSpeltAsName = (text: string): boolean =>
  text.length <= 64 && text.split(/[-_.]/).every((part) => NAME_PART.test(part));

/** All that is inside a secret is secret. Inside a harmless value, only the key of a secret changes that. */
function within(outer: Secrecy | undefined, own: Secrecy | undefined): Secrecy | undefined {
  return isSecret(outer) ? "secret" : outer === "public" && !isSecret(own) ? outer : own;
}

/**
 * Finds the pieces of a tree that are known to be no secret. A mistake can put a secret anywhere: under a misspelt key,
 * in the place of a key, in another field's value, or in text that no rule could read. So nothing else may be shown.
 */
export class Survey {
  /** Keys and names. */
  readonly names: Piece[] = [];
  values: Piece[] = [];
  readonly withheld: Piece[] = [];
  /** Those of the withheld that stand in the place of a secret. */
  readonly secrets = new Set<Piece>();
  /** The values that a diagnostic says have no place, or may not be in theirs. */
  private readonly strays: Span[];
  /** Where the last piece ended, if it was a secret or the key of one. What follows may be more of it. */
  private afterSecret: number | undefined;

  constructor(
    private readonly known: SchemaWords,
    private readonly source: string,
    root: Value | undefined,
    diagnostics: readonly Diagnostic[],
  ) {
    const codes = ["unexpected-argument", "unknown-field", "unknown-command"];
    this.strays = united(
      diagnostics.filter(({ code, path }) => codes.includes(code) || (known.mayStray && path.length)),
    );
    // A schema with no secret of its own may be handed a neighbour's.
    if (root) this.visit(root, known.root === "public" && root.kind === "group" ? "holder" : known.root);

    const echoed = [...new Set(Array.from(this.secrets, ({ text }) => text))]
      .filter(({ length }) => length >= SHORTEST_ECHO)
      .slice(0, MOST_ECHOED);
    // A secret that needs no key, and is not in its place, may have run into any value.
    const isLost = known.takesKeyless && this.secrets.size === 0;
    const isSuspect = ({ text }: Piece): boolean =>
      (isLost && text.length >= SHORTEST_ECHO) || echoed.some((secret) => text.includes(secret));
    for (const piece of this.values.filter(isSuspect)) this.withheld.push(piece);
    this.values = this.values.filter((piece) => !isSuspect(piece));
  }

  /** `secrecy` is undefined under a key that the schema lacks. */
  private visit(node: Value, secrecy: Secrecy | undefined): void {
    if (node.kind === "list") for (const item of node.items) this.visit(item, secrecy);
    else if (node.kind === "group") this.visitGroup(node, secrecy);
    else if (secrecy === "public") this.showValue(node);
    else if (secrecy === "holder" && this.isName(node)) this.showName(this.pieceOf(node));
    else this.withhold(this.pieceOf(node), isSecret(secrecy));
  }

  /** The key of a secret that has lost its sign is a word, and the secret is the next. */
  private showName(name: Piece): void {
    this.names.push(name);
    this.afterSecret = isSecret(this.known.near(name.text)) ? name.end : undefined;
  }

  private visitGroup(group: GroupNode, outer: Secrecy | undefined): void {
    let secrecy = outer;
    if (group.name !== undefined) {
      const name = { ...nameSpan(group), text: group.name };
      const own = this.visitKey(name, outer, group.end > name.end);
      // A name that the schema lacks may only be that of the command, unless it was taken for a key.
      secrecy = own ?? (covers(this.strays, group.start) ? undefined : outer);
    }
    const open = secrecy === "holder" ? this.openPositions(group) : undefined;
    for (const entry of group.entries) {
      const { key, value } = entry;
      if (key) {
        // The value of a flag is only its key again, and the padding of Base64 is none.
        const hasValue = value.end > key.end;
        const isPair = (hasValue && !/^=*$/.test(textOf(value) ?? "?")) || this.isOption(key);
        const name = { ...this.pieceOf(key), start: Math.min(entry.start, key.start), end: key.end };
        const own = this.visitKey(name, secrecy, isPair);
        if (hasValue) this.visit(value, own);
        // A key that the schema lacks may be a secret's, with no sign before its value.
        if (!own) open?.clear();
      } else if (!open || this.isName(value)) this.visit(value, secrecy);
      else if (open.has(entry) && this.afterSecret === undefined) this.visit(value, "public");
      else if (value.kind === "group" && !this.known.takesKeyless) this.visit(value, secrecy);
      else this.visit(value, this.known.takesKeyless || this.afterSecret !== undefined ? "secret" : undefined);
    }
  }

  /** Shows the parts of a dotted key that are names, and gives the secrecy of its value. */
  private visitKey(key: Piece, outer: Secrecy | undefined, isPair: boolean): Secrecy | undefined {
    const { known, source, afterSecret } = this;
    const isStuck = afterSecret !== undefined && !/\s/.test(source.slice(afterSecret, key.start)) && source !== "";
    const mayBeName = isPair && !isStuck && (!known.mayStray || this.isOption(key));
    const parts = known.of(key.text) ? [key.text] : key.text.split(".");
    let secrecy = outer;
    let length = 0;
    for (const part of parts) {
      const isFree = secrecy === "public" || (secrecy !== "secret" && mayBeName && isSpeltAsName(part));
      const exact = known.of(part);
      const cue = exact ? undefined : known.afterSecretKey(part);
      const own = exact ?? (cue === undefined ? (secrecy === "secret" ? undefined : known.near(part)) : "secret");
      // In `--tokenabc123`, the value has run into its key.
      const shown = cue !== undefined && part.length - cue > 1 ? cue : own || isFree ? part.length : 0;
      secrecy = within(secrecy, own);
      length += shown + Number(shown === part.length);
      if (shown < part.length) break;
    }
    const rest = key.text.slice(length);
    // Quotes or escapes inside the key would put the cut in another place.
    const end = length > 0 && source.endsWith(rest, key.end) ? key.end - rest.length : key.start;
    this.names.push({ start: key.start, end, text: key.text.slice(0, length) });
    if (rest !== "") this.withhold({ start: end, end: key.end, text: rest }, isSecret(secrecy) || isStuck);
    else this.afterSecret = isSecret(secrecy) ? key.end : undefined;
    return rest === "" || isSecret(secrecy) ? secrecy : undefined;
  }

  /** A value that has lost a mark at its end runs on into the next key, and is shown no further. */
  private showValue(node: Value): void {
    const piece = this.pieceOf(node);
    const written = this.source === "" ? piece.text : this.source.slice(piece.start, piece.end);
    const cut = this.endOfHarmless(written);
    this.afterSecret = cut === undefined ? undefined : piece.end;
    if (cut === undefined || cut >= written.length - 1) return void this.values.push(piece);
    const start = Math.min(piece.start + cut + written.slice(cut).search(/[^\s:="']|$/), piece.end);
    this.values.push({ start: piece.start, end: start, text: written.slice(0, cut) });
    this.withhold({ start, end: piece.end, text: written.slice(cut).replace(/^[\s:="']+/, "") }, false);
    this.afterSecret = piece.end;
  }

  private endOfHarmless(text: string): number | undefined {
    const mark = (this.known.takesKeyless ? SIGN_OR_GAP : SIGN).exec(text);
    const cuts = [this.known.afterSecretKey(text), mark ? mark.index + 1 : undefined];
    return cuts.filter((cut) => cut !== undefined).sort((a, b) => a - b)[0];
  }

  private withhold(piece: Piece, isInPlace: boolean): void {
    this.withheld.push(piece);
    if (isInPlace) this.secrets.add(piece);
    this.afterSecret = isInPlace ? piece.end : undefined;
  }

  /** `--name`, or `-n` with no other letter beside it. */
  private isOption({ start, end }: Span): boolean {
    return /^(?:--|-.(?![^\s=]))/.test(this.source.slice(start, end + 1));
  }

  /** A keyless word or call that is a flag, a tag or a command, or a near miss of one. */
  private isName(node: Value): boolean {
    if (node.kind === "group") return node.name !== undefined;
    if (node.kind !== "word") return false;
    const secrecy = this.known.of(node.text) ?? (covers(this.strays, node.start) && this.known.near(node.text));
    return Boolean(secrecy);
  }

  /** The keyless values that are surely those of fields which are not secret. */
  private openPositions({ entries }: GroupNode): Set<Entry> {
    const { takesKeyless, hasPositions, positional } = this.known;
    const keyless = entries.filter(({ key, value }) => !key && !this.isName(value));
    const isPlaced = ({ value }: Entry): boolean => textOf(value) !== undefined && !covers(this.strays, value.start);
    if (!takesKeyless) return new Set(hasPositions ? keyless.filter(isPlaced) : []);
    // With a value too few or too many, any of them may be the secret.
    const fields = positional.length === 1 ? (positional[0]?.positionals ?? []) : [];
    if (fields.length !== keyless.length || fields.some(({ schema }) => formOf(schema) !== "scalar")) return new Set();
    return new Set(keyless.filter((entry, at) => fields[at] && !holdsSecret(fields[at].schema) && isPlaced(entry)));
  }

  /** The quote marks stay in sight, since they tell nothing and a mistake may be about them. */
  private pieceOf(node: Value): Piece {
    const isOpened = /["'“‘`]/.test(this.source.charAt(node.start));
    const isClosed = isOpened && node.kind === "string" && /["'”’`]/.test(this.source.charAt(node.end - 1));
    const span = { start: node.start + Number(isOpened), end: node.end - Number(isClosed) };
    return { ...span, text: textOf(node) ?? this.source.slice(span.start, span.end) };
  }
}
