import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { encodeAs } from "../../src/cli/encoding.js";
import { readText } from "../../src/cli/input.js";
import { decoderFor } from "../../src/diagnostics/decoders.js";
import { argot, folder, printed, save } from "./argot.js";

const TEXT = "A=é€😀\r\nB=2\rC=3\n";
const JSON_LINE = '{"A":"é€😀","B":2,"C":3}';
const little = (text: string) => Buffer.from(text, "utf16le");
const big = (text: string) => little(text).swap16();
const windows = Buffer.from("A=\x80\xe9\r\n", "latin1");
const parse = (bytes: Uint8Array, ...args: string[]) => argot(["parse", "-s", "lines", ...args], bytes);

describe.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", little(`\ufeff${TEXT}`)],
  ["UTF-16BE", big(`\ufeff${TEXT}`)],
])("%s", (_, bytes) => {
  test("is read", () => expect(parse(bytes)).toEqual(printed(JSON_LINE)));

  test("can be written back byte for byte", async () => {
    const saved = await readText(join(folder, save("saved.env", bytes)));
    expect(saved?.text).toBe(TEXT);
    expect(saved && encodeAs(saved.text, saved)).toEqual(bytes);
  });
});

test.each([
  ["utf-8", Buffer.from(TEXT), TEXT],
  ["utf-16be", big(TEXT), TEXT],
  ["shift_jis", Buffer.of(0x93, 0xfa, 0x96, 0x7b), "日本"],
])("%s may be split anywhere", (encoding, bytes, text) => {
  const decode = decoderFor(encoding);
  expect([...bytes].map((byte) => decode(Buffer.of(byte))).join("") + decode()).toBe(text);
});

describe("--encoding", () => {
  test("names an encoding that has no mark", () => {
    expect(parse(windows, "--encoding", "windows-1252")).toEqual(printed('{"A":"€é"}'));
    expect(parse(little(TEXT), "--encoding", "utf16le")).toEqual(printed(JSON_LINE));
  });

  test("gives way to a mark", () => {
    expect(parse(big(`\ufeff${TEXT}`), "--encoding", "utf-16")).toEqual(printed(JSON_LINE));
  });

  test("a code page is written back, or refused", () => {
    const saved = { encoding: "windows-1252", mark: Buffer.alloc(0) };
    expect(encodeAs("A=€é\r\n", saved)).toEqual(windows);
    expect(() => encodeAs("日", saved)).toThrow("cannot write `日` in windows-1252");
  });
});

describe("bytes that are not text", () => {
  test("cost their own record only", () => {
    const log = Buffer.concat([Buffer.from("a=\ufffd\n"), Buffer.from("b=caf\xe9\nc=3\n", "latin1")]);
    const { status, stdout, stderr } = argot(["parse", "-s", "logfmt"], log);
    expect([status, stdout]).toEqual([1, '{"a":"\ufffd"}\n{"c":3}\n']);
    expect(stderr).toMatchSnapshot();
  });

  test.each([
    ["a cut character", Buffer.from("A=€").subarray(0, -1), [], "byte 0xE2 is not valid UTF-8"],
    ["in a comment", Buffer.from("# caf\xe9\nA=1", "latin1"), [], "byte 0xE9 is not valid UTF-8"],
    ["half a unit", little("\ufeffA=12").subarray(0, -1), [], "not valid utf-16le"],
    ["half a pair", big("\ufeffA=\ud83d"), [], "not valid utf-16be"],
    ["a wrong --encoding", Buffer.of(65, 61, 0x82, 10), ["--encoding", "shift_jis"], "not valid shift_jis"],
    ["UTF-16LE with no mark", little("A=1"), [], "pass `--encoding utf-16le`"],
    ["UTF-16BE with no mark", big("A=1"), [], "pass `--encoding utf-16be`"],
    ["UTF-32", Buffer.from("fffe000041000000", "hex"), [], "is UTF-32"],
    ["gzip", gzipSync("A=1"), [], "is compressed"],
  ])("%s", (_, bytes, args, message) => {
    expect(parse(bytes, ...args)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  });
});
