import { expect, test } from "vitest";
import { argot, printed } from "./argot.js";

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
