import { Readable } from "node:stream";
import { decodeRecords, formatDiagnostics, logfmt, loose, s } from "argotkit";
import { expect, expectTypeOf, test } from "vitest";

const Hit = s.struct({ path: s.string(), status: s.u16() });

async function all<T>(records: AsyncIterable<T>): Promise<T[]> {
  const found: T[] = [];
  for await (const record of records) found.push(record);
  return found;
}

test("a log gives a result for each line, with its place", async () => {
  const chunks = Readable.from(["\ufeffpath=/a status=200\r", "\n\r\npath=/b sta", "tus=x\rpath=/c status=404"]);
  const records = await all(decodeRecords(Hit, chunks, { syntax: logfmt }));
  expect(records).toMatchObject([
    { ok: true, value: { path: "/a", status: 200 }, line: 1, offset: 1 },
    { ok: false, partial: { path: "/b" }, text: "path=/b status=x", line: 3, offset: 23 },
    { ok: true, value: { path: "/c", status: 404 }, line: 4, offset: 40 },
  ]);
  const [first] = records;
  if (first?.ok) expectTypeOf(first.value).toEqualTypeOf<{ path: string; status: number }>();
});

test("a script's mistakes are rendered at their lines", async () => {
  const script = '# hits\nHIT(path:"/a, status:1)\nHIT(\n  path:/b,\n  status:70000,\n)\nHIT(path:/c, status:2)\n';
  const records = await all(decodeRecords(Hit.named("HIT"), script));
  const shown = records.map((record) =>
    record.ok ? record.value.path : formatDiagnostics(record.text, record.diagnostics, { line: record.line }),
  );
  expect(shown.join("\n")).toMatchSnapshot();
});

test("options reach each record, and a long one costs no others", async () => {
  const text = `path:a, b, status:1, status:2\npath:${"x".repeat(99)}\npath:c, status:3`;
  const records = await all(decodeRecords(Hit, text, { syntax: loose, duplicate: "last", limits: { maxLength: 40 } }));
  expect(records.map((record) => (record.ok ? record.value : record.diagnostics[0]?.code))).toEqual([
    { path: "a, b", status: 2 },
    "limit",
    { path: "c", status: 3 },
  ]);
});

test("it reads no further than it is asked to, and closes the source", async () => {
  const events: string[] = [];
  function* endless() {
    try {
      for (;;) {
        events.push("read");
        yield "path=/ status=1\n";
      }
    } finally {
      events.push("closed");
    }
  }
  for await (const { line } of decodeRecords(Hit, endless(), { syntax: logfmt })) if (line === 2) break;
  expect(events).toEqual(["read", "read", "closed"]);
});

test("bytes are refused, with the way to decode them", async () => {
  await expect(all(decodeRecords(Hit, Readable.from([Buffer.from("a")])))).rejects.toThrow("setEncoding");
});
