// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references to variables are among the subjects
import {
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  decode,
  decodeRecords,
  edit,
  encode,
  formatDiagnostics,
  fromAst,
  fromPairs,
  fromSources,
  lines,
  logfmt,
  loose,
  python,
  s,
  toPairs,
  toStandardSchema,
} from "argotkit";
import { defineCommand, router } from "argotkit/commands";
import * as v from "valibot";
import { describe, expect, test } from "vitest";

/** Every secret below is made of these, so that a part of one is noticed too. */
const LEAK = /plum|42x|zq7/i;
const Login = s.struct({ token: s.string().min(20).secret().short("t"), tries: s.u8(), name: s.string().optional() });
const Note = s.struct({ token: s.string().secret().optional(), text: s.string().rest() });

function shown(input, { diagnostics }) {
  return `${formatDiagnostics(input, diagnostics)}\n${JSON.stringify(diagnostics)}`;
}

function keeps(schema, input, options) {
  const result = decode(schema, input, options);
  expect(result.diagnostics).not.toEqual([]);
  expect(shown(input, result)).not.toMatch(LEAK);
  return formatDiagnostics(input, result.diagnostics);
}

function thrownBy(run) {
  try {
    run();
  } catch (thrown) {
    return `${thrown.stack}${JSON.stringify(thrown)}`;
  }
  return expect.unreachable();
}

describe("whichever key is at fault", () => {
  test.each([
    [argv, "--token plum42x --tries x"],
    [argv, ["--token", "plum 42x", "--tries", "1"]],
    [argv, "--token plum 42x --tries 1"],
    [argv, "--tries --token=plum42x"],
    [argv, "--tokenplum42x --tries 1"],
    [argv, ["--tokn plum42x", "--tries", "1"]],
    [attributeArgs, 'tokn("plum42x"), password("zq7"), tries = 1'],
    [attributeArgs, 'name = "a" token = "plum-42x", tries = 1'],
    [loose, "name:a, token\nplum42x, tries:x"],
    [argv, "-token plum42x --tries 1"],
    [argv, "-tplum42x --tries x"],
    [argv, "--password plum42x --tries 1"],
    [argv, "plum42x --tries 1"],
    [argv, "--name 'a -t plum42x --tries 1"],
    [argv, "--token plum42x --tries plum42x"],
    [argv, `--name k'it --token 'zq7"plum'`],
    [lines, "token=plum42x\ntoken=zq7"],
    [lines, "token plum42x"],
    [lines, "tries=1 token=plum42x"],
    [lines, `tries=${"1".repeat(45)} token=plum42x-and-then-some-more`],
    [lines, "tries=x # token=plum42x"],
    [lines, "token=plum #42x"],
    [lines, 'token="plum"42x"'],
    [lines, "token=-----BEGIN KEY-----\nplum+a/b\nzq7aa==\n-----END KEY-----"],
    [lines, 'name="a\ntoken="plum42x"'],
    [lines, "token=“plum42x”"],
    [chat, "tokn:plum42x tries:1"],
    [chat, "token plum42x tries:1"],
    [chat, "Token: plum42x tries:x"],
    [logfmt, 'name="a token=plum42x tries=1'],
    [loose, "token: plum, 42x, tries: 1"],
    [command, 'A(token:"plum42x, tries:1)'],
    [command, 'A(name:"a, token:"plum42x", tries:1)'],
    [command, "A(token:plum)42x, tries:1)"],
    [command, "A(token:plum,zq7:42x, tries:1)"],
    [command, 'A(token:"zq7\\plum", tries:1)'],
    [command, "A(token:[plum, 42x], tries:1)"],
    [command, "A(tries:1 token:plum42x)"],
    [command, "(token:plum42x)"],
    [attributeArgs, 'tries = 1 token = "plum 42x"'],
    [attributeArgs, 'token("plum42x"), tries = 300'],
  ])("%#: $1", (syntax, input) => {
    keeps(Login, input, { syntax });
  });

  test("past a limit", () => {
    keeps(Login, "token=plum42x", { syntax: lines, limits: { maxLength: 8 } });
    keeps(Login, "a=1 b=2 c=3 token=plum42x", { syntax: logfmt, limits: { maxDiagnostics: 1 } });
  });

  test("in free text", () => {
    keeps(Note, "hello tokn:plum42x there", { syntax: chat });
  });

  test.each([command, python, attribute, argv, chat, lines, logfmt, loose])("after one slip in $name", (syntax) => {
    const Job = s.struct({ name: s.string(), token: s.string().secret(), tries: s.u8().max(1) }).named("job");
    const text = encode(Job, { name: "a b", token: "plum-42x", tries: 1 }, { syntax }).replace("1", "9");
    const slips = [...text].flatMap((_, at) =>
      ["", ...` ,:="'()[]\\#-x\n”`].flatMap((put) =>
        [0, 1].map((cut) => text.slice(0, at) + put + text.slice(at + cut)),
      ),
    );
    const sample = slips.filter((_, at) => at % 11 === 0);
    expect(sample.filter((broken) => LEAK.test(shown(broken, decode(Job, broken, { syntax }))))).toEqual([]);
  });
});

describe("wherever the secret is", () => {
  const secret = s.string().secret();
  test.each([
    ["nested", { db: s.struct({ password: secret }) }, "--db.password plum42x"],
    ["flattened", { db: s.struct({ password: secret }).flatten({ prefix: "db_" }) }, "--db-password plum42x"],
    ["a whole struct", { db: s.struct({ user: s.string() }).secret() }, "--db.user plum42x"],
    ["a flattened secret struct", { db: s.struct({ user: s.string() }).secret().flatten() }, "--user plum42x"],
    ["a split value", { db: s.struct({ pw: secret, port: s.u8() }).split(",") }, "--db pw=plum42x,port=zq7"],
    ["an embedded value", { db: s.struct({ pw: secret }).embedded(logfmt) }, "--db 'pww=plum a=42x'"],
    ["pairs for a record", { env: s.record(secret) }, "--env A=plum --env 42x"],
    ["a list", { keys: s.list(secret) }, "--keys plum --keys 42x"],
    ["a record", { keys: s.record(secret) }, "--keys.n plum"],
    ["an alias", { token: secret.rename("key").alias("k2") }, "--k2 plum"],
    ["positional", { user: s.string().positional(), pin: secret.positional() }, "bob plum42x"],
    ["positional, with one value short", { user: s.string().positional(), pin: secret.positional() }, "plum42x"],
    ["free text", { phrase: secret.rest() }, "plum n 42x"],
    ["a variant", { auth: s.variants({ none: null, key: secret }) }, "--auth.key plum"],
    ["before a conversion", { token: secret.via({ decode: String, encode: String }) }, "--token plum"],
  ])("%s", (_, fields, input) => {
    keeps(s.struct({ ...fields, n: s.u8() }), `--n x ${input}`, { syntax: argv });
  });
});

test.each([
  [command, { db: s.struct({ user: s.string() }).secret() }, 'A(d](user:"plum42x"))'],
  [lines, { db: s.struct({ user: s.string() }).secret() }, "db.u\nser=plum42x"],
  [attributeArgs, { vault: s.record(s.string()).secret() }, 'vau{t(plum = "on")'],
  [lines, { vault: s.record(s.u8()).secret() }, "vault.plum=x\nplum=1"],
  [argv, { db: s.struct({ name: s.string(), pass: s.string().secret() }) }, "--db.'name=kit,pass=plum42x'"],
  [command, { user: s.string().positional(), pin: s.string().positional().secret() }, 'LOGIN(kit, "plum42x=)'],
  [command, { port: s.u16().positional(), pin: s.string().positional().secret() }, "A(plum42x, 80)"],
])("out of its place: $2", (syntax, fields, input) => {
  keeps(s.struct(fields), input, { syntax });
});

describe("whoever words the message", () => {
  const fails = (text) => {
    throw new Error(`bad ${text}`);
  };
  test.each([
    s.u8(),
    s.url(),
    s.enum(["a"]),
    s.custom({ parse: fails, print: String }),
    s.string().via({ decode: JSON.parse, encode: String }),
    s.string().via({ decode: (text) => fails(text.toUpperCase()), encode: String }),
    s.string().check(fails, "no"),
    s.standard(v.pipe(v.string(), v.email())),
  ])("%#", (schema) => {
    for (const token of ["plum42x", 'plum`42x\n"zq7', "plum ".repeat(30)]) {
      const text = `A(token:${JSON.stringify(token)})`;
      keeps(s.struct({ token: schema.secret() }), text);
    }
  });

  test("a rule, in one text or across sources", () => {
    const Ruled = s
      .struct({ token: s.string().secret(), n: s.u8() })
      .rule(["token", "n"], ({ token }) => fails(token), "no");
    keeps(Ruled, "token=plum42x\nn=1", { syntax: lines });
    const sources = [
      { name: "a", input: { token: "plum42x" } },
      { name: "b", input: "--token zq7 --n 1", syntax: argv },
    ];
    expect(shown(sources, fromSources(Ruled, sources))).toContain("error[rule]: no\n");
    expect(shown(sources, fromSources(Ruled, sources))).not.toMatch(LEAK);
  });
});

describe("by every way in and out", () => {
  test("pairs, trees, records and Standard Schema", async () => {
    const Pin = s.struct({ pin: s.u8().secret() });
    const text = "A(pin:plum42x)";
    const results = [
      shown("", fromPairs(Pin, { pin: "plum42x", pinzq7: "" })),
      shown(text, fromAst(Pin, command.parse(text).value)),
      JSON.stringify(toStandardSchema(Pin)["~standard"].validate(text)),
      shown(text, edit(Login, "A(token:plum42x, tries:1)", ["tries"], 2)),
    ];
    for await (const record of decodeRecords(Pin, `A(pin:1)\n${text}`)) results.push(shown(record.text, record));
    expect(results.join()).toContain("found `***`");
    expect(results.join()).not.toMatch(LEAK);
  });

  test("a reference to it", () => {
    const Config = s.struct({ token: s.string().secret(), site: s.url() });
    const sources = [
      { name: "environment", input: { TOKEN: "plum42x" }, env: true },
      { name: ".env", input: "SITE=host/${TOKEN}\nTOKN=zq7\nTOKEN=zq7", syntax: lines, env: true, expand: true },
    ];
    expect(shown(sources, fromSources(Config, sources))).toContain("`host/***`");
    expect(shown(sources, fromSources(Config, sources))).not.toMatch(LEAK);
  });

  test("thrown errors", () => {
    const Db = s.struct({ db: s.struct({ pin: s.u8().secret() }) });
    expect(thrownBy(() => encode(Db, { db: { pin: "plum42x" } }))).not.toMatch(LEAK);
    expect(thrownBy(() => toPairs(Db, { db: "plum42x" }))).not.toMatch(LEAK);
    expect(thrownBy(() => edit(Db, "A(db(pin:1))", ["db", "pin"], "plum42x"))).not.toMatch(LEAK);
  });
});

test("an unknown key is named if it is spelt as names are", () => {
  const messageFor = (line) =>
    decode(Login, `token=${"x".repeat(20)}\ntries=1\n${line}`, { syntax: lines }).diagnostics[0].message;
  expect(["db.host=h", "Zq7Kw9=h"].map(messageFor)).toEqual(["unknown field `db.host`", "unknown field `***`"]);
});

test("the path of another variant's field stays whole", () => {
  const Move = s.variants({ go: s.struct({ n: s.u8() }), stop: s.struct({ pin: s.string().secret() }) });
  expect(decode(Move, "go(n:256)").diagnostics[0].path).toEqual(["value", "n"]);
});

test("fixed text of the schema's is shown, and an exception's is not", () => {
  const reasonFor = (token) => decode(s.struct({ token: token.secret() }), "A(token:plum)").diagnostics[0].message;
  expect(reasonFor(s.string().check(() => false, "must be a JWT"))).toBe("must be a JWT");
  expect(reasonFor(s.string().via({ decode: JSON.parse, encode: String }))).toMatch(/the reason is left out/);
});

test("the rest of the error is as clear as ever", () => {
  const Server = s.struct({ port: s.u16().positional(), password: s.string().secret().positional() });
  expect(
    [
      keeps(Login, "--token plum42x --tries x --colour red", { syntax: argv }),
      keeps(Login, 'A(token:"plum42x, tries:1)'),
      keeps(Login, "export tokn=plum42x\nname=bob", { syntax: lines }),
      keeps(Server, "http plum42x", { syntax: chat }),
    ].join("\n\n"),
  ).toMatchSnapshot();
});

describe("with no secret in the schema", () => {
  const Db = s.struct({ db: s.url(), port: s.u16().optional() });

  test("a missing key shows no other line", () => {
    const Env = s.struct({ TOKEN: s.string(), PORT: s.u16(), db: s.struct({ key: s.string(), host: s.string() }) });
    keeps(Env, "db.key=plum42x\nTOKEN=zq7", { syntax: lines });
  });

  test.each([
    "db=postgres://app:plum/42x@db/shop",
    "db=postgres://app:plum@42x@db:x/shop",
    "db=redis://:plum42x@db port=x",
    "db=postgres//app:plum42x@db/shop",
    'db="postgres://app:plum 42x@db:x/shop"',
    `db=postgres://app:${"plum/".repeat(20)}@db/shop`,
    "db=mysql://db:x/shop?user=a&password=plum42x",
    "db=http://a port=app:plum42x@db",
  ])("the password of %s", (text) => {
    keeps(Db, text, { syntax: logfmt });
  });

  test("a port is no password", () => {
    expect(keeps(Db, "db=http://host:8080/@ann port=x", { syntax: logfmt })).toContain("http://host:8080/@ann");
  });
});

test("a secret stays hidden when its subcommand is forgotten", () => {
  const login = defineCommand({ args: s.struct({ token: s.string().secret() }) });
  const bot = router({ syntax: chat, prefix: "!", commands: { auth: defineCommand({ commands: { login } }) } });
  const text = "!auth token:plum42x";
  expect(bot.explain(text, bot.parse(text))).toMatch(/^Unknown command "token:\*\*\*"/);
});
