import { stringNode } from "../../ast/build.js";
import { Schema } from "../core/schema.js";
import { scalarCodec } from "./scalar.js";

// The URL parser would take `localhost:3000` and `C:\dir` for schemes, and would drop tabs and line breaks.
const MISLEADING = /^(?!(?:tel|sms):)[\w.-]+:\d+(?:$|[/?#])|^[a-z]:[\\/]|[\t\r\n]/i;

/** An absolute URL. */
export function url(): Schema<URL> {
  return new Schema(
    scalarCodec({
      shape: { kind: "url" },
      expected: (messages) => messages.aUrl,
      help: (messages) => messages.writeUrl,
      parse: (text) => (!MISLEADING.test(text) && URL.canParse(text) ? new URL(text) : undefined),
      print: (value) => (value instanceof URL ? stringNode(value.href) : undefined),
    }),
  );
}
