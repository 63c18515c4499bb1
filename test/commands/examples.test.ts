import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

function example(name: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import=tsx", `examples/${name}.ts`, ...args], {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: { ...process.env, TELEGRAM_TOKEN: "", DISCORD_TOKEN: "", SLACK_BOT_TOKEN: "" },
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

test.each(["telegram-bot", "discord-bot", "slack-bot"])("%s runs with no token", (name) => {
  expect(example(name)).toMatchSnapshot();
});

test("the command-line program prints its output, or exits with 2", () => {
  expect(example("command-line", "world", "-n2", "--shout")).toEqual({
    status: 0,
    stdout: "HELLO, WORLD!\nHELLO, WORLD!\n",
    stderr: "",
  });
  expect(example("command-line", "-n0")).toMatchSnapshot();
});
