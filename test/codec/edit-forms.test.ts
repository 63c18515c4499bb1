import { argv, attribute, attributeArgs, chat, command, edit, encode, lines, logfmt, loose, s } from "argotkit";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const Mode = s.variants({ fast: null, cap: s.u8(), slow: s.struct({ n: s.u8() }) });
const optional = (fields) =>
  s.struct(Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field.optional()])));
const Job = optional({
  name: s.string(),
  style: s.enum(["camelCase", "snake_case"]),
  n: s.u16().short("n"),
  tags: s.list(s.string()).short("t"),
  alias: s.list(s.string()).repeated(),
  ports: s.list(s.u16()).split(","),
  env: s.record(s.string()).short("e"),
  color: s.string().alone(true),
  note: s.string().nullable(),
  id: s.u8().quoted(),
  where: s.struct({ a: s.u8() }).embedded(attributeArgs),
  mode: Mode,
  force: s.flag().short("f"),
  verbose: s.count().short("v"),
}).named("job");

const gives = (schema) => (syntax, text, path, value, expected) =>
  expect(edit(schema, text, path, value, { syntax }).value).toBe(expected);

describe("an edit keeps", () => {
  test.each([
    [attribute, '#[job(style = "camelCase")]', ["style"], "snake_case", '#[job(style = "snake_case")]'],
    [attribute, '#[job(name = r#"a"#)]', ["name"], "b\\c", '#[job(name = r#"b\\c"#)]'],
    [attribute, "#[job(name = Old)]", ["name"], "New", "#[job(name = New)]"],
    [attribute, "#[job(name = Old)]", ["name"], "a b", '#[job(name = "a b")]'],
    [attribute, '#[job(n = "1")]', ["n"], 2, '#[job(n = "2")]'],
    [command, "job(name:'a')", ["name"], "b c", "job(name:'b c')"],
    [command, "job(name:'a')", ["name"], "it's", 'job(name:"it\'s")'],
    [command, "job(name:“a”)", ["name"], "b", "job(name:“b”)"],
    [command, "job(name:a.txt)", ["name"], "b.md", "job(name:b.md)"],
    [lines, 'name="a"', ["name"], "b", 'name="b"'],
    [lines, 'name="a"', ["name"], "$b", "name='$b'"],
    [logfmt, 'name="a b" n=1', ["name"], "c", 'name="c" n=1'],
    [argv, '--name "a b"', ["name"], "c", '--name "c"'],
    [chat, 'name:"a b"', ["name"], "c", 'name:"c"'],
  ])("quotes: %# $1", gives(Job));

  test.each([
    [attribute, '#[job(tags("a"))]', ["tags"], ["a", "b"], '#[job(tags("a", "b"))]'],
    [attribute, '#[job(tags = ["a"])]', ["tags"], ["b", "c"], '#[job(tags = ["b", "c"])]'],
    [attribute, '#[job(tags = "a")]', ["tags"], ["a", "b"], '#[job(tags = "a", tags = "b")]'],
    [
      attribute,
      '#[job(tags = "a", tags = "b", n = 1)]',
      ["tags", 2],
      "c",
      '#[job(tags = "a", tags = "b", tags = "c", n = 1)]',
    ],
    [attribute, "#[job(n(1))]", ["n"], 2, "#[job(n(2))]"],
    [attribute, "#[job(mode(cap(1)))]", ["mode", "value"], 2, "#[job(mode(cap(2)))]"],
    [command, "job(tags:a, tags:b)", ["tags"], ["a", "b", "c"], "job(tags:a, tags:b, tags:c)"],
    [argv, "-t a -n 1", ["tags"], ["a", "b"], "-t a -t b -n 1"],
    [argv, "-e A=1 -e B=2", ["env", "B"], "3", "-e A=1 -e B=3"],
    [argv, "-e A=1", ["env", "B"], "2", "-e A=1 -e B=2"],
    [lines, "ports=80, 443 # open", ["ports", 1], 8443, "ports=80, 8443 # open"],
    [lines, 'ports="80"', ["ports"], [80, 81], 'ports="80,81"'],
  ])("the form of a list: %# $1", gives(Job));
});

test.each([
  [attribute, "#[job(n = 1)]", ["alias"], ["a", "b"], '#[job(n = 1, alias = "a", alias = "b")]'],
  [attribute, '#[job(color = "red")]', ["color"], true, "#[job(color)]"],
  [attribute, "#[job(color)]", ["color"], "red", '#[job(color = "red")]'],
  [argv, "--color=red -f", ["color"], true, "--color -f"],
  [argv, "--color -f", ["color"], "red", "--color=red -f"],
  [command, 'job(note:"a")', ["note"], null, "job(note:null)"],
  [command, "job(note:null)", ["note"], "null", 'job(note:"null")'],
  [command, "job(n:1)", ["id"], 2, 'job(n:1, id:"2")'],
  [command, 'job(where:"a = 1")', ["where", "a"], 2, 'job(where:"a = 2")'],
  [argv, "-vv -n1", ["verbose"], 3, "-vv --verbose -n1"],
  [argv, "-vv -n1", ["verbose"], 1, "-v -n1"],
  [argv, "-fv", ["force"], undefined, "--verbose"],
  [loose, "name:a, n:2, note:c", ["name"], undefined, "n:2, note:c"],
  [loose, "name:a, n:2, note:c", ["note"], undefined, "name:a, n:2"],
  [loose.with({ separator: " | ", sign: "=>" }), "name=>a | n=>2", ["note"], "c", "name=>a | n=>2 | note=>c"],
  [loose.with({ separator: " | ", sign: "=>" }), "name=>a | n=>2", ["name"], undefined, "n=>2"],
])("each modifier and separator: %# $1", gives(Job));

test.each([
  [attribute, "#[job(fast, cap = 1)]", ["modes", 1, "value"], 2, "#[job(fast, cap = 2)]"],
  [attribute, "#[job(fast, n = 1)]", ["modes", 1], { tag: "cap", value: 2 }, "#[job(fast, cap = 2, n = 1)]"],
  [attribute, "#[job(fast, cap = 1)]", ["modes", 0], undefined, "#[job(cap = 1)]"],
  [
    attribute,
    "#[job(fast, /* why */ n = 1)]",
    ["modes", 0],
    { tag: "cap", value: 2 },
    "#[job(cap = 2, /* why */ n = 1)]",
  ],
])("flattened variants: %# $1", gives(s.struct({ modes: s.list(Mode).flatten(), n: s.u8().optional() }).named("job")));

test.each([
  [argv, "-- -notes", ["line"], 2, "--line 2 -- -notes"],
  [argv, "notes", ["text"], "a b", "notes 'a b'"],
  [chat, "notes say  this", ["line"], 2, "notes say  this line:2"],
  [chat, "notes say  this", ["text"], "say that", "notes say that"],
  [chat, "file:notes", ["file"], "b", "file:b"],
])(
  "values without keys: %# $1",
  gives(s.struct({ file: s.string().positional(), line: s.u8().optional(), text: s.string().rest().optional() })),
);

test("a root that has no places of its own keeps its comments and other readers' keys", () => {
  const Env = s.standard(z.object({ PORT: z.number(), HOST: z.string() }));
  gives(Env)(lines, 'OTHER=1\nHOST="$A"\nPORT=1 # web\n', ["PORT"], 2, 'OTHER=1\nHOST="$A"\nPORT=2 # web\n');
  gives(Mode)(command, "# a\ncap(1) # b", [], { tag: "fast" }, "# a\nfast() # b");
});

test.each([command, attribute, lines, logfmt, argv])(
  "in $name, a whole list or record costs work in line with its size",
  (syntax) => {
    function work(size) {
      let calls = 0;
      const text = s.string().check(() => ++calls > 0, "never shown");
      const Big = s.struct({ items: s.list(text), keys: s.record(text) }).named("big");
      const valueWith = (word, length) => ({
        items: Array.from({ length }, () => word),
        keys: Object.fromEntries(Array.from({ length }, (_, at) => [`${word}${at % 2}${at}`.slice(at % 2), word])),
      });
      expect(edit(Big, encode(Big, valueWith("a", size), { syntax }), [], valueWith("b", size), { syntax }).ok).toBe(
        true,
      );
      return calls;
    }
    expect(work(200) / work(20)).toBeLessThan(11);
  },
);
