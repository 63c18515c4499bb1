import type { Entry, GroupNode, Span, Value } from "../../ast/nodes.js";
import { nameSpan, textOf } from "../../ast/query.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { covers, united } from "../../diagnostics/redact.js";
import { formOf } from "../schema/shape.js";
import { holdsSecret, type Names, type Secrecy } from "./names.js";

/** Text that must not be shown, with its quotes and escapes undone. */
export interface Withheld extends Span {
  text: string;
}

/** Sorts the nodes of a tree into those that are known to be harmless, those that are secret, and the doubtful rest. */
export class Survey {
  readonly keys: Span[] = [];
  readonly harmless: Span[] = [];
  readonly secret: Withheld[] = [];
  doubtful: Withheld[] = [];
  /** The values that a diagnostic says have no place. */
  private readonly strays: Span[];

  constructor(
    private readonly names: Names,
    private readonly source: string,
    diagnostics: readonly Diagnostic[],
  ) {
    const strays = diagnostics.filter(({ code }) => code === "unexpected-argument" || code === "unknown-field");
    this.strays = united(strays);
  }

  /** `secrecy` is undefined under a key that the schema lacks. */
  visit(node: Value, secrecy: Secrecy | undefined): void {
    if (node.kind === "list") for (const item of node.items) this.visit(item, secrecy);
    else if (node.kind === "group") this.visitGroup(node, secrecy);
    else if (secrecy === "secret") this.secret.push(this.withheld(node));
    else if (secrecy === "public" ? !isOverrun(node) : secrecy && this.isName(node)) this.harmless.push(node);
    else if (node.kind !== "error") this.doubtful.push(this.withheld(node));
  }

  /** Takes the doubt off some words. One that stands in the place of a secret stays secret. */
  clear(words: readonly Span[]): void {
    this.harmless.push(...words);
    this.doubtful = this.doubtful.filter(({ start }) => !covers(words, start));
  }

  private visitGroup(group: GroupNode, outer: Secrecy | undefined): void {
    // A name that the schema lacks may only be that of the command, unless it was taken for a key.
    const otherwise = covers(this.strays, group.start) ? undefined : outer;
    const secrecy = group.name === undefined ? outer : within(outer, this.secrecyOf(group.name) ?? otherwise);
    const open = secrecy === "holder" ? this.openPositions(group) : new Set<Entry>();
    this.keys.push(nameSpan(group));
    let afterSecret: Entry | undefined;

    for (const entry of group.entries) {
      const { key, value } = entry;
      const name = (key && textOf(key)) ?? "";
      if (afterSecret && !open.has(entry) && this.continues(entry, afterSecret)) {
        for (const part of key ? [key, value] : [value]) this.visit(part, "secret");
        afterSecret = entry;
      } else if (key) {
        const own = within(secrecy, this.secrecyOf(name));
        this.visitKey(entry, key, own);
        // The value of a flag is only its key again.
        if (value.end > key.end) this.visit(value, own);
        afterSecret = own === "secret" ? entry : undefined;
      } else {
        const isValue = secrecy === "holder" && !open.has(entry) && textOf(value) !== undefined && !this.isName(value);
        const isSecret = isValue && this.names.takesKeyless;
        this.visit(value, open.has(entry) ? "public" : isSecret ? "secret" : secrecy);
        if (value.kind !== "error") afterSecret = isSecret ? entry : undefined;
      }
    }
  }

  private secrecyOf(name: string): Secrecy | undefined {
    return this.names.of(name) ?? (this.names.misspellsSecret(name) ? "secret" : undefined);
  }

  /** In `--tokenabc123` and `"--tokn abc123"`, the value has run into its key. */
  private visitKey(entry: Entry, key: Value, secrecy: Secrecy | undefined): void {
    const name = secrecy === undefined ? (textOf(key) ?? "") : "";
    const text = this.names.afterSecretKey(name) || (/\s(.*)/s.exec(name)?.[1] ?? "");
    if (key.kind === "error") return;
    this.keys.push({ start: Math.min(entry.start, key.start), end: key.end - text.length });
    if (text !== "") this.secret.push({ start: key.end - text.length, end: key.end, text });
  }

  /** A keyless word or call that is a flag or a tag, or a near miss of one. */
  private isName(node: Value): boolean {
    if (node.kind === "group") return node.name !== undefined;
    if (node.kind !== "word") return false;
    return this.names.of(node.text) !== undefined || (covers(this.strays, node.start) && this.names.isNear(node.text));
  }

  /** The keyless values that are surely those of fields which are not secret. */
  private openPositions({ entries }: GroupNode): Set<Entry> {
    const { takesKeyless, positional } = this.names;
    const keyless = entries.filter(({ key, value }) => !key && !this.isName(value));
    const isPlaced = ({ value }: Entry): boolean => textOf(value) !== undefined && !covers(this.strays, value.start);
    if (!takesKeyless) return new Set(keyless.filter(isPlaced));
    // With a value too few or too many, any of them may be the secret.
    const fields = positional.length === 1 ? (positional[0]?.positionals ?? []) : [];
    if (fields.length !== keyless.length || fields.some(({ schema }) => formOf(schema) !== "scalar")) return new Set();
    return new Set(keyless.filter((entry, at) => fields[at] && !holdsSecret(fields[at].schema) && isPlaced(entry)));
  }

  /** Whether an entry may be the rest of the secret before it, which had a space, a comma or a line break in it. */
  private continues({ key, value, start }: Entry, previous: Entry): boolean {
    if (!key) return textOf(value) !== undefined && !this.isName(value);
    const name = textOf(key) ?? "";
    if (this.names.of(name) || this.source[start] === "-" || this.names.isNear(name)) return false;
    // The last line of a key in Base64 looks like a name with an empty value.
    const isPadded = name.length > 3 && /^=*$/.test(textOf(value) ?? "none");
    return isPadded || (previous.value.kind !== "string" && !/\s/.test(this.source.slice(previous.end, start)));
  }

  /** The quote marks stay in sight, since they tell nothing and a mistake may be about them. */
  private withheld(node: Value): Withheld {
    const isOpened = /["'“‘`]/.test(this.source.charAt(node.start));
    const isClosed = isOpened && node.kind === "string" && /["'”’`]/.test(this.source.charAt(node.end - 1));
    const span = { start: node.start + Number(isOpened), end: node.end - Number(isClosed) };
    return { ...span, text: textOf(node) ?? this.source.slice(span.start, span.end) };
  }
}

/** All that is inside a secret is secret. Inside a harmless value, only the key of a secret changes that. */
function within(outer: Secrecy | undefined, own: Secrecy | undefined): Secrecy | undefined {
  return outer === "secret" || (outer === "public" && own !== "secret") ? outer : own;
}

/** A value whose quote or bracket was left open may have swallowed anything. */
function isOverrun(node: Value): boolean {
  return node.kind === "error" && /[\s:=]/.test(node.text);
}
