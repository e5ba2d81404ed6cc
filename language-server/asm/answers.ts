import {
  CompletionItemKind,
  SymbolKind,
  type CompletionItem,
  type DocumentSymbol,
  type Location,
  type Position,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { MNEMONICS } from '../../core/asm/mnemonics';
import type { NameUse } from '../../core/asm/names';
import { DIRECTIVES } from '../../core/asm/syntax/directive-table';
import { hexWord } from '../../core/bytes';
import { HalftrackError } from '../../core/errors';
import type { Answers } from '../language';
import { diagnostics } from './checks';
import { cycleHints } from './cycles';
import { AsmDocument, rangeOf } from './document';
import type { Workspace } from './files';
import { hover } from './hover';
import { OPCODE_HELP } from './opcode-help';

const KINDS = {
  label: SymbolKind.Function,
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  macro: SymbolKind.Operator,
};

const isNamed = ({ name }: NameUse): boolean => name.reach !== 'forward' && name.reach !== 'backward';

function rename(document: AsmDocument, position: Position, wanted: string): WorkspaceEdit {
  const use = document.nameAt(position);
  if (!use || !isNamed(use)) throw new HalftrackError('There is no name here to change.', 'refused');
  const prefix = /^[.@]?/.exec(use.name.text)?.[0] ?? '';
  const text = wanted.trim().startsWith(prefix) ? wanted.trim() : prefix + wanted.trim();
  if (!(prefix ? /^\w+$/ : /^[a-z_]\w*$/i).test(text.slice(prefix.length)))
    throw new HalftrackError(
      `A name is letters, digits and _${prefix ? `, after its ${prefix}` : ', and starts with no digit'}.`,
      'refused',
    );
  if (MNEMONICS.has(text.toLowerCase())) throw new HalftrackError(`"${text}" is an instruction.`, 'refused');
  const key = use.key.slice(0, -use.name.text.length) + text;
  const clash = document.names.find((other) => other.key === key && other.key !== use.key);
  if (clash) throw new HalftrackError(`"${text}" is already in use, at line ${clash.name.line}.`, 'refused');
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, name } of document.usesOf(use))
    (changes[document.workspace.uriOf(file)] ??= []).push({ range: rangeOf(name), newText: text });
  return { changes };
}

/** A local label is listed under the label or the macro before it. */
function outline(document: AsmDocument): DocumentSymbol[] {
  const symbols: DocumentSymbol[] = [];
  const seen = new Set<string>();
  for (const use of document.names) {
    const { file, name, defines, key, lastLine } = use;
    if (file !== document.path || !defines || !isNamed(use) || (defines === 'variable' && seen.has(key))) continue;
    seen.add(key);
    const selectionRange = rangeOf(name);
    const end = lastLine
      ? { line: lastLine - 1, character: document.rows[lastLine - 1]?.length ?? 0 }
      : selectionRange.end;
    const symbol = {
      name: name.text,
      kind: KINDS[defines],
      range: { start: selectionRange.start, end },
      selectionRange,
      children: [],
    };
    const parent = symbols.at(-1);
    if (name.reach === 'global' || !parent || (parent.kind !== KINDS.label && parent.kind !== KINDS.macro))
      symbols.push(symbol);
    else {
      parent.children?.push(symbol);
      if (end.line >= parent.range.end.line)
        parent.range = {
          start: parent.range.start,
          end: { line: end.line, character: document.rows[end.line].length },
        };
    }
  }
  return symbols;
}

function completion(document: AsmDocument, { line, character }: Position): CompletionItem[] {
  const before = (document.rows[line] ?? '').slice(0, character);
  if (/[;"]/.test(before)) return [];
  const [typed] = /[!+.@]?\w*$/.exec(before.slice(-100)) ?? [''];
  const range = { start: { line, character: character - typed.length }, end: { line, character } };
  const item = (label: string, kind: CompletionItemKind, detail?: string): CompletionItem => ({
    label,
    kind,
    detail,
    textEdit: { range, newText: label },
  });
  if (typed.startsWith('!'))
    return DIRECTIVES.map(({ name, description }) => item(`!${name}`, CompletionItemKind.Keyword, description));
  const head = before.slice(0, range.start.character).split(/[:{]/).at(-1) ?? '';
  const startsStatement = /^\S*\s+$|^$/.test(head) && !MNEMONICS.has(head.trim().toLowerCase());
  const defined = [
    ...new Map(document.names.filter((use) => use.defines && isNamed(use)).map((use) => [use.name.text, use])).values(),
  ];
  if (startsStatement) {
    const macros = defined
      .filter(({ defines }) => defines === 'macro')
      .map(({ name }) => item(`+${name.text}`, CompletionItemKind.Operator));
    return [
      ...macros,
      ...[...OPCODE_HELP].map(([name, { meaning }]) => item(name, CompletionItemKind.Keyword, meaning)),
    ];
  }
  if (typed.startsWith('+')) range.start.character++;
  const values = new Map(document.assembly?.info.symbols.map(({ name, value }) => [name, hexWord(value & 0xffff)]));
  return defined
    .filter(({ defines }) => defines !== 'macro')
    .map(({ name }) => item(name.text, CompletionItemKind.Variable, values.get(name.text)));
}

export function asmAnswers(path: string, text: string, workspace: Workspace): Answers {
  const document = new AsmDocument(path, text, workspace);
  const located = (position: Position, wanted: (use: NameUse) => boolean): Location[] => {
    const use = document.nameAt(position);
    return (use ? document.usesOf(use) : [])
      .filter(wanted)
      .map(({ file, name }) => ({ uri: workspace.uriOf(file), range: rangeOf(name) }));
  };
  return {
    diagnostics: () => diagnostics(document),
    hover: (position) => hover(document, position),
    completion: (position) => completion(document, position),
    definition: (position) => located(position, ({ defines }) => defines !== undefined),
    references: (position, withDeclaration) => located(position, ({ defines }) => withDeclaration || !defines),
    renameRange(position) {
      const use = document.nameAt(position);
      return use && isNamed(use) ? rangeOf(use.name) : undefined;
    },
    rename: (position, name) => rename(document, position, name),
    outline: () => outline(document),
    inlayHints: (range) => cycleHints(document, range),
  };
}
