import { quoted } from "../../diagnostics/escape.js";
import { anyOf } from "../../diagnostics/messages/phrases.js";
import { oneOfWords } from "../direct/scalars.js";
import { inOtherForm, reportChoice } from "../read/choices.js";
import type { Codec } from "../schema/codec.js";
import { among } from "../schema/samples.js";
import { Schema } from "../schema/schema.js";
import { wordOrString } from "../write/writer.js";
import { scalarCodec } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    enum: { members: readonly { value: string; spelling: string }[] };
  }
}

type Pairs = readonly (readonly [value: string, spelling: string])[];

const FEW = 8;

const inAnyCase = (text: string): string => text.normalize().toLowerCase();

/** Two texts are one spelling if `fold` makes the same of them. */
function enumCodec(pairs: Pairs, fold?: (text: string) => string): Codec<string> {
  const spellingOf = new Map(pairs);
  const spellings = pairs.map(([, spelling]) => spelling);
  const memberOf = new Map(pairs.map(([value, spelling]) => [fold?.(spelling) ?? spelling, value]));
  if (pairs.length === 0 || memberOf.has("")) throw new TypeError("an enum needs members, and none can be empty text");
  if (memberOf.size < pairs.length)
    throw new TypeError(`two members of an enum share a spelling: ${anyOf([...new Set(spellings)])}`);

  const codec = scalarCodec({
    shape: { kind: "enum", members: pairs.map(([value, spelling]) => ({ value, spelling })) },
    unordered: true,
    expected: (messages) => messages.alternatives(spellings.map(quoted)),
    parse(text, node, reader) {
      // Comparing a text with a few others is faster than hashing it.
      const member =
        fold || pairs.length > FEW ? memberOf.get(fold?.(text) ?? text) : pairs.find((pair) => pair[1] === text)?.[0];
      if (member !== undefined) return member;
      const same = (reader.dialect.sameChoice ?? inOtherForm)(text, spellings);
      if (same !== undefined && reader.mayStretch()) return memberOf.get(fold?.(same) ?? same);
      return reportChoice("invalid-value", node, text, spellings, reader);
    },
    direct: ({ tables }, asWord) =>
      oneOfWords(
        pairs.map(([value, spelling]) => [spelling, value]),
        tables,
        asWord,
      ),
    print(value) {
      const spelling = spellingOf.get(value as string);
      return spelling === undefined ? undefined : wordOrString(spelling);
    },
    ignoringCase: () => enumCodec(pairs, inAnyCase),
    samples: () => among(...spellingOf.keys()),
    jsonSchema: () => ({ type: "string", enum: spellings }),
  });
  return Object.assign(codec, { selfContained: true });
}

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
  return new Schema(
    enumCodec(Array.isArray(members) ? members.map((member) => [member, member]) : Object.entries(members)),
  );
}
