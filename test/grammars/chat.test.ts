import { chat, PrintError } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { entryOf, groupNode, keyless, stringNode, wordNode } from "../../src/ast/build.js";
import { awkwardText, entriesOf, hintsOf, mistakesOf, summary, trees } from "./chat-argv-trees.js";

const parse = (text: string, freeTextAfter?: number) => chat.parse(text, { hints: hintsOf(freeTextAfter) });

describe("words", () => {
  test.each([
    ["isn’t it's 'tis ‘em", ["isn’t", "it's", "'tis", "‘em"]],
    ['"a b" “c d” „e f“ «g h» ‘won’t go’', ["a b", "c d", "e f", "g h", "won’t go"]],
    ["「京 都」「奈良」へ", ["京 都", "奈良", "へ"]],
    [String.raw`5" "C:\new" "a \"b\" \\"`, ['5"', String.raw`C:\new`, 'a "b" \\']],
    ["\ufeffa\u3000b\u00a0c\r\nd", ["a", "b", "c", "d"]],
    ["\u200e6\u200f x\u200d \u{e0000} y\u034f", ["6", "x", "y"]],
    ["👩‍💻 می\u200cروم അവന്\u200d", ["👩‍💻", "می\u200cروم", "അവന്\u200d"]],
    ["<@U1|Jo Doe> <https://a.b|x y> [x y](https://a.b)", ["<@U1|Jo Doe>", "<https://a.b|x y>", "[x y](https://a.b)"]],
    ["<:a:1><:b:2> <3 a > b", ["<:a:1>", "<:b:2>", "<3", "a", ">", "b"]],
    ["```js\nlet a = 1\n``` `days: 1` `", ["```js\nlet a = 1\n```", "`days: 1`", "`"]],
    [
      String.raw`10:30 https://a.b?c=1 C:\x a::b YQ== Note: -5 -- —so -x`,
      String.raw`10:30 https://a.b?c=1 C:\x a::b YQ== Note: -5 -- —so -x`.split(" "),
    ],
  ])("%j", (text, expected) => expect(entriesOf(parse(text))).toEqual(expected));
});

describe("named arguments", () => {
  test.each([
    "days:7",
    "days: 7",
    "days=7",
    "days= 7",
    "--days 7",
    "--days=7",
    "DAYS:7",
    "—days 7",
    "-d 7",
    'days:"7"',
  ])("%s", (text) => expect(entriesOf(parse(text))).toEqual(["days=7"]));

  test.each([
    ["--pin x --no-pin", ["pin=true", "x", "pin=false"]],
    ["--dry-run dry_run:no Age:1", ["dryRun=true", "dryRun=no", "age=1"]],
    ["Limits.maxcpu:2 LABELS.Team:a", ["limits.maxCpu=2", "labels.Team=a"]],
    ["reason::wave: reason:days:7 --reason= x", ["reason=:wave:", "reason=days:7", "reason=", "x"]],
    ["colour:red --size 3 dayz: 7 --pni x", ["colour=red", "size=3", "dayz=7", "pni=true", "x"]],
  ])("%s", (text, expected) => expect(entriesOf(parse(text))).toEqual(expected));

  test("a key keeps its spelling, and spans count from the start of the message", () => {
    const result = chat.parse("!x —Pin", { hints: hintsOf(), start: 2 });
    expect(result.ok && result.value.entries[0]?.key).toEqual({
      kind: "word",
      text: "pin",
      spelling: "—Pin",
      start: 3,
      end: 7,
    });
  });

  test("without a schema, any name is a key", () => {
    const entries = entriesOf(chat.parse("x a:1 b: 2 --c 3 --d --no-e 10:30"));
    expect(entries).toEqual(["x", "a=1", "b=2", "c=3", "d=true", "e=false", "10:30"]);
  });
});

describe("free text", () => {
  test.each([
    ["a  b\r\n c \u200b", 0, ["a  b\r\n c"]],
    ["u --pin so days:1 on days: 2 --pin", 1, ["u", "pin=true", "so days:1 on", "days=2", "pin=true"]],
    ['"a b" days:1', 0, ["a b", "days=1"]],
    ['"a" or "b"', 0, ['"a" or "b"']],
    ['"open days:1', 0, ['"open', "days=1"]],
    ['say "wait days:1".', 0, ['say "wait days:1".']],
    ["run `x --pin`", 0, ["run `x --pin`"]],
    ["for this reason:", 0, ["for this reason:"]],
    ["--verbose is a flag", 0, ["--verbose is a flag"]],
    ["nginx:latest is up", 1, ["nginx:latest", "is up"]],
  ])("%j", (text, after, expected) => {
    expect(entriesOf(parse(text, after))).toEqual(expected);
    expect(parse(text, after).diagnostics).toEqual([]);
  });

  test("a near miss of a key is a warning", () => {
    expect(parse("hi dayz:7", 0)).toMatchObject({
      ok: true,
      diagnostics: [{ code: "unknown-field", severity: "warning", start: 3, end: 7, help: "did you mean `days`?" }],
    });
  });
});

test.each([
  ["“a b c days:1", ["“ | unclosed `“`"]],
  ["```js\nlet a", ["``` | unclosed ```` ``` ````"]],
  ['"a"b c', ["b | expected a space after the closing quote"]],
  ["reason: --days", ["reason | `reason` needs a value", "--days | `--days` needs a value"]],
])("mistakes in %j", (text, expected) => expect(mistakesOf(text, parse(text))).toEqual(expected));

describe("printing", () => {
  const print = (text: string, after?: number): string => {
    const result = parse(text, after);
    return result.ok ? chat.print(result.value, { hints: hintsOf(after) }) : "";
  };

  test("tidies keys and keeps quotes", () => {
    expect(print("<@1>  Days: 7 —pin reason=“a”")).toBe('<@1> days:7 --pin reason:"a"');
    expect(print("u so  it goes —pin", 1)).toBe("u so  it goes --pin");
  });

  test("refuses what it cannot carry", () => {
    for (const entry of [
      keyless(stringNode("a\rb")),
      entryOf(wordNode("a b"), wordNode("c")),
      keyless(groupNode("a", [])),
    ]) {
      expect(() => chat.print(groupNode(undefined, [entry]))).toThrow(PrintError);
    }
  });

  test("what is printed reads back the same", () => {
    const law = fc.property(trees, ({ tree, hints }) => {
      expect(entriesOf(chat.parse(chat.print(tree, { hints }), { hints }))).toEqual(summary(tree));
    });
    fc.assert(law, { seed: 1, numRuns: 3000 });
  });

  test("any text is read, and prints to the same entries", () => {
    const law = fc.property(
      fc.array(awkwardText),
      fc.constantFrom(undefined, hintsOf(), hintsOf(1)),
      (parts, hints) => {
        const result = chat.parse(parts.join(" "), { hints });
        if (!result.ok) return;
        expect(entriesOf(chat.parse(chat.print(result.value, { hints }), { hints }))).toEqual(summary(result.value));
      },
    );
    fc.assert(law, { seed: 1, numRuns: 3000 });
  });
});
