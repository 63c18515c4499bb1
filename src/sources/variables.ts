import type { Entry, Span } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { formOf } from "../codec/schema/shape.js";
import { asWarning, type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { sourceMessages } from "../diagnostics/messages/sources.js";
import { settingsOf, withOverrides } from "../diagnostics/settings.js";
import { respelt } from "../diagnostics/slips.js";
import { type Environment, nameIn, propertyOf } from "./environment.js";
import { type Expansion, refersTo } from "./expansion.js";
import type { Setting } from "./fields.js";
import { isRewording, isSlip } from "./likeness.js";
import { isJson } from "./one-text.js";
import { type OpenSource, untyped } from "./source.js";

const isEmpty = ({ value }: Entry): boolean => textOf(value) === "";

/** The variables of one source, sorted into those that give a setting and those that are other programs'. */
export class Variables {
  /** For each variable that a setting has, the assignments that still count. */
  private readonly assigned = new Map<string, { setting: Setting; entries: Entry[] }>();
  private readonly strangers = new Map<string, Span>();

  constructor(
    private readonly environment: Environment,
    private readonly source: OpenSource,
    /** Where warnings go. Some concern entries that decoding never sees. */
    private readonly warnings: Diagnostic[],
    private readonly options: MappingOptions,
  ) {}

  /** The entries that the environment's schema is to read, for the settings that are still open. */
  pick(written: readonly Entry[], isTaken: (setting: Setting) => boolean, filled: (entry: Entry) => Entry): Entry[] {
    for (const entry of written) {
      const name = nameIn(entry);
      if (name === undefined) continue;
      const [setting, routed] = this.environment.route(name, entry) ?? [];
      if (setting && routed && !isTaken(setting)) this.assign(name, setting, routed, filled(routed));
      else if (!setting && entry.key && !isEmpty(entry)) this.strangers.set(name, entry.key);
    }
    const counting = [...this.assigned].flatMap(([name, { setting, entries }]) => {
      // Of the names that `env` gave one field, the first that is set counts.
      const { env = [] } = setting.schema.meta;
      return env.includes(name) && env.find((each) => this.assigned.get(each)?.entries.length) !== name ? [] : entries;
    });
    return [...written.filter((entry) => nameIn(entry) === undefined), ...counting].sort((a, b) => a.start - b.start);
  }

  /** In a shell, and for every reader of .env files, the last assignment counts. Only the items of a list add up. */
  private assign(name: string, setting: Setting, written: Entry, filled: Entry): void {
    const { source, warnings, options } = this;
    const entry = { ...filled, value: untyped(filled.value, source.syntax.traits) };
    const { entries } = this.assigned.get(name) ?? { entries: [] as Entry[] };
    const last = entries.at(-1);
    const { duplicate } = setting.schema.meta;
    const policy = duplicate ?? options.duplicate;
    const isExtension = refersTo({ source, node: written.value }, name);
    const addsItems =
      formOf(setting.schema) === "list" &&
      !(duplicate || isExtension || isEmpty(entry) || isJson(entry.value) || (last && isJson(last.value)));

    if (!addsItems && (policy ?? "last") === "last") entries.length = 0;
    if (last?.key && entry.key && !addsItems && !policy && !isExtension && textOf(last.value) !== textOf(entry.value)) {
      const related = [{ start: last.key.start, end: last.key.end, message: settingsOf(options).messages.firstGiven }];
      const message = withOverrides(sourceMessages, options.messages).variableSetAgain(name);
      warnings.push({
        ...asWarning(errorAt("duplicate-field", entry.key, message)),
        path: [propertyOf(setting)],
        related,
      });
    }
    if (!isEmpty(entry)) entries.push(entry);
    this.assigned.set(name, { setting, entries });
  }

  /** Warns of variables that seem meant for a setting. It is called once all sources have given what they have. */
  unclaimed(given: ReadonlyMap<Setting, unknown>, expansion: Expansion | undefined): Diagnostic[] {
    const { options, assigned } = this;
    if (options.unknown === "ignore") return [];
    const set = new Set(Array.from(assigned.values(), ({ setting, entries }) => entries.length > 0 && setting));
    const lacking = [...this.environment.exact].filter(([, { setting }]) => !set.has(setting));
    const wanted = lacking.filter(([variable, { setting }]) => !given.has(setting) && !assigned.has(variable));

    return [...this.strangers].flatMap(([name, { start, end }]) => {
      const [slip] = lacking.find(([variable]) => isSlip(name, variable)) ?? [];
      const meant = slip ?? wanted.find(([variable]) => this.mayMean(name, variable))?.[0];
      if (meant === undefined || expansion?.used.has(name)) return [];
      const message = withOverrides(sourceMessages, options.messages).ignoredVariable(name);
      const found = errorAt("unknown-field", { start, end }, message, settingsOf(options).messages.didYouMean(meant));
      return { ...asWarning(found), ...respelt(name, meant, [{ start, end, text: meant }]), path: [name] };
    });
  }

  /**
   * Whether `name` is another way to say a variable: `APP_SMTP_PASS` for `APP_SMTP_PASSWORD`. The prefix shows that the
   * name is ours. In a file it may also have been forgotten, while the process's `PORT` is anyone's.
   */
  private mayMean(name: string, variable: string): boolean {
    const { prefix, locate } = this.source;
    if (!prefix) return false;
    if (!name.startsWith(prefix)) return !locate && variable === prefix + name;
    if (this.environment.structs.has(name)) return variable.startsWith(`${name}_`);
    return variable.startsWith(prefix) && isRewording(name.slice(prefix.length), variable.slice(prefix.length));
  }
}
