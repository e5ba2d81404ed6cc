// The comments, headers and includes of other editors' listings.
import type { DialectName } from './dialects';

/** A line of code, perhaps from a file that the listing includes at `row`. */
export interface CodeRow {
  readonly row: number;
  readonly text: string;
  /** As in `part.bas:3`. */
  readonly origin?: string;
}

export interface Remark {
  readonly row: number;
  readonly message: string;
}

export interface Preamble {
  editor?: 'prgStudio' | 'c64Studio';
  load?: number;
  dialect?: DialectName;
  readonly code: CodeRow[];
  readonly problems: Remark[];
  readonly warnings: Remark[];
}

/** Gives the text of an included file, or undefined if there is none. */
export type Includes = (name: string) => string | undefined;

const MAX_INCLUDES = 64;
const STUDIO_HEADER = /^\s*#(?:C64|RetroDev)Studio\.MetaData\.BASIC:(\d*),([^,]*)/;
const INCLUDE = /^\s*#include\s*"([^"]+)"/i;
const GENERATOR = /^\s*#(bindata\w*|spritedata)\s*"/i;

/** C64Studio's dialects. Those that are not `whole` have further keywords. */
const STUDIO_DIALECTS: readonly [RegExp, DialectName, whole: boolean][] = [
  [/^BASIC V2$/, '2.0', true],
  [/^BASIC V3\.5$/, '3.5', true],
  [/^BASIC V7\.0$/, '7.0', true],
  [/^BASIC 65$/, '65', true],
  [/^Simons' BASIC$/, 'simons', true],
  [/^(Laser BASIC|BASIC Lightning)$/, 'laser', true],
  [/V10|65/, '65', false],
  [/V7|BASIC 8/, '7.0', false],
  [/Simons/, 'simons', false],
  [/^/, '2.0', false],
];

export function splitRows(text: string): string[] {
  // DOS editors close a file with Ctrl-Z. A byte-order mark counts as white space.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).split(/\r\n|\r|\n/);
}

function readHeader(found: Preamble, row: number, [, load, name]: string[]): void {
  const [, dialect, whole] = STUDIO_DIALECTS.find(([pattern]) => pattern.test(name.trim())) ?? STUDIO_DIALECTS[0];
  Object.assign(found, {
    editor: 'c64Studio',
    dialect,
    load: load && Number(load) <= 0xffff ? Number(load) : undefined,
  });
  if (/^ZX/.test(name)) found.problems.push({ row, message: `${name} is not one of Commodore's.` });
  else if (!whole)
    found.warnings.push({
      row,
      message: `Halftrack does not know the keywords of ${name}, and takes those of ${dialect}. Write any other as its bytes, such as {$ce}{$81}.`,
    });
}

/** Sorts the rows into code and the rest. A comment starts with `;`, `#` or `!`. */
export function readPreamble(rows: readonly string[], includes?: Includes): Preamble {
  const found: Preamble = { code: [], problems: [], warnings: [] };
  let included = 0;
  const take = (text: string, row: number, origin?: string): void => {
    const first = /\S/.exec(text)?.[0];
    if (first === undefined || first === ';') return;
    if (first === '!') return void (found.editor ??= 'prgStudio');
    if (first !== '#') return void found.code.push({ row, text, origin });
    const [header, name, generator] = [STUDIO_HEADER.exec(text), INCLUDE.exec(text)?.[1], GENERATOR.exec(text)?.[1]];
    if (header && !origin) readHeader(found, row, header);
    if (generator) found.warnings.push({ row, message: `#${generator} is not carried out, so its lines are missing.` });
    if (name === undefined) return;
    const part = ++included <= MAX_INCLUDES ? includes?.(name) : undefined;
    const cause = included > MAX_INCLUDES ? `a listing has at most ${MAX_INCLUDES} includes` : 'it is not there';
    if (part === undefined) found.problems.push({ row, message: `Cannot include ${name}: ${cause}.` });
    else splitRows(part).forEach((line, index) => take(line, row, `${name}:${index + 1}`));
  };
  rows.forEach((text, row) => take(text, row));
  return found;
}
