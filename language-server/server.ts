// The Language Server Protocol, for BASIC and for 6502 assembly.
import {
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { RenumberOptions } from '../core/basic/analysis/renumber';
import { readSource } from '../core/basic/analysis/source';
import { HalftrackError, messageOf } from '../core/errors';
import { includesBeside, symbolsBeside } from '../platform/basic';
import { asmAnswers } from './asm/answers';
import { pathOf, Workspace } from './asm/files';
import { basicAnswers } from './basic/answers';
import { renumbering } from './basic/navigation';
import { ClientAbilities } from './capabilities';
import { connect } from './connect';
import type { Answers } from './language';

const RENUMBER = 'halftrack.server.renumber';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['"', '{', ',', '!', '@'] },
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  inlayHintProvider: true,
  executeCommandProvider: { commands: [RENUMBER] },
};

const isBasic = ({ languageId, uri }: TextDocument): boolean =>
  /bas/i.test(languageId) || (!/asm/i.test(languageId) && /\.bas$/i.test(uri));

export function serve(): void {
  const connection = connect();
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(() => changed(...documents.all()));
  let client = new ClientAbilities();
  const analysed = new Map<string, Answers>();
  /** The documents whose diagnostics are out of date, the most urgent first. */
  let stale: string[] = [];
  let timer: NodeJS.Timeout | undefined;

  const answersFor = (uri: string): Answers | undefined => {
    const document = documents.get(uri);
    if (document && !analysed.has(uri))
      analysed.set(
        uri,
        isBasic(document)
          ? basicAnswers(uri, document.getText(), {
              includes: includesBeside(pathOf(uri), workspace.files),
              symbol: symbolsBeside(pathOf(uri), () => undefined),
            })
          : asmAnswers(pathOf(uri), document.getText(), workspace),
      );
    return analysed.get(uri);
  };
  const answer = <Result>(uri: string, ask: (answers: Answers) => Result): Result | null | ResponseError<void> => {
    try {
      const answers = answersFor(uri);
      return (answers && ask(answers)) ?? null;
    } catch (error) {
      if (error instanceof HalftrackError) return new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      throw error;
    }
  };
  // One document at a time, so that changes which have piled up meanwhile are taken in first.
  const publish = (): void => {
    const uri = stale.shift();
    if (uri === undefined) return;
    timer = setTimeout(publish, 30);
    try {
      const diagnostics = answersFor(uri)?.diagnostics() ?? [];
      if (workspace.isWaiting && documents.get(uri)) return;
      void connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics });
    } catch (error) {
      connection.console.error(`Cannot check ${uri}: ${messageOf(error)}`);
    }
  };
  /** A source may be included by any other. */
  const changed = (...edited: TextDocument[]): void => {
    const others = edited.every(isBasic) ? [] : documents.all().filter((each) => !isBasic(each));
    const uris = [...edited, ...others].map(({ uri }) => uri);
    for (const uri of uris) analysed.delete(uri);
    stale = [...new Set([...uris, ...stale])];
    clearTimeout(timer);
    timer = setTimeout(publish, 0);
  };

  documents.onDidChangeContent(({ document }) => {
    workspace.open.set(pathOf(document.uri), { uri: document.uri, text: document.getText() });
    changed(document);
  });
  documents.onDidClose(({ document }) => {
    workspace.open.delete(pathOf(document.uri));
    changed(document);
  });
  const filesChanged = (): void => {
    workspace.forget();
    changed(...documents.all());
  };
  documents.onDidSave(filesChanged);
  connection.onDidChangeWatchedFiles(filesChanged);
  connection.onInitialize(({ capabilities, initializationOptions }) => {
    client = new ClientAbilities(capabilities);
    if (initializationOptions?.readsFiles) workspace.fetch = (uri) => connection.sendRequest('halftrack/read', { uri });
    return {
      capabilities: { ...CAPABILITIES, renameProvider: client.preparesRename ? { prepareProvider: true } : true },
      serverInfo: { name: 'halftrack', version: process.env.HALFTRACK_VERSION },
    };
  });
  connection.onHover(({ textDocument: { uri }, position }) =>
    answer(uri, (each) => client.hover(each.hover(position))),
  );
  connection.onCompletion(({ textDocument: { uri }, position }) =>
    answer(uri, (each) => client.completion(each.completion(position))),
  );
  connection.onDefinition(({ textDocument: { uri }, position }) => answer(uri, (each) => each.definition(position)));
  connection.onReferences(({ textDocument: { uri }, position, context }) =>
    answer(uri, (each) => each.references(position, context.includeDeclaration)),
  );
  connection.onPrepareRename(({ textDocument: { uri }, position }) =>
    answer(uri, (each) => each.renameRange(position)),
  );
  connection.onRenameRequest(({ textDocument: { uri }, position, newName }) =>
    answer(uri, (each) => each.rename(position, newName)),
  );
  connection.onDocumentSymbol(({ textDocument: { uri } }) =>
    answer(uri, (each) => client.outline(uri, each.outline())),
  );
  connection.languages.inlayHint.on(({ textDocument: { uri }, range }) =>
    answer(uri, (each) => each.inlayHints(range)),
  );
  connection.onExecuteCommand(({ arguments: [uri, options = {}] = [] }) =>
    answer(uri, () => {
      const edits = renumbering(readSource(documents.get(uri)?.getText() ?? ''), options as RenumberOptions);
      const edit = { changes: { [uri]: edits } };
      return client.appliesEdits ? void connection.workspace.applyEdit(edit) : edit;
    }),
  );
  documents.listen(connection);
  connection.listen();
}
