export type { Question } from "./ask.js";
export {
  type CallDetails,
  type Command,
  type CommandDefinition,
  type Commands,
  defineCommand,
  type Invocation,
} from "./command.js";
export type { Suggestion } from "./completion/suggest.js";
export { helpCommand } from "./help-command.js";
export { type CodeBlock, codeBlock } from "./platforms/code-block.js";
export * as discord from "./platforms/discord.js";
export type { ReplyOptions } from "./platforms/replies.js";
export * as slack from "./platforms/slack.js";
export * as telegram from "./platforms/telegram.js";
export { type ManPageOptions, manPage } from "./program/manual.js";
export type { Exit } from "./program/output.js";
export type { ProgramOptions, ProgramQuestion } from "./program/program.js";
export { runProgram } from "./program/run.js";
export { type Router, type RouterOptions, router } from "./router.js";
