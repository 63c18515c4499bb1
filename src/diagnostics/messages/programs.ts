import { quoted } from "../escape.js";

/** What command-line programs say, in errors, in help and on their manual pages. */
export const programMessages = {
  optionBelongsTo: (command: string) => `it is an option of ${quoted(command)}, so it goes after that name`,
  quoteOrRemove: "leave it out, or put quotes around text that holds spaces",
  readAsOperand: (word: string) => `${quoted(word)} is not a command, so it was read as an argument`,
  cannotWrite: (reason: string) => `cannot write the output: ${reason}`,
  commandLine: "command line",
  answersSource: "your answers",

  optionsHeading: "options:",
  globalOptionsHeading: "global options:",
  groupHeading: (name: string) => `${name}:`,
  optionsPlaceholder: "options",
  turnsOff: (option: string) => `turn off ${option}`,
  onByDefault: "on by default",
  mayRepeat: "may be repeated",
  aloneMeans: (value: string) => `alone: ${value}`,
  keysNote: (keys: readonly string[]) => `keys: ${keys.join(", ")}`,
  variableNote: (names: readonly string[]) => `env: ${names.join(", ")}`,
  deprecatedNote: (advice: string): string => (advice === "" ? "deprecated" : `deprecated: ${advice}`),
  showsCompletion: "print the script that sets up completion",

  manualName: "name",
  manualSynopsis: "synopsis",
  manualDescription: "description",
};
