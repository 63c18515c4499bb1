import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { type Diagnostic, isError } from "../../diagnostics/diagnostic.js";
import { salvage } from "../../diagnostics/result.js";
import type { Syntax } from "../../grammars/syntax.js";
import { scalarIn } from "../read/arguments.js";
import { lastPass, type Pass } from "../read/hints.js";
import { asValueMistake, placed, placerOf } from "../read/places.js";
import type { Reader } from "../read/reader.js";
import { allDiagnostics, readRoot } from "../read/root.js";
import { type BareSchema, BLANK, FAILED, Failed, partOf } from "../schema/codec.js";
import type { Layer } from "./layer.js";
import { named } from "./named.js";

/** `embedded`: the value is one text, which another syntax reads. Its usual forms are read too. */
export const embedded: Layer = (outer) => {
  const { embedded: syntax } = outer.meta;
  if (!syntax) return undefined;
  const bare = embeddedPart(outer);
  const schema: BareSchema = { ...bare, ...named(bare) };
  return {
    read(node, reader) {
      const own = scalarIn(node, reader);
      const text = reader.isNone(own) ? undefined : textOf(own);
      return text === undefined ? schema.read(node, reader) : readText(schema, syntax, text, own, reader);
    },
  };
};

/** What stands inside the text, which is the value with its name. */
export function embeddedPart(outer: BareSchema): BareSchema {
  const { name, aliases = [] } = outer.meta;
  return { ...outer, meta: name === undefined ? {} : { name, aliases } };
}

interface Outcome extends Pass {
  value: unknown;
  diagnostics: readonly Diagnostic[];
}

function readText(schema: BareSchema, syntax: Syntax, text: string, node: Value, reader: Reader): unknown {
  const place = placerOf(node, text, reader.source);
  const { value, diagnostics } = lastPass(schema, syntax.traits, (hints): Outcome => {
    const parsed = syntax.parse(text, { hints, limits: reader.settings, messages: reader.options?.messages });
    const root = salvage(parsed);
    if (!root || parsed.diagnostics.some(({ code }) => code === "limit")) {
      return { value: FAILED, diagnostics: parsed.diagnostics, findings: undefined };
    }
    const inner = reader.inside(root, syntax.traits, text);
    inner.outermost = (span) => reader.outermost(place(span));
    const read = readRoot(schema, inner);
    return { value: read, diagnostics: allDiagnostics(read, inner, parsed.diagnostics), findings: inner };
  });
  const isValid = !(value instanceof Failed) && !diagnostics.some(isError);
  if (!isValid && text === "") return BLANK;
  reader.addAll(diagnostics.map((found) => asValueMistake(placed(found, place))));
  return isValid ? value : new Failed(partOf(value));
}
