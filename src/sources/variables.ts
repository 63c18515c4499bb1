import type { Entry, Span } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { formOf } from "../codec/schema/shape.js";
import { asWarning, type Diagnostic, errorAt, remedy } from "../diagnostics/diagnostic.js";
import { sourceMessages } from "../diagnostics/messages/sources.js";
import { settingsOf, withOverrides } from "../diagnostics/settings.js";
import { isSureSlip } from "../diagnostics/slips.js";
import { type Environment, nameIn, propertyOf } from "./environment.js";
import { type Expansion, refersTo } from "./expansion.js";
import type { Setting } from "./fields.js";
import { isJson } from "./one-text.js";
import { type OpenSource, untyped } from "./source.js";

const isEmpty = ({ value }: Entry): boolean => textOf(value) === "";

/** The variables of one source, sorted into those that give a setting and those that are other programs'. */
export class Variables {
  /** Some concern entries that decoding never sees. */
  readonly warnings: Diagnostic[] = [];
  private readonly kept = new Set<Entry>();
  /** For each variable that gives a setting, the assignments that still count. */
  private readonly assigned = new Map<string, { setting: Setting; entries: Entry[] }>();
  /** The variables that no setting has, and that are no slip for one that has. */
  private readonly strangers = new Map<string, Span>();
  /** Every variable that the source has, even if it is empty. */
  private readonly names = new Set<string>();

  constructor(
    private readonly environment: Environment,
    private readonly source: OpenSource,
    private readonly expansion: Expansion | undefined,
    private readonly options: MappingOptions,
  ) {}

  /** The entries that the environment's schema is to read, for the settings that are still open. */
  pick(entries: readonly Entry[], isTaken: (setting: Setting) => boolean): Entry[] {
    for (const written of entries) {
      const name = nameIn(written);
      if (name === undefined) this.kept.add(written);
      if (name === undefined || !written.key) continue;
      this.names.add(name);
      const [setting, routed] = this.environment.route(name, written) ?? [];
      if (!setting || !routed) {
        if (!isEmpty(written) && this.options.unknown !== "ignore") this.strangers.set(name, written.key);
      } else if (!isTaken(setting)) {
        // A variable is text, even where it stands in a JSON file.
        this.assign(
          name,
          setting,
          this.source.syntax.traits.values === "json" ? { ...routed, value: untyped(routed.value) } : routed,
        );
      }
    }
    this.dropSecondNames();
    this.warnOfSlips();
    return [...this.kept];
  }

  /** Warns of variables that seem meant for a setting which no source gave. It is called once all have been read. */
  unclaimed(isGiven: (setting: Setting) => boolean): Diagnostic[] {
    return [...this.strangers].flatMap(([name, key]) => {
      const [meant] =
        this.environment
          .rewordings(name, !this.source.locate)
          .find(([variable, setting]) => !isGiven(setting) && !this.names.has(variable)) ?? [];
      return meant === undefined || this.expansion?.used.has(name) ? [] : this.notASetting(name, key, meant, false);
    });
  }

  /** In a shell, and for every reader of .env files, the last assignment counts. Only the items of a list add up. */
  private assign(name: string, setting: Setting, written: Entry): void {
    const { source, expansion, warnings } = this;
    const entry = expansion?.entry(written, source, (each) => warnings.push(each)) ?? written;
    const earlier = this.assigned.get(name)?.entries ?? [];
    const last = earlier.at(-1);
    const { duplicate } = setting.schema.meta;
    const policy = duplicate ?? this.options.duplicate;
    const isExtension = refersTo({ source, node: written.value }, name);
    const addsItems =
      formOf(setting.schema) === "list" &&
      !(duplicate || isExtension || isEmpty(entry) || isJson(entry.value) || (last && isJson(last.value)));

    if (last && !addsItems && (policy ?? "last") === "last") {
      for (const each of earlier.splice(0)) this.kept.delete(each);
      if (!policy && !isExtension && textOf(last.value) !== textOf(entry.value))
        warnings.push(this.setAgain(name, setting, last, entry));
    }
    if (isEmpty(entry)) return;
    earlier.push(entry);
    this.kept.add(entry);
    this.assigned.set(name, { setting, entries: earlier });
  }

  /** Of the names that `env` gave one field, the first that is set counts. */
  private dropSecondNames(): void {
    for (const [name, { setting, entries }] of this.assigned) {
      const first = setting.schema.meta.env?.find((each) => this.assigned.get(each)?.entries.length);
      if (first !== name && first && setting.schema.meta.env?.includes(name))
        for (const entry of entries) this.kept.delete(entry);
    }
  }

  private warnOfSlips(): void {
    const set = new Set(Array.from(this.assigned.values(), ({ setting }) => setting));
    for (const [name, key] of this.strangers) {
      const [meant, setting] = this.environment.nearMiss(name) ?? [];
      if (!meant || !setting || set.has(setting) || this.expansion?.used.has(name)) continue;
      this.warnings.push(this.notASetting(name, key, meant, isSureSlip(name, meant)));
      this.strangers.delete(name);
    }
  }

  private setAgain(name: string, setting: Setting, earlier: Entry, later: Entry): Diagnostic {
    const { start, end } = earlier.key ?? earlier;
    const related = [{ start, end, message: settingsOf(this.options).messages.firstGiven }];
    const message = withOverrides(sourceMessages, this.options.messages).variableSetAgain(name);
    return {
      ...asWarning(errorAt("duplicate-field", later.key ?? later, message)),
      path: [propertyOf(setting)],
      related,
    };
  }

  private notASetting(name: string, { start, end }: Span, meant: string, isSure: boolean): Diagnostic {
    const message = withOverrides(sourceMessages, this.options.messages).ignoredVariable(name);
    const found = errorAt(
      "unknown-field",
      { start, end },
      message,
      settingsOf(this.options).messages.didYouMean(meant),
    );
    return { ...asWarning(found), ...remedy([{ start, end, text: meant }], isSure), path: [name] };
  }
}
