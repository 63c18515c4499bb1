import { entryOf } from "../../ast/build.js";
import type { Entry, GroupNode } from "../../ast/nodes.js";
import { isContainer, nameOf } from "../../ast/query.js";
import { isAmong } from "../modifiers/named.js";
import { asKeyed, called, endOf } from "../read/arguments.js";
import type { Family } from "../read/dialect.js";
import { keyedFor, readAbsent, readOccurrences, reportMissing } from "../read/occurrences.js";
import type { Picker } from "../read/picker.js";
import type { Reader } from "../read/reader.js";
import { type BareSchema, BLANK, type Failed } from "../schema/codec.js";
import { baseShape, groupName } from "../schema/shape.js";

/** `#[job]` is `#[job()]`. */
const withoutArguments = ({ value }: Entry): Entry => entryOf(value, called([], value));

function reportNone(
  schema: BareSchema | undefined,
  names: readonly string[],
  root: GroupNode,
  reader: Reader,
  empty?: Entry,
): Failed {
  const { messages } = reader;
  for (const { value } of root.entries) {
    if (value.kind === "error" && names.some((name) => value.text.includes(name))) return reader.adopt(value);
  }
  const message = empty ? messages.missingValue : messages.missingAttribute(names);
  const span = empty ?? endOf(root);
  return schema ? reportMissing(schema, span, message, reader) : reader.report("missing-field", span, message);
}

const picker: Picker = {
  readNamed(schema, names, root, reader) {
    const own = root.entries
      .filter((entry) => isAmong(nameOf(entry) ?? "", names))
      .map((entry) => keyedFor(schema, entry) ?? withoutArguments(entry));
    const read = own.length > 0 ? readOccurrences(schema, own, reader) : BLANK;
    const value = read === BLANK ? readAbsent(schema) : read;
    return value === BLANK ? reportNone(schema, names, root, reader, own[0]) : value;
  },

  tagged(tags, root, reader) {
    const own = root.entries.filter((entry) => tags.includes(nameOf(entry) ?? ""));
    if (own.length === 0) return reportNone(undefined, tags, root, reader);
    return own.map((entry) => (entry.key || isContainer(entry.value) ? asKeyed(entry) : withoutArguments(entry)));
  },

  items(item, { entries }) {
    const name = groupName(item);
    if (name !== undefined) {
      const own = entries.filter((entry) => nameOf(entry) === name);
      return own.map((entry) => (entry.key || entry.value.kind === "group" ? asKeyed(entry) : entry).value);
    }
    const shape = baseShape(item);
    const own = entries.filter((entry) => shape.kind !== "variants" || shape.payloads.has(nameOf(entry) ?? ""));
    return own.map(({ value }) => value);
  },
};

/** An item's attributes, of which a schema reads those with its own name, and merges them. */
export const attributes: Family = { fits: ({ root }) => root === "attributes", picker };
