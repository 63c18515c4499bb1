import { stringNode } from "../../ast/build.js";
import type { JsonSchema } from "../schema/codec.js";
import { among, built, oneOf, type Samples } from "../schema/samples.js";
import type { Schema } from "../schema/schema.js";
import { builtIn, type NoDetails, replaceable, type Scalar } from "./scalar.js";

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

type Wording = keyof typeof addressWording;

/** Text of one form, which is kept as it was written. */
function address(
  kind: "email" | "uuid" | "ip",
  [expected, help]: [Wording, Wording],
  form: string,
  described: Pick<Scalar<string>, "samples" | "jsonSchema">,
): Schema<string> {
  const pattern = new RegExp(form, "u");
  return builtIn({
    shape: { kind },
    unordered: true,
    expected: (messages) => words(messages)[expected],
    help: (messages) => words(messages)[help],
    parse: (text) => (pattern.test(text) ? text : undefined),
    print: (value) => (typeof value === "string" && pattern.test(value) ? stringNode(value) : undefined),
    ...described,
  });
}

/** It has no `format`, at which a validator such as Ajv throws unless it has been taught that one. */
const matching = (pattern: string, ...examples: string[]): JsonSchema => ({ type: "string", pattern, examples });

const upTo = (max: number, length: number): Samples => ({
  from: "arrays",
  of: { from: "integers", min: 0, max },
  min: length,
  max: length,
});

/** RFC 5321's address without quotes or brackets. `letters` is the inside of a character class. */
function emailForm(letters: string): string {
  const atom = `[${letters}!#$%&'*+/=?^_\`{|}~-]+`;
  const label = `[${letters}]+(?:-+[${letters}]+)*`;
  return `${atom}(?:\\.${atom})*@${label}(?:\\.${label})*`;
}

/** An email address in any script, with no name or angle brackets around it. `root@localhost` is one. */
export function email(): Schema<string> {
  return address("email", ["anEmail", "writeEmail"], `^(?=.{3,254}$)${emailForm("\\p{L}\\p{M}\\p{N}")}$`, {
    samples: () =>
      built(
        [
          among("ada", "a.b+news", "o'neil", "a=b", "#1", "-x", "zoë"),
          among("example.org", "localhost", "bücher.example"),
        ],
        (name: string, domain: string) => `${name}@${domain}`,
      ),
    jsonSchema: () => ({ ...matching(`^${emailForm("A-Za-z0-9")}$`, "ada@example.org"), maxLength: 254 }),
  });
}

/** A UUID of any version, with its hyphens, in either letter case. */
export function uuid(): Schema<string> {
  const form = "^[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$";
  const spell = (digits: number[]): string =>
    digits.map((digit, at) => ([8, 12, 16, 20].includes(at) ? "-" : "") + digit.toString(16)).join("");
  return address("uuid", ["aUuid", "writeUuid"], form, {
    samples: () => built([upTo(15, 32)], spell),
    jsonSchema: () => matching(form, "0b9e3c52-7d41-4f6a-9c20-5e8a1d37b4f6"),
  });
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
  return address("ip", ["anIp", "writeIp"], `^(?:${v4}|${v6}(?:%[\\w.-]+)?)$`, {
    samples: () =>
      oneOf(
        built([upTo(255, 4)], (bytes: number[]) => bytes.join(".")),
        among("::", "::1", "2001:db8::1", "::ffff:192.0.2.1", "fe80::1%eth0"),
        built([upTo(0xffff, 8)], (groups: number[]) => groups.map((group) => group.toString(16)).join(":")),
      ),
    jsonSchema: () => matching(`^(?:${v4}|${v6})$`, "192.0.2.1", "2001:db8::1"),
  });
}
