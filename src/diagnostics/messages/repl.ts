import { anyOf } from "./phrases.js";

/** What `argot repl` says. Like the rest of the `argot` command, it takes no replacements. */
export const replMessages = {
  oneModule: "give one module",
  noRouter: (path: string) => `\`${path}\` exports no router`,
  exportRouter: "write `export default router({ … })`",
  severalRouters: (path: string, names: readonly string[]) => `\`${path}\` exports several routers: ${anyOf(names)}`,
  exportDefault: "make one of them the default export",
  welcome: "tab completes, `help` lists the commands, and ctrl-d leaves",
  notForRouter: "the router ignores this message",
  cannotKeepHistory: (path: string, reason: string) => `cannot keep the history in \`${path}\`: ${reason}`,
};
