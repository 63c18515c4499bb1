import type { Value } from "../../ast/nodes.js";
import { directLazy } from "../direct/shapes.js";
import type { Codec } from "../schema/codec.js";
import { sameOutline } from "../schema/outline.js";
import { checkSchema } from "../schema/requirements.js";
import { type AnySchema, Schema } from "../schema/schema.js";

declare module "../schema/codec.js" {
  interface Shapes {
    lazy: { resolve(): AnySchema };
  }
}

/** The `lazy` schemas under way, innermost last. */
const underWay = (): { schema: AnySchema; node: Value; depth: number }[] => [];

/** Far past any limit on text. A value that holds itself ends here, or where the stack does. */
const DEEPEST_VALUE = 500;

function lazyCodec(get: () => AnySchema): Codec {
  let resolved: AnySchema | undefined;
  const resolve = (): AnySchema => {
    if (resolved) return resolved;
    const schema = get();
    checkSchema(schema, "what lazy() gives");
    resolved = schema;
    return resolved;
  };
  return {
    ...sameOutline(resolve),
    shape: { kind: "lazy", resolve },
    resolve,
    expected: (messages) => resolve().codec.expected(messages),
    read(node, reader) {
      const schema = resolve();
      const entered = reader.note(underWay);
      const { messages, settings } = reader;
      // A list reads a single value as its item, so a list of itself could meet one node for ever.
      for (let at = entered.length - 1; entered[at]?.node === node; at--) {
        if (entered[at]?.schema === schema) return reader.mismatch(node, schema.codec.expected(messages));
      }
      const outer = entered.at(-1);
      const depth = outer === undefined ? 0 : outer.depth + Number(outer.node !== node);
      if (depth > settings.maxDepth) return reader.report("limit", node, messages.tooDeep(settings.maxDepth));
      entered.push({ schema, node, depth });
      const value = schema.read(node, reader);
      entered.pop();
      return value;
    },
    write(value, writer) {
      const refuse = (): never => writer.refuse("it is nested too deeply, or holds itself");
      if (++writer.depth > DEEPEST_VALUE) refuse();
      const isOutermost = writer.depth === 1;
      try {
        const node = writer.write(resolve(), value);
        writer.depth--;
        return node;
      } catch (thrown) {
        if (isOutermost && thrown instanceof RangeError) refuse();
        throw thrown;
      }
    },
    direct: (readers) => directLazy(resolve, readers),
    mapChildren: (change) => lazyCodec(() => change(resolve())),
  };
}

/**
 * A schema that refers to itself. Put `optional` and `default` on the `lazy`, not inside it.
 *
 * @example
 * interface Tree { name: string; kids: Tree[] }
 * const Tree: Schema<Tree> = s.struct({ name: s.string(), kids: s.list(s.lazy(() => Tree)).default([]) });
 */
export function lazy<T>(get: () => Schema<T>): Schema<T> {
  return new Schema(lazyCodec(get));
}
