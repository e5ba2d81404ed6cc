import { CompletionItemKind, type CompletionItem, type Position } from 'vscode-languageserver';
import { DOS_COMMANDS, FILE_MODES, FILE_TYPES } from '../../core/basic/analysis/dos-commands';
import { findDosMessages } from '../../core/basic/analysis/dos-messages';
import { placeOf, textAt, type Source, type SourceLine } from '../../core/basic/analysis/source';
import { DIALECT_NAMES } from '../../core/basic/dialects';
import { DIRECTIVES } from '../../core/basic/directives';
import { DISK_COMMANDS, FUNCTIONS } from '../../core/basic/parser/ops';
import { modeAfter, type Mode } from '../../core/basic/tokens';
import { hexByte } from '../../core/bytes';
import { escapeName } from '../../core/petscii/escapes';
import { helpFor } from './keyword-help';
import { lineAt, rangeOf } from './places';

/** What to offer, and how many characters before the cursor it replaces. */
interface Offer {
  readonly typed: number;
  readonly items: CompletionItem[];
}

const NOTHING: Offer = { typed: 0, items: [] };
const inCase = ({ capitals }: Source, text: string): string => (capitals ? text.toUpperCase() : text.toLowerCase());

function directives(before: string): Offer {
  const [, dialect] = /^\s*;@dialect\s+(\S*)$/.exec(before) ?? [];
  if (dialect !== undefined)
    return {
      typed: dialect.length,
      items: DIALECT_NAMES.map((label) => ({ label, kind: CompletionItemKind.EnumMember })),
    };
  const [, name] = /^\s*;@(\w*)$/.exec(before) ?? [];
  if (name === undefined) return NOTHING;
  return {
    typed: name.length,
    items: Object.entries(DIRECTIVES).map(([label, detail]) => ({ label, detail, kind: CompletionItemKind.Keyword })),
  };
}

function escapes(typed: string, closed: boolean): Offer {
  const items = Array.from({ length: 256 }, (_, byte): CompletionItem[] => {
    const label = escapeName(byte);
    if (!label || label.startsWith('$')) return [];
    return [
      {
        label,
        detail: `${hexByte(byte)}, chr$(${byte})`,
        sortText: hexByte(byte),
        kind: CompletionItemKind.Constant,
        insertText: closed ? label : `${label}}`,
      },
    ];
  });
  return { typed: typed.length, items: items.flat() };
}

/** Inside a string: the drive's commands at the start of one, and types and modes after a file's name. */
function dosWords(source: Source, line: SourceLine, before: string): Offer {
  const quote = before.lastIndexOf('"');
  const inside = before.slice(quote + 1);
  const message = findDosMessages(source).find((found) => {
    const { start, end } = placeOf(line, found);
    return found.line === line && start <= quote && quote < end;
  });
  if (!message) return NOTHING;
  const first = message.pieces.length === 0 || placeOf(line, message.pieces[0]).start > quote;
  if (message.kind === 'command') {
    if (!first || inside.length > 3) return NOTHING;
    const items = DOS_COMMANDS.map(({ text, usage, meaning }): CompletionItem => {
      return { label: inCase(source, text), detail: usage, documentation: meaning, kind: CompletionItemKind.Function };
    });
    return { typed: inside.length, items };
  }
  const word = (text: string, detail: string): CompletionItem => ({
    label: inCase(source, text),
    detail,
    kind: CompletionItemKind.EnumMember,
  });
  if (first && inside === '')
    return {
      typed: 0,
      items: [
        word('$', 'the directory'),
        word('#', 'a buffer for direct access'),
        word('0:', 'a file'),
        word('@0:', 'replace a file'),
      ],
    };
  const [, type, typed] = /(,[spu][a-z]*)?,([a-z]?)$/i.exec(inside) ?? [];
  if (typed === undefined) return NOTHING;
  const modes = Object.entries(FILE_MODES).map(([letter, purpose]) => word(letter, `for ${purpose}`));
  const types = Object.entries(FILE_TYPES).map(([letter, name]) => word(letter, `a ${name} file`));
  return { typed: typed.length, items: type ? modes : [...types, ...modes] };
}

function lineNumbers(source: Source, typed: string): Offer {
  const items = [...source.numbered.values()].map(({ number, row, columns }): CompletionItem => {
    const detail = source.rows[row].slice(columns[0], columns[0] + 60);
    return {
      label: String(number),
      detail,
      sortText: String(number).padStart(5, '0'),
      kind: CompletionItemKind.Reference,
    };
  });
  return { typed: typed.length, items };
}

function code(source: Source, line: SourceLine, before: string): Offer {
  const [, digits] =
    /(?:go *to|gosub)[ \d,]*?(\d*)$/i.exec(before.slice(-100)) ?? /then *(\d+)$/i.exec(before.slice(-100)) ?? [];
  if (digits !== undefined) return lineNumbers(source, digits);
  // Statements are often written without spaces, so what is being typed starts after the last whole keyword.
  const ends = line.words.flatMap((word) => (word.kind === 'keyword' ? placeOf(line, word).end : []));
  const run = /[a-z][a-z\d]*[$%#]?$/i.exec(before.slice(-100))?.[0] ?? '';
  const keywords = [...new Set([...source.dialect.keywords.map(({ text }) => text), ...DISK_COMMANDS])].filter((text) =>
    /^[a-z]/.test(text),
  );
  const whole = keywords.some((text) => text.startsWith(run.toLowerCase()));
  const start = Math.max(before.length - run.length, ...(whole ? [] : ends.filter((end) => end < before.length)));
  if (run === '' && /["\d),]$/.test(before)) return NOTHING;

  const items = keywords.map((text): CompletionItem => {
    const help = helpFor(text);
    const kind = text in FUNCTIONS ? CompletionItemKind.Function : CompletionItemKind.Keyword;
    return { label: inCase(source, text), kind, detail: help?.usage, documentation: help?.meaning };
  });
  for (const uses of source.uses.values()) {
    const places = uses.map((use) => placeOf(use.line, use.word));
    const other = places.find((place) => place.row !== line.row || place.end !== before.length);
    if (other)
      items.push({
        label: textAt(source, other),
        kind: CompletionItemKind.Variable,
        detail: uses[0].word.array ? 'array' : undefined,
      });
  }
  return { typed: before.length - start, items };
}

function offerAt(source: Source, position: Position): Offer {
  const row = source.rows[position.line] ?? '';
  const before = row.slice(0, position.character);
  const line = lineAt(source, position);
  if (!line) return directives(before);
  if (position.character <= line.numberEnd) return NOTHING;
  const brace = before.lastIndexOf('{');
  if (brace > before.lastIndexOf('}') && !before.includes('"', brace))
    return escapes(before.slice(brace + 1), row[position.character] === '}');
  const mode = line.bytes.reduce<Mode>(
    (now, byte, at) => (line.columns[at] < position.character ? modeAfter(now, byte) : now),
    'code',
  );
  return mode === 'string' ? dosWords(source, line, before) : mode === 'code' ? code(source, line, before) : NOTHING;
}

export function completion(source: Source, position: Position): CompletionItem[] {
  const { typed, items } = offerAt(source, position);
  const range = rangeOf({ row: position.line, start: position.character - typed, end: position.character });
  return items.map(({ insertText, ...item }) => ({ ...item, textEdit: { range, newText: insertText ?? item.label } }));
}
