// Rust's types and paths, with their parts.
import type { Span } from "../../ast/nodes.js";
import {
  build,
  choice,
  delimited,
  enclosed,
  label,
  lazy,
  optional,
  type Parser,
  type Place,
  type Rule,
  scanner,
  token,
} from "../../combinators/index.js";
import { space } from "../../grammars/attribute/words.js";
import { say } from "../wording.js";
import {
  block,
  inTurn,
  later,
  leading,
  lifetime,
  literal,
  macroArguments,
  many,
  name,
  reserved,
  stringLiteral,
} from "./tokens.js";

/** A Rust type or path, or a part of one. */
export interface RustType extends Span {
  /** The last four stand only inside a type: `'a`, the `4` of `[u8; 4]`, `Item = u8`, and `-> u8`. */
  kind:
    | "path"
    | "reference"
    | "pointer"
    | "slice"
    | "array"
    | "tuple"
    | "function"
    | "dyn"
    | "impl"
    | "never"
    | "infer"
    | "macro"
    | "lifetime"
    | "const"
    | "binding"
    | "output";
  text: string;
  /** The names of a path or a macro. */
  segments: RustSegment[];
  /** What it is made of, in order: the `'a` and `T` of `&'a T`, or the `T` and `Trait` of `<T as Trait>::Item`. */
  parts: RustType[];
  /** Set for `&mut T` and `*mut T`. */
  mutable?: true;
}

/** One name of a path, with its arguments: `Vec<u8>`, or `Fn(A) -> B`. */
export interface RustSegment extends Span {
  name: string;
  arguments: RustType[];
}

const found = (read: unknown): unknown[] => [read].flat(Number.POSITIVE_INFINITY);
const having = <T>(property: keyof T, read: unknown): T[] =>
  found(read).filter((each): each is T => typeof each === "object" && each !== null && property in each);

const typesIn = (read: unknown): RustType[] => having<RustType>("parts", read);

/** The text and span of all that a rule has matched. */
export function matchAt({ input, start, end }: Place): Span & { text: string } {
  return { text: input.slice(start, end), start, end };
}

/** A rule's text as a type, with the types and segments that the rule has read inside it. */
const typeOf = (kind: RustType["kind"], rule: Rule): Parser<RustType> =>
  build(rule, (read, place) => {
    const type = { kind, ...matchAt(place), segments: having<RustSegment>("arguments", read), parts: typesIn(read) };
    return found(read).includes("mut") ? { ...type, mutable: true } : type;
  });

const listIn = (open: string, item: Rule, close: string): Parser<unknown> => delimited(open, item, close, { space });

/** The grammar of types, and what expressions need of it. */
export interface Types {
  type: Parser<RustType>;
  tightType: Parser<RustType>;
  path: Parser<RustType>;
  /** A path in an expression, whose arguments need a `::` before them. */
  valuePath: Parser<unknown>;
  turbofish: Parser<unknown>;
  binder: Parser<unknown>;
}

/** `expression` reads the length of an array. */
export function typesWith(expression: Parser<unknown>): Types {
  const anyType: Parser<RustType> = lazy(() => type);
  const anyTightType: Parser<RustType> = lazy(() => tightType);
  const anyPath: Parser<RustType> = lazy(() => path);
  const anyBounds: Parser<unknown> = lazy(() => bounds);
  const lifetimePart = typeOf("lifetime", lifetime);
  const constant = typeOf("const", choice(inTurn(optional("-"), literal), block));
  const output = optional(typeOf("output", leading("->", anyTightType)));

  const afterName = choice(leading(/=(?!=)/, choice(constant, anyType)), leading(/:(?!:)/, anyBounds));
  const typeOrBinding = build(inTurn(anyType, optional(afterName)), (read, place): unknown => {
    const [first, ...parts] = typesIn(read);
    if (parts.length === 0 || !first) return first;
    if (first.segments.length !== 1) return place.unexpected([place.messages.aName], first);
    return { ...first, ...matchAt(place), kind: "binding", parts };
  });
  const argument = label(choice(lifetimePart, constant, typeOrBinding), say("aType"));
  const angles = inTurn(/(?=<(?!=))/, listIn("<", argument, ">"));
  const turbofish = inTurn("::", angles);

  /** A path whose names may each have this after them. */
  function pathWith(inside: Rule): Parser<unknown> {
    const segment = build(inTurn(name, optional(inside)), (read, { start, end }): RustSegment => {
      return { name: (found(read)[0] as string).replace(/^r#/, ""), arguments: typesIn(read), start, end };
    });
    const qualifier = enclosed("<", inTurn(anyType, optional(leading(reserved("as"), anyPath))), ">", { space });
    return inTurn(
      choice(leading(qualifier, "::", segment), leading("::", segment), segment),
      many(leading("::", segment)),
    );
  }

  const inTypes = pathWith(
    choice(inTurn(optional("::"), angles), inTurn(optional("::"), listIn("(", anyType, ")"), output)),
  );

  /** A path as it stands in a type or an expression: `a::b`, `Vec<u8>`, `Vec::<u8>::new` or `<T as Trait>::f`. */
  const path: Parser<RustType> = label(typeOf("path", pathWith(inTurn(optional("::"), angles))), say("aPath"));

  /** The lifetimes that `for<'a>` brings in are no part of the type. */
  const binder = optional(token(scanner(inTurn(reserved("for"), listIn("<", lifetime, ">")))));
  const trait = inTurn(optional("?"), binder, typeOf("path", inTypes));
  const bound = label(
    choice(lifetimePart, inTurn(reserved("use"), angles), enclosed("(", trait, ")", { space }), trait),
    say("aPath"),
  );
  const moreBounds = inTurn(many(inTurn("+", bound)), optional("+"));
  const bounds: Parser<unknown> = inTurn(bound, moreBounds);

  const parameter = inTurn(optional(inTurn(choice(name, "_"), /:(?!:)/)), choice("...", anyType));
  const signature = inTurn(
    binder,
    optional(reserved("unsafe")),
    optional(inTurn(reserved("extern"), optional(stringLiteral))),
    reserved("fn"),
  );
  const length = optional(leading(";", typeOf("const", expression)));
  const slice = typeOf("slice", enclosed("[", inTurn(anyType, length), "]", { space }));
  const sliceOrArray = build(slice, (node): RustType => (node.parts.length > 1 ? { ...node, kind: "array" } : node));
  /** `(T)` is only `T`. */
  const tuple = build(typeOf("tuple", listIn("(", anyType, ")")), (node, place) => {
    const [only, second] = node.parts;
    const isGrouped = only && !second && !place.input.slice(only.end, place.end).includes(",");
    return isGrouped ? { ...only, ...matchAt(place) } : node;
  });
  const pathOrMacro = build(inTurn(typeOf("path", inTypes), optional(macroArguments)), (read, place): RustType => {
    const node = found(read)[0] as RustType;
    return place.end === node.end ? node : { ...node, ...matchAt(place), kind: "macro" };
  });

  function typeWith(traits: Rule): Parser<RustType> {
    return label(
      choice(
        tuple,
        sliceOrArray,
        typeOf("reference", leading("&", optional(lifetimePart), optional(reserved("mut")), anyTightType)),
        typeOf("pointer", leading("*", reserved("const", "mut"), anyTightType)),
        typeOf("never", "!"),
        typeOf("infer", reserved("_")),
        typeOf("function", leading(signature, listIn("(", parameter, ")"), output)),
        typeOf("dyn", leading(reserved("dyn"), traits)),
        typeOf("impl", leading(reserved("impl"), traits)),
        pathOrMacro,
      ),
      say("aType"),
    );
  }

  /** After `&`, `->` or `as`, a `+` is no part of the type. */
  const tightType: Parser<RustType> = later(() => typeWith(bound));

  /** Before the 2021 edition, `Read + Send` was a type without its `dyn`, and macros still take bounds so. */
  const type: Parser<RustType> = later(() =>
    build(inTurn(typeWith(bounds), moreBounds), (read, place): RustType => {
      const [first, ...others] = typesIn(read) as [RustType, ...RustType[]];
      const { input, end } = place;
      if (!first || first.end === end) return first;
      if (first.kind !== "path") place.unexpected([place.messages.endOfInput], { start: space(input, first.end), end });
      return { kind: "dyn", ...matchAt(place), segments: [], parts: [first, ...others] };
    }),
  );

  return { type, tightType, path, valuePath: pathWith(turbofish), turbofish, binder };
}
