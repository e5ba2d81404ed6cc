// A file's bytes as text, and back. The URI's ending says which kind of text.
import type * as vscode from 'vscode';
import { detokenize } from '../../../core/basic/detokenize';
import { tokenize } from '../../../core/basic/tokenize';
import { linesToPetscii, petsciiToLines } from '../../../core/petscii/lines';
import { decodeText } from '../../../core/text';
import { disassembleProgram } from '../../../core/workbench/addresses';
import { textFormOf } from '../locations';

export function toText(uri: vscode.Uri, data: Uint8Array): string {
  const form = textFormOf(uri);
  return form === 'bas' ? detokenize(data) : form === 'asm' ? disassembleProgram(data) : petsciiToLines(data);
}

export function fromText(uri: vscode.Uri, content: Uint8Array): Uint8Array {
  const [form, text] = [textFormOf(uri), decodeText(content)];
  return form === 'bas' ? tokenize(text) : linesToPetscii(text);
}
