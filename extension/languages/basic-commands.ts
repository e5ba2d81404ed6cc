import * as vscode from 'vscode';
import { renumberEdits } from '../../core/basic/analysis/renumber';
import { readSource } from '../../core/basic/analysis/source';
import { detokenize } from '../../core/basic/detokenize';
import type { DialectName } from '../../core/basic/dialects';
import { tokenize } from '../../core/basic/tokenize';
import { HalftrackError } from '../../core/errors';
import { TEXT_SCHEME } from '../disk/locations';
import { answer, askFor } from '../report';
import { BASIC } from './ids';

const DIALECTS: { label: string; description: string; name: DialectName }[] = [
  { label: 'BASIC V2', description: 'C64, VIC-20', name: '2.0' },
  { label: 'BASIC 3.5', description: 'C16, Plus/4', name: '3.5' },
  { label: 'BASIC 4.0', description: 'PET', name: '4.0' },
  { label: 'BASIC 7.0', description: 'C128', name: '7.0' },
  { label: "Simons' BASIC", description: 'C64', name: 'simons' },
  { label: 'Laser BASIC', description: 'C64, and BASIC Lightning', name: 'laser' },
  { label: 'BASIC 65', description: 'MEGA65', name: '65' },
];

function listingEditor(): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== BASIC) throw new HalftrackError('Open a BASIC listing first.', 'refused');
  return editor;
}

/** The selected lines, or else all. */
export async function renumberLines(): Promise<void> {
  const editor = listingEditor();
  const { selection, document } = editor;
  const source = readSource(document.getText());
  const last = selection.end.line - Number(selection.end.character === 0);
  const chosen = selection.isSingleLine
    ? []
    : source.lines.filter(({ row }) => row >= selection.start.line && row <= last);
  const options = {
    title: 'Renumber',
    value: `${chosen.at(0)?.number ?? 10},10`,
    prompt: 'The first number, a comma and the step.',
  };
  const edits = await askFor(options, (text) => {
    const [start, step = 10] = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
    return renumberEdits(source, { start, step, from: chosen.at(0)?.number, to: chosen.at(-1)?.number });
  });
  await editor.edit((builder) =>
    edits.forEach(({ row, start, end, text }) => builder.replace(new vscode.Range(row, start, row, end), text)),
  );
}

/** A program's bytes stay, and are listed anew. A source's text stays, and is marked. */
export async function setDialect(): Promise<void> {
  const editor = listingEditor();
  const { name } = await answer(vscode.window.showQuickPick(DIALECTS, { title: 'BASIC Dialect' }));
  const { document } = editor;
  const text = document.getText();
  const marked = `;@dialect ${name}\n${text.replace(/^\s*;@dialect\b.*\r?\n?/im, '')}`;
  const changed = document.uri.scheme === TEXT_SCHEME ? detokenize(tokenize(text), { dialect: name }) : marked;
  await editor.edit((builder) => builder.replace(new vscode.Range(0, 0, document.lineCount, 0), changed));
}
