import { hex } from '../bytes';
import { byteToText, hexEscape } from '../petscii/text';
import { DIALECTS, dialectsAt, type Dialect, type DialectName, type Keyword } from './dialects';
import { isPlus4Colour } from './foreign-text';
import { keywordAt } from './line-encoder';
import { addressAfter, readProgram, type Program } from './program';
import { PI, SPACE, type Mode } from './tokens';

const DATA_BYTES_IN_ROW = 16;

/** A token or a single byte of a line. */
export interface Piece {
  readonly byte: number;
  readonly mode: Mode;
  readonly keyword?: Keyword;
}

export function splitPieces(bytes: Uint8Array, dialect: Dialect): Piece[] {
  const pieces: Piece[] = [];
  let mode: Mode = 'code';
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at];
    const keyword = mode === 'code' ? dialect.keywordAt(bytes, at) : undefined;
    pieces.push({ byte, mode, keyword });
    mode = dialect.modeAfter(mode, byte);
    at += keyword?.bytes.length ?? 1;
  }
  return pieces;
}

const small = (value: number, digits = 2): string => hex(value, digits).toLowerCase();

function plainText({ byte, mode, keyword }: Piece): string {
  if (keyword) return keyword.text;
  return mode === 'code' && byte >= 0x80 && byte !== PI ? hexEscape(byte) : byteToText(byte);
}

/** The text of a line, with an escape wherever the plain text would be read back as other bytes. */
function lineText(bytes: Uint8Array, dialect: Dialect): string {
  const pieces = splitPieces(bytes, dialect);
  const texts = pieces.map(plainText);
  const plain = texts.join('');
  let at = 0;
  pieces.forEach(({ byte, mode, keyword }, index) => {
    const misread = mode === 'code' && keywordAt(plain, at, dialect)?.keyword !== keyword;
    const atEdge = byte === SPACE && (index === 0 || index === pieces.length - 1);
    at += texts[index].length;
    // petcat, too, writes a character that must not join a keyword as `{t}`.
    if (misread && !keyword && texts[index] !== '?') texts[index] = `{${texts[index]}}`;
    else if (misread || atEdge || (dialect.name === '3.5' && !keyword && isPlus4Colour(byte)))
      texts[index] = (keyword?.bytes ?? [byte]).map(hexEscape).join('');
  });
  return texts.join('');
}

function escapesInCode({ lines }: Program, name: DialectName): number {
  const code = lines.map(({ text }) => lineText(text, DIALECTS[name]).replace(/"[^"]*"?|rem.*|\{\$20\}/g, ''));
  return code.join('').split('{').length - 1;
}

/** The likeliest dialect for a program's load address, unless another one explains most of the tokens that it cannot. */
export function guessDialect(program: Program): DialectName {
  const [likeliest, ...others] = dialectsAt(program.loadAddress + Number(program.lead));
  // A VIC-20 keeps its programs where a Plus/4 does.
  if (likeliest === '3.5' && escapesInCode(program, '2.0') === 0) return '2.0';
  let best = { name: likeliest, escapes: escapesInCode(program, likeliest) / 4 };
  for (const name of best.escapes > 0 ? others : []) {
    // Nearly every byte is a token of Laser BASIC, so a stray one or two are no sign of it.
    if (name === 'laser' && best.escapes < 1) continue;
    const escapes = escapesInCode(program, name);
    if (escapes < best.escapes) best = { name, escapes };
  }
  return best.name;
}

/** How far the links are off when all are off alike, as in a program that was moved and saved. */
function linkDrift({ lines, loadAddress }: Program): number {
  const errors = new Set(lines.map((line) => line.link - addressAfter(line)));
  const [error] = errors;
  return lines.length > 1 && errors.size === 1 && loadAddress + error >= 0 ? error : 0;
}

/** The listing of a .prg. `tokenize` turns it back into the same bytes, whatever they were. */
export function detokenize(prg: Uint8Array, options: { readonly dialect?: DialectName } = {}): string {
  const program = readProgram(prg);
  const { loadAddress, lines, cut, tail } = program;
  const dialect = DIALECTS[options.dialect ?? guessDialect(program)];
  const drift = linkDrift(program);
  const rows: string[] = [];
  if (loadAddress !== 0x0801 || dialect.loadAddress !== 0x0801) rows.push(`;@load $${small(loadAddress, 4)}`);
  if (rows.length > 0 || dialect.name !== '2.0') rows.push(`;@dialect ${dialect.name}`);
  if (program.lead) rows.push(';@lead');
  if (lines.some(({ text }) => text.length === 0)) rows.push(';@empty');
  if (drift !== 0) rows.push(`;@links $${small(loadAddress + drift, 4)}`);
  for (const line of lines) {
    if (line.link !== addressAfter(line) + drift) rows.push(`;@link $${small(line.link, 4)}`);
    rows.push(`${line.number} ${lineText(line.text, dialect)}`.trimEnd());
  }
  if (cut > 0) rows.push(`;@cut ${cut}`);
  for (let at = 0; at < tail.length; at += DATA_BYTES_IN_ROW)
    rows.push(`;@data ${Array.from(tail.subarray(at, at + DATA_BYTES_IN_ROW), (byte) => small(byte)).join(' ')}`);
  return rows.map((row) => `${row}\n`).join('');
}
