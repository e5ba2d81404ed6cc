import type * as lsp from 'vscode-languageserver';

export interface Answers {
  diagnostics(): lsp.Diagnostic[];
  hover(position: lsp.Position): lsp.Hover | undefined;
  completion(position: lsp.Position): lsp.CompletionItem[];
  definition(position: lsp.Position): lsp.Location[];
  references(position: lsp.Position, withDeclaration: boolean): lsp.Location[];
  renameRange(position: lsp.Position): lsp.Range | undefined;
  /** Throws a `HalftrackError` for a name that would change what the program does. */
  rename(position: lsp.Position, name: string): lsp.WorkspaceEdit;
  outline(): lsp.DocumentSymbol[];
  inlayHints(range: lsp.Range): lsp.InlayHint[];
}

/** Text from a file, made to stay text in Markdown. */
export const escaped = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

/** The same as a block of code. */
export const fenced = (text: string, language = ''): string =>
  `\`\`\`${language}\n${text.replaceAll('```', '`\u200b``')}\n\`\`\``;

export function markdown(parts: readonly (string | undefined)[], range?: lsp.Range): lsp.Hover | undefined {
  const value = parts.filter(Boolean).join('\n\n');
  return value ? { contents: { kind: 'markdown', value }, range } : undefined;
}
