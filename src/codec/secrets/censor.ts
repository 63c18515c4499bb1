import type { Span } from "../../ast/nodes.js";
import { type Diagnostic, type Fix, withChanges } from "../../diagnostics/diagnostic.js";
import { secretMessages } from "../../diagnostics/messages/secrets.js";
import { MASK, overlaps } from "../../diagnostics/redact.js";
import { type SchemaWords, wordsIn } from "./names.js";
import { SHORTEST_RUN } from "./survey.js";
import type { Transcript } from "./transcript.js";

/** What is known of one input. */
export interface Clearance {
  known: SchemaWords;
  transcript: Transcript;
  /** The words of those parts of the input that may be shown. */
  shown: ReadonlySet<string>;
  /** The other parts, in order. */
  hidden: readonly Span[];
}

/** One mark, or a fence of them, is the syntax that a message is about. */
const MARK = /^([^\p{L}\p{N}])\1{0,2}$|^$/u;

/**
 * Words one diagnostic again. Each of its texts is made anew by the entry of the catalogue that made it, from those
 * arguments that are known to be harmless. What the catalogue did not make, such as the message of an exception, could
 * hold a secret in any form, so it is passed on only where its author cannot have seen one.
 */
export class Censor {
  constructor(
    private readonly clearance: Clearance,
    /** The hidden texts that the diagnostic could quote. */
    private readonly secrets: readonly string[],
    /** Whether it is about hidden text. If not, it can only have quoted such text as it stands. */
    private readonly isAboutSecret: boolean,
  ) {}

  reword({ help, related, ...diagnostic }: Diagnostic): Diagnostic {
    const { transcript, hidden } = this.clearance;
    const worded = (text: string): string => this.sentence(text) ?? transcript.watch(secretMessages).reasonWithheld;
    const isHarmless = (change: Fix): boolean =>
      MARK.test(change.text.trim()) || (!overlaps(hidden, change) && this.argument(change.text) === change.text);
    return {
      ...withChanges(diagnostic, (changes) => (changes.every(isHarmless) ? changes : undefined)),
      message: worded(diagnostic.message),
      // Advice with a hole in it helps nobody.
      ...(help !== undefined && this.sentence(help) === help && { help }),
      ...(related && { related: related.map((other) => ({ ...other, message: worded(other.message) })) }),
      path: diagnostic.path.map((step) => (typeof step === "string" && this.argument(step) !== step ? MASK : step)),
    };
  }

  private sentence(text: string): string | undefined {
    const { transcript, known } = this.clearance;
    const phrasing = transcript.phrasings.get(text);
    if (!phrasing) return !this.isAboutSecret && this.argument(text) === text ? text : known.sentenceIn(text);
    const { name, args, say } = phrasing;
    // Its second argument is a sentence, which is most often that of an exception.
    if (name === "invalidValue" && this.sentence(String(args[1])) !== args[1]) return undefined;
    const inner = (arg: string): string | undefined => (transcript.phrasings.has(arg) ? this.sentence(arg) : undefined);
    // Lists and numbers come from the schema.
    return String(say(...args.map((arg) => (typeof arg === "string" ? (inner(arg) ?? this.argument(arg)) : arg))));
  }

  /** An argument of the catalogue, which may be in backticks already, without what is not known to be harmless. */
  private argument(text: string): string {
    const { secrets, isAboutSecret } = this;
    const { known, shown } = this.clearance;
    const bare = /^`+ ?(.*?)…? ?`+$/s.exec(text)?.[1] ?? text;
    const masked = bare === text ? MASK : `\`${MASK}\``;
    if (MARK.test(bare)) return text;
    if (isAboutSecret && secrets.includes(bare)) return masked;
    const words = wordsIn(bare);
    // A name, a bound or a part of a key that is in sight may stand inside a secret by chance.
    if (words.length > 0 && (shown.has(bare.toLowerCase()) || words.every((word) => known.words.has(word))))
      return text;
    if (isAboutSecret && secrets.some((secret) => secret.includes(bare))) return masked;

    const rest = secrets.reduce(
      (left, each) => (each.length < SHORTEST_RUN ? left : left.replaceAll(each, MASK)),
      text,
    );
    const isElsewhere = (word: string): boolean =>
      !secrets.some((each) => (word.length < SHORTEST_RUN ? wordsIn(each) : each.toLowerCase()).includes(word));
    const isHarmless = (word: string): boolean =>
      known.words.has(word) || shown.has(word) || (!isAboutSecret && isElsewhere(word));
    return wordsIn(rest).every(isHarmless) ? rest : masked;
  }
}
