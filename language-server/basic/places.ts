import type { Position, Range } from 'vscode-languageserver';
import { numberPlace, placeOf, type Place, type Source, type SourceLine } from '../../core/basic/analysis/source';
import type { Span, Word } from '../../core/basic/analysis/words';

export function rangeOf({ row, start, end }: Place): Range {
  return { start: { line: row, character: start }, end: { line: row, character: end } };
}

export const lineAt = ({ lines }: Source, { line }: Position): SourceLine | undefined =>
  lines.find(({ row }) => row === line);

/** Whether the cursor is on these bytes, or with `edge` just after them. */
export function covers(line: SourceLine, span: Span, { line: row, character }: Position, edge = false): boolean {
  const { start, end } = placeOf(line, span);
  return row === line.row && character >= start && character < end + Number(edge);
}

export type Target = { readonly line: SourceLine; readonly place: Place } & (
  | { readonly word: Word }
  /** The line's own number. */
  | { readonly word?: undefined }
);

/** What the cursor is on. One that is between two words, or after a name, prefers the name or the number. */
export function targetAt(source: Source, position: Position, preferNames = true): Target | undefined {
  const line = lineAt(source, position);
  if (!line) return undefined;
  if (
    position.character >= line.numberStart &&
    position.character <= line.numberEnd &&
    position.character < line.columns[0]
  )
    return { line, place: numberPlace(line) };
  const under = line.words.find((word) => covers(line, word, position));
  const before = line.words.find((word) => word.kind !== 'keyword' && covers(line, word, position, true));
  const word = preferNames && under?.kind === 'keyword' ? (before ?? under) : (under ?? before);
  return word && { line, word, place: placeOf(line, word) };
}
