// Above a SYS that starts machine code in the same file, a link to its disassembly.
import * as vscode from 'vscode';
import { sysEntry } from '../../../core/basic/inspect';
import { readProgram } from '../../../core/basic/program';
import { tokenize } from '../../../core/basic/tokenize';
import { hexWord } from '../../../core/bytes';
import { TEXT_SCHEME } from '../locations';

function entryOf(text: string): number | undefined {
  try {
    const prg = tokenize(text);
    const [entry = -1, { loadAddress }] = [sysEntry(prg), readProgram(prg)];
    return entry >= loadAddress && entry < loadAddress + prg.length - 2 ? entry : undefined;
  } catch {
    // The language server says what is wrong with the text.
    return undefined;
  }
}

function provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
  const text = document.getText();
  const entry = entryOf(text);
  if (entry === undefined) return [];
  const at = document.positionAt(text.search(new RegExp(`(sys|sY)[ (0]*${entry}`, 'i')));
  const command = {
    title: `Disassemble from ${hexWord(entry)}`,
    command: 'halftrack.openDisassembly',
    arguments: [document.uri, entry],
  };
  return [new vscode.CodeLens(new vscode.Range(at, at), command)];
}

export function registerSysLinks(): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider({ scheme: TEXT_SCHEME, pattern: '**/*.bas' }, { provideCodeLenses });
}
