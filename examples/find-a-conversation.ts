// A model-based test talks to a bot with state, finds a bug that takes several commands to show, and shrinks
// it to the shortest conversation.
import { chat, s } from "argotkit";
import { defineCommand, router } from "argotkit/commands";
import { invocations } from "argotkit/testing";
import fc from "fast-check";

interface Pantry {
  shelves: Map<string, number>;
  total: number;
}

const item = s.enum(["tea", "jam"]).positional();
const amount = s.u8().min(1).max(9).default(1).positional();

const add = defineCommand({
  aliases: ["buy"],
  args: s.struct({ item, amount }),
  run({ item, amount }, pantry: Pantry) {
    pantry.shelves.set(item, (pantry.shelves.get(item) ?? 0) + amount);
    pantry.total += amount;
  },
});
const drop = defineCommand({
  args: s.struct({ item }),
  run({ item }, pantry: Pantry) {
    // The bug: the shelf is not emptied, so a second `drop` takes its amount off the total again.
    pantry.total -= pantry.shelves.get(item) ?? 0;
  },
});
const count = defineCommand({ run: (_, pantry: Pantry) => pantry.total });
const bot = router({ syntax: chat, prefix: ["!", "pantry"], commands: { add, drop, count } });

/** The model is the simplest thing that knows the right answers: one list entry for each jar or packet. */
interface Model {
  items: string[];
}

const steps = invocations(bot).map(
  (call): fc.AsyncCommand<Model, Pantry> => ({
    check: () => true,
    toString: () => call.text,
    async run(model, pantry) {
      const reply = await bot.run(call.text, pantry);
      if (!reply?.ok) throw new Error("the bot refused a valid message");
      if (call.command === "add") model.items.push(...Array(call.args.amount).fill(call.args.item));
      if (call.command === "drop") model.items = model.items.filter((name) => name !== call.args.item);
      if (call.command === "count" && reply.value !== model.items.length)
        throw new Error(`the bot counts ${reply.value}, and should count ${model.items.length}`);
    },
  }),
);

const start = () => ({ model: { items: [] }, real: { shelves: new Map(), total: 0 } });
const agreesWithModel = fc.asyncProperty(fc.commands([steps], { size: "medium" }), (conversation) =>
  fc.asyncModelRun(start, conversation),
);

const { counterexample, errorInstance } = await fc.check(agreesWithModel, { seed: 1 });
for (const step of counterexample?.[0] ?? []) console.log(`> ${step}`);
console.log(errorInstance instanceof Error ? errorInstance.message : "the bot agrees with the model");
