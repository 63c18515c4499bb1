import {
  applyFixes,
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  decode,
  fromPairs,
  lines,
  logfmt,
  loose,
  s,
  toPairs,
} from "argotkit";
import { describe, expect, test } from "vitest";
import { using } from "./support.js";

const options = (fields) => using(s.struct(fields), { syntax: argv });
const Mount = s.struct({ type: s.enum(["bind", "tmpfs"]), src: s.string(), readonly: s.flag() });
const ports = s.list(s.u16()).split(",");

describe("split", () => {
  const env = using(s.struct({ P: ports }), { syntax: lines });

  test.each([
    ["P=80,443", [80, 443]],
    ["P= 80 , 443, ", [80, 443]],
    ["P=", []],
    ["P=1,2\nP=3", [1, 2, 3]],
  ])("a list: %j", (text, P) => env.reads(text, { P }));

  test("an empty item is a mistake, unless it is text", () => {
    env.refuses("P=1,,2", "invalid-value P.1 «»");
    using(s.struct({ k: s.list(s.string()).split(",") })).reads('C(k:"a,,b")', { k: ["a", "", "b"] });
  });

  test("a list that was probably meant otherwise gets a warning", () => {
    const doubts = (item, text) =>
      decode(s.struct({ k: s.list(item).split(",") }), `k=${text}`, { syntax: lines }).diagnostics;
    for (const [item, text] of [
      [s.int(), "1,000"],
      [s.string(), '["a","b"]'],
    ])
      expect(doubts(item, text)).toMatchObject([{ severity: "warning" }]);
    for (const [item, text] of [
      [s.int(), "80,443"],
      [s.string(), "[::1],[::2]"],
      [s.string(), "1,000"],
    ])
      expect(doubts(item, text)).toEqual([]);
  });

  test("a tuple's last part may be empty, and a struct may be absent for its defaults", () => {
    options({ k: s.tuple([s.string(), s.string()]).split(":") }).reads("--k a:", { k: ["a", ""] });
    options({ k: s.struct({ n: s.u8().default(1) }).split(",") }).reads("", { k: { n: 1 } });
    expect(options({ k: Mount.split(",") }).says("")).toEqual(["missing option `--k`"]);
  });

  test("white space as the mark may be of any length", () =>
    using(s.struct({ k: s.list(s.int()).split(" ") })).reads('C(k:" 1   2 ")', { k: [1, 2] }));

  test.each([command, attributeArgs, argv, chat, lines, logfmt, loose])("any items survive $name", (syntax) => {
    const words = using(s.struct({ k: s.list(s.string()).split(",") }), { syntax });
    const k = ["a,b", "", " c", '"d"', "e=f", "null"];
    expect(words.decode(words.prints({ k })).value).toEqual({ k });
  });

  test("a tuple, a struct and a record", () => {
    const run = options({
      publish: s
        .list(s.tuple([s.u16(), s.u16().optional()]).split(":"))
        .short("p")
        .default([]),
      mount: Mount.split(",").optional(),
      label: s.record(s.string()).split(",").short("l").optional(),
    });
    const value = {
      publish: [[80, 8080], [53]],
      mount: { type: "bind", src: "a,b", readonly: true },
      label: { a: "b=c", d: "" },
    };
    run.reads(`-p 80:8080 -p 53 --mount 'type=bind,src="a,b",readonly' -l a=b=c -l d=`, value);
    expect(run.prints(value)).toBe(
      `--publish 80:8080 --publish 53 --mount 'type=bind,"src=a,b",readonly' --label a=b=c,d=`,
    );
    run.refuses(
      "-p 1:2:3 --mount tpye=bind,src=a -l a",
      "unexpected-argument publish.0 «3»",
      "unknown-field mount.tpye «tpye»",
      "invalid-value label «a»",
    );
    expect(run.says("--mount type=bind")).toEqual(["missing field `src`; expected text"]);
    run.refuses("--mount type=bind,src=a --mount type=bind,src=b", "duplicate-field mount «--mount»");
  });

  test("a positional value, and one split inside another", () => {
    const image = s.struct({ name: s.string().positional(), tag: s.string().positional().default("latest") });
    options({ image: image.split(":").positional() }).reads("nginx:1.27", { image: { name: "nginx", tag: "1.27" } });
    const routes = options({ k: s.list(s.tuple([s.string(), ports]).split("=")).split(";") });
    routes.reads("--k 'a=1,2;b=3'", {
      k: [
        ["a", [1, 2]],
        ["b", [3]],
      ],
    });
    routes.refuses("--k 'a=1,2;b=3,x'", "invalid-value k.1.1.1 «x»");
  });

  test("the usual forms are read too", () => {
    using(s.struct({ k: ports })).reads("C(k:[1, 2], k:'3,4')", { k: [1, 2, 3, 4] });
    using(s.struct({ m: Mount.split(",") })).reads("C(m(type:bind, src:a))", {
      m: { type: "bind", src: "a", readonly: false },
    });
  });

  test("bounds count all the items, and a conversion sees them all", () => {
    options({ k: ports.max(2) }).refuses("--k 1,2 --k 3", "out-of-range k «1,2 --k 3»");
    const set = ports.via({ decode: (all) => new Set(all), encode: (all) => [...all] });
    options({ k: set }).reads("--k 1,2 --k 3", { k: new Set([1, 2, 3]) });
  });

  test("pairs", () => {
    const Config = s.struct({ P: ports });
    expect(fromPairs(Config, { P: "1,2" }).value).toEqual({ P: [1, 2] });
    expect(fromPairs(Config, { A: "", P: "1,x" }, { unknown: "ignore" }).diagnostics).toMatchObject([
      { key: "P", path: ["P", 1] },
    ]);
    expect(toPairs(Config, { P: [1, 2] })).toEqual([["P", "1,2"]]);
  });

  test("a list that holds itself meets the depth limit", () => {
    const Endless = s.lazy(() => s.list(Endless).split(","));
    expect(decode(s.struct({ k: Endless }), "C(k:a)").diagnostics.map(({ code }) => code)).toEqual(["limit"]);
  });
});

describe("a mistake inside a value is placed through quotes and escapes", () => {
  const Pair = s.struct({ k: s.tuple([s.string(), s.u8()]).split(",") });

  test.each([
    [command, String.raw`C(k:"a\"b\\c\n,oops")`],
    [command, String.raw`C(k:"\u{1F600}oops\t, oops")`],
    [attributeArgs, 'k = r#"a"b\\,oops"#'],
    [attributeArgs, 'k = "a\\\n     b\\x41,oops"'],
    [argv, String.raw`--k 'it'\''s \n',oops`],
    [argv, String.raw`--k=a\ b",oops"`],
    [argv, String.raw`--k "a\\\\",'oops'`],
    [lines, String.raw`k="a\nb,oops" # oops`],
    [logfmt, String.raw`k="\ud83d\ude00\"é,oops"`],
    [chat, "k:“a b, oops”"],
  ])("%#", (syntax, text) => {
    const [{ start, end }, ...others] = decode(Pair, text, { syntax }).diagnostics;
    const at = text.replace(" # oops", "").lastIndexOf("oops");
    expect([start, end, others]).toEqual([at, at + 4, []]);
  });

  test("an escape is spanned whole", () =>
    using(Pair).refuses(String.raw`C(k:"a,x\ty")`, String.raw`invalid-value k.1 «x\ty»`));

  test("a fix lands inside too", () => {
    const text = String.raw`C(m:"src=\"a b\",type=Bind")`;
    const { diagnostics } = decode(s.struct({ m: Mount.split(",") }), text);
    expect(applyFixes(text, diagnostics)).toBe(text.replace("Bind", "bind"));
  });

  test("spanned values", () => {
    const inner = s.struct({ n: s.int().spanned() });
    for (const packed of [inner.split(","), inner.embedded(attributeArgs)]) {
      expect(decode(s.struct({ k: packed }), String.raw`C(k:"\tn=42")`).value.k.n).toEqual({
        value: 42,
        start: 9,
        end: 11,
      });
    }
  });
});

describe("a record reads K=V", () => {
  const env = s.record(s.string()).short("e");

  test("one pair at a time, beside dotted keys", () => {
    options({ env }).reads("-e A=1 --env.B 2 -e 'C= x=y'", { env: { A: "1", B: "2", C: " x=y" } });
    options({ env }).refuses("-e A=1 -e A=2 -e B", "duplicate-field env.A «A»", "invalid-value env «B»");
    options({ env: s.record(s.int().duplicate("last")) }).reads("--env A=1 --env A=2", { env: { A: 2 } });
  });

  test("and is printed so if it is repeated", () =>
    expect(options({ env: env.repeated() }).prints({ env: { A: "1", B: "x y" } })).toBe("--env A=1 --env 'B=x y'"));

  test("but leaves the text to a later member of a union", () => {
    options({ k: s.union([env, s.string()]) }).reads("--k A=1", { k: "A=1" });
    options({ k: s.union([env, s.int()]) }).reads("--k A=1", { k: { A: "1" } });
  });
});

describe("embedded", () => {
  const Filter = s.struct({ Name: s.string(), Values: s.list(s.u8()) });
  const aws = options({ filter: s.list(Filter.embedded(attributeArgs)) });

  test("reads and prints in the other syntax", () => {
    aws.reads("--filter Name=a,Values=[1,2] --filter Name=b,Values=3", {
      filter: [
        { Name: "a", Values: [1, 2] },
        { Name: "b", Values: [3] },
      ],
    });
    expect(aws.prints({ filter: [{ Name: "a", Values: [1] }] })).toBe(`--filter 'Name = "a", Values = [1]'`);
  });

  test("its mistakes are bad values, in their places", () => {
    aws.refuses(String.raw`--filter "Name=\"a\",Values=[1,999]"`, "out-of-range filter.0.Values.1 «999»");
    expect(aws.decode("--filter 'Name=a,Values=[1'").diagnostics.map(({ code }) => code)).toEqual(["invalid-value"]);
  });

  test("a name stands inside the text", () => {
    const hook = using(s.struct({ on: s.struct({ n: s.u8() }).named("retry").embedded(attribute) }), { syntax: lines });
    hook.reads(`on='#[other] #[retry(n = 2)]'`, { on: { n: 2 } });
  });

  test("a syntax that needs hints gets them", () => {
    const Git = s.variants({ commit: s.struct({ all: s.flag().short("a"), file: s.string().positional() }) });
    using(s.struct({ run: Git.embedded(argv) })).reads('C(run:"commit -a x")', {
      run: { tag: "commit", value: { all: true, file: "x" } },
    });
  });

  test("empty text leaves an optional struct out", () =>
    using(s.struct({ k: Filter.embedded(logfmt).optional() }), { syntax: lines }).reads("k=", {}));

  test("what the inner syntax cannot carry is refused by its path", () => {
    const inner = s.struct({ tags: s.record(s.int()) }).embedded(logfmt);
    expect(() => using(s.struct({ k: inner })).prints({ k: { tags: { a: "x" } } })).toThrow("`k.tags.a`");
  });
});

test.each([
  [() => s.int().split(","), "split() is for a list"],
  [() => ports.split(""), "the mark"],
  [() => Mount.split("="), "can only split a list or tuple"],
  [() => Mount.embedded("logfmt"), "takes a syntax"],
  [() => s.struct({ m: Mount.split(",").flatten() }), "no value of its own"],
])("a bad definition throws: %#", (define, message) => expect(define).toThrow(message));
