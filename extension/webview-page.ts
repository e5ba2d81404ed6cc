import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import type { Check } from '../webview/protocol';

/** The extension's end of a page: typed messages out, validated messages in. */
export interface Page<ToPage> extends vscode.Disposable {
  post(message: ToPage): void;
}

export interface PageOptions<FromPage> {
  extensionUri: vscode.Uri;
  /** The page's folder under webview/. */
  name: string;
  /** Messages that fail this check are dropped. */
  accepts: Check<FromPage>;
  onMessage(message: FromPage): void;
}

/** Loads one of the built pages. It can run its own script and style, and reach nothing else. */
export function openPage<ToPage, FromPage>(webview: vscode.Webview, options: PageOptions<FromPage>): Page<ToPage> {
  const folder = vscode.Uri.joinPath(options.extensionUri, 'dist', 'webview');
  const asset = (extension: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, `${options.name}.${extension}`)).toString();
  const nonce = randomBytes(16).toString('hex');
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource} 'nonce-${nonce}'`,
    `font-src ${webview.cspSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  const listener = webview.onDidReceiveMessage((message: unknown) => {
    if (options.accepts(message)) options.onMessage(message);
  });
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta property="csp-nonce" content="${nonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${asset('css')}">
<script defer nonce="${nonce}" src="${asset('js')}"></script>
</head>
<body></body>
</html>`;
  return { post: (message) => void webview.postMessage(message), dispose: () => listener.dispose() };
}
