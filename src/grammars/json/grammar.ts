import { groupNode, keyless, wordNode } from "../../ast/build.js";
import type { GroupNode, Value } from "../../ast/nodes.js";
import {
  bare,
  build,
  delimited,
  dispatch,
  groupOf,
  keyValue,
  type Label,
  label,
  lazy,
  listOf,
  optional,
  type Parser,
  type Place,
  quoted,
  sequence,
  spacing,
  word,
} from "../../combinators/index.js";
import { quoted as inBackticks } from "../../diagnostics/escape.js";
import { valueWords } from "../../diagnostics/messages/values.js";
import { type PlainText, vouchFor } from "../plain.js";
import { scanBlanks } from "../shared/scans.js";
import { defineGrammar, type Syntax } from "../syntax.js";
import { printJson } from "./print.js";
import { DESCRIPTION, JSON_TRAITS, LITERAL, STRINGS, scanComment, scanWord } from "./words.js";

const aValue: Label = (say) => say.aValue;
const aQuotedString: Label = (say) => say.aQuotedString;

/** Reports a key or a string that has single quotes, or none. */
function unquoted(text: string, place: Place): Value {
  const { input, start, end, messages } = place;
  const message = messages.expected([messages.aQuotedString], inBackticks(input.slice(start, end)));
  const fix = [{ start, end, text: JSON.stringify(text) }];
  return place.error(message, { help: messages.useDoubleQuotes, fix });
}

function notJson(text: string, place: Place): Value {
  const { expected, aValue } = place.messages;
  return place.error(expected([aValue], inBackticks(text)), { help: valueWords(place).writeJsonValue });
}

function grammar(): Parser<GroupNode> {
  const space = spacing(scanComment, "/");
  const text = quoted(STRINGS);
  const inSingleQuotes = quoted({ ...STRINGS, marks: "'" });

  // A key that lacks its quotes stays in the tree, so that its field is not also missing.
  const looseKey = build(dispatch({ "'": inSingleQuotes }, word(scanWord)), (node, place) => {
    if (node.kind === "error") return node;
    const name = node.kind === "word" ? node.text : node.value;
    unquoted(name, place);
    return wordNode(name, node);
  });
  const key = label(dispatch({ '"': text }, looseKey), aQuotedString);
  const anyValue = lazy((): Parser<Value> => value);
  const member = keyValue(key, ":", anyValue, { space, alone: false });
  const startsItem = sequence([text, ":"], { space: scanBlanks });

  const value: Parser<Value> = dispatch(
    {
      '"': text,
      "{": groupOf(delimited("{", member, "}", { space, startsItem }), "{"),
      "[": listOf(delimited("[", anyValue, "]", { space })),
      "'": build(inSingleQuotes, (node, place) => (node.kind === "error" ? node : unquoted(node.value, place))),
    },
    build(bare(scanWord, aValue), (node, place) =>
      node.kind === "bool" || LITERAL.test(node.text) ? node : notJson(node.text, place),
    ),
  );

  return build(
    sequence([space, label(value, aValue), space, optional(word(/[\s\S]+/))]),
    ([, whole, , stray], place) => {
      const root = asRoot(whole);
      if (!stray || whole.kind === "error") return root;
      const { start, text } = stray;
      root.entries.push(
        keyless(place.unexpected([place.messages.endOfInput], { start, end: start + text.trimEnd().length })),
      );
      return root;
    },
  );
}

/** The root of every tree is a group. An array is one in square brackets, and a scalar stands alone in one with none. */
function asRoot(value: Value): GroupNode {
  if (value.kind === "group") return value;
  if (value.kind === "list") return { ...groupNode(undefined, value.items.map(keyless), value), bracket: "[" };
  return groupNode(undefined, [keyless(value)], value);
}

const PLAIN: PlainText = { word: { first: /[-\d]/, rest: /[\w.+-]/, whole: LITERAL } };

export const jsonGrammar: Syntax = vouchFor(
  PLAIN,
  defineGrammar({
    name: "json",
    parser: lazy(grammar),
    print: printJson,
    traits: JSON_TRAITS,
    description: DESCRIPTION,
  }),
);
