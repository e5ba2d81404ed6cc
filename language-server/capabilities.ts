// Answers, cut down to what the client has said that it understands.
import type * as lsp from 'vscode-languageserver';

/** Markdown as its reader would see it, but for the tables. */
function plainText(markdown: string): string {
  return markdown.replace(/^```.*\n?|^\|[-|]+\n|\\(.)|\*\*|`/gm, (_, escaped = '') => escaped as string).trim();
}

export class ClientAbilities {
  constructor(private readonly stated: lsp.ClientCapabilities = {}) {}

  get preparesRename(): boolean {
    return this.stated.textDocument?.rename?.prepareSupport === true;
  }

  get appliesEdits(): boolean {
    return this.stated.workspace?.applyEdit === true;
  }

  hover(hover?: lsp.Hover): lsp.Hover | undefined {
    if (!hover || this.stated.textDocument?.hover?.contentFormat?.includes('markdown')) return hover;
    return { ...hover, contents: { kind: 'plaintext', value: plainText((hover.contents as lsp.MarkupContent).value) } };
  }

  completion(items: lsp.CompletionItem[]): lsp.CompletionItem[] {
    if (this.stated.textDocument?.completion?.completionItem?.documentationFormat?.includes('markdown')) return items;
    return items.map((item) =>
      typeof item.documentation === 'object' ? { ...item, documentation: plainText(item.documentation.value) } : item,
    );
  }

  outline(uri: string, symbols: lsp.DocumentSymbol[]): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    if (this.stated.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
    const flat = (list: lsp.DocumentSymbol[], containerName?: string): lsp.SymbolInformation[] =>
      list.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind, location: { uri, range }, containerName },
        ...flat(children, name),
      ]);
    return flat(symbols);
  }
}
