import { type Schema, s, toJsonSchema } from "argotkit";
import { defineCommand, runProgram } from "argotkit/commands";
import { expect, expectTypeOf, test, vi } from "vitest";

const globals = s.struct({ dir: s.string().default(".") });

test("a subcommand that is defined in its place knows its globals", async () => {
  const tool = defineCommand({
    globals,
    commands: (define) => ({
      status: define({
        args: s.struct({ short: s.flag() }),
        run(args, context) {
          expectTypeOf(args).toEqualTypeOf<{ short: boolean }>();
          expectTypeOf(context.dir).toEqualTypeOf<string>();
          // @ts-expect-error: there is no such global
          return context.nope;
        },
      }),
      remote: define({
        globals: s.struct({ loud: s.flag() }),
        commands: (define) => ({ add: define({ run: (_, { dir, loud }) => (loud ? dir.toUpperCase() : dir) }) }),
      }),
    }),
  });
  const log = vi.fn();
  await runProgram(tool, ["remote", "add", "--dir", "x", "--loud"], { name: "a", console: { log, error: log } });
  expect(log.mock.calls).toEqual([["X"]]);
});

test("it knows what `provide` gives", () => {
  const tool = defineCommand({
    globals,
    provide: async ({ dir }) => (dir === "" ? new Error("no folder") : { depth: dir.length }),
    commands: (define) => ({
      depth: define({ run: (_, context) => expectTypeOf(context).toEqualTypeOf<{ depth: number }>() }),
    }),
  });
  expectTypeOf(() => runProgram(tool, [], { name: "a" })).toBeFunction();
});

test("a resolver needs a field", () => {
  const args = s.struct({ user: s.string() });
  // @ts-expect-error: there is no field `usr`
  expectTypeOf(defineCommand({ args, resolve: { user: (id) => id, usr: () => 1 } })).toBeObject();
});

test("a program's result does not misspell a member", () => {
  const good = defineCommand({ run: () => (Math.random() < 1 ? "a" : { stdout: "a", count: 1 }) });
  const bad = defineCommand({ run: async () => (Math.random() < 1 ? "a" : { exitCode: 1, stdErr: "a" }) });
  expectTypeOf(<T>(run: () => T, anything: () => ReturnType<typeof JSON.parse>) => [
    runProgram(good, [], { name: "a" }),
    runProgram(defineCommand({ run }), [], { name: "a" }),
    runProgram(defineCommand({ run: anything }), [], { name: "a" }),
    runProgram(defineCommand({ commands: { good } }), [], { name: "a" }),
    // @ts-expect-error: `stdErr`
    runProgram(bad, [], { name: "a" }),
    // @ts-expect-error: `stdErr`, in a subcommand
    runProgram(defineCommand({ commands: { good, bad } }), [], { name: "a" }),
  ]).toBeFunction();
});

test("a resolver may be written for a schema that is not yet known", () => {
  expectTypeOf(<T extends string>(id: Schema<T>) =>
    defineCommand({ args: s.struct({ id, n: s.u8() }), resolve: { n: (n) => n } }),
  ).toBeFunction();
});

test("types that are spelt loosely are taken", async () => {
  const resolve: Record<string, (value: unknown) => unknown> = { id: String };
  const command: Parameters<typeof runProgram>[0] = defineCommand({ args: s.struct({ id: s.int() }), resolve });
  expect(await runProgram(command, ["--id=1"], { name: "tool" })).toBe(0);
  expect([s.string()].map(toJsonSchema)).toEqual([{ type: "string" }]);
});
