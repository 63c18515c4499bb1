import { execFileSync } from "node:child_process";
import { decode, formatDiagnostics, lines, PrintError, s } from "argotkit";
import dotenv from "dotenv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { awkwardText, mistakesOf, pairsOf, reformat, seeded, textFrom, treeOf } from "./flat-trees.js";

const read = (text: string) => Object.fromEntries(pairsOf(lines.parse(text)) ?? []);

describe("reading", () => {
  test.each([
    ["A=plain", "plain"],
    ["  A  =  two words  ", "two words"],
    ["export\tA=1", "1"],
    ["A: as in YAML", "as in YAML"],
    ["A=", ""],
    ["A= # nothing", ""],
    ["A=x=y", "x=y"],
    ["A=#0af # blue", "#0af"],
    ["A=it's", "it's"],
    ['A={"a": "b"}', '{"a": "b"}'],
    ['A=" a # b " # c', " a # b "],
    [String.raw`A="a\n\t\"\\\$\u00e9"`, 'a\n\t"\\$é'],
    [String.raw`A="C:\bin\dir\users"`, String.raw`C:\bin\dir\users`],
    [String.raw`A='C:\new\'`, "C:\\new\\"],
    ["A=`'both' \"kinds\"`", "'both' \"kinds\""],
    ['A="one\r\nB=two\rthree"', "one\nB=two\nthree"],
    ["\ufeff# top\r\r\nA=$HOME\r", "$HOME"],
  ])("%j", (text, value) => {
    expect(lines.parse(text).diagnostics).toEqual([]);
    expect(read(text)).toEqual({ A: value });
  });

  test("keys may be dotted, in any script, or `export`", () => {
    expect(read("db.host=a\nGRÖSSE=b\nexport=c\npage::size=d")).toEqual({
      "db.host": "a",
      GRÖSSE: "b",
      export: "c",
      "page::size": "d",
    });
  });

  test("spans are what an edit replaces", () => {
    const text = "export A = 'x' # one\nB=  # two\nC = \nD=12\nE=true";
    const result = lines.parse(text);
    const entries = result.ok ? result.value.entries : [];
    const edited = entries.reduceRight(
      (all, { value }) => `${all.slice(0, value.start)}_${all.slice(value.end)}`,
      text,
    );
    expect(edited).toBe("export A = _ # one\nB=_  # two\nC = _\nD=_\nE=_");
    expect(text.slice(entries[0]?.start, entries[0]?.end)).toBe("export A = 'x'");
    expect(entries.map(({ value }) => value.kind)).toEqual(["string", "word", "word", "number", "bool"]);
  });
});

describe("mistakes", () => {
  test.each([
    ['A="draft\nB=1', '2: unclosed `"`'],
    ['A="draft\nB="1"', '2: unclosed `"`'],
    ["A='first\nsecond line\n\nthird\nB=1", "2: unclosed `'`"],
    ['A="x" y\nB=1', "6: expected the end of the line, found `y`"],
    ["A\nB=1", "1: expected `=`, found the end of the line"],
    ["export A 5\nB=1", "9: expected `=`, found `5`"],
  ])("%j keeps its key and the next line", (text, mistake) => {
    expect(mistakesOf(lines.parse(text))).toEqual([mistake]);
    expect(read(text)).toEqual({ A: undefined, B: "1" });
  });

  test("rendered", () => {
    const text = '[server]\nNAME="a "b" c"\n=5\nKEY=\'abc\n';
    expect(formatDiagnostics(text, lines.parse(text).diagnostics)).toMatchSnapshot();
  });
});

describe("printing", () => {
  test.each([
    ["", "A="],
    ["https://example.org/a", "A=https://example.org/a"],
    ["größe", "A=größe"],
    ["two words", "A='two words'"],
    ["~/$USER", "A='~/$USER'"],
    ["a\nb", "A='a\nb'"],
    ["it's $5", `A="it's $5"`],
    ["it's $HOME", String.raw`A="it's \$HOME"`],
    ["=a", "A='=a'"],
    ["\r\u001b", String.raw`A="\r\u001b"`],
  ])("%j", (value, text) => expect(lines.print(treeOf([["A", value]]))).toBe(text));

  test.each(["", "a b", "a=b", "$(id)", "#a"])("refuses the key %j", (key) => {
    expect(() => lines.print(treeOf([[key, "1"]]))).toThrow(PrintError);
  });

  test("any text reads back", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom("A", "export", "b.c"), awkwardText)), (pairs) => {
        expect(pairsOf(lines.parse(lines.print(treeOf(pairs))))).toEqual(pairs);
      }),
      seeded,
    );
  });

  test.skipIf(process.platform === "win32")("a shell reads the same values", () => {
    const values = ["$HOME", "it's $(echo x) `echo y`", "~", "a:~", "a; echo b", 'q"\\', "*", "x\n'y'", "a#b", "{a,b}"];
    const file = lines.print(treeOf(values.map((value, at) => [`V${at}`, value])));
    const script = `${file}\nprintf '%s\\0' ${values.map((_, at) => `"$V${at}"`).join(" ")}`;
    expect(execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\0").slice(0, -1)).toEqual(values);
  });

  test("with the source, comments, blank lines, `export` and quotes stay", () => {
    const source = '\ufeff\n# top\r\n\r\n\r\n  export  A = "$B/x"   # why\r\nC= # none\n\n#D=1\nE: $F\n\n';
    expect(reformat(lines, source)).toBe('# top\n\nexport A="$B/x" # why\nC= # none\n\n#D=1\nE=$F');
  });

  test("a value that changed since parsing is printed anew", () => {
    const source = "A=old # note";
    const result = lines.parse(source);
    if (!result.ok) throw new Error("unreadable");
    Object.assign(result.value.entries[0]?.value ?? {}, { text: "new one" });
    expect(lines.print(result.value, { source })).toBe("A='new one' # note");
  });

  test("formatting loses nothing and settles at once", () => {
    fc.assert(
      fc.property(textFrom("\nA=", "\nexport B = ", "\rC: ", ..." \n#\"'x\\\u00a0\u0085"), (source) => {
        if (!lines.parse(source).ok) return;
        const once = reformat(lines, source);
        expect(pairsOf(lines.parse(once))).toEqual(pairsOf(lines.parse(source)));
        expect(once.split("#")).toHaveLength(source.split("#").length);
        expect(reformat(lines, once)).toBe(once);
      }),
      { ...seeded, numRuns: 10_000 },
    );
  });
});

describe("beside dotenv", () => {
  test("ordinary files read the same", () => {
    const blank = textFrom(" ", "\t");
    const value = fc.oneof(
      textFrom(..."ab1 =:/$\\é"),
      textFrom(..."ab #='\n$", "\\n").map((text) => `"${text}"`),
      textFrom(...'ab #="\n$', "\\n").map((text) => `'${text}'`),
      textFrom(..."ab #=\"'").map((text) => `\`${text}\``),
    );
    const name = fc.constantFrom("A", "db.host", "X-1", "export KEY_2");
    const line = fc.tuple(blank, name, blank, fc.constant("="), blank, value, fc.constantFrom("", " ", " # note"));
    const row = fc.oneof(
      line.map((parts) => parts.join("")),
      fc.constantFrom("", "# A=1"),
    );
    fc.assert(
      fc.property(fc.array(row), fc.constantFrom("\n", "\r\n", "\r"), (rows, lineEnd) => {
        const text = rows.join(lineEnd);
        // dotenv also strips quotes from each inner line of a value.
        fc.pre(!/\n['"].*['"]\n/.test(text));
        expect(read(text)).toEqual({ ...dotenv.parse(text) });
      }),
      seeded,
    );
  });

  test("dotenv reads what is printed", () => {
    fc.assert(
      fc.property(textFrom(...'ab #="$`é\t', "\\n"), (value) => {
        expect(dotenv.parse(lines.print(treeOf([["A", value]]))).A).toBe(value);
      }),
      seeded,
    );
  });

  test.each([
    ["A=pass#word", "pass#word", "pass"],
    [String.raw`A="say \"hi\""`, 'say "hi"', String.raw`say \"hi\"`],
    [String.raw`A="a\tb\\n\$"`, "a\tb\\n$", "a\\tb\\\n\\$"],
    ['A="open', undefined, '"open'],
    ['A="x" y', undefined, '"x" y'],
    ['A="x"#y', undefined, "x"],
    [String.raw`A='it\'s'`, undefined, String.raw`it\'s`],
    ['A=\n"x"', "", "x"],
  ])("differs on %j", (text, ours, theirs) => {
    expect([read(text).A, dotenv.parse(text).A]).toEqual([ours, theirs]);
  });

  test("a line that dotenv skips is an error", () => {
    expect(dotenv.parse("PORT 80")).toEqual({});
    expect(mistakesOf(lines.parse("PORT 80"))).toEqual(["5: expected `=`, found `80`"]);
  });
});

describe("into a struct", () => {
  const mode = s.enum(["Off", "Eco", "Full"]).fallback("Off");
  const Heater = s.struct({
    watts: s.u32().default(0),
    fans: s.u8().default(0),
    room: s.string().default(""),
    label: s.string().default(""),
    day: mode,
    night: mode,
    mac: s.custom({ parse: (text) => text.split(":").map(Number), print: (parts) => parts.join(":") }).optional(),
  });

  test("absent keys get defaults, and a bad choice its fallback with a warning", () => {
    const result = decode(Heater, 'watts=900\nroom="a=b"\nday=EcoPlus\nnight=Full\nmac=1:2\n\n', { syntax: lines });
    expect(result).toMatchObject({
      value: { watts: 900, fans: 0, room: "a=b", label: "", day: "Off", night: "Full", mac: [1, 2] },
      diagnostics: [{ severity: "warning", path: ["day"] }],
    });
  });

  test("unknown keys can be ignored, and the first of two taken", () => {
    const options = { syntax: lines, unknown: "ignore", duplicate: "first" } as const;
    const result = decode(Heater, "fans=1\nfans=2\nother=3\nday=Eco\nnight=Eco", options);
    expect(result).toMatchObject({ ok: true, value: { fans: 1 }, diagnostics: [] });
  });

  test.each(["PORT", 'PORT="80', 'PORT="80" x', "PORT=1\nsome stray words"])("%j is one mistake", (text) => {
    const { diagnostics } = decode(s.struct({ PORT: s.u16() }), text, { syntax: lines });
    expect(diagnostics.map(({ code }) => code)).toEqual(["syntax"]);
  });
});
