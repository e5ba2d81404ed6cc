// DASM's listing (-l) and its symbols (-s). The listing shows a line's first four bytes, and numbers a macro's lines from 1.
import type { DebugInfo, DebugSpan, DebugSymbol, SourcePlace } from '../debug-info';
import { MNEMONICS } from '../mnemonics';
import { bytesOfHex } from './hex';

const FILE = /^------- FILE (.*?)(?: LEVEL \d+ PASS (\d+))?$/;
const ROW = /^ *(\d+) ([ U])([\da-f]{4,5})\b/;
const SYMBOL = /^(\S+) +([\da-f]{4,8})\b/;
/** Where the parts of a row start, once its tabs are spaces. */
const COLUMNS = { bytes: 31, mark: 42, label: 43 };
const MAX_DEPTH = 100;

interface Macro extends SourcePlace {
  length: number;
}

interface Expansion {
  readonly macro: Macro;
  readonly call: SourcePlace;
  /** The line of the macro that was listed last, and whether it ended a loop. */
  last: number;
  loops: boolean;
}

function withoutTabs(row: string): string {
  return row
    .slice(0, 200)
    .split('\t')
    .reduce((done, part) => done.padEnd((done.length | 7) + 1) + part);
}

export function readDasmSymbols(rows: readonly string[]): DebugSymbol[] {
  return rows.slice(rows.findLastIndex((row) => row.startsWith('--- Symbol List'))).flatMap((row): DebugSymbol[] => {
    const [, name, value] = SYMBOL.exec(row) ?? [];
    // An included file is listed as a symbol too. That, like a text or an unknown name, has a zero for its value.
    if (!name || /[a-z_]\.\w+$/i.test(name) || /^\S+ +0+ +(?:\?{4}|str\b)/.test(row)) return [];
    return [
      { name: name.replace(/^\d+(?=\.)/, ''), value: parseInt(value, 16), isLabel: true, isLocal: /^\d/.test(name) },
    ];
  });
}

/** Follows which line of which file each row stands for. */
class Places {
  file = '';
  private readonly lines = new Map<string, number>();
  private readonly macros = new Map<string, Macro>();
  private readonly open: Expansion[] = [];
  private defining?: Macro;
  /** The file of the row before. */
  private previous = '';

  get callers(): SourcePlace[] | undefined {
    return this.open.length > 0 ? this.open.map(({ call }) => call).reverse() : undefined;
  }

  /** A call is listed with the number 0. So is an include, as a row of the file that it names. */
  next(number: number, word: string, operand: string): SourcePlace {
    const called = number === 0 ? this.macros.get(word) : undefined;
    while (this.hasLeftMacro(number)) this.open.pop();
    const inner = this.open.at(-1);
    if (number === 0 && word === 'include' && !inner)
      this.lines.set(this.previous, (this.lines.get(this.previous) ?? 0) + 1);
    this.previous = this.file;
    const line = called ? (inner?.last ?? this.lines.get(this.file) ?? 0) + 1 : number;
    if (inner) Object.assign(inner, { last: line, loops: word === 'repend' });
    else this.lines.set(this.file, line);
    const place = inner ? { file: inner.macro.file, line: inner.macro.line + line } : { file: this.file, line };
    if (called && this.open.length < MAX_DEPTH) this.open.push({ macro: called, call: place, last: 0, loops: false });
    if (word === 'mac' || word === 'macro') this.macros.set(operand, (this.defining = { ...place, length: 0 }));
    if (word === 'endm' && this.defining) this.defining.length = place.line - this.defining.line - 1;
    if (word === 'endm') this.defining = undefined;
    return place;
  }

  private hasLeftMacro(number: number): boolean {
    const inner = this.open.at(-1);
    if (!inner || inner.last < inner.macro.length) return inner !== undefined && number > inner.macro.length;
    return !inner.loops || number > inner.macro.length || number === inner.call.line + 1;
  }
}

export function readDasmListing(all: readonly string[]): DebugInfo {
  const rows = all.slice(
    Math.max(
      0,
      all.findLastIndex((row) => / LEVEL 1 PASS \d+$/.test(row)),
    ),
  );
  const values = new Map<string, number>();
  const places = new Places();
  const spans: DebugSpan[] = [];
  const symbols: DebugSymbol[] = [];
  /** From where the bytes are stored to where they run, after a `rorg`. */
  let offset = 0;
  /** Data of more than four bytes, whose size the next row tells. */
  let unfinished: DebugSpan | undefined;
  for (const row of rows.map((each) => (ROW.test(each) ? withoutTabs(each) : each))) {
    places.file = FILE.exec(row)?.[1] ?? places.file;
    const [, number, reserved, at] = ROW.exec(row) ?? [];
    if (!at) continue;
    const stored = parseInt(at, 16);
    if (unfinished)
      spans.push({ ...unfinished, size: Math.max(4, stored - (unfinished.loadAddress ?? unfinished.address)) });
    unfinished = undefined;
    const [label, written = '', operand = ''] = row.slice(COLUMNS.label).replace(/;.*/, '').split(/\s+/);
    const word = written.toLowerCase().replace(/^\./, '');
    const place = places.next(Number(number), word, operand.toLowerCase());
    if (row[COLUMNS.mark] === '-') continue;
    const bytes = bytesOfHex(row.slice(COLUMNS.bytes, COLUMNS.mark).replace(/[^\da-f ].*/, ''));
    const isConstant = ['=', 'equ', 'set', 'eqm'].includes(word);
    const given = values.get(operand) ?? Number(operand.replace('$', '0x'));
    if (word === 'rorg') offset = given - stored || 0;
    if (word === 'rend') offset = 0;
    if (label) {
      // The listing shows no value for `set` and `eqm`.
      const constant = bytes.length > 0 ? bytes.reduce((sum, byte) => sum * 256 + byte) : given;
      const value = isConstant ? constant : stored + offset;
      values.set(label, value);
      symbols.push({ name: label, value, isLabel: !isConstant, isLocal: label.startsWith('.'), place });
    }
    if (isConstant || reserved === 'U' || bytes.length === 0) continue;
    const isCode = MNEMONICS.has(word.split('.')[0]);
    const where = { address: stored + offset, loadAddress: offset ? stored : undefined };
    const span = { ...place, ...where, size: bytes.length, bytes, isCode, callers: places.callers };
    if (row[COLUMNS.mark] === '*') unfinished = span;
    else spans.push(span);
  }
  return { spans: unfinished ? [...spans, unfinished] : spans, symbols };
}
