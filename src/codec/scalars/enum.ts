import { quoted } from "../../diagnostics/escape.js";
import { anyOf } from "../../diagnostics/messages/phrases.js";
import { suggest } from "../../diagnostics/suggest.js";
import { Schema } from "../core/schema.js";
import { wordOrString } from "../core/writer.js";
import { lacksComma, scalarCodec } from "./scalar.js";

/**
 * One of some words. An object gives each member's spelling in text.
 *
 * @example
 * s.enum(["red", "green"]);
 * s.enum({ ReadOnly: "ro", ReadWrite: "rw" }); // reads `ro` as "ReadOnly"
 */
export function enumOf<const Member extends string>(
  members: readonly Member[] | Readonly<Record<Member, string>>,
): Schema<Member> {
  const pairs: [string, string][] = Array.isArray(members)
    ? members.map((member) => [member, member])
    : Object.entries(members);
  const spellingOf = new Map(pairs);
  const memberOf = new Map(pairs.map(([value, spelling]) => [spelling, value]));
  const spellings = [...memberOf.keys()];
  if (pairs.length === 0 || memberOf.has("")) throw new TypeError("an enum needs members, and none can be empty text");
  if (memberOf.size < pairs.length) throw new TypeError(`two members of an enum share a spelling: ${anyOf(spellings)}`);

  return new Schema(
    scalarCodec({
      shape: { kind: "enum", members: pairs.map(([value, spelling]) => ({ value, spelling })) },
      expected: (messages) => messages.alternatives(spellings.map(quoted)),
      parse(text, node, reader) {
        const member = memberOf.get(text);
        if (member !== undefined || lacksComma(node)) return member;
        const { messages } = reader;
        return reader.report("invalid-value", node, messages.unknownChoice(text), suggest(text, spellings, messages));
      },
      print(value) {
        const spelling = spellingOf.get(value as string);
        return spelling === undefined ? undefined : wordOrString(spelling);
      },
    }),
  );
}
