// A client of `halftrack lsp`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { CLI } from './cli';

const CAPABLE = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

export async function startServer(folder: string, capabilities: object = CAPABLE) {
  const child = spawn(process.execPath, [CLI, 'lsp']);
  const connection = lsp.createMessageConnection(
    new lsp.StreamMessageReader(child.stdout),
    new lsp.StreamMessageWriter(child.stdin),
  );
  const waiting = new Map<string, (diagnostics: lsp.Diagnostic[]) => void>();
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) =>
    waiting.get(`${uri} ${version}`)?.(diagnostics),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
  let version = 0;

  /** Opens a text, and waits for its diagnostics. */
  async function open(name: string, text: string) {
    const textDocument = { uri: pathToFileURL(join(folder, name)).href };
    const checked = (method: string, make: (document: object) => object) =>
      new Promise<lsp.Diagnostic[]>((resolve) => {
        waiting.set(`${textDocument.uri} ${++version}`, resolve);
        void connection.sendNotification(`textDocument/${method}`, make({ ...textDocument, version }));
      });
    const diagnostics = await checked('didOpen', (document) => ({
      textDocument: { ...document, languageId: 'plaintext', text },
    }));
    /** Just inside the first place that has this text. */
    const at = (piece: string) => {
      const before = text.slice(0, text.indexOf(piece)).split('\n');
      return { line: before.length - 1, character: before.at(-1)!.length };
    };
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    const ask = (method: string, piece = '', more = {}): Promise<any> =>
      connection.sendRequest(`textDocument/${method}`, { textDocument, position: at(piece), ...more });
    return {
      problems: diagnostics.map(({ range, message }) => `${range.start.line + 1}: ${message}`),
      ask,
      hover: async (piece: string) =>
        ((await ask('hover', piece))?.contents.value.replaceAll('\\', '') ?? '') as string,
      insert: (piece: string, added: string) =>
        checked('didChange', (document) => ({
          textDocument: document,
          contentChanges: [{ range: { start: at(piece), end: at(piece) }, text: added }],
        })),
    };
  }

  return { open, child, stop: () => (child.stdin.end(), once(child, 'exit')) };
}
