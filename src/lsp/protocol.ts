// The service's answers in the terms of the Language Server Protocol, which counts lines and columns.
import type * as Lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../ast/nodes.js";
import { changesOf, type Diagnostic, type Fix } from "../diagnostics/diagnostic.js";
import type { ReportOptions } from "../diagnostics/settings.js";
import { titleOf, withHelp } from "../editor/changes.js";
import type { SemanticToken, Suggestion } from "../editor/index.js";

export const rangeOf = (file: TextDocument, { start, end }: Span): Lsp.Range => ({
  start: file.positionAt(start),
  end: file.positionAt(end),
});

export const editOf = (file: TextDocument, change: Fix): Lsp.TextEdit => ({
  range: rangeOf(file, change),
  newText: change.text,
});

const SEVERITIES = { error: 1, warning: 2 } as const;

export function diagnosticOf(file: TextDocument, diagnostic: Diagnostic): Lsp.Diagnostic {
  const { code, severity, related = [] } = diagnostic;
  return {
    range: rangeOf(file, diagnostic),
    message: withHelp(diagnostic),
    severity: SEVERITIES[severity],
    code,
    source: "argot",
    relatedInformation: related.map((other) => ({
      message: other.message,
      location: { uri: file.uri, range: rangeOf(file, other) },
    })),
  };
}

/** The fixes and guesses within a range. Only a fix is preferred, since an editor may make that one unseen. */
export function actionsIn(
  file: TextDocument,
  diagnostics: readonly Diagnostic[],
  range: Lsp.Range,
  options: ReportOptions,
): Lsp.CodeAction[] {
  const [from, to] = [file.offsetAt(range.start), file.offsetAt(range.end)];
  return diagnostics.flatMap((diagnostic): Lsp.CodeAction | [] => {
    const changes = changesOf(diagnostic);
    if (!changes || diagnostic.end < from || diagnostic.start > to) return [];
    return {
      title: titleOf(file.getText(), changes, options),
      kind: "quickfix",
      isPreferred: diagnostic.fix !== undefined,
      diagnostics: [diagnosticOf(file, diagnostic)],
      edit: { changes: { [file.uri]: changes.map((change) => editOf(file, change)) } },
    };
  });
}

export function itemOf(file: TextDocument, suggestion: Suggestion, index: number): Lsp.CompletionItem {
  const { text, start, description } = suggestion;
  // An editor drops an item that does not match what was typed, and that may start with any quote mark.
  const mark = /^["'“‘]/.exec(file.getText().charAt(start))?.[0] ?? "";
  return {
    label: text,
    textEdit: editOf(file, suggestion),
    filterText: mark + text.replace(/^["']/, ""),
    sortText: String(index).padStart(6, "0"),
    ...(description !== undefined && { detail: description }),
  };
}

/** The protocol's standard type for each kind of token, so that every theme has a colour for it. */
export const TOKEN_TYPES: Record<SemanticToken["kind"], string> = {
  name: "function",
  key: "property",
  string: "string",
  number: "number",
  boolean: "keyword",
  word: "enumMember",
  comment: "comment",
};

/** Each token as five numbers, placed from the one before. Few editors take a token of several lines. */
export function encodeTokens(file: TextDocument, tokens: readonly SemanticToken[]): number[] {
  const [text, kinds] = [file.getText(), Object.keys(TOKEN_TYPES)];
  const data: number[] = [];
  let last = { line: 0, character: 0 };
  for (const { kind, start, end } of tokens) {
    for (const { 0: piece, index } of text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = file.positionAt(start + index);
      const column = line === last.line ? character - last.character : character;
      data.push(line - last.line, column, piece.length, kinds.indexOf(kind), 0);
      last = { line, character };
    }
  }
  return data;
}
