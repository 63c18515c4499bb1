import type { AnySchema } from "../schema/schema.js";
import { EncodeError } from "../write/writer.js";
import { masked, type Secrets } from "./mask.js";
import { holdsSecret, namesIn, type Secrecy } from "./names.js";

/** The texts in a value that are secret, or that stand where the schema has no harmless field. */
export function secretsIn(schema: AnySchema, value: unknown): string[] {
  if (!holdsSecret(schema)) return [];
  const names = namesIn(schema);
  const texts: string[] = [];
  const seen = new Set<object>();
  const pending: [part: unknown, secrecy: Secrecy][] = [[value, names.root]];
  for (const [part, secrecy] of pending) {
    if (typeof part !== "object" || part === null || part instanceof URL || ArrayBuffer.isView(part)) {
      if (secrecy !== "public" && /^(?:string|number|bigint)$/.test(typeof part)) texts.push(String(part));
      if (secrecy !== "public" && part instanceof URL) texts.push(part.href);
    } else if (!seen.has(part)) {
      seen.add(part);
      for (const [key, inner] of Object.entries(part)) {
        const own = secrecy === "holder" ? (key === "tag" ? "public" : names.of(key)) : undefined;
        pending.push([inner, own ?? secrecy]);
      }
    }
  }
  return texts;
}

/** Every one of the texts counts as the message's own. */
export function secretsFor(schema: AnySchema, texts: readonly string[]): Secrets {
  return { own: texts, others: texts, isName: (word) => namesIn(schema).has(word) };
}

/** Runs something that writes a value, and keeps the value's secrets out of the `EncodeError` that it may throw. */
export function discreetly<T>(schema: AnySchema, value: unknown, write: () => T): T {
  try {
    return write();
  } catch (thrown) {
    if (!(thrown instanceof EncodeError)) throw thrown;
    throw new EncodeError(thrown.path, masked(thrown.reason, secretsFor(schema, secretsIn(schema, value))));
  }
}
