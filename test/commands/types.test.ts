import { chat, s } from "argotkit";
import { defineCommand, discord, helpCommand, router, runProgram } from "argotkit/commands";
import { expectTypeOf, test } from "vitest";
import { admin, commands, type Member } from "./bot.js";

test("a parse narrows on its command, and a run gives any handler's output", async () => {
  const bot = router({ syntax: chat, commands });
  const parsed = bot.parse("stock add x", admin);
  if (parsed?.ok) {
    expectTypeOf(parsed.value.command).toEqualTypeOf<"brew" | "stock list" | "stock add" | "close">();
    if (parsed.value.command === "stock add")
      expectTypeOf(parsed.value.args).toEqualTypeOf<{ item: string; tags: string[] }>();
  }
  const ran = await bot.run("close", admin);
  if (ran?.ok) expectTypeOf(ran.value).toEqualTypeOf<string | number | string[]>();
  const slash = await discord.run(bot, { name: "close" }, admin);
  if (slash.ok) expectTypeOf(slash.value).toEqualTypeOf<string | number | string[]>();
  // @ts-expect-error: these commands need a context
  await bot.run("close");
});

test("the context is what all the commands need", async () => {
  const bot = router({
    commands: {
      close: commands.close,
      ping: defineCommand({ run: () => "pong" }),
      me: defineCommand({ run: (_, context: { name: string }) => context.name }),
    },
  });
  expectTypeOf(bot.run).parameter(1).toEqualTypeOf<Member & { name: string }>();
  await router({ commands: { ping: defineCommand({ run: () => "pong" }) } }).run("ping");
  // @ts-expect-error: this command needs a context
  expectTypeOf(() => runProgram(commands.close, [], { name: "close" })).toBeFunction();
});

test("resolvers change the types that the handler gets", () => {
  defineCommand({
    args: s.struct({ one: s.string(), all: s.list(s.int()), some: s.string().optional(), kept: s.bool() }),
    resolve: {
      one: async (id, member: Member) => (member.admin ? { id } : undefined),
      all: (id) => (id > 0 ? BigInt(id) : new Error("too small")),
      some: (id) => id.length,
    },
    run(args, context) {
      expectTypeOf(args).toEqualTypeOf<{ one: { id: string }; all: bigint[]; some?: number; kept: boolean }>();
      expectTypeOf(context).toEqualTypeOf<Member>();
    },
  });
});

test("globals and `provide` give subcommands their context", () => {
  const globals = s.struct({ dir: s.string().default(".") });
  const status = defineCommand({ run: (_, context: { dir: string }) => context.dir });
  const whoami = defineCommand({ run: (_, context: { dir: string; user: string }) => context.user });
  const provided = defineCommand({
    globals,
    commands: { status, whoami },
    provide: async ({ dir }, context: { id: number }) => ({ dir, user: `${context.id}` }),
    complete: { dir: () => ["."] },
    run(args) {
      expectTypeOf(args.dir).toEqualTypeOf<string>();
    },
  });
  const added = defineCommand({ globals, commands: { status } });
  const partly = defineCommand({ globals, commands: { whoami } });
  expectTypeOf(() => [
    runProgram(provided, [], { name: "a", context: { id: 1 } }),
    runProgram(added, [], { name: "a" }),
    runProgram(partly, [], { name: "a", context: { user: "ada" } }),
    // @ts-expect-error: nothing gives `user`
    runProgram(partly, [], { name: "a" }),
    // @ts-expect-error: `provide` needs a context
    runProgram(provided, [], { name: "a" }),
    // @ts-expect-error: `provide` must give what the subcommands need
    defineCommand({ globals, commands: { whoami }, provide: ({ dir }) => ({ dir }) }),
  ]).toBeFunction();
});

test("a router's own functions know the commands' context, and may ask for more", () => {
  const bot = router({
    commands: { close: commands.close, help: helpCommand() },
    prefix: (context: { prefix: string }) => context.prefix,
    before(invocation, context) {
      expectTypeOf(invocation.command).toEqualTypeOf<"close" | "help">();
      expectTypeOf(context).toEqualTypeOf<Member & { prefix: string }>();
    },
  });
  expectTypeOf(bot.run).parameter(1).toEqualTypeOf<Member & { prefix: string }>();
});
