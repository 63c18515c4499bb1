import { capitalised } from "../commands/wording.js";
import type { Diagnostic, Fix } from "../diagnostics/diagnostic.js";
import { editorMessages } from "../diagnostics/messages/editor.js";
import { type ReportOptions, withOverrides } from "../diagnostics/settings.js";

/** What some changes do, in a few words for a menu. */
export function titleOf(text: string, changes: readonly Fix[], { messages }: ReportOptions): string {
  const { changeText, addText, removeText } = withOverrides(editorMessages, messages);
  const steps = changes.map(({ start, end, text: fresh }) => {
    const old = text.slice(start, end);
    return old === "" ? addText(fresh) : fresh === "" ? removeText(old) : changeText(old, fresh);
  });
  return capitalised([...new Set(steps)].join(", "));
}

/** An editor has one text for a diagnostic, so its help goes on a second line. */
export const withHelp = ({ message, help }: Diagnostic): string => (help ? `${message}\n${help}` : message);
