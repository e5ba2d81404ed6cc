// Reads a whole listing, keeping where everything stands and going on past mistakes.
import { DIALECTS, dialectsAt, type Dialect, type DialectName } from './dialects';
import { readDirective, type Directive } from './directives';
import { likelierDialect } from './doubts';
import { readPreamble, splitRows, type CodeRow, type Includes } from './editors';
import { headOf, numberLines, usesLabels, type Head } from './labels';
import { encodeLine, MAX_BYTES, type EncodedLine, type LineProblem, type Shifting, type Style } from './line-encoder';
import { LINE_OVERHEAD } from './program';

export interface ListingOptions {
  /** The dialect of a listing that names none. Default: the one that its load address suggests. */
  readonly dialect?: DialectName;
  /** Replaces the listing's own. Default: where the dialect's machine keeps programs, $0801 for V2. */
  readonly loadAddress?: number;
  /** Gives the text of a file that an `#include` names. */
  readonly includes?: Includes;
  /** Gives the value of a `{name}` in a listing of C64Studio, which takes them from the project's assembly. */
  readonly symbol?: Style['symbol'];
}

export interface ListingLine {
  /** The 0-based line of the text. */
  readonly row: number;
  readonly number: number;
  readonly numberStart: number;
  readonly numberEnd: number;
  readonly bytes: readonly number[];
  /** For each byte, the 0-based column of the text that made it; then the end of the text. */
  readonly columns: readonly number[];
  readonly link: number;
}

export interface ListingProblem extends LineProblem {
  readonly row: number;
}

export interface Listing {
  readonly dialect: Dialect;
  readonly loadAddress: number;
  /** Whether most keywords are in capitals. */
  readonly capitals: boolean;
  /** The listing or the caller has said which dialect it is. */
  readonly dialectKnown: boolean;
  /** Its lines have labels, or come from other files, so a row's text alone does not give its bytes. */
  readonly composed: boolean;
  readonly rows: readonly string[];
  readonly lines: readonly ListingLine[];
  readonly lead: boolean;
  readonly cut: number;
  readonly tail: readonly number[];
  readonly problems: readonly ListingProblem[];
  readonly warnings: readonly ListingProblem[];
}

const SMALL_IN_STRING = /^[^"]*(?:"[^"]*"[^"]*)*"[^"]*[a-z]/;
const MAX_LINE_NUMBER = 0xffff;

function readDirectives(rows: readonly string[]): Map<number, Directive> {
  const found = new Map<number, Directive>();
  rows.forEach((text, row) => {
    const directive = text.trimStart().startsWith(';') ? readDirective(text) : undefined;
    if (directive) found.set(row, directive);
  });
  return found;
}

interface NumberedRow extends CodeRow {
  readonly head: Head;
  encoded: EncodedLine;
}

interface Settings {
  dialect?: DialectName;
  case?: 'keep' | 'fold';
  load?: number;
  links?: number;
  cut?: number;
  lead?: boolean;
  empty?: boolean;
}

/** With no `shifting`, a line follows the case of its keywords, and one that has none the case of the rest. */
function encodeRows(
  code: readonly CodeRow[],
  heads: readonly (Head | undefined)[],
  style: Omit<Style, 'shifting'>,
  shifting?: Shifting,
): { numbered: NumberedRow[]; capitals: boolean; folded: NumberedRow[] } {
  const numbered: NumberedRow[] = [];
  const [first, second]: Style[] = [
    { ...style, shifting: shifting ?? 'text' },
    { ...style, shifting: 'nowhere' },
  ];
  for (let index = 0, size = 0; index < code.length && size <= MAX_BYTES; index++) {
    const [{ row, text, origin }, head] = [code[index], heads[index]];
    if (!head) continue;
    const encoded = encodeLine(text, head.from, first);
    numbered.push({ row, text, origin, head, encoded });
    size += encoded.bytes.length + LINE_OVERHEAD;
  }
  const total = (key: 'keywordCase' | 'nameCase'): number => numbered.reduce((sum, line) => sum + line.encoded[key], 0);
  const capitals = (total('keywordCase') || total('nameCase')) > 0;
  const folded = shifting
    ? []
    : numbered.filter(({ encoded: { keywordCase } }) => (keywordCase === 0 ? capitals : keywordCase > 0));
  for (const line of folded) line.encoded = encodeLine(line.text, line.head.from, second);
  return { numbered, capitals, folded };
}

export function readListing(text: string, options: ListingOptions = {}): Listing {
  const rows = splitRows(text);
  const directives = readDirectives(rows);
  const preamble = readPreamble(rows, options.includes);
  const { code, editor } = preamble;
  const atRow = (row: number, message: string): ListingProblem => ({
    row,
    message,
    start: rows[row].search(/\S/),
    end: rows[row].length,
  });
  const [problems, warnings] = [preamble.problems, preamble.warnings].map((all) =>
    all.map(({ row, message }) => atRow(row, message)),
  );

  const settings: Settings = { load: preamble.load };
  const tail: number[] = [];
  for (const [row, directive] of directives) {
    if (directive.name === 'problem') problems.push(atRow(row, directive.value));
    else if (directive.name === 'data') for (const byte of directive.value) tail.push(byte);
    else if (directive.name !== 'link')
      Object.assign(settings, { [directive.name]: 'value' in directive ? directive.value : true });
  }
  const named = settings.dialect ?? options.dialect ?? preamble.dialect;
  const dialect = DIALECTS[named ?? dialectsAt(settings.load ?? 0x0801)[0]];
  const loadAddress = options.loadAddress ?? settings.load ?? dialect.loadAddress;

  const texts = code.map(({ text }) => text);
  const labelled = usesLabels(texts) ? numberLines(texts, dialect) : undefined;
  const heads = labelled?.heads ?? texts.map(headOf);
  for (const index of labelled?.repeated ?? []) problems.push(atRow(code[index].row, 'This label stands twice.'));
  code.forEach(({ row }, index) => {
    if (!labelled && !heads[index])
      problems.push(atRow(row, 'A line starts with its number, or with ; if it is a comment.'));
  });

  const shifting = settings.case
    ? settings.case === 'keep'
      ? 'strings'
      : 'nowhere'
    : editor && (editor === 'prgStudio' ? 'strings' : 'nowhere');
  // Halftrack's own listings, which have the directive, name the colours of a C64.
  const plus4 = dialect.name === '3.5' && !settings.dialect;
  const style = { dialect, plus4, labels: labelled?.labels, symbol: options.symbol };
  const { numbered, capitals, folded } = encodeRows(code, heads, style, shifting);
  const mixed = folded.find(({ text }) => SMALL_IN_STRING.test(text.replace(/\{[^{}]*\}/g, '')));
  if (mixed)
    warnings.push(
      atRow(
        mixed.row,
        'The keywords are in capitals, so "y" and "Y" become the same letter. To keep the case of strings, add the line ;@case keep. To say that this is meant, add ;@case fold.',
      ),
    );

  const { lead = false, cut = 0 } = settings;
  // Where bytes are placed or linked by hand, no line may go.
  const keepsEmpty = settings.empty || [...directives.values()].some(({ name }) => /^(data|links?|cut)$/.test(name));
  let size = Number(lead);
  const lines = numbered.flatMap(({ row, origin, head, encoded }): ListingLine[] => {
    const { number } = head;
    const { bytes } = encoded;
    const [numberStart, numberEnd] = origin ? [0, 0] : [head.numberStart, head.numberEnd];
    const complain = ({ message, ...place }: LineProblem): unknown =>
      problems.push(origin ? atRow(row, `${origin}: ${message}`) : { row, message, ...place });
    if (number > MAX_LINE_NUMBER)
      complain({ message: `A line number cannot be above ${MAX_LINE_NUMBER}.`, start: numberStart, end: numberEnd });
    encoded.problems.forEach(complain);
    if (bytes.length === 0 && encoded.problems.length === 0 && !keepsEmpty) {
      warnings.push(
        atRow(row, `Line ${number} is empty and is left out, as on a C64. To keep it, add the line ;@empty.`),
      );
      return [];
    }
    const fitted = size <= 1 || loadAddress + size <= 0xfffe;
    size += bytes.length + LINE_OVERHEAD;
    if (fitted && loadAddress + size > 0xfffe)
      problems.push(atRow(row, 'The program runs past $ffff, the end of memory, here.'));
    const above = directives.get(row - 1);
    const link = above?.name === 'link' ? above.value : (settings.links ?? loadAddress) + size;
    return [
      {
        row,
        number,
        numberStart,
        numberEnd,
        bytes,
        columns: origin ? encoded.columns.map(() => 0) : encoded.columns,
        link,
      },
    ];
  });
  problems.sort((a, b) => a.row - b.row || a.start - b.start);

  // CBM prg Studio keeps the machine in its project, and not in the listing.
  const likelier = editor === 'prgStudio' && !named && dialect.name === '2.0' && likelierDialect(lines, rows);
  if (likelier) {
    const again = readListing(text, { ...options, dialect: likelier.dialect });
    const message = `This is no statement of BASIC V2, so the listing is taken as dialect ${likelier.dialect}. To settle that, add a line such as ;@dialect ${likelier.dialect}.`;
    return { ...again, warnings: [{ ...likelier, message }, ...again.warnings] };
  }
  const composed = labelled !== undefined || code.some(({ origin }) => origin);
  return {
    dialect,
    dialectKnown: named !== undefined,
    composed,
    loadAddress,
    capitals,
    rows,
    lines,
    lead,
    cut,
    tail,
    problems,
    warnings,
  };
}
