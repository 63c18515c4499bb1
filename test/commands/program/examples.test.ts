import { argv, decode, encode } from "argotkit";
import { expect, test } from "vitest";
import { aws } from "../../../examples/programs/aws.js";
import { curl } from "../../../examples/programs/curl.js";
import { docker, Run } from "../../../examples/programs/docker.js";
import { git } from "../../../examples/programs/git.js";
import { kubectl } from "../../../examples/programs/kubectl.js";
import { ls } from "../../../examples/programs/ls.js";
import { read } from "./run.js";

const programs = { aws, curl, docker, git, kubectl, ls };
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
