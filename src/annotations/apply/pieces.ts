import type { Entry } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import { printString } from "../../grammars/shared/literals.js";
import { listIn, type Use } from "../uses.js";

/** An attribute, or one member of an attribute that is a set, such as one trait of a `derive`. */
export interface Piece {
  /** Equal for pieces that count as the same attribute. */
  identity: string;
  /** The `cfg` predicates that must all hold, as source text. */
  conditions: readonly string[];
  use: Use;
  member: Entry | undefined;
}

const LINT_LEVELS = new Set(["allow", "expect", "warn", "deny", "forbid"]);

export const isLintLevel = (name: string): boolean => LINT_LEVELS.has(name);

const isReason = (entry: Entry): boolean => entry.key !== undefined && nameOf(entry) === "reason";

/** The members of an attribute that is a set. */
export function membersOf(entry: Entry): Entry[] | undefined {
  const list = listIn(entry);
  if (list?.name === "derive" || list?.name === "doc") return list.entries;
  return list && isLintLevel(list.name ?? "") ? list.entries.filter((member) => !isReason(member)) : undefined;
}

/** An entry as written, without any `#[` and `]`. */
function textIn(source: string, { key, value, doc }: Entry): string {
  if (doc && value.kind === "string") return `doc = ${printString(value.value)}`;
  return source.slice((key ?? value).start, value.end);
}

export function conditionsOf({ conditions }: Use, source: string): string[] {
  return conditions.map((condition) => textIn(source, condition));
}

export function piecesOf(use: Use, source: string, outer: readonly string[] = []): Piece[] {
  const { name, entry } = use;
  const conditions = [...new Set([...outer, ...conditionsOf(use, source)])];
  const members = membersOf(entry);
  if (!members) {
    const identity = name === "cfg" ? textIn(source, entry).replace(/\s/g, "") : name;
    return [{ identity, conditions, use, member: undefined }];
  }
  return members.map((member) => {
    const path = nameOf(member) ?? textIn(source, member);
    const identity =
      name === "derive" ? `derive ${path.split("::").at(-1)}` : `${isLintLevel(name) ? "lint" : name} ${path}`;
    return { identity, conditions, use, member };
  });
}

export function allOf(conditions: readonly string[]): string {
  return conditions.length === 1 ? `${conditions[0]}` : `all(${conditions.join(", ")})`;
}

function printRun(run: readonly Piece[], { use, conditions }: Piece, source: string): string {
  const members = run.flatMap(({ member }) => member ?? []);
  let text = textIn(source, use.entry);
  if (members.length < (membersOf(use.entry)?.length ?? 0)) {
    const reasons = listIn(use.entry)?.entries.filter(isReason) ?? [];
    text = `${use.name}(${[...members, ...reasons].map((entry) => textIn(source, entry)).join(", ")})`;
  }
  if (use.wrappers.some((wrapper) => nameOf(wrapper) === "unsafe")) text = `unsafe(${text})`;
  return conditions.length === 0 ? `#[${text}]` : `#[cfg_attr(${allOf(conditions)}, ${text})]`;
}

/** Pieces as outer attributes. Neighbours that came from one attribute are one again. */
export function printPieces(pieces: readonly Piece[], source: string): string[] {
  const printed: string[] = [];
  let from = 0;
  for (const [at, piece] of pieces.entries()) {
    const next = pieces[at + 1];
    if (next?.use === piece.use && allOf(next.conditions) === allOf(piece.conditions)) continue;
    printed.push(printRun(pieces.slice(from, at + 1), piece, source));
    from = at + 1;
  }
  return printed;
}
