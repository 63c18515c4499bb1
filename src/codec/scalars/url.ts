import { stringNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { isInstance } from "../../ast/realms.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import { anyOf } from "../../diagnostics/messages/phrases.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { Reader } from "../read/reader.js";
import type { Failed } from "../schema/codec.js";
import { among, built } from "../schema/samples.js";
import type { Schema } from "../schema/schema.js";
import { builtIn, type NoDetails, replaceable } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    url: NoDetails;
  }
}

export const urlWording = {
  aUrl: "a URL",
  writeUrl: "write it in full, as in `https://example.org`",
  aUrlWith: (protocols: readonly string[]) => `a URL with the protocol ${anyOf(protocols)}`,
  writeUrlWith: (protocol: string) => `write it in full, as in ${quoted(`${protocol}://example.org`)}`,
  wrongProtocol: (protocol: string) => `the protocol ${quoted(protocol)} is not allowed`,
  escapePassword: "in a user name or password, write `/` as `%2F`, `?` as `%3F` and `#` as `%23`",
  severalUrls: "expected one URL, found several",
  giveUrlsApart: "give each URL as a value of its own",
  unfilledInUrl: (variable: string) => `${quoted(variable)} is not filled in, so it was read as part of the URL`,
};
const words = replaceable(urlWording);

// The URL parser would find a scheme in `localhost:3000`, `C:\dir`, `links::HOME` and `Error: boom`,
// and would drop tabs and line breaks.
const MISLEADING = /^(?!(?:tel|sms):)[\w.-]+:\d+(?:$|[/?#])|^[a-z]:[\\/]|^[^:]*:(?:[:\s]|$)|[\t\r\n]/i;
/** A second URL. After a `?` or a `#` it may be part of the first. */
const SECOND_URL = /^[^:]*:\/\/[^?#]*?[,; ] ?[a-z][a-z\d+]{1,20}:\/\//i;
const VARIABLE = /\$\{\w{1,64}\}/;

const BEGINNINGS = [
  "https://example.org/",
  "http://localhost:8080/a/",
  "https://example.org/?q=",
  "https://user:pass@[::1]/#",
  "https://bücher.example/",
  "file:///tmp/",
  "mailto:a@example.org?subject=",
];

/** The text without what may be a password: all from the colon after the user name to the last `@`. */
function withoutPassword(text: string): string {
  const at = text.lastIndexOf("@");
  const colon = text.indexOf(":", /^[^:@]*:\/\//.exec(text)?.[0].length ?? 0);
  return colon < 0 || colon > at ? text : `${text.slice(0, colon)}:***${text.slice(at)}`;
}

function parseUrl(text: string, node: Value, reader: Reader): URL | Failed | undefined {
  const { messages } = reader;
  const { aUrl, writeUrl, escapePassword, severalUrls, giveUrlsApart, unfilledInUrl } = words(messages);
  const value = !MISLEADING.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (SECOND_URL.test(text)) {
    const found = errorAt("invalid-value", node, severalUrls, giveUrlsApart);
    // Text that is a URL's own spelling may have been printed as one, and must keep that value.
    if (value?.href !== text) return reader.add(found);
    reader.add(asWarning(found));
  }
  if (!value) {
    const shown = withoutPassword(text);
    if (shown === text) return undefined;
    const help = /^[^:@]*:\/\/[^@]*[/?#][^@]*@/.test(text) ? escapePassword : writeUrl;
    return reader.report("invalid-value", node, messages.expected([aUrl], quoted(shown)), help);
  }
  const [variable] = VARIABLE.exec(withoutPassword(text)) ?? [];
  if (variable) reader.add(asWarning(errorAt("invalid-value", node, unfilledInUrl(variable))));
  return value;
}

const protocolOf = ({ protocol }: URL): string => protocol.slice(0, -1);

/** Protocols as `protocolOf` gives them. They may be written with their colon. */
function checkedProtocols(protocols: readonly string[]): string[] {
  const names = protocols.map((each) => each.toLowerCase().replace(/:(?:\/\/)?$/, ""));
  if (names.length > 0 && names.every((name) => /^[a-z][a-z\d+.-]+$/.test(name))) return names;
  throw new TypeError('protocols is a list of names such as "https", with at least one');
}

/**
 * An absolute URL, with any protocol or one of `protocols`.
 *
 * @example
 * s.url({ protocols: ["https"] });
 */
export function url(options: { protocols?: readonly string[] | undefined } = {}): Schema<URL> {
  const protocols = options.protocols && checkedProtocols(options.protocols);
  const isAllowed = (value: URL): boolean => protocols?.includes(protocolOf(value)) ?? true;
  const beginnings = protocols?.flatMap((name) => [`${name}://example.org/`, `${name}://[::1]/?q=`]) ?? BEGINNINGS;
  return builtIn({
    shape: { kind: "url" },
    unordered: true,
    expected: (messages) => (protocols ? words(messages).aUrlWith(protocols) : words(messages).aUrl),
    help: (messages) => (protocols?.[0] ? words(messages).writeUrlWith(protocols[0]) : words(messages).writeUrl),
    parse(text, node, reader) {
      const value = parseUrl(text, node, reader);
      if (!protocols || !isInstance(value, URL) || isAllowed(value)) return value;
      const { messages } = reader;
      const typed = protocolOf(value);
      return reader.report(
        "invalid-value",
        node,
        words(messages).wrongProtocol(typed),
        suggest(typed, protocols, messages),
      );
    },
    print: (value) => (isInstance(value, URL) && isAllowed(value) ? stringNode(value.href) : undefined),
    samples: () =>
      built(
        [among(...beginnings), { from: "text", min: 0, max: Number.POSITIVE_INFINITY }],
        (start: string, rest: string) => new URL(start + rest),
      ),
    jsonSchema() {
      const host = "(?:(?:[A-Za-z0-9]+(?:-[A-Za-z0-9]+)*\\.)*[A-Za-z][A-Za-z0-9]*(?:-[A-Za-z0-9]+)*|127\\.0\\.0\\.1)";
      const port = "(?::(?:\\d{1,4}|[1-5]\\d{4}))?";
      const protocol = protocols ? `(?:${protocols.join("|").replace(/[+.]/g, "\\$&")})` : "[a-z][a-z0-9+]+";
      const pattern = `^${protocol}://(?:[\\w.~%:-]+@)?${host}${port}(?:/[^\\s?#,;]*)?(?:[?#]\\S*)?$`;
      return { type: "string", pattern, examples: beginnings.slice(0, 1) };
    },
  });
}
