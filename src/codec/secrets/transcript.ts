import { memoized } from "../../ast/memo.js";
import type { Messages } from "../../diagnostics/messages/catalogue.js";
import { type ReportOptions, WATCHER, type Watched, type Watcher, withOverrides } from "../../diagnostics/settings.js";
import type { AnySchema } from "../schema/schema.js";
import { holdsSecret, type Neighbours } from "./names.js";

/** How the catalogue made a text. A fixed text has no arguments. */
export interface Phrasing {
  name: string | symbol;
  args: readonly unknown[];
  say(...args: unknown[]): unknown;
}

/** Notes how each message of one call was made, so that it can be made again from harmless arguments alone. */
export class Transcript implements Watcher {
  readonly phrasings = new Map<unknown, Phrasing>();

  constructor(
    private readonly overrides?: Partial<Messages>,
    readonly neighbours?: Neighbours,
  ) {}

  watch<Section extends object>(section: Section): Section {
    return new Proxy(withOverrides(section, this.overrides), {
      get: (messages, name) => {
        // Scalars take the messages in use as replacements for their own.
        if (name === WATCHER) return this;
        const entry: unknown = Reflect.get(messages, name);
        const say = (...args: unknown[]): unknown => {
          const text: unknown = typeof entry === "function" ? entry(...args) : entry;
          // An entry that hands its argument back, as `translate` does, has made nothing.
          if (!args.includes(text)) this.phrasings.set(text, { name, args, say });
          return text;
        };
        return typeof entry === "function" ? say : say();
      },
    });
  }
}

/** The transcript that `guarded` put into some options. */
export const transcriptIn = (options: ReportOptions | undefined): Transcript | undefined =>
  (options?.messages as Watched | undefined)?.[WATCHER] as Transcript | undefined;

/** Parts of a schema may be read by themselves, as those of each source are. */
const wholeOf = memoized((schema: AnySchema): Neighbours => ({ schemas: [schema], names: [] }));

/** The options for a call whose input may hold a secret. Whatever takes its wording from them is on one transcript. */
export function guarded<Options extends ReportOptions | undefined>(
  schema: AnySchema,
  options: Options,
  neighbours?: Neighbours,
): Options {
  if (transcriptIn(options) || !(neighbours || holdsSecret(schema))) return options;
  const messages: Watched = options?.messages ? Object.create(options.messages) : {};
  messages[WATCHER] = new Transcript(options?.messages, neighbours ?? wholeOf(schema));
  // An object that starts with a spread gets a shape of its own each time, which slows all that reads it.
  return Object.assign({}, options, { messages });
}
