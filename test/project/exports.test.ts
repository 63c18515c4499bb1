import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./compile.js";

/** The names that a module of the source exports, types too, each with the file that declares it. */
function exportsOf(file, prefix = "") {
  const text = readFileSync(file, "utf8");
  const fileOf = (target) => join(dirname(file), target.replace(/\.js$/, ".ts"));
  const own = [...text.matchAll(/^export (?:async )?(?:const|function\*?|class|interface|type) (\w+)/gm)];
  const listed = [...text.matchAll(/^export (?:type )?\{([^}]*)\} from "(.*)"/gm)].flatMap(([, names, target]) =>
    [...names.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)].map(([, local, name = local]) => ({
      name: prefix + name,
      local,
      file: fileOf(target),
    })),
  );
  const whole = [...text.matchAll(/^export \* (?:as (\w+) )?from "(.*)"/gm)].flatMap(([, name, target]) =>
    exportsOf(fileOf(target), name ? `${name}.` : prefix),
  );
  return [...own.map(([, local]) => ({ name: prefix + local, local, file })), ...listed, ...whole];
}

const paths = Object.keys(JSON.parse(readFileSync(`${ROOT}package.json`, "utf8")).exports).filter(
  (path) => !path.endsWith(".json"),
);

// Whatever is listed in the snapshot is supported for good: it may grow, and never shrink.
test.each(paths)("the exports of %s", async (path) => {
  const exported = exportsOf(join(ROOT, "src", path, "index.ts"));
  const names = exported.map(({ name }) => name).sort();
  await expect(`${names.join("\n")}\n`).toMatchFileSnapshot(`exports/${path.slice(2) || "argotkit"}.txt`);
  const atRunTime = Object.keys(await import(join(ROOT, "dist", path, "index.js")));
  expect(names.map((name) => name.split(".")[0])).toEqual(expect.arrayContaining(atRunTime));

  const isDocumented = ({ local, file }) =>
    new RegExp(`\\*/\\nexport [a-z* ]+ ${local}\\b`).test(readFileSync(file, "utf8"));
  expect(exported.filter((each) => !isDocumented(each)).map(({ name }) => name)).toEqual([]);
});
