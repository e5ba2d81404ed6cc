// Labels and comments in a disassembly.
import * as vscode from 'vscode';
import { writeHostFile } from '../disk/document/host-file';
import { answer } from '../report';
import { ask, uriOf } from './session';

/** A row of code or data ends with its address. */
const ADDRESS = / ; ([\dA-F]{4})\b/;

/** For the instruction under the cursor, or else for an address that is asked for. */
export async function annotate(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const isListing = editor?.document.uri.scheme === 'debug';
  const rows = isListing ? editor.document.getText().split('\n') : [];
  const row = rows.findIndex((text, at) => at >= (editor?.selection.active.line ?? 0) && ADDRESS.test(text));
  const title = 'Label or Comment';
  const prompt = (options: vscode.InputBoxOptions): Promise<string> =>
    answer(vscode.window.showInputBox({ title, ...options }));
  const found = row < 0 ? '' : `$${ADDRESS.exec(rows[row])?.[1]}`;
  const before = rows.slice(Math.max(0, row - 2), Math.max(0, row));
  const above = before.slice(before.findLastIndex((text) => ADDRESS.test(text)) + 1);
  const expression = await prompt({ prompt: 'The address of code or of a variable.', value: found });
  const [oldLabel, oldComment] = [/^(?!(?:code|data|entry)_)(\w+)/, /^; (.*)/].map((form) =>
    expression === found ? above.flatMap((text) => form.exec(text)?.[1] ?? []).at(-1) : undefined,
  );
  const label = await prompt({ prompt: 'Its label, or nothing.', value: oldLabel });
  const comment = await prompt({ prompt: 'A comment, or nothing.', value: oldComment });
  const { path, text } = await ask('halftrack/annotate', {
    path: isListing ? editor.document.uri.path : undefined,
    expression,
    label,
    comment,
  });
  await writeHostFile(uriOf(path), new TextEncoder().encode(text));
}
