import { entryOf, groupNode, keyless, NOWHERE, stringNode, wordNode } from "../ast/build.js";
import type { Entry } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import { decode } from "../codec/decode.js";
import { hintsOf } from "../codec/read/hints.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { Failed } from "../codec/schema/codec.js";
import { Schema } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { holdsSecret } from "../codec/secrets/names.js";
import { list } from "../codec/shapes/list.js";
import { struct } from "../codec/shapes/struct.js";
import type { Path } from "../diagnostics/diagnostic.js";
import { type Result, salvage } from "../diagnostics/result.js";
import type { Traits } from "../grammars/syntax.js";
import { chat } from "../syntaxes/built-in.js";
import type { Dispatcher } from "./dispatcher.js";
import { type Parameter, parametersOf } from "./parameters.js";
import type { NamePath } from "./route.js";
import type { CommandNode } from "./tree.js";
import type { Wording } from "./wording.js";

/** The argument that a diagnostic's path leads into. */
export function parameterAt({ schema }: CommandNode, { flat }: Traits, path: Path): Parameter | undefined {
  return parametersOf(schema, flat).find((each) => each.path.every((step, at) => `${step}` === `${path[at]}`));
}

/** What to give for an argument, in a few words: its description, or else its kind. */
export function meaningOf({ schema, item }: Parameter, wording: Wording): string {
  const description = schema.meta.description ?? item.meta.description;
  return description ? wording.translate(description) : item.codec.expected(wording);
}

/** The text of each item of a list that is given apart from its command, read just as it is in a message. */
export function itemsIn(
  text: string,
  { schema, item, path }: Parameter,
  options: MappingOptions,
): Result<string[], never> {
  const itemText = new Schema<string>({
    ...item.codec,
    read(node, reader) {
      const value = item.read(node, reader);
      return value instanceof Failed ? value : textOf(node);
    },
  });
  const items = list(itemText)
    .with({ secret: holdsSecret(schema) })
    .positional()
    .default([])
    .rename(String(path.at(-1)));
  const result = decode(struct({ items }), text, { ...options, syntax: chat });
  const diagnostics = result.diagnostics.map(({ fix: _, guess: ____, related: __, hidden: ___, ...found }) => ({
    ...found,
    ...NOWHERE,
    path: found.code === "syntax" ? path : [...path, ...found.path.slice(1)],
  }));
  return result.ok ? { ok: true, value: result.value.items, diagnostics } : { ok: false, diagnostics };
}

/** A message with values added for one argument. They are quoted as needed, so none can be taken for anything else. */
export function withArgument(
  dispatcher: Dispatcher,
  route: NamePath,
  text: string,
  { key, schema }: Parameter,
  values: readonly string[],
): string {
  const { syntax } = dispatcher;
  const { root, flat, positional } = syntax.traits;
  const isFreeText = flat && positional && schema.meta.rest === true;
  const lacksKey = isFreeText || baseShape(route.node.schema).kind !== "struct";
  const entries = values.map((value): Entry => {
    // A carriage return cannot be quoted in every syntax.
    const node = stringNode(value.replace(/\r\n?/g, "\n"));
    return lacksKey ? keyless({ ...node, quoted: true }) : entryOf(wordNode(key), node);
  });
  const hints = { keys: hintsOf(route.node.schema, syntax.traits).keys, freeTextAfter: undefined };

  // A key goes first, where free text cannot swallow it.
  if (flat) {
    const printed = syntax.print(groupNode(undefined, entries), { hints });
    const [names, given] = [text.slice(0, route.rest), text.slice(route.rest).trim()];
    const parts = (lacksKey ? [given, printed] : [printed, given]).filter((part) => part !== "");
    return `${names} ${parts.join(syntax.traits.multiline ? "\n" : " ")}`;
  }
  const start = dispatcher.startOf(route);
  const given = salvage(syntax.parse(text, { hints, start }))?.entries ?? [];
  const name = root === "command" ? text.slice(route.name.start, route.name.end) : undefined;
  const printed = syntax.print(groupNode(name, [...given, ...entries]), { hints });
  return text.slice(0, start) + (root === "command" ? printed : ` ${printed}`);
}
