import type { Value } from "../../ast/nodes.js";
import { isOperation, textOf } from "../../ast/query.js";
import { type CoreMessages, coreMessages } from "../../diagnostics/messages/core.js";
import { withOverrides } from "../../diagnostics/settings.js";
import type { MakeDirect } from "../direct/direct.js";
import { generalAdvice } from "../modifiers/reworded.js";
import { isCall, soleValue } from "../read/arguments.js";
import type { Reader } from "../read/reader.js";
import { BLANK, type Codec, Failed, type Read, type ScalarWriter } from "../schema/codec.js";
import { Schema } from "../schema/schema.js";
import { withPlainMarks } from "./locale.js";

type Described =
  "shape" | "expected" | "spell" | "samples" | "jsonSchema" | "unordered" | "standsAlone" | "ignoringCase";

/** A kind of value that is one piece of text. */
export interface Scalar<T> extends Pick<Codec<T>, Described> {
  /** Gives undefined for text that is not of this kind, or reports a better reason itself. */
  parse(text: string, node: Value, reader: Reader): T | Failed | undefined;
  /** Gives undefined for a value that is not of this kind. */
  print(value: unknown, writer: ScalarWriter): Value | undefined;
  /** How to write one, for text that is not of this kind. */
  help?(messages: CoreMessages): string;
  /** A short cut for its commonest spellings. The direct reader serves it without one too. */
  direct?: MakeDirect;
  /** What a refused text may have been meant as, by the habits of this kind: `2025-04-03` for `2025/4/3`. */
  respellings?(text: string, reader: Reader): string[];
  /** Set where empty text is a value. */
  takesEmpty?: boolean;
}

export type Respellable = Pick<Scalar<unknown>, "parse" | "respellings">;

declare module "../read/advisor.js" {
  interface Advisor {
    /** Adds to the error at `mark`, with which a scalar refused a text. */
    value(text: string, node: Value, scalar: Respellable, mark: number, reader: Reader): void;
  }
}

/** The details of a shape that has none. */
export type NoDetails = Record<never, never>;

/** A scalar's own wording, with the user's replacements among `messages`. */
export function replaceable<Wording extends object>(english: Wording): (messages: CoreMessages) => Wording {
  return (messages) => (messages === coreMessages ? english : withOverrides(english, messages));
}

/** One of the package's own scalars. */
export function builtIn<T>(scalar: Scalar<T>): Schema<T> {
  return new Schema(Object.assign(scalarCodec(scalar), { selfContained: true }));
}

export function scalarCodec<T>(scalar: Scalar<T>): Codec<T> {
  const { parse, help, takesEmpty = false, respellings: _, ...described } = scalar;
  const { expected, print, shape } = scalar;
  const hasNumbers = shape.numeric !== undefined;
  const read: Read<T> = (node, reader) => {
    const text = textOf(node);
    if (text === undefined) {
      if (isCall(node, reader) && node.entries.length === 0) return BLANK;
      const inner = isCall(node, reader) ? soleValue(node) : undefined;
      return inner ? read(inner, reader) : refuseBrackets(node, expected(reader.messages), reader);
    }
    if (text === "" && !takesEmpty) return BLANK;
    if (reader.isNone(node)) return reader.mismatch(node, expected(reader.messages), reader.messages.giveOrLeaveOut);
    const mark = reader.found.length;
    const locale = hasNumbers ? reader.settings.locale : undefined;
    const value = parse(locale === undefined ? text : withPlainMarks(text, node, reader.dialect, locale), node, reader);
    if (value !== undefined && !(typeof value === "object" && value instanceof Failed)) return value;
    if (reader.isWordless) return value ?? reader.report("invalid-value", node, "");
    const { messages } = reader;
    const howTo = help?.(messages);
    if (howTo !== undefined) reader.note(generalAdvice).add(howTo);
    const failed = value ?? reader.mismatch(node, expected(messages), howTo);
    reader.advisor?.value(text, node, scalar, mark, reader);
    return failed;
  };
  return {
    read,
    ...described,
    write: (value, writer) =>
      writer.scalar(print(value, writer) ?? writer.mismatch(expected(coreMessages), value), hasNumbers),
  };
}

/** `NOTE(hello, world)` has no named fields, but too many values. */
function refuseBrackets(node: Value, expected: string, reader: Reader): Failed {
  const { messages } = reader;
  if (isOperation(node)) return reader.mismatch(node, expected);
  if (!isCall(node, reader) || node.entries.some(({ key }) => key))
    return reader.mismatch(node, expected, messages.writeOneValue);
  return reader.report(
    "invalid-value",
    node,
    messages.expected([expected], messages.severalValues),
    messages.quoteThisText,
  );
}

export function numberNode(text: string): Value {
  return { kind: "number", text, start: 0, end: 0 };
}
