import { type Result, s } from "argotkit";
import { defineCommand } from "argotkit/commands";

export interface Member {
  admin: boolean;
}

export const admin: Member = { admin: true };
export const guest: Member = { admin: false };

export const commands = {
  brew: defineCommand({
    description: "Make a drink\n\nIt takes a minute.",
    aliases: ["b"],
    args: s.struct({
      drink: s.enum(["tea", "coffee", "hot chocolate"]).positional().describe("what to make"),
      cups: s.u8().min(1).max(6).default(1).short("c"),
      milk: s.enum(["oat", "cow"]).optional().alias("with"),
      extraHot: s.flag().describe("scalding"),
      note: s.string().rest().optional(),
    }),
    run: ({ drink, cups }) => `${cups} × ${drink}`,
  }),
  stock: defineCommand({
    description: "The pantry",
    commands: {
      list: defineCommand({ description: "Show it all", run: () => ["tea"] }),
      add: defineCommand({
        args: s.struct({ item: s.string().positional(), tags: s.list(s.string()).default([]) }),
        guard: (member: Member) => member.admin,
        complete: { item: async (typed) => ["sugar", "star anise"].filter((item) => item.startsWith(typed)) },
        run: ({ item }) => item.length,
      }),
    },
  }),
  close: defineCommand({ description: "Lock up", guard: (member: Member) => member.admin, run: () => "closed" }),
};

/** Each diagnostic as `code: the text that it spans (help)`. */
export function mistakes(text: string, result: Result<unknown, unknown> | undefined): string[] | undefined {
  return result?.diagnostics.map(
    ({ code, start, end, help }) => `${code}: ${text.slice(start, end)}${help ? ` (${help})` : ""}`,
  );
}

export const outcome = (result: Result<unknown, unknown> | undefined): unknown =>
  result?.ok ? result.value : result?.diagnostics;
