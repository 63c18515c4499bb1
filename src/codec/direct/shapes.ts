import { isDigit } from "../../ast/text.js";
import { type BareSchema, FAILED } from "../schema/codec.js";
import { formOf, mayTakeTokens } from "../schema/outline.js";
import { codesOf } from "./codes.js";
import { CLOSED, type Cursor, ITEM, type Take, type TakeInside } from "./cursor.js";
import type { Direct, Finish, Readers } from "./direct.js";
import { isPlainName, Lexicon } from "./lexicon.js";
import { type Brackets, type Tables, WHOLE_TEXT } from "./tables.js";

const SPACE = 32;
const DEEPEST = 200;

/** In `1,500` the comma may part thousands, of which the tree warns. */
export function mayBeThousands({ codes, at }: Cursor): boolean {
  if (!isDigit(codes[at - 2] as number) || (codes[at - 1] as number) <= SPACE) return false;
  let end = at;
  while (isDigit(codes[end] as number)) end++;
  return end - at === 3;
}

/** A value whose parts stand between its own brackets, those of a name, or those of the whole text. */
export function bracketed(inside: TakeInside, own: Brackets | undefined, tables: Tables, finish?: Finish): Direct {
  const outer = tables.call ?? WHOLE_TEXT;
  const passesName = (cursor: Cursor): boolean =>
    !tables.isCommand || cursor.peek() === outer.open || isPlainName(cursor.name(), tables);
  return {
    inside,
    value: own && !tables.isFlat ? (cursor) => inside(cursor, own) : undefined,
    whole: (cursor) => (passesName(cursor) ? inside(cursor, outer) : undefined),
    finish,
  };
}

/** The same, where this name may stand before the brackets, and no other. */
export function withName(name: string, inner: Direct, tables: Tables): Direct {
  const { call, isCommand, isFlat } = tables;
  const { value, inside, whole } = inner;
  const names = new Lexicon(isPlainName(name, tables) ? [[name, true]] : []);
  const after: Take = (cursor) => call && inside?.(cursor, call);
  const command: Take = (cursor) => (cursor.peek() === call?.open || names.take(cursor) ? after(cursor) : undefined);
  return {
    ...inner,
    value: isFlat ? undefined : (cursor) => (names.take(cursor) ? after(cursor) : value?.(cursor)),
    whole: isCommand ? command : whole,
  };
}

/** Finishes the items of an array where they stand. */
function finishItems(finishAt: (index: number) => Finish | undefined): Finish {
  return (taken, cursor) => {
    const items = taken as unknown[];
    for (let index = 0; index < items.length; index++) {
      const finish = finishAt(index);
      if (finish) items[index] = finish(items[index], cursor);
      if (items[index] === FAILED) return FAILED;
    }
    return items;
  };
}

export function directList(item: BareSchema, readers: Readers): Direct {
  const { list, isFlat, rootMayBeList, mayGroupDigits } = readers.tables;
  const { value: take, finish } = readers.of(item);
  if (!take || !list || isFlat) return {};
  const value: Take = (cursor) => {
    const values: unknown[] = [];
    let step = cursor.open(list);
    for (; step === ITEM; step = cursor.next(list)) {
      const value = mayGroupDigits && values.length > 0 && mayBeThousands(cursor) ? undefined : take(cursor);
      if (value === undefined) return undefined;
      values.push(value);
    }
    return step === CLOSED ? values : undefined;
  };
  return { value, whole: rootMayBeList ? value : undefined, finish: finish && finishItems(() => finish) };
}

/** Exactly one value for each schema, none with a key. */
function takeEach(items: readonly Direct[]): TakeInside {
  return (cursor, brackets) => {
    const values: unknown[] = [];
    let step = cursor.open(brackets);
    for (const { value: take } of items) {
      const value = step === ITEM ? take?.(cursor) : undefined;
      if (value === undefined) return undefined;
      values.push(value);
      step = cursor.next(brackets);
    }
    return step === CLOSED ? values : undefined;
  };
}

export function directTuple(schemas: readonly BareSchema[], readers: Readers): Direct {
  const { tables } = readers;
  // In some syntaxes `(a)` is only `a`.
  if (schemas.length < 2 || tables.isFlat) return {};
  const items = schemas.map(readers.of);
  const finish = items.some(({ finish }) => finish) ? finishItems((index) => items[index]?.finish) : undefined;
  return bracketed(takeEach(items), tables.tuple, tables, finish);
}

/** The `(3)` of `Slow(3)`, or the `(speed:3)` of `Go(speed:3)`. */
function takeArguments(payload: BareSchema, readers: Readers): TakeInside | undefined {
  const direct = readers.of(payload);
  if (formOf(payload) !== "scalar") return direct.inside;
  const take = takeEach([direct]);
  return (cursor, brackets) => (take(cursor, brackets) as unknown[] | undefined)?.[0];
}

/** `Stop`, `Stop()` or `Go(speed:3)`. */
export function directVariants(payloads: ReadonlyMap<string, BareSchema | null>, readers: Readers): Direct {
  const { tables } = readers;
  const { call, isFlat, isCommand } = tables;
  if (isFlat) return {};
  const finishes = new Map<string, Finish>();

  function variant(tag: string, payload: BareSchema | null): Take {
    if (payload === null)
      return (cursor) => (!call || cursor.peek() !== call.open || cursor.open(call) === CLOSED ? { tag } : undefined);
    const take = takeArguments(payload, readers);
    const { finish } = readers.of(payload);
    if (finish) finishes.set(tag, finish);
    return (cursor) => {
      const value = call && take?.(cursor, call);
      return value === undefined ? undefined : { tag, value };
    };
  }
  const finish: Finish = (taken, cursor) => {
    const { tag, value: part } = taken as { tag: string; value?: unknown };
    const own = finishes.get(tag);
    const value = own ? own(part, cursor) : part;
    return value === FAILED ? FAILED : value === undefined ? { tag } : { tag, value };
  };

  const plain = [...payloads].filter(([tag]) => isPlainName(tag, tables));
  const tags = new Lexicon(plain.map(([tag, payload]) => [tag, variant(tag, payload)]));
  const value: Take = (cursor) => tags.take(cursor)?.(cursor);
  return { value, whole: isCommand ? value : undefined, finish: finishes.size > 0 ? finish : undefined };
}

/** A schema that may hold itself, so that its reader can only be made when it is met. */
export function directLazy(resolve: () => BareSchema, readers: Readers): Direct {
  let direct: Direct | undefined;
  function inner(cursor: Cursor): Direct {
    if (!direct) {
      direct = readers.of(resolve());
      // That ran the user's code, which may have read another text, and so overwritten this one's codes.
      codesOf(cursor.text);
    }
    // The tree reports nesting that is past a limit, or fills the stack.
    return cursor.depth > DEEPEST || 2 * cursor.depth >= cursor.settings.maxDepth ? {} : direct;
  }
  return {
    value: (cursor) => inner(cursor).value?.(cursor),
    inside: (cursor, brackets) => inner(cursor).inside?.(cursor, brackets),
    whole: (cursor) => inner(cursor).whole?.(cursor),
    finish: (taken, cursor) => (direct?.finish ? direct.finish(taken, cursor) : taken),
  };
}

/**
 * A word goes to the union's own reading. Brackets go to the first member that is no scalar, unless that could still
 * refuse them when it is finished, and so leave them to another.
 */
export function directUnion(members: readonly BareSchema[], readers: Readers, asWord: Direct): Direct {
  const first = members.find((member) => formOf(member) !== "scalar" || mayTakeTokens(member));
  const { value: takeParts, finish: waits } = first ? readers.of(first) : {};
  if (!takeParts || waits) return asWord;
  const { list, tuple, group } = readers.tables;
  return {
    value(cursor) {
      const next = cursor.peek();
      if (next !== list?.open && next !== tuple?.open && next !== group?.open) return asWord.value?.(cursor);
      const parts = takeParts(cursor);
      return parts === undefined ? undefined : [parts];
    },
    finish: (taken, cursor) => (Array.isArray(taken) ? taken[0] : asWord.finish?.(taken, cursor)),
  };
}
