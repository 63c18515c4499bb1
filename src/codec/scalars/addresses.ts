import { stringNode } from "../../ast/build.js";
import type { Schema } from "../schema/schema.js";
import { builtIn, type NoDetails, replaceable } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    email: NoDetails;
    uuid: NoDetails;
    ip: NoDetails;
  }
}

export const addressWording = {
  anEmail: "an email address",
  writeEmail: "write only the address, as in `ada@example.org`",
  aUuid: "a UUID",
  writeUuid: "write 32 hexadecimal digits in groups of 8, 4, 4, 4 and 12, with hyphens between them",
  anIp: "an IP address",
  writeIp: "write it with no port or brackets, as in `192.0.2.1` or `2001:db8::1`",
};
const words = replaceable(addressWording);

/** A kind of text, which is kept as it was written. */
interface Address {
  kind: "email" | "uuid" | "ip";
  expected: keyof typeof addressWording;
  help: keyof typeof addressWording;
  /** The pattern of its usual form, which any engine can read. JSON Schema states it, and generators draw from it. */
  usual: string;
  /** The pattern of all that is read, where that is more. */
  any?: string;
  example: string;
}

function address({ kind, expected, help, usual, any = usual, example }: Address): Schema<string> {
  const pattern = new RegExp(`^(?:${any})$`, "u");
  return builtIn({
    shape: { kind },
    unordered: true,
    expected: (messages) => words(messages)[expected],
    help: (messages) => words(messages)[help],
    parse: (text) => (pattern.test(text) ? text : undefined),
    print: (value) => (typeof value === "string" && pattern.test(value) ? stringNode(value) : undefined),
    samples: () => ({ from: "matches", pattern: new RegExp(`^(?:${usual})$`) }),
    // It has no `format`, at which a validator such as Ajv throws unless it has been taught that one.
    jsonSchema: () => ({ type: "string", pattern: `^(?:${usual})$`, examples: [example] }),
  });
}

/** RFC 5321's address without quotes or brackets. `letters` is the inside of a character class. */
function emailForm(letters: string): string {
  const atom = `[${letters}!#$%&'*+/=?^_\`{|}~-]{1,64}`;
  const label = `[${letters}](?:[${letters}-]{0,61}[${letters}])?`;
  return `${atom}(?:\\.${atom}){0,31}@${label}(?:\\.${label}){0,31}`;
}

/** An email address in any script, with no name or angle brackets around it. `root@localhost` is one. */
export function email(): Schema<string> {
  const [usual, any] = [emailForm("A-Za-z0-9"), emailForm("\\p{L}\\p{M}\\p{N}")];
  return address({ kind: "email", expected: "anEmail", help: "writeEmail", usual, any, example: "ada@example.org" });
}

/** A UUID of any version, with its hyphens, in either letter case. */
export function uuid(): Schema<string> {
  const usual = "[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";
  const example = "0b9e3c52-7d41-4f6a-9c20-5e8a1d37b4f6";
  return address({ kind: "uuid", expected: "aUuid", help: "writeUuid", usual, example });
}

/** The forms of RFC 3986. A leading zero is refused, since some programs read such a number as octal. */
function ipForms(): [v4: string, v6: string] {
  const byte = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  const v4 = `${byte}(?:\\.${byte}){3}`;
  const group = "[0-9a-fA-F]{1,4}";
  const ending = (count: number): string =>
    count < 2 ? group.repeat(count) : `(?:${group}:){${count - 2}}(?:${group}:${group}|${v4})`;
  // `::` stands for at least one of the eight groups.
  const shortened = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (after) => `${after < 7 ? `(?:${group}(?::${group}){0,${6 - after}})?` : ""}::${ending(after)}`,
  );
  return [v4, `(?:${[ending(8), ...shortened].join("|")})`];
}

/** An IPv4 or IPv6 address. The latter may name its zone: `fe80::1%eth0`. */
export function ip(): Schema<string> {
  const [v4, v6] = ipForms();
  const [usual, any] = [`${v4}|${v6}`, `${v4}|${v6}(?:%[\\w.-]+)?`];
  return address({ kind: "ip", expected: "anIp", help: "writeIp", usual, any, example: "192.0.2.1" });
}
