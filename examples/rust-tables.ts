// Reads `#[column(…)]` attributes off a Rust struct, and prints a table definition or the mistakes.
// Run: npx tsx examples/rust-tables.ts
import { formatDiagnostics, s } from "argotkit";
import { getAnnotation, hasAnnotation, readRust } from "argotkit/annotations";

const Table = s.struct({ name: s.string() }).named("table");
const Column = s
  .struct({ sql: s.enum(["text", "integer"]).default("text"), unique: s.flag() })
  .named("column")
  .optional();

const source = `
#[table(name = "books")]
struct Book {
    #[column(unique)]
    isbn: String,
    #[column(sql = integer)]
    pages: u32,
    #[column(sql = intger)]
    year: u16,
    cached_cover: Vec<u8>,
}`;

const file = readRust(source);
if (!file.ok) throw new Error(formatDiagnostics(source, file.diagnostics));

for (const item of file.value.children.filter((child) => hasAnnotation(child, Table))) {
  const table = getAnnotation(item, Table);
  console.log(table.ok ? `table ${table.value.name}` : formatDiagnostics(source, table.diagnostics));
  for (const field of item.children) {
    const column = getAnnotation(field, Column);
    if (!column.ok) console.log(formatDiagnostics(source, column.diagnostics, { file: "book.rs" }));
    else if (column.value) console.log(`  ${field.name} ${column.value.sql}${column.value.unique ? " unique" : ""}`);
  }
}
