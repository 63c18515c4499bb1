const ARGOTKIT = /^argotkit(\/\w+)?$/;

/**
 * A module hook that resolves `argotkit` to the copy that this command belongs to. A schema works only with
 * the copy that built it, and the command may be installed apart from the user's project.
 */
export function resolve<Context, Resolved>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Resolved,
): Resolved | { url: string; shortCircuit: true } {
  const match = ARGOTKIT.exec(specifier);
  if (!match) return next(specifier, context);
  return { url: new URL(`..${match[1] ?? ""}/index.js`, import.meta.url).href, shortCircuit: true };
}
