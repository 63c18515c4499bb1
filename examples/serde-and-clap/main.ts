// Checks the serde and clap attributes in Rust files, or in a sample if no file is named.
// Run: npx tsx examples/serde-and-clap/main.ts [FILE.rs…]
import { readFileSync } from "node:fs";
import { type AnySchema, formatDiagnostics } from "argotkit";
import { getAnnotation, hasAnnotation, type Item, readRust } from "argotkit/annotations";
import { CLAP_ATTRIBUTES } from "./clap.js";
import { SerdeField, SerdeType, SerdeVariant } from "./serde.js";

const SAMPLE = `#[derive(Parser, Deserialize)]
#[command(version, about = "Lends books")]
#[serde(rename_all = "kebab_case", deny_unknown_fields)]
struct Lend {
    #[arg(short, long, default_value_t = 14 value_name = "DAYS")]
    #[serde(default = "two_weeks", alias = "for", alias = "length")]
    days: u8,
    #[arg(long, conflict_with = "days")]
    #[serde(default, rename(deserialize = "keep"))]
    forever: bool,
}`;

const counts = { valid: 0, refused: 0 };

function check(item: Item, file: string): void {
  const serde = item.kind === "field" ? SerdeField : item.kind === "variant" ? SerdeVariant : SerdeType;
  const schemas: AnySchema[] = [serde, ...CLAP_ATTRIBUTES];
  for (const schema of schemas.filter((each) => hasAnnotation(item, each))) {
    const { ok, diagnostics } = getAnnotation(item, schema);
    counts[ok ? "valid" : "refused"]++;
    if (diagnostics.length > 0) console.log(`${formatDiagnostics(item.source, diagnostics, { file })}\n`);
  }
  for (const child of item.children) check(child, file);
}

const files = process.argv.slice(2);
for (const file of files.length > 0 ? files : [undefined]) {
  const source = file === undefined ? SAMPLE : readFileSync(file, "utf8");
  const outline = readRust(source);
  if (outline.ok) check(outline.value, file ?? "sample.rs");
  else console.log(formatDiagnostics(source, outline.diagnostics, { file }));
}
console.log(`${counts.valid} valid, ${counts.refused} refused`);
