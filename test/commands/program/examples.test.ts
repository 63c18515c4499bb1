import { argv, argvSyntax, decode, encode } from "argotkit";
import { expect, test } from "vitest";
import { aws } from "../../../examples/programs/aws.js";
import { curl } from "../../../examples/programs/curl.js";
import { docker, Run } from "../../../examples/programs/docker.js";
import { Ffmpeg, ffmpeg } from "../../../examples/programs/ffmpeg.js";
import { Find, find } from "../../../examples/programs/find.js";
import { git } from "../../../examples/programs/git.js";
import { jq } from "../../../examples/programs/jq.js";
import { kubectl } from "../../../examples/programs/kubectl.js";
import { ls } from "../../../examples/programs/ls.js";
import { ssh } from "../../../examples/programs/ssh.js";
import { mistakes, read, run } from "./run.js";

const programs = { aws, curl, docker, git, jq, kubectl, ls, ssh };
const RUN = "-it -e K=V -p 80:80 --mount type=bind,src=a img cmd -h";

test.each([
  ["git -C x -c k=v commit -am m", { directory: "x", config: { k: "v" }, all: true, message: ["m"] }],
  ["git -C x commit -C HEAD --no-verify", { directory: "x", reuseMessage: "HEAD", verify: false }],
  ["git log -n5 main -- a", { maxCount: 5, revisions: ["main"], paths: ["a"] }],
  ["git remote -v add origin url", { verbose: true, name: "origin", url: "url" }],
  [
    `docker run ${RUN}`,
    {
      interactive: true,
      tty: true,
      env: { K: "V" },
      publish: [[80, 80]],
      mount: [{ type: "bind", source: "a", readonly: false }],
      image: "img",
      command: ["cmd", "-h"],
    },
  ],
  ["docker run -D img grep -D --help -- x", { image: "img", command: ["grep", "-D", "--help", "--", "x"] }],
  ["kubectl get -l a=b,c=d", { selector: { a: "b", c: "d" } }],
  ["curl -vvv -4s -H h url", { verbose: 3, ipv4: true, silent: true, header: ["h"], urls: ["url"] }],
  ["curl -X PUT -s -X POST -s url", { request: "POST", silent: true }],
  [
    "jq --arg a 1 -r --arg b -2 .x in.json",
    {
      arg: [
        ["a", "1"],
        ["b", "-2"],
      ],
      filter: ".x",
      files: ["in.json"],
    },
  ],
  ["ssh -p 22 box -L 80:db:81 -NT", { p: 22, destination: "box", L: [[80, "db", 81]], N: true, T: true, command: [] }],
  ["ssh box -t top -p 1", { t: 1, command: ["top", "-p", "1"] }],
  ["ls", { color: "never" }],
  ["ls --color auto", { color: "always", files: ["auto"] }],
  ["ls --color --color=auto -lah", { color: "auto", l: true, all: true, humanReadable: true }],
  [
    "aws --filters Name=x,Values=[a,b] Name=y,Values=[c] --dry-run",
    {
      filters: [
        { Name: "x", Values: ["a", "b"] },
        { Name: "y", Values: ["c"] },
      ],
      dryRun: true,
    },
  ],
])("%s", async (line, expected) => {
  const [name, ...args] = line.split(" ");
  expect(await read(programs[name], args)).toMatchObject(expected);
});

test("what was read prints back", () => {
  const { value } = decode(Run, RUN, { syntax: argv });
  expect(encode(Run, value, { syntax: argv })).toMatchSnapshot();
});

const syntax = argvSyntax({ oneDash: true });

test.each([
  [
    "src '(' -name a -or -size -9k ')' -exec wc -l '{}' ';' -exec ls + -print",
    Find,
    "mark name or size mark exec exec print",
  ],
  ["-ss 5 -i a.mkv -sample_fmt s16 a.mp3 -c:v copy b.mp4", Ffmpeg, "ss i sample_fmt output c:v output"],
])("%s keeps its order, and prints back", (line, schema, tags) => {
  const { value, diagnostics } = decode(schema, line, { syntax });
  expect(diagnostics).toEqual([]);
  expect((value.expression ?? value.steps).map(({ tag }) => tag).join(" ")).toBe(tags);
  expect(encode(schema, value, { syntax })).toBe(line);
});

test("help and mistakes spell options as the program takes them", async () => {
  expect((await run(jq, "-h")).out).toContain("--arg <name> <text>");
  expect((await run(find, "-help", { syntax })).out).toMatch(/ -exec <word>\.\.\. ';'\|\+ .*-h, -help/s);
  expect((await run(ffmpeg, "-h", { syntax })).out).toContain("usage: tool [options] [<output>...]");
  expect(await mistakes(find, ". -nmae a", { syntax })).toEqual(["unknown option `-nmae`", "did you mean `-name`?"]);
});
