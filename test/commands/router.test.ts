import { argv, attribute, attributeArgs, chat, command, formatDiagnostics, logfmt, type Messages, s } from "argotkit";
import { defineCommand, discord, router } from "argotkit/commands";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { admin, commands, guest, mistakes, outcome } from "./bot.js";

const bot = router({ syntax: chat, prefix: ["!", "/", "<@42>", "café"], botName: "CafeBot", commands });
const tea = { command: "brew", args: { drink: "tea", cups: 1, extraHot: false } };

describe("addressing", () => {
  test.each([
    ...["!brew tea", "/BREW tea", "!B\u00a0tea", "\ufeff !brew\u200b\ntea", "/brew@cafebot tea", "Café  brew tea"],
    ...["<@42> brew tea", "<@!42>brew tea", "<@42|cafe>: !brew tea", "@cafebot, brew tea"],
  ])("%j is for the bot", (text) => expect(outcome(bot.parse(text))).toEqual(tea));

  test.each([
    ...["", "brew tea", "!", "!!!", "! brew tea", "/usr/bin", "/brew@OtherBot tea", "/what@OtherBot", "cafébrew tea"],
    ...["<@43> brew tea", "@CafeBot2 brew tea"],
  ])("%j is not", async (text) => {
    expect(bot.parse(text)).toBeUndefined();
    expect(await bot.run(text, guest)).toBeUndefined();
  });

  test("a prefix is never a pattern, and the longest counts", () => {
    const dotted = router({ syntax: chat, prefix: [".", "..", "$-"], commands });
    expect(["..brew tea", "$-brew tea", "xbrew tea"].map((text) => outcome(dotted.parse(text)))).toEqual([
      tea,
      tea,
      undefined,
    ]);
  });
});

test.each([
  ["!berw tea", ["unknown-command: berw (did you mean `brew`?)"]],
  ["/constructor@CafeBot", ["unknown-command: constructor (expected `brew` or `stock`)"]],
  ["<@42>", ["unknown-command:  (expected `brew` or `stock`)"]],
  ["!stock", ["unknown-command:  (expected `list`)"]],
  ["!stock lst", ["unknown-command: lst (did you mean `list`?)"]],
  ["!stock list@x", ["unknown-command: list@x (did you mean `list`?)"]],
  ["!stock list all", ["unexpected-argument: all"]],
  ["!brew tee cups:9", ["invalid-value: tee (did you mean `tea`?)", "out-of-range: 9"]],
])("mistakes in %j", (text, expected) => expect(mistakes(text, bot.parse(text))).toEqual(expected));

test("a failed parse keeps the command and what could be read", () => {
  expect(bot.parse("!brew tea cups:x")).toMatchObject({ partial: { command: "brew", args: { drink: "tea" } } });
});

describe("any syntax", () => {
  const two = { ...tea, args: { ...tea.args, cups: 2 } };

  test.each([
    [command, "Brew(tea, cups:2)"],
    [attributeArgs, "brew tea, cups = 2"],
    [attribute, 'brew #[drink = "tea"] #[cups = 2]'],
    [logfmt, "brew drink=tea cups=2"],
    [argv, "brew -c2 tea"],
  ])("$name", (syntax, text) => expect(outcome(router({ syntax, commands }).parse(text))).toEqual(two));

  test("an argument vector", () => {
    const cli = router({ syntax: argv, commands });
    expect(outcome(cli.parse(["stock", "add", "star anise"], admin))).toEqual({
      command: "stock add",
      args: { item: "star anise", tags: [] },
    });
    expect(mistakes("stock list", cli.parse(["stock list"]))).toEqual([
      "unknown-command: stock list (expected `brew` or `stock`)",
    ]);
  });

  test("a named schema answers to the router's names", () => {
    const go = defineCommand({ args: s.struct({ to: s.u8().default(0) }).named("GO"), aliases: ["run"] });
    const robot = router({ commands: { go, arm: defineCommand({ commands: { go } }) } });
    expect(["RUN(to:1)", "go", "arm go{to:2}"].map((text) => outcome(robot.parse(text)))).toEqual([
      { command: "go", args: { to: 1 } },
      { command: "go", args: { to: 0 } },
      { command: "arm go", args: { to: 2 } },
    ]);
  });
});

test("a command may both run and hold subcommands", async () => {
  const clear = defineCommand({ run: () => "cleared" });
  const tag = defineCommand({
    args: s.struct({ name: s.string().positional() }),
    commands: { clear },
    run: ({ name }) => name,
  });
  const queue = defineCommand({ commands: { clear }, run: () => "queue" });
  const both = router({ syntax: chat, commands: { tag, queue } });
  const results = await Promise.all(["tag rules", "tag clear", 'tag "clear"', "queue"].map((text) => both.run(text)));
  expect(results.map(outcome)).toEqual(["rules", "cleared", "clear", "queue"]);
  expect(mistakes("queue claer", both.parse("queue claer"))).toEqual([
    "unknown-command: claer (did you mean `clear`?)",
  ]);
});

describe("guards", () => {
  test("a hidden command is as unknown as one that does not exist", async () => {
    const { close: _, ...others } = commands;
    const without = router({ syntax: chat, prefix: "!", commands: others });
    for (const text of ["!close", "!clos", "!close now"]) {
      expect(await bot.run(text, guest)).toEqual(await without.run(text, guest));
      expect(bot.parse(text)).toEqual(without.parse(text));
    }
    expect(bot.help("close", guest)).toBe(without.help("close", guest));
    expect(outcome(await bot.run("!close", admin))).toBe("closed");
    expect(mistakes("!clos", bot.parse("!clos", admin))).toEqual(["unknown-command: clos (did you mean `close`?)"]);
  });

  test("a group with nothing to show is hidden", () => {
    const staff = router({ commands: { staff: defineCommand({ commands: { close: commands.close } }) } });
    expect(staff.help("", guest)).not.toContain("staff");
    expect(staff.help("", admin)).toContain("staff");
  });

  test("an async guard is refused, since its promise would be truthy", () => {
    const wipe = defineCommand({ guard: (async () => false) as never });
    expect(() => router({ commands: { wipe } }).parse("wipe")).toThrow("the guard of `wipe` must not be async");
  });
});

describe("resolvers", () => {
  const people = new Map([["1", { name: "one" }]]);
  const started: string[] = [];
  const pay = defineCommand({
    args: s
      .struct({
        from: discord.user().positional(),
        to: s.list(discord.user()).positional(),
        viaRoom: discord.channel().optional(),
      })
      .keyCase("snake_case"),
    resolve: {
      async from(id) {
        started.push(id);
        await Promise.resolve();
        started.push("done");
        return people.get(id);
      },
      to(id) {
        started.push(id);
        return people.get(id) ?? null;
      },
      viaRoom: () => new Error("that room is locked"),
    },
    run: (args) => args,
  });
  const bank = router({ syntax: chat, prefix: "!", commands: { pay } });

  test("run side by side, and the handler gets what they found", async () => {
    expect(outcome(await bank.run("!pay <@1> <@1>"))).toEqual({ from: { name: "one" }, to: [{ name: "one" }] });
    expect(started).toEqual(["1", "1", "done"]);
  });

  test("report their failures together, each at its argument", async () => {
    const text = "!pay via_room:<#5> <@2> <@1> <@3>";
    const result = await bank.run(text);
    expect(result?.diagnostics.map(({ start, end, path, message }) => [text.slice(start, end), path, message])).toEqual(
      [
        ["<#5>", ["viaRoom"], "that room is locked"],
        ["<@2>", ["from"], "nothing was found for `<@2>`"],
        ["<@3>", ["to", 1], "nothing was found for `<@3>`"],
      ],
    );
  });

  test("a default that is not found is reported at the command", async () => {
    const who = defineCommand({
      args: s.struct({ id: s.string().default("9") }),
      resolve: { id: (id) => people.get(id) },
    });
    expect(mistakes("who", await router({ commands: { who } }).run("who"))).toEqual(["invalid-value: who"]);
  });
});

test("an exception reaches the caller as it is", async () => {
  const thrown = new RangeError("Maximum call stack size exceeded");
  const fail = (): never => {
    throw thrown;
  };
  const args = s.struct({ id: s.int().default(1) });
  const broken = router({
    commands: { a: defineCommand({ run: fail }), b: defineCommand({ args, resolve: { id: fail } }) },
  });
  await expect(broken.run("a")).rejects.toBe(thrown);
  await expect(broken.run("b")).rejects.toBe(thrown);
});

test("warnings come with the handler's output", async () => {
  const text = "!brew tea cusp:2 please";
  const result = await bot.run(text, guest);
  expect([outcome(result), mistakes(text, result)]).toEqual([
    "1 × tea",
    ["unknown-field: cusp (did you mean `cups`?)"],
  ]);
});

test("mistakes in the definitions throw", () => {
  const plain = defineCommand({});
  expect(() => router({ commands: { a: plain, b: defineCommand({ aliases: ["A"] }) } })).toThrow(
    "commands `a` and `b` both take `A`",
  );
  expect(() => router({ commands: { "a b": plain } })).toThrow("a name is one word");
  expect(() => router({ commands: { a: {} as never } })).toThrow("was not made by defineCommand");
  expect(() => router({ commands: { a: defineCommand({ resolve: { id: () => 1 } }) } })).toThrow("has no field `id`");
});

test("every message can be replaced", () => {
  const messages: Partial<Messages> = {
    unknownCommand: (name) => `commande inconnue : ${name}`,
    didYouMean: (name) => `vouliez-vous dire ${name} ?`,
    expected: (wanted, found) => `${wanted} attendue, pas ${found}`,
    needsValue: (key) => `${key} attend une valeur`,
    aUser: "une mention",
    aString: "du texte",
    usageLine: (usage) => `emploi : ${usage}`,
    argumentsHeading: "paramètres :",
    errorLabel: "erreur",
    helpLabel: "aide",
  };
  const saluer = defineCommand({ args: s.struct({ qui: discord.user().positional(), mot: s.string().optional() }) });
  const robot = router({ syntax: chat, prefix: "!", messages, commands: { saluer } });
  const shown = ["!salut", "!saluer moi mot:"].map((text) =>
    formatDiagnostics(text, robot.parse(text)?.diagnostics ?? [], { messages }),
  );
  expect([...shown, robot.help("saluer")].join("\n\n")).toMatchSnapshot();
});

test("any message gets a result, and suggestions, with spans inside it", async () => {
  const piece = fc.constantFrom(
    ..." \n\"“'`<>@:=-(),[]😀\u200b",
    "!brew",
    "!stock",
    "brew",
    "add",
    "tea",
    "milk",
    "--cups",
    "__proto__",
  );
  const routers = [bot, router({ commands }), router({ syntax: argv, commands }), router({ syntax: logfmt, commands })];
  const law = fc.asyncProperty(
    fc.array(piece, { maxLength: 12 }),
    fc.nat(),
    fc.constantFrom("", "!brew ", "brew(", "brew "),
    async (pieces, at, lead) => {
      const text = lead + pieces.join("");
      for (const each of routers) {
        const suggestions = await each.complete(text, at % (text.length + 1), admin);
        for (const { start, end } of [...(each.parse(text, admin)?.diagnostics ?? []), ...suggestions]) {
          expect(start >= 0 && start <= end && end <= text.length).toBe(true);
        }
      }
    },
  );
  await fc.assert(law, { seed: 1, numRuns: 500 });
});

test("a name with punctuation after it is still an attempt at a command", () => {
  const bot = router({ syntax: chat, prefix: "!", commands: { help: defineCommand({}) } });
  expect(bot.parse("!help?")?.diagnostics[0]?.help).toBe("did you mean `help`?");
});
