// Lists the environment variables of nested settings classes, from their decorators.
// Run: npx tsx examples/annotated-settings.ts
import { formatDiagnostics, s } from "argotkit";
import { type Aggregate, aggregate, annotate, getAnnotation, readClass } from "argotkit/annotations";

const Env = s.struct({ name: s.string().positional(), secret: s.flag() }).named("env");

class Database {
  @annotate('#[env("DB_URL", secret)]') url = "";
  @annotate('#[env("DB_POOL")]') pool = 4;
}

class Settings {
  @annotate('#[env("PORT")]') port = 8080;
  @annotate("#[aggregate]", () => Database) database = new Database();
}

function list(type: Aggregate, prefix: string): void {
  for (const field of type.children) {
    if (field.inner) {
      list(field.inner, `${prefix}${field.name}.`);
      continue;
    }
    const env = getAnnotation(field, Env);
    if (env.ok) console.log(`${env.value.name} sets ${prefix}${field.name}${env.value.secret ? " (secret)" : ""}`);
    else console.log(formatDiagnostics(field.source, env.diagnostics));
  }
}

const settings = readClass(Settings);
const tree = aggregate(settings);
if (tree.ok) list(tree.value, "");
else console.log(formatDiagnostics(settings.source, tree.diagnostics));
