// VS Code allows breakpoints by language. package.json names those of the assembly extensions that are known, and for
// any other the user is offered the setting that allows them everywhere.
import * as vscode from 'vscode';
import { plain } from '../report';
import { onAdapterEvent, uriOf } from './session';

const EVERYWHERE = 'debug.allowBreakpointsEverywhere';

function allowedLanguages(): Set<string> {
  type Manifest = { contributes?: { breakpoints?: { language: string }[] } };
  return new Set(
    vscode.extensions.all.flatMap(
      ({ packageJSON }) => (packageJSON as Manifest).contributes?.breakpoints?.map(({ language }) => language) ?? [],
    ),
  );
}

export function allowBreakpointsInSources(): vscode.Disposable {
  let asked = false;
  return onAdapterEvent('halftrack/launched', async ({ sources }) => {
    const settings = vscode.workspace.getConfiguration();
    const allowed = allowedLanguages();
    const paths = sources.map((name) => uriOf(name).toString().toLowerCase());
    const barred = vscode.workspace.textDocuments.find(
      ({ uri, languageId }) => paths.includes(uri.toString().toLowerCase()) && !allowed.has(languageId),
    );
    if (asked || !barred || settings.get(EVERYWHERE)) return;
    asked = true;
    const message = `VS Code allows no breakpoints in the language "${barred.languageId}", which a source of this program has.`;
    if (await vscode.window.showInformationMessage(plain(message), 'Allow Them in This Workspace'))
      await settings.update(EVERYWHERE, true);
  });
}
