import type { TextDocumentIdentifier } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import {
  type LanguageDocument,
  type LanguageServiceOptions,
  languageService,
  type SchemaOrRouter,
} from "../editor/index.js";
import { actionsIn, diagnosticOf, editOf, encodeTokens, itemOf, rangeOf, TOKEN_TYPES } from "./protocol.js";

const PEERS = "vscode-languageserver vscode-languageserver-textdocument";

export class MissingPeer extends Error {}

function explainMissing(cause: unknown): never {
  if (Object(cause).code !== "ERR_MODULE_NOT_FOUND") throw cause;
  throw new MissingPeer(`the language server needs two more packages: run \`npm install ${PEERS}\``, { cause });
}

/** Standard output carries the protocol, which one line from a user's `console.log` would break. */
export function keepOutputClean(): void {
  console.log = console.info = console.debug = console.error;
}

/**
 * Starts a language server on standard input and output. The promise is kept once it listens, and the process ends
 * when the editor says so. It needs the packages `vscode-languageserver` and `vscode-languageserver-textdocument`.
 *
 * @example
 * await serveLanguage(Step, { records: true });
 */
export async function serveLanguage(described: SchemaOrRouter, options: LanguageServiceOptions = {}): Promise<void> {
  const service = languageService(described, options);
  const [lsp, texts] = await Promise.all([
    import("vscode-languageserver/node"),
    import("vscode-languageserver-textdocument"),
  ]).catch(explainMissing);
  keepOutputClean();
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const files = new lsp.TextDocuments(texts.TextDocument);
  const documents = new Map<string, LanguageDocument>();

  /** A handler that answers null for a file that is not open. */
  function about<Params extends { textDocument: TextDocumentIdentifier }, Answer>(
    answer: (document: LanguageDocument, file: TextDocument, params: Params) => Answer,
  ): (params: Params) => Answer | null {
    return (params) => {
      const { uri } = params.textDocument;
      const [document, file] = [documents.get(uri), files.get(uri)];
      return document && file ? answer(document, file, params) : null;
    };
  }

  connection.onInitialize(() => ({
    serverInfo: { name: "argot" },
    capabilities: {
      textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
      codeActionProvider: { codeActionKinds: ["quickfix"] },
      completionProvider: { triggerCharacters: [..."([{:=.-\"'"] },
      hoverProvider: true,
      semanticTokensProvider: { legend: { tokenTypes: Object.values(TOKEN_TYPES), tokenModifiers: [] }, full: true },
      documentFormattingProvider: true,
    },
  }));
  files.onDidChangeContent(({ document: file }) => {
    const { uri, version } = file;
    // If a user's function throws, no answer may come from the text as it was.
    documents.delete(uri);
    const document = service.open(file.getText());
    documents.set(uri, document);
    connection.sendDiagnostics({
      uri,
      version,
      diagnostics: document.diagnostics.map((each) => diagnosticOf(file, each)),
    });
  });
  files.onDidClose(({ document: { uri } }) => {
    documents.delete(uri);
    connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onCodeAction(about(({ diagnostics }, file, { range }) => actionsIn(file, diagnostics, range, options)));
  connection.onCompletion(
    about(async (document, changing, { position }) => {
      // The file may change while a user's function answers.
      const file = texts.TextDocument.create(changing.uri, "", 0, changing.getText());
      const suggestions = await document.complete(file.offsetAt(position));
      return { isIncomplete: true, items: suggestions.map((each, index) => itemOf(file, each, index)) };
    }),
  );
  connection.onHover(
    about((document, file, { position }) => {
      const hover = document.hover(file.offsetAt(position));
      return hover && { range: rangeOf(file, hover), contents: { kind: lsp.MarkupKind.PlainText, value: hover.text } };
    }),
  );
  connection.languages.semanticTokens.on(about((document, file) => ({ data: encodeTokens(file, document.tokens()) })));
  connection.onDocumentFormatting(about((document, file) => document.format().map((change) => editOf(file, change))));
  files.listen(connection);
  connection.listen();
}
