import { CLOSED, ITEM, type Take } from "../../direct/cursor.js";
import type { Direct, Readers } from "../../direct/direct.js";
import { isPlainName } from "../../direct/lexicon.js";
import type { BareSchema } from "../../schema/codec.js";

/** `"stop"` or `{"go": {"speed": 3}}`. */
function takeVariant(payloads: ReadonlyMap<string, BareSchema | null>, { tables, of }: Readers): Take {
  const { group } = tables;
  const plain = [...payloads].filter(([tag]) => isPlainName(tag, tables));
  const takes = new Map(plain.map(([tag, payload]) => [tag, payload && of(payload).value]));
  return (cursor) => {
    const isAlone = cursor.atQuote();
    if (!group || !(isAlone || (cursor.open(group) === ITEM && cursor.atQuote()))) return undefined;
    const tag = cursor.quoted() ?? "";
    const take = takes.get(tag);
    if (isAlone) return take === null ? { tag } : undefined;
    const value = cursor.passSign(group) ? take?.(cursor) : undefined;
    return value !== undefined && cursor.next(group) === CLOSED ? { tag, value } : undefined;
  };
}

/** A kind's own way, but for those that JSON writes otherwise: it has no bare names, and no round brackets. */
export function directJson({ codec }: BareSchema, readers: Readers, asWord: Direct): Direct {
  const own = codec.direct?.(readers, asWord) ?? asWord;
  const { shape } = codec;
  const { list } = readers.tables;
  let { value } = own;
  if (shape.kind === "variants") value = takeVariant(shape.payloads, readers);
  if (shape.kind === "tuple") value = (cursor) => list && own.inside?.(cursor, list);
  if (shape.kind === "enum") {
    const members = new Map(shape.members.map((member) => [member.spelling, member.value]));
    value = (cursor) => (cursor.atQuote() ? members.get(cursor.quoted() ?? "") : undefined);
  }
  return { value, whole: value, finish: own.finish };
}
