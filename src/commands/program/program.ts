import type { MappingOptions } from "../../codec/read/reader.js";
import { neighboursIn } from "../../codec/secrets/neighbours.js";
import { guarded } from "../../codec/secrets/transcript.js";
import { argvMessages } from "../../diagnostics/messages/argv.js";
import { programMessages } from "../../diagnostics/messages/programs.js";
import { withOverrides } from "../../diagnostics/settings.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { Source } from "../../sources/index.js";
import { argv } from "../../syntaxes/built-in.js";
import type { Command } from "../command.js";
import { CommandNode } from "../tree.js";
import { type Wording, wordingOf } from "../wording.js";

/** An `Error` says why there is no source, as when a file is missing, and ends the program. */
type Found = Source | Error | undefined;

/** Gives a source that depends on a setting. `given` holds what can be read from the command line and the sources before it. */
type SourceFor = (given: Readonly<Record<string, unknown>>) => Found | PromiseLike<Found>;

/** What `runProgram` wants to know. */
export interface ProgramQuestion {
  /** The key of the field that is missing. */
  field: string;
  /** The question, to show as it is. After a bad answer, the lines before it say what was wrong. */
  text: string;
  /** Whether the answer must not be shown while it is typed. */
  secret: boolean;
  /** The answers that it takes. Empty unless the field is a choice, or a list of them. */
  choices: string[];
}

/** The items of a list may be given apart, or with commas between them. */
export type Answer = string | readonly string[];

/** Options of `runProgram`. */
export interface ProgramOptions extends MappingOptions {
  /** The program's name, for usage lines. */
  name: string;
  /** With it, there is a `--version` option. */
  version?: string | undefined;
  /** With it, there is a `--completion` option, which prints a script for bash, zsh or fish. */
  completion?: boolean | undefined;
  /** How options are written. Default: `argv`. For long options with one dash, pass `argvSyntax({ oneDash: true })`. */
  syntax?: Syntax<string | readonly string[]> | undefined;
  /** Where to look for what the command line does not give, in order, as in `fromSources`. */
  sources?: readonly (Source | SourceFor)[] | undefined;
  /** Is called for each required field that no source gave, and again after a bad answer. `undefined` or a symbol gives up. */
  ask?:
    | ((question: ProgramQuestion) => Answer | symbol | undefined | PromiseLike<Answer | symbol | undefined>)
    | undefined;
  /** Where help, output and errors go. Default: the global `console`. */
  console?: { log(text: string): void; error(text: string): void } | undefined;
  /** Whether help and errors have colour. Default: on a terminal, unless `NO_COLOR` is set. */
  color?: boolean | undefined;
  /** The columns that help and errors are wrapped to. Default: those of the terminal, but at most 100. */
  width?: number | undefined;
}

export type ProgramWording = Wording & typeof programMessages & typeof argvMessages;

/** A program's commands and options, as running, help, completion and the manual all need them. */
export interface Program {
  root: CommandNode;
  options: ProgramOptions;
  syntax: Syntax<string | readonly string[]>;
  context: unknown;
  wording: ProgramWording;
}

export function programOf(command: Command, given: ProgramOptions & { context?: unknown }): Program {
  const root = new CommandNode(command.definition);
  const options = guarded(root.schema, given, neighboursIn(root));
  const { messages, context, syntax = argv } = options;
  const wording = {
    ...wordingOf(messages),
    ...withOverrides(argvMessages, messages),
    ...withOverrides(programMessages, messages),
  };
  return { root, options, syntax, context, wording };
}

/** What one types to call a command: `git remote add`. */
export function callOf({ options }: Program, node: CommandNode): string {
  return `${options.name} ${node.fullName}`.trimEnd();
}
