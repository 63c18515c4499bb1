import { argv, s } from "argotkit";
import { defineCommand, router } from "argotkit/commands";
import { expect, test } from "vitest";
import { docker } from "../../../examples/programs/docker.js";
import { git } from "../../../examples/programs/git.js";
import { kubectl } from "../../../examples/programs/kubectl.js";
import { ls } from "../../../examples/programs/ls.js";
import { mistakes, run } from "./run.js";

const programs = { docker, git, kubectl, ls };
const options = { completion: true };

/** The answer that a shell's script gets: what to do, what stays of the word, and the candidates. */
async function answer(shell, line, ...details) {
  const request = ["--complete-line", shell, line, ...details];
  return (await run(programs[line.split(" ")[0]], request, options)).out.split("\n");
}

test.each([
  ["git ", "words", ["commit", "log", "remote"]],
  ["git 2>/dev/null < list 2>&1 re", "words", ["remote"]],
  ["git log > ma", "file", []],
  ["git log '>' ma", "words", ["main"]],
  ["git help re", "words", ["remote"]],
  ["git -C log remote -v r", "words", ["remove"]],
  ["git -C ", "directory", []],
  ["git --completion z", "words", ["zsh"]],
  ["git commit --a", "words", ["--all", "--amend"]],
  ["git commit -a --a", "words", ["--amend"]],
  ["git commit --no", "words", ["--no-verify"]],
  ["git commit -a", "words", ["-a"]],
  ["git commit a ", "file", []],
  ["git log main 'or", "words", ["origin/main"]],
  ["git log -n ", "words", []],
  ["git log main -- --", "file", []],
  ["ls --color=a", "words", ["--color=always", "--color=auto"]],
  ["ls --color ", "file", []],
  ["docker run --k", "words", []],
  ["docker run --mount src=a,ty", "unfinished", ["src=a,type="]],
  ["docker run --mount=type=b", "words", ["--mount=type=bind"]],
  ["docker run image ls --", "file", []],
  ["kubectl get pods ", "words", ["web-1", "web-2"]],
  ["kubectl -n kube-system get pods ", "words", ["dns", "proxy"]],
  ["kubectl -n nowhere get pods ", "words", []],
  ["kubectl get -nk", "words", ["-nkube-system"]],
])("%j", async (line, action, candidates) => {
  const [first, , ...lines] = await answer("fish", line);
  expect([first, lines.map((each) => each.split("\t")[0])]).toEqual([action, candidates]);
});

test("each shell gets descriptions in its own way", async () => {
  expect(await answer("fish", "git lo")).toEqual(["words", "", "log\tShow the commits"]);
  expect(await answer("zsh", "git lo")).toEqual(["words", "", "log:Show the commits"]);
  expect(await answer("bash", "git lo", "lo", "9")).toEqual(["words", "", "log"]);
  expect((await answer("bash", "git commit --a", "--a", "63")).slice(2)).toEqual([
    "--all    (commit all changed files)",
    "--amend  (replace the last commit)",
  ]);
});

test("a candidate stays text", async () => {
  const args = s.struct({ name: s.string().positional() });
  const tool = defineCommand({ args, complete: { name: () => ["$(a) b:c", "two\nlines"] } });
  const lines = async (shell) =>
    (await run(tool, ["--complete-line", shell, "tool "], options)).out.split("\n").slice(2);
  expect([await lines("bash"), await lines("zsh")]).toEqual([["\\$\\(a\\)\\ b:c"], ["$(a) b\\:c"]]);
});

test("a program has completion only if it asks, and only under a plain name", async () => {
  expect((await run(git, "--completion fish", options)).out).toContain("complete -c tool");
  expect((await mistakes(git, "--completion bsh", options))[1]).toBe("did you mean `bash`?");
  expect((await mistakes(ls, "--complete-line fish ls"))[0]).toBe("unknown option `--complete-line`");
  await expect(run(git, "--completion bash", { ...options, name: "a; b" })).rejects.toThrow("one plain word");
});

test("a router offers the `--no-` form that help shows, and no hidden option", async () => {
  const args = s.struct({ color: s.flag().default(true), notes: s.flag().help({ hidden: true }) });
  const shell = router({ syntax: argv, commands: { get: defineCommand({ args }) } });
  expect((await shell.complete("get --no")).map(({ text }) => text)).toEqual(["--no-color"]);
});
