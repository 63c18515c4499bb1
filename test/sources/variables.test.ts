// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references to variables are the subject
import { argv, formatDiagnostics, fromSources, lines, s } from "argotkit";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const flags = (...input) => ({ name: "flags", input, syntax: argv });
const environment = (input, env = true) => ({ name: "env", input, env });
const file = (input) => ({ name: ".env", input, syntax: lines, env: true, expand: true });
const text = s.string().optional();

function read(fields, ...sources) {
  const { value, diagnostics } = fromSources(fields.codec ? fields : s.struct(fields), sources);
  expect(diagnostics).toEqual([]);
  return value;
}

function said(fields, ...sources) {
  const { diagnostics } = fromSources(fields.codec ? fields : s.struct(fields), sources);
  return diagnostics.map(({ severity, message, help }) => [severity, message, help].filter(Boolean).join(": "));
}

describe("names", () => {
  test("a field or a struct may have no variable", () => {
    const fields = { path: text.env(false), db: s.struct({ host: text, user: text.env("U") }).env(false) };
    expect(read(fields, environment({ PATH: "/bin", DB_HOST: "h", U: "u" }))).toEqual({ db: { user: "u" } });
    expect(said({ key: s.string().env(false) }, environment({}))).toEqual([
      "error: missing field `key`: expected text",
    ]);
  });

  test("an operand takes no variable of the system's, unless it is named", () => {
    const variables = environment({ PATH: "/bin", FILE: "a", HOME: "/h" });
    const fields = { path: text.positional(), file: text.positional(), home: text.positional().env("HOME") };
    expect(read(fields, variables)).toEqual({ file: "a", home: "/h" });
  });

  test("of several variables, the first that is set counts", () => {
    const fields = { token: text.env("A").env("B") };
    expect(read(fields, environment({ B: "b", A: "a" }))).toEqual({ token: "a" });
    expect(read(fields, environment({ B: "b", A: "" }))).toEqual({ token: "b" });
  });

  test.each(["ADMIN_IDS", "ADMIN_I_DS"])("`adminIDs` is read from %s", (name) => {
    expect(read({ adminIDs: s.list(s.u32()) }, environment({ [name]: "4,8" }))).toEqual({ adminIDs: [4, 8] });
  });

  test("another protocol's variable is no slip", () => {
    expect(read({ httpsPort: text, ldapUrl: text }, environment({ HTTP_PORT: "80", LDAPS_URL: "x" }))).toEqual({});
    expect(said({ httpsPort: text }, environment({ HTTPS_PROT: "80" }))).toHaveLength(1);
  });

  test("messages spell a field as its source does", () => {
    const mail = s.struct({ enabled: s.bool().default(false), host: text }).requires("enabled", "host");
    expect(said({ mail }, flags(), environment({ MAIL_ENABLED: "true" }))[0]).toContain(
      "`MAIL_ENABLED` requires `MAIL_HOST`",
    );
    expect(said({ mail }, flags("--mail.enabled=1"), environment({}))[0]).toContain("requires `--mail.host`");
    expect(said({ dbHost: s.string() }, environment({}, "APP_"))[0]).toContain("missing field `APP_DB_HOST`");
    expect(said({ service: s.string().positional() }, flags(), environment({}, "P_"))[0]).toContain(
      "as `<service>` in flags",
    );
  });
});

describe("JSON in a variable", () => {
  const db = s.struct({ host: s.string().default("d"), port: s.u16().default(1), password: text.secret() });
  const fields = { hosts: s.list(s.string()).default([]), labels: s.record(s.string()).default({}), db };

  test.each([
    [{ HOSTS: '["a,b", "c"]' }, { hosts: ["a,b", "c"] }],
    [{ HOSTS: "[]" }, { hosts: [] }],
    [{ HOSTS: "[::1]:80,[::2]:80" }, { hosts: ["[::1]:80", "[::2]:80"] }],
    [{ LABELS: '{"a":"b=c"}' }, { labels: { a: "b=c" } }],
    [{ DB: '{"host":"h","port":2}', DB_PORT: "3" }, { db: { host: "h", port: 3 } }],
    [{ DB: "another program's" }, { db: { host: "d" } }],
  ])("%j", (variables, expected) => {
    expect(read(fields, environment(variables))).toMatchObject(expected);
  });

  test.each([[{ HOSTS: '["a",' }], [{ HOSTS: '{"a":1,"b":2}' }], [{ DB: '{"hots":"h"}' }], [{ LABELS: '{a:"b=c"}' }]])(
    "%j is an error",
    (variables) => {
      expect(said(fields, environment(variables))).toEqual([expect.stringMatching(/^error/)]);
    },
  );

  test("any field with parts takes it, unless it takes any text", () => {
    const hosts = s.list(s.string());
    const kinds = {
      a: s.entries(s.string(), s.string()),
      b: s.union([hosts, s.bool()]),
      c: s.union([s.string(), hosts]),
      d: s.standard(z.object({ n: z.number() })),
    };
    const variables = { A: '{"a":"b=c"}', B: '["a","b"]', C: '["a"]', D: '{"n":1}' };
    expect(read(kinds, environment(variables))).toEqual({ a: [["a", "b=c"]], b: ["a", "b"], c: '["a"]', d: { n: 1 } });
  });

  test("a mistake is placed inside it, and a secret beside that is hidden", () => {
    const sources = [file(`DB='{"password":"hunter2","port":"x"}'`)];
    const { diagnostics } = fromSources(s.struct(fields), sources);
    expect(diagnostics).toMatchObject([{ path: ["db", "port"], start: 33 }]);
    expect(formatDiagnostics(sources, diagnostics)).not.toContain("hunter2");
  });

  test("it is doubted where the field has its own mark, and so is other text for a struct of ours", () => {
    expect(said({ a: s.list(s.string()).split(":") }, environment({ A: '["a"]' }))).toEqual([
      expect.stringMatching(/^warning.*JSON/),
    ]);
    expect(said(fields, environment({ APP_DB: "x" }, "APP_"))).toEqual([
      expect.stringMatching(/^warning.*APP_DB_HOST/),
    ]);
  });
});

describe("assignments in a file", () => {
  test.each([
    ["A=a\nA=${A}b\nA=${A}c", "abc"],
    ["B=1\nB=\nA=${B:-d}", "d"],
    ["B=1\nA=${B}\nB=2", "1"],
    ["C=a\nB=${C}b\nC=${B}c\nA=${C}", "abc"],
    ["A=${NO:-/a/{id}/b}", "/a/{id}/b"],
    ['B=1\nA=${B:-{"a":{"b":1}}}!', "1!"],
    ["A=${NO:-{}", "{"],
  ])("%j", (input, a) => {
    expect(read({ a: text }, file(input))).toEqual({ a });
  });

  test("a list is extended, and not given twice", () => {
    expect(read({ a: s.list(s.u8()) }, file("A=1\nA=${A},2"))).toEqual({ a: [1, 2] });
  });

  test("an empty one takes back those before it", () => {
    const { value, diagnostics } = fromSources(s.struct({ a: text, b: s.list(s.u8()).optional() }), [
      file("A=1\nA=\nB=1\nB="),
    ]);
    expect([value, diagnostics.map(({ code }) => code)]).toEqual([{}, ["duplicate-field", "duplicate-field"]]);
  });
});

describe("fields that exclude each other", () => {
  const Get = s.struct({ mirror: s.url().optional(), offline: s.flag() }).conflicts("mirror", "offline");

  test("the one from the stronger source counts, even over a bad value", () => {
    expect(read(Get, flags("--offline"), environment({ MIRROR: "north" }))).toEqual({ offline: true });
  });

  test("a flag that is off excludes nothing", () => {
    expect(read(Get, flags("--no-offline"), environment({ MIRROR: "ftp://a" })).mirror).toBeDefined();
  });

  test("in one source they are still a mistake", () => {
    expect(said(Get, file("MIRROR=ftp://a\nOFFLINE=1"))[0]).toContain("`OFFLINE` cannot be used with `MIRROR`");
  });
});

test("a variable that another source refers to is not called a misspelling", () => {
  const sources = [environment({ PORTS: "80" }), file("PORT=${PORTS}")];
  expect(read({ port: s.u16() }, ...sources)).toEqual({ port: 80 });
  expect(said({ port: text }, sources[0])).toHaveLength(1);
});
