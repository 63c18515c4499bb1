import * as argot from "argotkit";
import { defineCommand, discord, router } from "argotkit/commands";
import { expect, test } from "vitest";
import { completed, Job, offered, Step, SYNTAXES } from "./support.js";

const { s, argv, attribute, chat, describeSyntax, python } = argot;

test.each([
  ["|", ["SCALE", "ROLLBACK"]],
  ["# first\nROLLBACK\nSC|", ["SCALE"]],
  ["ROLLBACK\n|\nROLLBACK", ["SCALE", "ROLLBACK"]],
  ["SC|LE(web)", ["SCALE"]],
  ["# SC|", []],
  ["SCALE(web) # rep|", []],
  ["SCALE(web) |", []],
  ["ROLLBACK(|", []],
  ["SCALE(web, |", ["replicas:", "how:", "env:"]],
  ["SCALE(web, how:once, |)", ["replicas:", "env:"]],
  ["SCALE(web,\r\n  |\r\n  replicas:2)\r\nROLLBACK", ["how:", "env:"]],
  ["SCALE(web,\n  |", ["replicas:", "how:", "env:"]],
  ["SCALE(web, how:|", ["once", "rolling"]],
  ["SCALE(web, how(r|", ["rolling"]],
  ["SCALE(web, how:{|", ["rolling:"]],
  ["SCALE(web, how:rolling(|", ["batch:"]],
  ["SCALE(web, how:once(|", []],
  ["SCALE(web, how:{nope:|", []],
  ["SCALE(web, env:{a:|", ["on", "off"]],
  ["SCALE(web, env.a:|", ["on", "off"]],
  ["SCALE(web, nope:|", []],
  ["SCALE(web, nope(|", []],
  ['SCALE("a rep|")', []],
  ["SCALE(web, replicas:x, 😀:1, h|", ["how:"]],
])("in a script: %j", async (marked, expected) => expect(await offered(marked)).toEqual(expected));

test.each([
  ["command", "j|", ["job"]],
  ["command", "# why\njob(reg|", ["# why\njob(region:"]],
  ["command", 'job(region:"u|")', ['job(region:"us east")']],
  ["command", "job(days:[mon, t|", ["job(days:[mon, tue"]],
  ["command", "job(pool.m|", ["job(pool.min:"]],
  ["python", "job(ret|)", ["job(retries=)"]],
  ["python", "job(region=e|)", ["job(region='eu')"]],
  ["python", "job(pool={'m|'})", ["job(pool={'min':})"]],
  ["python", "job(pool={'m|': 1})", ["job(pool={'min': 1})"]],
  ["python", "job(pool={'warm': T|", ["job(pool={'warm': True"]],
  ["python", "job(pool=Pool(m|", ["job(pool=Pool(min="]],
  ["json", '{"retries": 1, "re|"}', ['{"retries": 1, "region":}']],
  ["json", '{"pool": {w|', ['{"pool": {"warm":']],
  ["json", '{"days": [t|]}', ['{"days": ["tue"]}']],
  ["attribute", "#[|]", ["#[job]"]],
  ["attribute", "#[other] #[job(reg|)]", ["#[other] #[job(region =)]"]],
  ["attribute", "#[job(retries = 1)]\n#[job(re|", ["#[job(retries = 1)]\n#[job(region ="]],
  ["attribute", "#[job(p|)]", ["#[job(pool()]"]],
  ["attribute", "#[job(pool(warm = t|))]", ["#[job(pool(warm = true))]"]],
  ["attribute", "#[other(|)]", []],
  ["attributeArgs", "region = e|", ["region = eu"]],
  ["lines", "# why\nreg|\nretries=1", ["# why\nregion=\nretries=1"]],
  ["lines", "export pool.w|", ["export pool.warm="]],
  ["lines", "region=e| # why", ["region=eu # why"]],
  ["logfmt", "retries=1 re|", ["retries=1 region="]],
  ["logfmt", "days=mon days=t|", ["days=mon days=tue"]],
  ["loose", "retries: 1, re|", ["retries: 1, region:"]],
  ["loose", "days: mon, ret|: 1", ["days: mon, retries: 1"]],
  ["loose", "region: e|", ["region: eu"]],
  ["chat", "pool.m|", ["pool.min:"]],
  ["chat", "Region: e|", ["Region: eu"]],
  ["argv", "--pool.m|", ["--pool.min"]],
  ["argv", "--region=u|", ["--region='us east'"]],
])("in %s: %j", async (name, marked, expected) => {
  expect(await completed(marked, { syntax: SYNTAXES[name] }, Job)).toEqual(expected);
});

test("variants in other syntaxes", async () => {
  expect(await offered("SCALE('web', rep|)", { syntax: python })).toEqual(["replicas="]);
  expect(await offered("R|", { syntax: python })).toEqual(["ROLLBACK"]);
  expect(await offered("[ROLLBACK(), S|", { syntax: python }, s.list(Step))).toEqual(["SCALE"]);
  expect(await offered("|", { syntax: argv })).toEqual(["SCALE", "ROLLBACK"]);
  expect(await offered("ROLLBACK |", { syntax: argv })).toEqual([]);
  expect(await offered("SCALE web --r|", { syntax: argv })).toEqual(["--replicas"]);
  expect(await offered("SCALE.how.rolling.|", { syntax: argot.lines })).toEqual(["SCALE.how.rolling.batch="]);
});

test("a syntax of the user's own", async () => {
  const brackets = { call: "<>", group: "{}", list: "[]" };
  const syntax = describeSyntax({
    name: "own",
    signs: [" => "],
    separator: "; ",
    brackets,
    traits: { root: "command" },
  });
  expect(await offered("job<retries => 1; re|", { syntax }, Job)).toEqual(["region =>"]);
  expect(await offered("job<pool => {warm => |", { syntax }, Job)).toEqual(["true", "false"]);
});

test("every kind of schema is entered", async () => {
  const size = s.enum(["big", "small"]);
  const Tree = s.struct({ size, kids: s.list(s.lazy(() => Tree)).default([]) });
  const All = s.struct({
    pet: s.union([s.struct({ kind: s.enum(["cat"]), lives: s.u8() }), s.struct({ kind: s.enum(["dog"]), bark: size })]),
    either: s.union([s.int(), size]),
    at: s.tuple([s.int(), size]),
    codes: s.entries(s.enum(["ok"]), size),
    mount: s.struct({ type: size, src: s.string() }).split(","),
    inner: s.struct({ size }).embedded(argot.logfmt),
    flat: s.struct({ depth: size }).flatten({ prefix: "x_" }),
    tree: Tree,
    old: s.int().deprecated(),
  });
  const at = (marked) => offered(`A(${marked}`, {}, All);
  expect(await at("pet:{kind:|")).toEqual(["cat", "dog"]);
  expect(await at("pet:{kind:dog, |")).toEqual(["bark:"]);
  expect(await at("either:b|")).toEqual(["big"]);
  expect(await at("at:(|")).toEqual([]);
  expect(await at("at:(1, s|")).toEqual(["small"]);
  expect(await at("codes:{ok:b|")).toEqual(["big"]);
  expect(await at('mount:"src=a,|')).toEqual(["type="]);
  expect(await at('mount:"src=a,type=s|")')).toEqual(["small"]);
  expect(await at('inner:"s|"')).toEqual(["size="]);
  expect(await at("x_|")).toEqual(["x_depth:"]);
  expect(await at("x_depth:b|")).toEqual(["big"]);
  expect(await at("tree:{kids:[{kids:[{size:b|")).toEqual(["big"]);
  expect(await at("ol|")).toEqual([]);
});

test("a value without a key is offered for the fields that reading would give it to", async () => {
  const Remind = s.struct({ after: s.duration().positional(), how: s.enum(["loud", "soft"]).positional() });
  expect(await offered("10 minutes l|", { syntax: chat }, Remind)).toEqual(["loud"]);
  expect(await offered("l|", { syntax: chat }, Remind)).toEqual([]);
});

const go = defineCommand({
  args: s.struct({ to: s.list(s.string()).positional().default([]), speed: s.int() }),
  complete: { to: (typed, { places }) => places.filter((place) => place.startsWith(typed)) },
});
const context = { places: ["Oslo", "Den Haag"] };

test.each([
  [python, "go(sp", ["speed="]],
  [python, "go(D", ["'Den Haag'"]],
  [python, "go() ", []],
  [argot.command, "# why\ngo(sp", ["speed:"]],
  [attribute, "go #[sp", ["speed ="]],
  [argv, "go ", ["Oslo", "'Den Haag'", "--speed"]],
  [argv, "go -- ", ["Oslo", "'Den Haag'"]],
  [argv, "go -- --s", []],
])("a router and its service agree: %#", async (syntax, text, expected) => {
  const calls = router({ syntax, commands: { go } });
  expect((await calls.complete(text, undefined, context)).map((each) => each.text)).toEqual(expected);
  expect(await offered(`${text}|`, { context }, calls)).toEqual(expected);
  expect(await offered(`go\n${text}|`, { context, records: true }, calls)).toEqual(expected);
});

test("a `complete` function is asked for an item, for a record's value, and for a text of keys as a whole", async () => {
  const echo = (typed) => [`${typed}x`];
  const args = s.struct({
    size: s.tuple([s.string(), s.string()]).split("/").optional(),
    env: s.record(s.string()).default({}),
  });
  const calls = router({ commands: { go: defineCommand({ args, complete: { size: echo, env: echo } }) } });
  expect(await completed("go(size:a/b|", {}, calls)).toEqual(["go(size:a/bx"]);
  expect(await completed("go(env:{a:b|", {}, calls)).toEqual(["go(env:{a:bx"]);
  expect(await completed('go(env:"a=b|")', {}, calls)).toEqual(['go(env:"a=bx")']);
  const options = [{ name: "size", type: 3, value: "a/b", focused: true }];
  expect(await discord.complete(calls, { name: "go", options })).toEqual([{ name: "a/bx", value: "a/bx" }]);
});
