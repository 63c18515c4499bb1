import * as argot from "argotkit";
import { defineCommand, router } from "argotkit/commands";
import { languageService } from "argotkit/editor";
import fc from "fast-check";
import { expect, test } from "vitest";
import { changed, Job, open, Step, SYNTAXES } from "./support.js";

const { s, applyFixes, chat, decode, decodeRecords, encode, lines } = argot;
const tokensOf = (text, ...rest) =>
  open(text, ...rest)
    .tokens()
    .map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`);
const formatted = (text, ...rest) => changed(text, open(text, ...rest).format());

const add = defineCommand({ description: "Add one", args: s.struct({ item: s.string().positional(), n: s.u8() }) });
const commands = { stock: defineCommand({ description: "The shelves", commands: { add } }) };
const bot = router({ syntax: chat, prefix: "!", commands });

test("a script's mistakes and fixes are placed in the whole document", () => {
  const text = "\ufeff# Friday\r\nROLLBACK\r\nSCALE(web, replcas:3)\r\nSCALE(db, how:once, how:once)";
  const { diagnostics } = open(text);
  expect(applyFixes(text, diagnostics)).toBe(text.replace("replcas", "replicas"));
  expect(diagnostics[1].related[0].start).toBe(text.indexOf("how"));
});

test("a router's mistakes are found, and messages for others have none", () => {
  const text = "hello\n!stock add tea n:x\n!stok";
  const found = open(text, { records: true }, bot).diagnostics.map(({ start, end }) => text.slice(start, end));
  expect(found).toEqual(["x", "stok"]);
});

test.each([
  ["SCALE(w|eb, replicas:3)", "web", ["value", "service"], "service: text\nwhat to scale"],
  ["SCALE(web, r|eplicas:3)", "replicas", ["value", "replicas"], /^replicas: .*\nhow many\ndefault: 1$/],
  ["S|CALE(web)", "SCALE", ["value"], "SCALE: { service, replicas?, how?, env? }\nrun more or fewer"],
  ["ROLLBACK\nSCALE(a, how:rolling(batch:|2))", "2", ["value", "how", "value", "batch"], /^batch: /],
  ["SCALE(a, env:{x:|on})", "on", ["value", "env", "x"], "env: `on` or `off`"],
])("hover: %j", (marked, word, path, told) => {
  const text = marked.replace("|", "");
  const hover = open(text).hover(marked.indexOf("|"));
  expect([text.slice(hover.start, hover.end), hover.path]).toEqual([word, path]);
  expect(hover.text).toMatch(told);
});

test.each(["SCALE(a,| how:once)", "SCALE(a, n|ope:1)", "SCALE(a, nope:|1)", "# S|CALE", "SCALE(a)|"])(
  "no hover: %j",
  (marked) => expect(open(marked.replace("|", "")).hover(marked.indexOf("|"))).toBeUndefined(),
);

test.each(Object.keys(SYNTAXES))("hover finds nested fields and items in %s", (name) => {
  const syntax = SYNTAXES[name];
  const text = encode(
    Job,
    { region: "eu", retries: 3, pool: { min: 7, warm: true }, days: ["mon", "tue"] },
    { syntax },
  );
  const paths = ["region", "7", "tue"].map((word) => open(text, { syntax }, Job).hover(text.indexOf(word))?.path);
  expect(paths).toEqual([["region"], ["pool", "min"], ["days", 1]]);
});

test("hover knows a router's commands", () => {
  const document = open("!stock add tea n:1", {}, bot);
  expect([1, 7, 11].map((at) => document.hover(at).text)).toEqual([
    "stock\nThe shelves",
    "stock add: { item, n }\nAdd one",
    "item: text",
  ]);
});

test("tokens cover names, keys, values and comments, in order", () => {
  expect(tokensOf('# "a"\nSCALE("#b", replicas:3, how:once) # now')).toEqual([
    'comment # "a"',
    "name SCALE",
    'string "#b"',
    "key replicas",
    "number 3",
    "key how",
    "name once",
    "comment # now",
  ]);
  expect(tokensOf("!stock add tea n:1", {}, bot)).toEqual(["name stock", "name add", "word tea", "key n", "number 1"]);
  const Flags = s.struct({ wet: s.flag(), dry: s.bool() });
  expect(tokensOf("A(wet, dry:true)", {}, Flags)).toEqual(["name A", "key wet", "key dry", "boolean true"]);
  expect(tokensOf("--wet", { syntax: argot.argv }, Flags)).toEqual(["key --wet"]);
  expect(tokensOf('SCALE("we')).toEqual(["name SCALE", 'string "we']);
});

test("formatting keeps comments, line ends and broken records", () => {
  expect(formatted("SCALE( web,replicas:3 ) # now\n")).toBe("SCALE(web, replicas:3) # now\n");
  expect(formatted("# a\r\nSCALE( a\r\nSCALE( b, # why\r\n nope = 1)\r\n")).toBe(
    "# a\r\nSCALE( a\r\nSCALE(\r\n  b, # why\r\n  nope:1,\r\n)\r\n",
  );
  expect(formatted("\ufeff# a\nregion = eu\n", { syntax: lines }, Job)).toBe("\ufeff# a\nregion=eu\n");
  expect(formatted("!stock add   tea  n: 1", {}, bot)).toBe("!stock add   tea n:1");
  expect(formatted("add( tea,n = 1 )", {}, router({ commands: { add } }))).toBe("add(tea, n:1)");
  expect(changed("SCALE(a, how:once)", open("SCALE(a, how:once)").format({ width: 9 }))).toContain("\n  how:once");
});

test("formatting is refused where a printer would lose something", () => {
  const forgetful = { ...argot.command, print: (tree) => argot.command.print(tree) };
  expect(open("SCALE( a ) # why", { syntax: forgetful }).format()).toEqual([]);
  expect(formatted("SCALE( a )", { syntax: forgetful })).toBe("SCALE(a)");
});

test("no answer holds a secret", async () => {
  const Login = s.struct({ token: s.string().secret().default("fallback9"), vault: s.record(s.int().secret()) });
  for (const text of [
    "A( token = 'hunter2' , vault:{hunter2:1})",
    "A(tokn:hunter2)",
    "A(vault:{a:hunter2}, token:'hunter2",
  ]) {
    const document = open(text, {}, Login);
    const answers = [document.diagnostics, document.format()];
    for (let at = 0; at <= text.length; at++) answers.push(document.hover(at), await document.complete(at));
    expect(JSON.stringify(answers)).not.toMatch(/hunter2|fallback9/);
  }
});

const PIECES = [
  "SCALE(",
  "ROLLBACK",
  "web",
  "how:",
  "rolling(",
  ")",
  ", ",
  "\n",
  "\r\n",
  "\r",
  '"',
  "# c",
  " ",
  "{",
  "😀",
];
const noise = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 24 }).map((all) => all.join(""));
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), noise(PIECES)), { maxLength: 5 });

test("after any change, a script is read as decodeRecords reads it", async () => {
  const property = fc.asyncProperty(edits, async (steps) => {
    const service = languageService(Step, { records: true });
    let text = "ROLLBACK\nSCALE(a,\n  how:x)\n\nSCALE(b\nROLLBACK\n";
    for (const [place, removed, added] of [[0, 0, ""], ...steps]) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + added + text.slice(at + removed);
      const expected = [];
      for await (const { offset, diagnostics } of decodeRecords(Step, text))
        expected.push(...diagnostics.map(({ start, message }) => [offset + start, message]));
      const document = service.open(text);
      expect(document.diagnostics.map(({ start, message }) => [start, message])).toEqual(expected);
      expect(document.tokens()).toEqual(open(text).tokens());
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test("a keystroke has only its own record read again", () => {
  let reads = 0;
  const Counted = s.struct({ n: s.int().check(() => ++reads > 0, "never") });
  const service = languageService(Counted, { records: true });
  const text = Array.from({ length: 500 }, (_, n) => `A(n:${n})\n`).join("");
  service.open(text);
  reads = 0;
  service.open(text.replace("n:250", "n:2500"));
  expect(reads).toBe(1);
});

test.each(Object.keys(SYNTAXES))("in %s, any text gets answers that lie within it", async (name) => {
  const syntax = SYNTAXES[name];
  const words = ["job", "region", "pool", "days", "eu", "min", "1", ..."()[]{}:=,.#'\"\\ \n", "--", "#[", "😀", "//"];
  const property = fc.asyncProperty(noise(words), fc.nat(), async (text, place) => {
    const document = open(text, { syntax }, Job);
    const at = place % (text.length + 1);
    const [tokens, changes, suggestions] = [document.tokens(), document.format(), await document.complete(at)];
    for (const { start, end } of [...tokens, ...changes, ...suggestions, ...[document.hover(at) ?? []].flat()])
      expect(0 <= start && start <= end && end <= text.length).toBe(true);
    expect(suggestions.every(({ start, end }) => start <= at && at <= end)).toBe(true);
    expect(tokens.every(({ start }, index) => start >= (tokens[index - 1]?.end ?? 0))).toBe(true);
    const [before, after] = [text, changed(text, changes)].map((each) => decode(Job, each, { syntax }));
    expect([after.ok, after.value]).toEqual([before.ok, before.value]);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test("hover knows a flattened tag that has no payload", () => {
  const Ride = s.struct({ pace: s.variants({ fast: null, slow: s.u8() }).flatten() });
  expect(open("A(fast:true)", {}, Ride).hover(2).path).toEqual(["pace"]);
});

test("hover finds the one value of a subcommand", () => {
  expect(open("wait 1d", { syntax: chat }, s.variants({ wait: s.duration() })).hover(5).path).toEqual(["value"]);
});
