import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { argot, folder, MAIN, printed, save } from "./argot.js";

test.each([
  [
    "command",
    "\n  # jobs\r\nA( x = 1,y ) // why\n\n\n\nB(\n  # inner\n  z:'q')\nPING\n# end\n\n",
    '# jobs\nA(x:1, y) // why\n\nB(\n  # inner\n  z:"q",\n)\nPING()\n# end',
  ],
  ["attribute", "/// Docs\n#[ job( a=1 ) ] // why", "/// Docs\n#[job(a = 1)] // why"],
  ["attributeArgs", "a=1 ,b( c )", "a = 1, b(c)"],
  ["lines", '# db\n\n\n export A = "$B"  # why\n', '# db\n\nexport A="$B" # why'],
  ["logfmt", 'a=1   b="2"\n\n\nc\n', 'a=1 b="2"\n\nc'],
  ["loose", "a : 1,b:x, y,", "a:1, b:x, y"],
  ["chat", "hi   days=7", "hi days:7"],
  ["argv", "web   --size  3", "web --size=3"],
])("%s is tidied, and a second time changes nothing", (syntax, text, tidy) => {
  expect(argot(["format", "--syntax", syntax], text)).toEqual(printed(tidy));
  expect(argot(["format", "--syntax", syntax], tidy)).toEqual(printed(tidy));
});

test("--width wraps brackets", () => {
  expect(argot(["format", "--width", "12", "GO(a:1, b:[2, 3])"])).toEqual(printed("GO(\n  a:1,\n  b:[2, 3],\n)"));
});

test("after a mistake nothing is printed, so no part passes for the whole", () => {
  expect(argot(["format"], "A()\nB(\nC()")).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("<stdin>:2:2"),
  });
});

test("--check tells whether a file is tidy, and --write makes it so, in its own encoding and line ends", () => {
  const file = save("jobs.cmd", Buffer.from("\ufeff# café\r\n\r\n\r\nA(\r\n  x = 1, # one\r\n)\r\n", "utf16le"));
  expect(argot(["format", "--check", "-f", file])).toEqual({
    status: 1,
    stdout: "",
    stderr: "jobs.cmd is not formatted\n",
  });
  expect(argot(["format", "-wf", file])).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readFileSync(join(folder, file), "utf16le")).toBe("\ufeff# café\r\n\r\nA(\r\n  x:1, # one\r\n)\r\n");
  expect(argot(["format", "--check", "-f", file])).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(argot(["format", "--check", "A(x:1)"]).status).toBe(0);
});

test("--write leaves a file with a mistake as it is", () => {
  expect(argot(["format", "-wf", save("bad.cmd", "A( x=1 )\nB(")]).status).toBe(1);
  expect(readFileSync(join(folder, "bad.cmd"), "utf8")).toBe("A( x=1 )\nB(");
});

test.skipIf(process.platform !== "linux").each(["format", "fix"])("%s passes no escape code to a terminal", (name) => {
  const text = "A() # \u001b[2J\n";
  const line = `"${process.execPath}" "${MAIN}" ${name} -f ${save("codes.cmd", text)}`;
  const { stdout } = spawnSync("script", ["-qec", line, "/dev/null"], { cwd: folder, encoding: "utf8" });
  expect(stdout.trim()).toBe("A() # \\u{1b}[2J");
  expect(argot([name], text).stdout).toBe(text);
});
