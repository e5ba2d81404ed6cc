// The two languages claim no file extension, since other extensions want .asm and .bas too. A file gets one of them
// only if nothing better has: it is plain text, or VS Code has taken it for Visual Basic.
import * as vscode from 'vscode';
import { textFormOf } from '../disk/locations';
import { registerCommands, reporting } from '../report';
import { renumberLines, setDialect } from './basic-commands';
import { ASM, BASIC } from './ids';

const ASSEMBLY_FILE = /\.(asm|a|s|acme|src|a65|inc)$/i;
/** In a file of that name, a line that only a 6502 assembler would take. */
const ASSEMBLY_LINE = /^[^;\n]*(?:\b(?:lda|sta|ldx|ldy|jsr|rts)\b|![a-z]{2}|\*\s*=|=\s*\$[\da-f])/im;
const BASIC_LINE = /^\s*(?:\d+\s*\S|;)/;
const SAMPLE_LINES = 200;

function languageFor(document: vscode.TextDocument): string | undefined {
  const { uri, languageId } = document;
  const form = textFormOf(uri);
  if (form) return { bas: BASIC, asm: ASM, txt: undefined }[form];
  if (languageId !== 'plaintext' && languageId !== 'vb') return undefined;
  const sample = document.getText(new vscode.Range(0, 0, SAMPLE_LINES, 0));
  const isNew = sample.trim() === '';
  if (/\.bas$/i.test(uri.path)) return isNew || BASIC_LINE.test(sample) ? BASIC : undefined;
  return ASSEMBLY_FILE.test(uri.path) && (isNew || ASSEMBLY_LINE.test(sample)) ? ASM : undefined;
}

export function activateLanguages(context: vscode.ExtensionContext): void {
  /** A document is given its language once, so that the user can choose another. */
  const seen = new WeakSet<vscode.TextDocument>();
  let started = false;
  const opened = (document: vscode.TextDocument): void => {
    const language = seen.has(document) ? undefined : languageFor(document);
    seen.add(document);
    if (language && language !== document.languageId) void vscode.languages.setTextDocumentLanguage(document, language);
    if (started || (document.languageId !== ASM && document.languageId !== BASIC)) return;
    started = true;
    void reporting(async () =>
      context.subscriptions.push(await (await import('./language-client.js')).startClient(context)),
    );
  };
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(opened),
    registerCommands({ renumber: renumberLines, setDialect }),
  );
  vscode.workspace.textDocuments.forEach(opened);
}
