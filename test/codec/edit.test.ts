import { attribute, attributeArgs, edit, lines, logfmt, s } from "argotkit";
import { describe, expect, test } from "vitest";
import { summary } from "./support.js";

const Job = s
  .struct({
    name: s.string().positional(),
    retries: s.u8().alias("tries").default(1),
    tags: s.list(s.string()).default([]),
    limits: s.struct({ cpu: s.int().default(1), disk: s.int().optional() }),
    owner: s.struct({ id: s.int() }).optional(),
    env: s.record(s.string()).optional(),
    quiet: s.flag(),
  })
  .named("job");

const edited = (text, path, value, syntax = undefined, schema = Job) =>
  edit(schema, text, path, value, { syntax }).value;

describe("commands", () => {
  test.each([
    ["job( web ,tries = 0x02 ) # why", ["retries"], 3, "job( web ,tries = 3 ) # why"],
    ["job(web, retries:2)", ["name"], "a, b", 'job("a, b", retries:2)'],
    ["job(web, retries: 2)", ["quiet"], true, "job(web, retries: 2, quiet: true)"],
    ["job(web, quiet)", ["quiet"], false, "job(web, quiet:false)"],
    ["job(web, retries:2, quiet)", ["retries"], undefined, "job(web, quiet)"],
    ["job(web, retries:2)", ["retries"], undefined, "job(web)"],
    ["job(web, limits(cpu:2))", ["limits", "disk"], 9, "job(web, limits(cpu:2, disk:9))"],
    ["job(web, limits())", ["limits", "disk"], 9, "job(web, limits(disk:9))"],
    ["job(web, limits.cpu:2)", ["limits", "disk"], 9, "job(web, limits.cpu:2, limits.disk:9)"],
    ["job(web)", ["owner", "id"], 7, "job(web, owner(id:7))"],
    ["job(web, tags:[a, b, c])", ["tags", 1], "x", "job(web, tags:[a, x, c])"],
    ["job(web, tags:[a, b, c])", ["tags", 1], undefined, "job(web, tags:[a, c])"],
    ["job(web, tags:[a])", ["tags", 1], "b", "job(web, tags:[a, b])"],
    ["job(web, tags:a)", ["tags"], ["a", "b"], 'job(web, tags:["a", "b"])'],
    ["job(web, tags:a, tags:b)", ["tags", 0], undefined, "job(web, tags:b)"],
    ["job(web, env:{A:x})", ["env", "b c"], "y", 'job(web, env:{A:x, "b c":"y"})'],
    ["job(web, retries:many)", ["retries"], 2, "job(web, retries:2)"],
    ["job", ["name"], "web", 'job(name:"web")'],
  ])("%s at %j", (text, path, value, expected) => {
    expect(edited(text, path, value)).toBe(expected);
  });

  const tall =
    "# nightly\r\njob(\r\n  web, # the name\r\n  tags: [\r\n    a, # first\r\n    b\r\n  ],\r\n  retries: 2, # enough\r\n)\r\n";

  test("an added entry gets its own line, with the file's line ends", () => {
    expect(edited(tall, ["quiet"], true)).toBe(tall.replace("# enough", "# enough\r\n  quiet: true,"));
  });

  test("a whole list changes item by item, so its comments stay", () => {
    expect(edited(tall, ["tags"], ["a", "z", "c"])).toBe(tall.replace("    b", "    z,\r\n    c"));
  });

  test("a removed entry leaves its comment", () => {
    expect(edited(tall, ["retries"], undefined)).toBe(tall.replace("retries: 2, ", ""));
  });

  test("a variant's payload", () => {
    const Move = s.variants({ GO: s.struct({ speed: s.int() }), STOP: null });
    expect(edited("GO( speed = 1 ) // slow", ["value", "speed"], 2, undefined, Move)).toBe("GO( speed = 2 ) // slow");
  });
});

describe("attributes", () => {
  test.each([
    ['#[a] #[job("w", /* x */ retries = 2)]', ["retries"], 5, '#[a] #[job("w", /* x */ retries = 5)]'],
    ['#[job("w")]\n#[job(limits(cpu = 2))]', ["limits", "cpu"], 4, '#[job("w")]\n#[job(limits(cpu = 4))]'],
    ['#[job("w")] // note', ["quiet"], true, '#[job("w", quiet)] // note'],
    ['#[job("w", quiet = false)]', ["quiet"], true, '#[job("w", quiet = true)]'],
    ["#[job] #[b]", ["name"], "w", '#[job(name = "w")] #[b]'],
  ])("%s at %j", (text, path, value, expected) => {
    expect(edited(text, path, value, attribute)).toBe(expected);
  });

  test("an absent attribute is added after the others", () => {
    const Pin = s.struct({ at: s.int() }).named("pin").optional();
    expect(edited("#[a] // kept\n", ["at"], 1, attribute, Pin)).toBe("#[a] // kept\n#[pin(at = 1)]\n");
  });

  test("bare arguments", () => {
    expect(edited('"w" // note', ["retries"], 2, attributeArgs)).toBe('"w", retries = 2 // note');
  });
});

describe(".env files", () => {
  const Env = s.struct({
    PORT: s.u16().default(80),
    NOTE: s.string().optional(),
    HOST: s.list(s.string()).default([]),
    db: s.struct({ pool: s.int().default(4) }),
    BORN: s.float().default(Math.random),
  });

  test.each([
    ["\uFEFF# top\r\nexport PORT = 81 # public\r\n", ["PORT"], 8080, "\uFEFF# top\r\nexport PORT = 8080 # public\r\n"],
    ["PORT= # unset\n", ["PORT"], 1, "PORT=1 # unset\n"],
    ["PORT=1\r\n# end\r\n", ["NOTE"], "a $b", "PORT=1\r\n# end\r\nNOTE='a $b'\r\n"],
    ["", ["PORT"], 1, "PORT=1"],
    ["NOTE=x\nPORT=1\n\n# end", ["NOTE"], undefined, "PORT=1\n\n# end"],
    ['NOTE="a\nb"\nPORT=1', ["NOTE"], "c", 'NOTE="c"\nPORT=1'],
    ["HOST=a # one\nPORT=1\nHOST=b\n", ["HOST"], ["a", "c", "d"], "HOST=a # one\nPORT=1\nHOST=c\nHOST=d\n"],
    ["HOST=a\nHOST=b\n", ["HOST", 0], undefined, "HOST=b\n"],
    ["PORT=1\n", ["db", "pool"], 9, "PORT=1\ndb.pool=9\n"],
  ])("%j at %j", (text, path, value, expected) => {
    expect(edited(text, path, value, lines, Env)).toBe(expected);
  });

  test("keys that the schema lacks stay", () => {
    const result = edit(Env, "OTHER=$HOME\nPORT=1\n", ["PORT"], 2, { syntax: lines, unknown: "ignore" });
    expect(result.value).toBe("OTHER=$HOME\nPORT=2\n");
  });

  test("with repeats allowed, the edit wins", () => {
    expect(edit(Env, "PORT=1\nPORT=2\n", ["PORT"], 3, { syntax: lines, duplicate: "last" }).value).toBe("PORT=3\n");
  });

  test("a key in place of a property name is refused, and costs the file nothing", () => {
    const Web = s.struct({ port: s.u16().default(1) }).keyCase("SCREAMING_SNAKE_CASE");
    const options = { syntax: lines, unknown: "ignore" };
    expect(() => edit(Web, "PORT=80\nKEY=x\n", ["PORT"], undefined, options)).toThrow("no such field");
    const Wrapped = Web.via({ decode: ({ port }) => [port], encode: ([port]) => ({ port }) });
    expect(edit(Wrapped, "PORT=80\nKEY=x\n", [0], 81, options).value).toBe("PORT=81\nKEY=x\n");
  });

  test("removing what is absent changes nothing", () => {
    const Deep = s.struct({ db: s.struct({ x: s.u8().optional() }).optional() });
    expect(edited("# none\n", ["db", "x"], undefined, lines, Deep)).toBe("# none\n");
  });

  test("a flag that is turned off keeps its line", () => {
    const Debug = s.struct({ DEBUG: s.flag() });
    expect(edited("DEBUG=true # noisy\n", ["DEBUG"], false, lines, Debug)).toBe("DEBUG=false # noisy\n");
    expect(edited("DEBUG", ["DEBUG"], false, logfmt, Debug)).toBe("DEBUG=false");
  });

  test("other flat syntaxes work alike", () => {
    expect(edited("PORT=1  NOTE=x", ["db", "pool"], 2, logfmt, Env)).toBe("PORT=1  NOTE=x db.pool=2");
  });
});

describe("refusals", () => {
  test("a mistake elsewhere is reported, and no text is given", () => {
    const text = "job(web, retries:many, quiet:maybe)";
    expect(summary(text, edit(Job, text, ["retries"], 2))).toEqual(["invalid-value quiet «maybe»"]);
    expect(summary("job(web", edit(Job, "job(web", ["retries"], 2))).toEqual(["syntax «(»"]);
  });

  test("an invalid value, a required field's removal and an unknown path throw", () => {
    expect(() => edit(Job, "job(web)", ["retries"], 300)).toThrow(
      "cannot encode `retries`: expected 0 to 255, found `300`",
    );
    expect(() => edit(Job, "job(web)", ["name"], undefined)).toThrow("cannot encode `name`: it is required");
    expect(() => edit(Job, "job(web)", ["nope"], 1)).toThrow("cannot encode `nope`: the schema has no such field");
  });
});
