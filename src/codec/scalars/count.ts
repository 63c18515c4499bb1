import { boolNode, listNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { isRepeats, scalarIn } from "../read/arguments.js";
import type { Reader } from "../read/reader.js";
import { Failed } from "../schema/codec.js";
import { Schema } from "../schema/schema.js";
import { u32 } from "./integers.js";

/** Past this, `--verbose=12` is easier to read than twelve options. */
const MOST_REPEATED = 9;

/**
 * How often a key is given: 3 for `-vvv`, and 0 for none. A number counts for as many: `verbose=3`.
 *
 * @example
 * s.struct({ verbose: s.count().short("v") });
 */
export function count(): Schema<number> {
  const { codec: number } = u32();

  function read(node: Value, reader: Reader): unknown {
    let total = 0;
    for (const each of isRepeats(node) ? node.items : [node]) {
      const own = scalarIn(each, reader);
      // `--no-verbose` undoes those before it.
      const added = own.kind === "bool" ? (own.value ? 1 : -total) : number.read(each, reader);
      if (added instanceof Failed) return added;
      total += added as number;
    }
    return total;
  }

  return new Schema(
    {
      ...number,
      standsAlone: () => true,
      read,
      write(value, writer) {
        const node = number.write(value, writer);
        const times = value as number;
        const isRepeated = writer.dialect.hasOptions && times > 0 && times <= MOST_REPEATED;
        return isRepeated && writer.mode === "usual"
          ? listNode(Array.from({ length: times }, () => boolNode(true)))
          : node;
      },
    },
    { count: true, defaultValue: () => 0 },
  );
}
