// Definition, references, rename and outline, for variables, functions and lines.
import { SymbolKind, type DocumentSymbol, type Position, type Range, type TextEdit } from 'vscode-languageserver';
import { renumberEdits } from '../../core/basic/analysis/renumber';
import {
  numberPlace,
  placeOf,
  readSource,
  textAt,
  type NameUse,
  type Place,
  type Source,
  type SourceLine,
} from '../../core/basic/analysis/source';
import { identityOf, type NameWord, type Word } from '../../core/basic/analysis/words';
import { CLOCK, CLOCK_TEXT, STATUS } from '../../core/basic/parser/expression';
import { nameOf, nameText } from '../../core/basic/parser/scanner';
import { HalftrackError } from '../../core/errors';
import { rangeOf, targetAt, type Target } from './places';

const usesOf = ({ uses }: Source, word: NameWord): readonly NameUse[] => uses.get(identityOf(word)) ?? [];
const usePlace = ({ line, word }: NameUse): Place => placeOf(line, word);
const isReserved = ({ name, array }: Pick<NameWord, 'name' | 'array'>): boolean =>
  !array && [CLOCK, CLOCK_TEXT, STATUS].includes(name.key);

/** The line that a jump or a line's number stands for. */
function lineMeant(source: Source, { line, word }: Target): SourceLine | undefined {
  return word ? (word.kind === 'jump' ? source.numbered.get(word.number) : undefined) : line;
}

export function jumpsTo({ lines }: Source, number: number): { line: SourceLine; word: Word }[] {
  return lines.flatMap((line) =>
    line.words.flatMap((word) => (word.kind === 'jump' && word.number === number ? { line, word } : [])),
  );
}

/** A line's number, or the first place that sets a variable. */
export function definition(source: Source, position: Position): Range | undefined {
  const target = targetAt(source, position);
  if (target?.word?.kind === 'name') {
    const use = usesOf(source, target.word).find(({ sets }) => sets);
    return use && rangeOf(usePlace(use));
  }
  const line = target && lineMeant(source, target);
  return line && rangeOf(numberPlace(line));
}

export function references(source: Source, position: Position, withDeclaration: boolean): Range[] {
  const target = targetAt(source, position);
  if (target?.word?.kind === 'name') return usesOf(source, target.word).map((use) => rangeOf(usePlace(use)));
  const line = target && lineMeant(source, target);
  if (!line) return [];
  const jumps = jumpsTo(source, line.number).map((jump) => placeOf(jump.line, jump.word));
  return [...(withDeclaration ? [numberPlace(line)] : []), ...jumps].map(rangeOf);
}

export function renameRange(source: Source, position: Position): Range | undefined {
  const target = targetAt(source, position);
  const renameable = target?.word?.kind === 'name' ? !isReserved(target.word) : target && lineMeant(source, target);
  return target && renameable ? rangeOf(target.place) : undefined;
}

function refuse(message: string): never {
  throw new HalftrackError(message, 'refused');
}

/** Whether a line's words stay what they were with a name replaced. `f` before `or` would make FOR. */
function readsAlike(source: Source, line: SourceLine, places: readonly Place[], text: string): boolean {
  const row = places.reduceRight(
    (all, { start, end }) => all.slice(0, start) + text + all.slice(end),
    source.rows[line.row],
  );
  const shape = ({ words }: SourceLine): string =>
    words.map((word) => (word.kind === 'keyword' ? word.text : word.kind)).join();
  return shape(readSource(row, { dialect: source.dialect.name }).lines[0]) === shape(line);
}

function renameVariable(source: Source, word: NameWord, wanted: string): TextEdit[] {
  const suffix = nameText(word.name).slice(word.name.stem.length);
  const stem = suffix && wanted.endsWith(suffix) ? wanted.slice(0, -1) : wanted;
  if (!/^[a-z][a-z\d]*$/i.test(stem))
    refuse(`A name is a letter, then letters and digits${suffix && `, then ${suffix}`}.`);
  const hidden = source.dialect.keywords.find(({ text }) => (stem.toLowerCase() + suffix).includes(text));
  if (hidden) refuse(`"${wanted}" holds the keyword ${hidden.text.toUpperCase()}.`);
  const renamed = { name: nameOf(stem.toUpperCase(), word.name.type), array: word.array };
  if (isReserved(renamed))
    refuse(`BASIC keeps the names that start with ${stem.slice(0, 2).toUpperCase()} for itself.`);
  const [clash] = identityOf(renamed) === identityOf(word) ? [] : (source.uses.get(identityOf(renamed)) ?? []);
  if (clash)
    refuse(
      `"${wanted}" would be the same variable as "${textAt(source, usePlace(clash))}" in line ${clash.line.number}.`,
    );

  const text = (source.capitals ? stem.toUpperCase() : stem.toLowerCase()) + suffix;
  // Other spellings of the same two letters are the same variable, and would become another if they were left.
  const uses = usesOf(source, word);
  const byLine = new Map<SourceLine, Place[]>();
  for (const use of uses) byLine.set(use.line, [...(byLine.get(use.line) ?? []), usePlace(use)]);
  for (const [line, places] of byLine)
    if (!readsAlike(source, line, places, text))
      refuse(`In line ${line.number}, "${text}" and what stands beside it would make a keyword.`);
  return uses.map((use) => ({ range: rangeOf(usePlace(use)), newText: text }));
}

export function renumbering(...[source, options]: Parameters<typeof renumberEdits>): TextEdit[] {
  return renumberEdits(source, options).map((edit) => ({ range: rangeOf(edit), newText: edit.text }));
}

/** Throws a HalftrackError for a name or a number that would change what the program does. */
export function rename(source: Source, position: Position, wanted: string): TextEdit[] {
  const target = renameRange(source, position) && targetAt(source, position);
  if (target?.word?.kind === 'name') return renameVariable(source, target.word, wanted.trim());
  const line = target && lineMeant(source, target);
  if (!line) return [];
  if (!/^\s*\d+\s*$/.test(wanted)) refuse('A line can only be given another number.');
  return renumbering(source, { start: Number(wanted), from: line.number, to: line.number });
}

/** The words of the remark on a line, or else of the nearest remark lines above it. */
function remarkFor(source: Source, index: number): string {
  for (let at = index; at >= 0 && at > index - 4; at--) {
    const line = source.lines[at];
    const rem = line.words.find((word) => word.kind === 'keyword' && word.text === 'rem');
    if (at < index && (!rem || rem !== line.words[0])) break;
    const text = rem ? source.rows[line.row].slice(placeOf(line, rem).end) : '';
    const words = /[a-z\d](.*[a-z\d.)])?/i.exec(text.replace(/\{.*?\}/g, '').slice(0, 200))?.[0];
    if (words) return words;
  }
  return '';
}

const returns = ({ words }: SourceLine): boolean =>
  words.some((word) => word.kind === 'keyword' && word.text === 'return') &&
  !words.some((word) => word.kind === 'keyword' && word.text === 'if');

/** Subroutines, the other lines that jumps lead to, functions, arrays and variables. */
export function outline(source: Source): DocumentSymbol[] {
  const called = new Map<number, boolean>();
  for (const word of source.lines.flatMap(({ words }) => words))
    if (word.kind === 'jump') called.set(word.number, word.after === 'gosub' || called.get(word.number) === true);
  const symbols = source.lines.flatMap((line, index): DocumentSymbol[] => {
    const subroutine = called.get(line.number);
    if (subroutine === undefined) return [];
    let last = index;
    while (
      subroutine &&
      !returns(source.lines[last]) &&
      last + 1 < source.lines.length &&
      !called.get(source.lines[last + 1].number)
    )
      last++;
    const { row } = source.lines[last];
    const range = { start: { line: line.row, character: 0 }, end: { line: row, character: source.rows[row].length } };
    const kind = subroutine ? SymbolKind.Function : SymbolKind.Key;
    return [
      {
        name: `${line.number} ${remarkFor(source, index)}`.trim(),
        kind,
        range,
        selectionRange: rangeOf(numberPlace(line)),
      },
    ];
  });
  for (const uses of source.uses.values()) {
    const use = uses.find(({ sets }) => sets);
    if (!use) continue;
    const [range, text] = [rangeOf(usePlace(use)), textAt(source, usePlace(use))];
    const [name, kind] =
      use.word.name.type === 'function'
        ? [`fn ${text}`, SymbolKind.Function]
        : use.word.array
          ? [`${text}()`, SymbolKind.Array]
          : [text, SymbolKind.Variable];
    symbols.push({ name, kind, range, selectionRange: range });
  }
  return symbols.sort(
    (a, b) => a.range.start.line - b.range.start.line || a.range.start.character - b.range.start.character,
  );
}
