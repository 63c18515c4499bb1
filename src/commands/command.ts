import type { AnySchema, Infer } from "../codec/schema/schema.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";

type Awaitable<T> = T | PromiseLike<T>;
type ItemOf<T> = T extends readonly (infer Item)[] ? Item : T;
type ArgsOf<S extends AnySchema> = [S] extends [never] ? Record<never, never> : Infer<S>;
type WithGlobals<Args, G extends AnySchema> = [G] extends [never] ? Args : Args & Infer<G>;

type Resolvers<Args, Context> = {
  [K in keyof Args]?: (value: ItemOf<NonNullable<Args[K]>>, context: Context) => unknown;
};
/** Refuses a resolver for a field that is not there, unless its type does not list the names. */
type NoStrangers<R, Args> = string extends keyof R ? unknown : { [K in Exclude<keyof R, keyof Args>]: never };
type Found<F> = F extends (...args: never[]) => infer R ? Exclude<Awaited<R>, Error | null | undefined> : never;
type Replaced<T, With> = T extends undefined ? T : T extends readonly unknown[] ? With[] : With;
type Resolved<Args, R> = [keyof R] extends [never]
  ? Args
  : { [K in keyof Args]: K extends keyof R ? Replaced<Args[K], Found<R[K]>> : Args[K] };

/** The context that a command hands to its subcommands. */
type Handed<Context, G extends AnySchema, Provided> = [Provided] extends [never]
  ? WithGlobals<Context, G>
  : Exclude<Awaited<Provided>, Error>;

/** `defineCommand`, where the context is known. */
type Define<Context> = <
  S extends AnySchema = never,
  Output = never,
  R = unknown,
  Subcommands extends Commands = Record<never, never>,
  G extends AnySchema = never,
  Provided extends Awaitable<ContextOf<Subcommands> | Error> = never,
>(
  definition: CommandDefinition<S, Context, Output, R, Subcommands, G, Provided>,
) => NoInfer<Defined<S, Context, Output, Subcommands, G, Provided>>;

/** What a handler learns of its call, besides the arguments. */
export interface CallDetails {
  /** What was read, but may have been meant otherwise. With `strict` there is none. */
  warnings: readonly Diagnostic[];
}

/** A value that completion offers. Where it has a `label`, people see that in its place. */
export type Offer = string | { value: string; label?: string | undefined };

/** Gives a field's suggestions for what has been typed of it. `args` holds what can be read of the other arguments. */
type Completer<Args, Context> = (
  typed: string,
  context: Context,
  details: { args: Partial<Args> },
) => Awaitable<Iterable<Offer>>;

/** A context cannot be inferred through the mapped type alone. */
type Defaults<Args, Context> = Readonly<Record<string, (context: Context) => unknown>> & {
  [K in keyof Args]?: (context: Context) => Args[K] | undefined;
};

/** One use of a command, for its help. `args` is what follows the command's name, which help puts before it. */
export type Example = string | { args: string; description?: string };

/** How a command is named and shown. None of it depends on the types of its arguments or context. */
export interface Presentation {
  /** Lists of commands show its first line. */
  description?: string;
  aliases?: readonly string[];
  /** The heading under which lists of commands show it. */
  category?: string;
  /** Each is what follows the command's name: `"-n 3 world"`. */
  examples?: readonly Example[];
  /** It still runs, but lists of commands, suggestions and completion leave it out. */
  hidden?: boolean;
}

/** The argument of `defineCommand`. */
export interface CommandDefinition<
  S extends AnySchema,
  Context,
  Output,
  R,
  Subcommands,
  G extends AnySchema = never,
  Provided = never,
> extends Presentation {
  /** Default: none. */
  args?: S;
  /**
   * By name. Where it is a function, `define` is `defineCommand` for subcommands whose context needs no annotation. Put
   * `globals` and `provide` before it.
   */
  commands?: Subcommands | ((define: Define<Handed<Context, G, Provided>>) => Subcommands);
  /**
   * A struct of options that may stand before or after the name of a subcommand. The command's own `run` finds
   * them among its arguments.
   */
  globals?: G;
  /**
   * Makes the context of the subcommands, or gives an `Error` to refuse with its message. Default: the context
   * with the globals added to it.
   */
  provide?: (globals: ArgsOf<G>, context: Context) => Provided;
  /** Where this is false, the command and its subcommands do not exist: not in help or suggestions either. */
  guard?: (context: Context) => boolean;
  /**
   * Looks fields up before `run`, all at once; a list, item by item. `undefined` or `null` is reported as
   * not found, and a returned `Error` by its message.
   */
  resolve?: R & Resolvers<ArgsOf<S>, Context> & NoInfer<NoStrangers<R, ArgsOf<S>>>;
  /** Gives a field's suggestions for what has been typed of it. */
  complete?: { [K in keyof WithGlobals<ArgsOf<S>, G>]?: Completer<WithGlobals<ArgsOf<S>, G>, Context> };
  /**
   * In a router, gives the value of a field that a message leaves out, such as the author of the message that it
   * replies to. `undefined` is none.
   */
  defaults?: Defaults<ArgsOf<S>, Context>;
  run?: (args: WithGlobals<Resolved<ArgsOf<S>, NoInfer<R>>, G>, context: Context, details: CallDetails) => Output;
}

/** A definition as the router sees it. */
export interface Definition extends Presentation {
  args?: AnySchema;
  commands?: Commands;
  globals?: AnySchema;
  provide?: (globals: unknown, context: unknown) => unknown;
  guard?: (context: unknown) => unknown;
  resolve?: Readonly<Record<string, (value: unknown, context: unknown) => unknown>>;
  complete?: Readonly<Record<string, Completer<object, unknown>>>;
  defaults?: Readonly<Record<string, (context: unknown) => unknown>>;
  run?: (args: unknown, context: unknown, details?: CallDetails) => unknown;
}

/** What `defineCommand` gives. `Args` is `never` for a command that only holds subcommands. */
export interface Command<out Args = unknown, in Context = never, out Output = unknown, out Subcommands = unknown> {
  /** For type inference only. It does not exist at run time. */
  readonly "~types": { args: Args; context: (context: Context) => void; output: Output; commands: Subcommands };
  /** @internal */
  readonly definition: Definition;
}

/** Commands by name. */
export type Commands = Readonly<Record<string, Command>>;

type TypesOf<C> = C[keyof C] extends infer Each ? (Each extends Command ? Each["~types"] : never) : never;

/** What all of these commands need of a context. */
export type ContextOf<C> = [TypesOf<C>] extends [{ context: (context: infer Context) => void }] ? Context : unknown;

/** What any of their handlers gives. */
export type OutputOf<C> = TypesOf<C>["output"];

/** What `router.parse` gives for these commands: a full name with its arguments, which narrows on `command`. */
export type Invocation<C, Parent extends string = ""> = {
  [Name in keyof C & (string | number)]: C[Name] extends { "~types": { args: infer Args; commands: infer Inner } }
    ?
        | ([Args] extends [never] ? never : { command: `${Parent}${Name}`; args: Args })
        | ([keyof Inner] extends [never] ? never : Invocation<Inner, `${Parent}${Name} `>)
    : never;
}[keyof C & (string | number)];

/** What subcommands need of a command's context, beyond what its globals and its `provide` give them. */
type Inherited<Needed, G extends AnySchema, Provided> = [Provided] extends [never]
  ? [G] extends [never]
    ? Needed
    : Infer<G> extends Needed
      ? unknown
      : Omit<Needed, keyof Infer<G>>
  : unknown;

// `defineCommand` wraps this in `NoInfer`, or the place where a command is used would decide its types.
type Defined<S extends AnySchema, Context, Output, Subcommands, G extends AnySchema, Provided> = [
  keyof Subcommands,
] extends [never]
  ? Command<ArgsOf<S>, Context, [Output] extends [never] ? undefined : Awaited<Output>, Subcommands>
  : Command<
      [S | Output] extends [never] ? never : WithGlobals<ArgsOf<S>, G>,
      Context & Inherited<ContextOf<Subcommands>, G, Provided>,
      Awaited<Output> | OutputOf<Subcommands>,
      Subcommands
    >;

/**
 * A command for `router` or `runProgram`. The handler's arguments are inferred from `args`. Annotate the
 * context once, in any of the functions.
 *
 * @example
 * const roll = defineCommand({
 *   args: s.struct({ sides: s.u8().positional() }),
 *   run: ({ sides }, context: { name: string }) => `${context.name} throws a d${sides}`,
 * });
 */
export function defineCommand<
  S extends AnySchema = never,
  Context = unknown,
  Output = never,
  R = unknown,
  Subcommands extends Commands = Record<never, never>,
  G extends AnySchema = never,
  Provided extends Awaitable<ContextOf<Subcommands> | Error> = never,
>(
  definition: CommandDefinition<S, Context, Output, R, Subcommands, G, Provided>,
): NoInfer<Defined<S, Context, Output, Subcommands, G, Provided>> {
  const { commands } = definition;
  if (typeof commands !== "function") return { definition } as never;
  return { definition: { ...definition, commands: commands(defineCommand) } } as never;
}
