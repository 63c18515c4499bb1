import type { Dispatcher } from "./dispatcher.js";
import { adviceOnName } from "./misnamed.js";
import { defaultNote, rangeNote, widthOf } from "./notes.js";
import { choicesOf, isShown, type Parameter, parametersOf } from "./parameters.js";
import { Spelling } from "./spelling.js";
import { type CommandNode, underHeadings } from "./tree.js";

type Row = readonly [term: string, meaning: string];

const MOST_INLINE_CHOICES = 4;
const WIDEST_TERM = 40;

function table(heading: string, rows: readonly Row[]): string {
  const widths = rows.map(([term]) => widthOf(term));
  const column = Math.max(0, ...widths.filter((width) => width <= WIDEST_TERM));
  const lines = rows.map(([term, meaning], at) => {
    const room = column - (widths[at] ?? 0);
    return `  ${term}${room < 0 ? `\n${" ".repeat(column + 2)}` : " ".repeat(room)}  ${meaning}`.trimEnd();
  });
  return rows.length === 0 ? "" : [heading, ...lines].join("\n");
}

/** Writes help from the schemas, in the syntax's own spelling. */
export class Help {
  private readonly spelling: Spelling;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly context: unknown,
  ) {
    this.spelling = new Spelling(dispatcher.syntax);
  }

  page(node: CommandNode): string {
    const { wording } = this.dispatcher;
    const { description = "", aliases = [] } = node.definition;
    const parameters = node.runs ? this.parameters(node) : [];
    const rows = parameters.map((parameter): Row => [this.names(parameter), this.meaning(parameter)]);
    const commandRow = (child: CommandNode): Row => [this.usage(child, true), this.translated(child.summary)];
    const categories = underHeadings(node.visible(this.context), ({ definition }) => definition.category);
    const examples = node.examples.map(
      ({ args, description }): Row => [this.call(node, this.translated(args)), this.translated(description)],
    );
    const sections = [
      wording.usageLine(this.usage(node)),
      this.translated(description).trim(),
      aliases.length > 0 ? wording.aliasesLine(aliases) : "",
      ...categories.map(([category, commands]) =>
        table(category ? `${this.translated(category)}:` : wording.commandsHeading, commands.map(commandRow)),
      ),
      table(wording.argumentsHeading, rows),
      table(wording.examplesHeading, examples),
    ];
    return sections.filter((section) => section !== "").join("\n\n");
  }

  /** `!roll <sides> [color:<red|green>]`. A `brief` one leaves out the named arguments that are optional. */
  usage(node: CommandNode, brief = false): string {
    const { wording, address } = this.dispatcher;
    const name = this.call(node, "");
    if (!node.runs)
      return `${name}${node.fullName === "" && name === address.shown ? "" : " "}<${wording.commandPlaceholder}>`;

    const rank = ({ positional, schema }: Parameter): number => (!positional ? 1 : schema.meta.rest ? 2 : 0);
    const terms = this.parameters(node)
      .filter(({ positional, required }) => !brief || positional || required)
      .sort((a, b) => rank(a) - rank(b))
      .map((parameter) => (parameter.required ? this.term(parameter) : `[${this.term(parameter)}]`));
    return this.call(node, terms.join(this.separator()));
  }

  /** A command with these arguments. */
  private call({ shownFullName }: CommandNode, args: string): string {
    const name = (this.dispatcher.address.shown + shownFullName).trimEnd();
    if (args === "") return name;
    return this.dispatcher.syntax.traits.root === "command"
      ? `${name}(${args.replace(/^\((.*)\)$/s, "$1")})`
      : `${name} ${args}`;
  }

  private translated(text: string | undefined): string {
    return text ? this.dispatcher.wording.translate(text) : "";
  }

  private separator(): string {
    if (this.dispatcher.syntax.traits.root === "command") return ", ";
    return this.spelling.separator().replace(/[\r\n]+/, " ");
  }

  private parameters({ schema }: CommandNode): Parameter[] {
    const { flat, positional } = this.dispatcher.syntax.traits;
    return parametersOf(schema, flat)
      .filter(isShown)
      .map((parameter) => ({
        ...parameter,
        positional: parameter.positional && (positional || parameter.key === ""),
      }));
  }

  private term({ key, schema, item, positional, repeats, open }: Parameter): string {
    const { syntax, wording } = this.dispatcher;
    const more = repeats || (positional && schema.meta.rest) ? "..." : "";
    const word =
      this.translated(schema.meta.help?.placeholder) ||
      (/(?:^|\.)(\D[^.]*)$/.exec(key)?.[1] ?? wording.valuePlaceholder);
    if (positional) return `<${word}>${more}`;
    if (schema.meta.flag)
      return this.spelling.flag(key, schema.meta.short !== undefined || schema.meta.defaultValue?.() !== true);
    if (open && syntax.traits.flat) {
      const start = this.spelling.key(`${key}.x`).replace(/\.x(?=\W*$)/, () => `.<${wording.keyPlaceholder}>`);
      return `${start}<${wording.valuePlaceholder}>...`;
    }
    const choices = choicesOf(item);
    const isInline = choices.length > 0 && choices.length <= MOST_INLINE_CHOICES;
    return `${this.spelling.key(key)}<${isInline ? choices.join("|") : word}>${more}`;
  }

  /** The term, after its short option where the syntax has those. */
  private names(parameter: Parameter): string {
    const { short } = parameter.schema.meta;
    const hasShorts = short !== undefined && !parameter.positional && this.spelling.flag("xx") === "--xx";
    return (hasShorts ? `-${short}, ` : "") + this.term(parameter);
  }

  private meaning(parameter: Parameter): string {
    const { wording, syntax } = this.dispatcher;
    const { key, schema, item, open } = parameter;
    // A translated key still answers to its own name, which is of no use to this reader.
    const aliases = parameter.aliases.filter((alias) => wording.translateName(alias) !== key);
    const isPlain = schema.meta.flag || open || this.term(parameter).includes("|");
    const notes = [
      isPlain ? undefined : item.codec.expected(wording),
      rangeNote(parameter, wording),
      defaultNote(parameter, syntax.traits, wording),
      aliases.length > 0 ? wording.aliasesLine(aliases.map(syntax.traits.spellKey)) : undefined,
    ]
      .filter((note) => note !== undefined)
      .join(", ");
    const description = this.translated(schema.meta.description ?? item.meta.description);
    return description && notes ? `${description} (${notes})` : description || notes;
  }
}

/** `name` may be a user's text, so it is never repeated in the answer. */
export function helpByName(
  dispatcher: Dispatcher,
  name: string,
  context: unknown,
  phrase = (messages: string[]) => messages.join("\n"),
): string {
  const { root, address, wording } = dispatcher;
  let node = root;
  for (const word of name.slice(address.opening(name)?.start).match(/\S+/g) ?? []) {
    const child = node.child(word, context) ?? node.child(word.replace(/[?!.,]{1,3}$/, ""), context);
    if (!child) return phrase([wording.noSuchCommand, adviceOnName(node, word, context, wording) ?? []].flat());
    node = child;
  }
  return new Help(dispatcher, context).page(node);
}
