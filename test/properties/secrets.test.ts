import { chat, decode, edit, encode, findAll, formatDiagnostics, fromAst, fromSources, fromValue, s } from "argotkit";
import { defineCommand, router, runProgram } from "argotkit/commands";
import { languageService } from "argotkit/editor";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { UNDER_THE_LAWS } from "./syntaxes.js";

const RUNS = 400;
/** A shorter run of a secret could be that of a word in a message. */
const SHORTEST_RUN = 5;

/** Made-up secrets in the shapes of real ones. No message has five of their letters in a row. */
const SECRETS = [
  "Zq7Kw9XvVp4Jm8R",
  "Zq7Kw9XvVp4Jm8R=",
  "Zq7Kw9+XvVp4/Jm8RbQ==",
  "qz_kvwj_7Kw9XvVp4Jm8R",
  "9f3c7ab1e5d2c8f4",
  "xqzvkjwpfg",
  "xqzvk jwpfg bzqxv",
  "Zq7Kw9:XvVp4J",
  'Zq7Kw"9XvVp`4Jm8R',
  "-Zq7Kw9.XvVp4Jm8R",
  "Zq7Kw9XvVp\n4Jm8RbQx==",
];

const secret = s.string().secret();
const tries = s.u8();
const name = s.string();
const shouts = (text) => {
  throw new Error(`bad: ${text.toUpperCase()} ${[...text].reverse().join("")} ${Buffer.from(text).toString("hex")}`);
};

/** Each has the fields to print with, their value, and the fields that read it, where those differ. */
const SHAPES = [
  (token) => [
    { name, token: secret, tries },
    { name: "a b", token },
  ],
  (token) => [
    { token: secret.short("t"), name, tries },
    { token, name: "kit" },
  ],
  (token) => [
    { tries, name, apiKey: secret.optional() },
    { name: "kit", apiKey: token },
  ],
  (token) => [
    { name: name.positional(), token: secret.positional(), tries },
    { name: "kit", token },
  ],
  (token) => [{ token: secret.positional(), name: name.positional().optional(), tries }, { token }],
  (token) => [
    { tries, token: secret, name: name.rest() },
    { token, name: "hello there" },
  ],
  (token) => [{ db: s.struct({ name, password: secret }), tries }, { db: { name: "kit", password: token } }],
  (token) => [{ db: s.struct({ user: name }).secret(), tries }, { db: { user: token } }],
  (token) => [
    { tokens: s.list(secret), name, tries },
    { tokens: [token, token], name: "kit" },
  ],
  (token) => [{ vault: s.record(secret), tries }, { vault: { main: token } }],
  (token) => [{ vault: s.record(name).secret(), tries }, { vault: { [token]: "on" } }],
  (token) => [{ db: s.struct({ name, pass: secret }).split(","), tries }, { db: { name: "kit", pass: token } }],
  (token) => [{ auth: s.variants({ none: null, bearer: secret }), tries }, { auth: { tag: "bearer", value: token } }],
  ...[
    s.u8(),
    s.url(),
    s.date(),
    s.duration(),
    s.enum(["red", "green"]),
    s.string().via({ decode: JSON.parse, encode: String }),
    s.string().check(shouts, "no"),
    s.custom({ parse: shouts, print: String }),
    s.standard(v.pipe(v.string(), v.email())),
  ].map((kind) => (token) => [{ name, token: secret, tries }, { name: "kit", token }, { token: kind.secret() }]),
];

const slips = fc.record({
  at: fc.noBias(fc.nat()),
  cut: fc.constantFrom(0, 1),
  put: fc.constantFrom("", "", "", ...` ,:=;."'()[]{}\\#-x7\n”`),
});
const cases = fc.noBias(
  fc.record({
    shape: fc.constantFrom(...SHAPES),
    token: fc.constantFrom(...SECRETS),
    slip: slips,
    // A second mistake, far from the secret, brings its line into an excerpt.
    limit: fc.constantFrom(1, 9),
    messages: fc.constantFrom(undefined, {
      unknownField: (key) => `「${key}」?`,
      unknownChoice: (found) => found.toUpperCase(),
      expected: (_, found) => found.replaceAll("`", ""),
    }),
  }),
);

function slipped(text, { at, cut, put }) {
  const place = at % (text.length + 1);
  return text.slice(0, place) + put + text.slice(place + cut);
}

function runsOf(token) {
  const forms = [token, [...token].reverse().join("")].flatMap((form) => form.toLowerCase().split(/[^a-z\d]/));
  const runs = (text, length) => Array.from({ length: text.length - length + 1 }, (_, at) => text.substr(at, length));
  return [...forms.flatMap((form) => runs(form, SHORTEST_RUN)), ...runs(Buffer.from(token).toString("hex"), 12)];
}

function thrownOr(run) {
  try {
    return JSON.stringify(run()?.diagnostics ?? "");
  } catch (thrown) {
    return `${thrown.message} ${JSON.stringify(thrown)}`;
  }
}

/** The cases that the syntax can print, each with its text after the slip. */
function* planted(syntax, seed, runs = RUNS) {
  for (const { shape, token, slip, limit, messages } of fc.sample(cases, { seed, numRuns: runs })) {
    const [fields, given, readWith] = shape(token);
    const value = { ...given, tries: 3 };
    const schema = s.struct({ ...fields, ...readWith, tries: tries.max(limit) }).named("job");
    const leaks = (output) => runsOf(token).some((run) => output.toLowerCase().includes(run));
    let text: string | undefined;
    try {
      text = encode(s.struct(fields).named("job"), value, { syntax });
    } catch (thrown) {
      expect(leaks(thrown.message), thrown.message).toBe(false);
    }
    if (text !== undefined) yield { schema, value, whole: text, text: slipped(text, slip), messages, leaks };
  }
}

const shown = (input, { diagnostics }) => `${formatDiagnostics(input, diagnostics)}\n${JSON.stringify(diagnostics)}`;

test.each(UNDER_THE_LAWS.map(({ syntax }, seed) => ({ syntax, seed })))(
  "after one slip in $syntax.name, no run of a secret is in any output",
  ({ syntax, seed }) => {
    const faults = [];
    let failures = 0;
    for (const { schema, value, text, messages, leaks } of planted(syntax, seed)) {
      const result = decode(schema, text, { syntax, messages });
      const parsed = syntax.parse(text);
      const sources = [{ name: "file", input: text, syntax }];
      const outputs = [
        shown(text, result),
        shown(sources, fromSources(schema, sources, { messages })),
        parsed.ok ? shown(text, fromAst(schema, parsed.value, { syntax, source: text, messages })) : "",
        shown(text, languageService(schema, { syntax, messages }).open(text)),
        shown("", fromValue(schema, { ...value, tries: text.length }, { messages })),
        syntax.traits.root === "command"
          ? findAll(schema, text, { syntax })
              .map((each) => shown(text, each))
              .join()
          : "",
        thrownOr(() => edit(schema, text, ["tries"], 1, { syntax })),
        thrownOr(() => encode(schema, value, { syntax })),
      ];
      if (!result.ok) failures++;
      faults.push(...outputs.filter(leaks).map((output) => `${text}\n${output}`));
    }
    expect(faults.slice(0, 3)).toEqual([]);
    expect(failures).toBeGreaterThan(RUNS / 3);
  },
);

/** The right command, a forgotten one, a misspelt one and another's. */
const ADDRESSES = ["auth login", "auth", "auth logni", "auth logout", "ping", "atuh login"];

function commandsFor(args) {
  const run = () => "done";
  const logout = defineCommand({ args: s.struct({ days: s.u8().positional().optional(), all: s.flag() }), run });
  const auth = defineCommand({ commands: { login: defineCommand({ args, run }), logout } });
  return { auth, ping: defineCommand({ run }) };
}

test("no reply of a bot has a run of a secret, whichever command got it", async () => {
  const faults = [];
  for (const [at, { schema, whole, text, messages, leaks }] of [...planted(chat, 100)].entries()) {
    const bot = router({ syntax: chat, prefix: "!", commands: commandsFor(schema), messages });
    for (const message of [`!auth login ${text}`, `!${ADDRESSES[at % ADDRESSES.length]} ${whole}`]) {
      const result = await bot.run(message);
      const output = `${bot.explain(message, result)}\n${shown(message, result)}`;
      if (leaks(output)) faults.push(`${message}\n${output}`);
    }
  }
  expect(faults.slice(0, 3)).toEqual([]);
});

test("no output of a program has a run of a secret, whichever command got it", async () => {
  const faults = [];
  const { syntax } = UNDER_THE_LAWS.find((each) => each.syntax.name === "argv");
  for (const [at, { schema, whole, text, messages, leaks }] of [...planted(syntax, 101)].entries()) {
    const tool = defineCommand({ commands: commandsFor(schema) });
    for (const line of [`auth login ${text}`, `${ADDRESSES[at % ADDRESSES.length]} ${whole}`]) {
      let output = "";
      const print = (text) => {
        output += `${text}\n`;
      };
      await runProgram(tool, line.split(" "), { name: "tool", console: { log: print, error: print }, messages });
      if (leaks(output)) faults.push(`${line}\n${output}`);
    }
  }
  expect(faults.slice(0, 3)).toEqual([]);
});
