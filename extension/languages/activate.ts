// The two languages claim no file extension, since other extensions want .asm and .bas too. A file gets one of them
// only if nothing better has: it is plain text, or VS Code has taken it for Visual Basic.
import * as vscode from 'vscode';
import { is6502Source } from '../../core/asm/foreign';
import { textFormOf } from '../disk/locations';
import { registerCommands, reporting } from '../report';
import { renumberLines, setDialect } from './basic-commands';
import { ASM, BASIC, isForeignAssembly } from './ids';

const ASSEMBLY_FILE = /\.(asm|a|s|acme|src|a65|inc)$/i;
/** A numbered line, a directive of ours, or what other editors put first. Visual Basic and FreeBASIC have none. */
const BASIC_LINE = /^\s*(?:\d+\s*\S|;)|^(?:!-|#RetroDevStudio|#C64Studio)|^\s*(?:poke\s*\d|print\s*"\{|sys\s*\d)/im;
const NOT_BASIC = /^\s*(?:Attribute VB_|Option Explicit|(?:Public |Private |End )(?:Sub|Function)\b)/im;
const SAMPLE_LINES = 200;

function languageFor(document: vscode.TextDocument): string | undefined {
  const { uri, languageId } = document;
  const form = textFormOf(uri);
  if (form) return { bas: BASIC, asm: ASM, txt: undefined }[form];
  if (languageId !== 'plaintext' && languageId !== 'vb') return undefined;
  const sample = document.getText(new vscode.Range(0, 0, SAMPLE_LINES, 0));
  const isNew = sample.trim() === '';
  if (/\.bas$/i.test(uri.path))
    return isNew || (BASIC_LINE.test(sample) && !NOT_BASIC.test(sample)) ? BASIC : undefined;
  return ASSEMBLY_FILE.test(uri.path) && (isNew || is6502Source(document.getText())) ? ASM : undefined;
}

export function activateLanguages(context: vscode.ExtensionContext): void {
  /** A document is given its language once, so that the user can choose another. */
  const seen = new WeakSet<vscode.TextDocument>();
  let started = false;
  const opened = (document: vscode.TextDocument): void => {
    const language = seen.has(document) ? undefined : languageFor(document);
    seen.add(document);
    if (language && language !== document.languageId) void vscode.languages.setTextDocumentLanguage(document, language);
    if (started || !([ASM, BASIC].includes(document.languageId) || isForeignAssembly(document))) return;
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
