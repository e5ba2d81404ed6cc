import * as vscode from 'vscode';
import { answer, inform } from '../../report';
import { writeHostFile } from '../document/host-file';
import type { DiskPanel, PageRequest } from '../editor/panel';
import { baseName, beside, stemOf } from '../locations';
import { toHostStem } from '../../../core/petscii/host-names';

/** Saves what the page shows, as a picture or as text, by the ending that the user gives. */
export async function exportContents(
  { document }: DiskPanel,
  request: PageRequest & { type: 'export' },
): Promise<void> {
  const { name, png, text, prefersText } = request;
  const forms = Object.entries({ 'PNG picture': png && 'png', Text: text && 'txt' }).filter(([, ending]) => ending);
  if (prefersText) forms.reverse();
  const stem = name?.length ? toHostStem(name, true) : stemOf(document.uri);
  const uri = await answer(
    vscode.window.showSaveDialog({
      title: png && text ? 'Export as .png or .txt' : 'Export',
      defaultUri: beside(document.uri, `${stem}.${forms[0][1]}`),
      filters: Object.fromEntries(forms.map(([label, ending]) => [label, [`${ending}`]])),
    }),
  );
  const bytes = (/\.png$/i.test(uri.path) ? png : text) ?? png ?? text;
  if (!bytes) return;
  await writeHostFile(uri, bytes);
  inform(`Exported ${baseName(uri)}.`);
}
