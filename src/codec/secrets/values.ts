import { memoized } from "../../ast/memo.js";
import { secretMessages } from "../../diagnostics/messages/secrets.js";
import { MASK } from "../../diagnostics/redact.js";
import type { AnySchema } from "../schema/schema.js";
import { EncodeError } from "../write/writer.js";
import { holdsSecret, type Secrecy, wordsIn, wordsOf } from "./names.js";
import { partsOf } from "./parts.js";

/** Our own reasons quote a value between runs of backticks that are longer than any inside it. */
const QUOTATION = /(`+).*?(?<!`)\1(?!`)/gs;

const runsOthersCode = ({ codec }: AnySchema): boolean => ["via", "custom", "standard"].includes(codec.shape.kind);

/** Whether code that is not ours gets to see a secret, and may put it into the message of an exception. */
const lendsSecret = memoized((schema: AnySchema) =>
  partsOf(schema).some((part) =>
    part.meta.secret ? partsOf(part).some(runsOthersCode) : runsOthersCode(part) && holdsSecret(part),
  ),
);

/** The error, with only what the schema says in the place of a part that is or holds a secret. */
function censored({ path, reason }: EncodeError, schema: AnySchema): EncodeError {
  const known = wordsOf(schema);
  let secrecy: Secrecy = known.root;
  const steps = path.map((step) => {
    const own = typeof step === "number" ? secrecy : known.of(step);
    if (secrecy === "secret") return own ? step : MASK;
    if (secrecy !== "public") secrecy = secrecy === "vault" ? "secret" : (own ?? secrecy);
    return step;
  });
  if (secrecy === "public") return new EncodeError(steps, reason);
  const own = reason.replace(QUOTATION, (quoted) => {
    const words = wordsIn(quoted);
    return words.length > 0 && words.every((word) => known.words.has(word)) ? quoted : `\`${MASK}\``;
  });
  const sentence = known.sentenceIn(reason.replace(/^the .*? cannot carry it: /, ""));
  return new EncodeError(steps, sentence ?? (lendsSecret(schema) ? secretMessages.reasonWithheld : own));
}

/** Runs something that writes a value, and keeps the value's secrets out of the `EncodeError` that it may throw. */
export function discreetly<T>(schema: AnySchema, write: () => T): T {
  try {
    return write();
  } catch (thrown) {
    throw thrown instanceof EncodeError && holdsSecret(schema) ? censored(thrown, schema) : thrown;
  }
}
