import { quoted } from "../escape.js";

/** What an editor's menu says of a fix. */
export const editorMessages = {
  changeText: (old: string, fresh: string) => `change ${quoted(old)} to ${quoted(fresh)}`,
  addText: (text: string) => `add ${quoted(text)}`,
  removeText: (text: string) => `remove ${quoted(text)}`,
};
