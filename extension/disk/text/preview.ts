// A BASIC listing beside its text, as the C64 would show it.
import * as vscode from 'vscode';
import { printedListing } from '../../../core/basic/inspect';
import { tokenize } from '../../../core/basic/tokenize';
import { HalftrackError, messageOf } from '../../../core/errors';
import { fromListingPage, type FromListingPage, type ToListingPage } from '../../../webview/listing/messages';
import { openPage } from '../../webview-page';
import { baseName, targetOf } from '../locations';

const DELAY_MS = 100;

const previews = new Map<vscode.TextDocument, vscode.WebviewPanel>();

function listingOf(document: vscode.TextDocument): ToListingPage {
  try {
    return { type: 'listing', lines: printedListing(tokenize(document.getText())).map((line) => [...line]) };
  } catch (error) {
    return { type: 'error', message: messageOf(error) };
  }
}

export async function previewListing(extensionUri: vscode.Uri, argument: unknown): Promise<void> {
  const uri = targetOf(argument);
  if (!uri) throw new HalftrackError('Open a BASIC listing first.', 'refused');
  const document = await vscode.workspace.openTextDocument(uri);
  if (previews.has(document)) return previews.get(document)?.reveal(undefined, true);
  const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  const panel = vscode.window.createWebviewPanel('halftrack.listing', `Preview ${baseName(uri)}`, where);
  const send = (): void => page.post(listingOf(document));
  const page = openPage<ToListingPage, FromListingPage>(panel.webview, {
    extensionUri,
    name: 'listing',
    accepts: fromListingPage,
    onMessage: send,
  });
  let timer: NodeJS.Timeout | undefined;
  const listener = vscode.workspace.onDidChangeTextDocument((change) => {
    if (change.document !== document) return;
    clearTimeout(timer);
    timer = setTimeout(send, DELAY_MS);
  });
  previews.set(document, panel);
  panel.onDidDispose(() => {
    clearTimeout(timer);
    previews.delete(document);
    vscode.Disposable.from(listener, page).dispose();
  });
}
