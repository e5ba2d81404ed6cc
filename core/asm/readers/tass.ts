// 64tass's listing (-L). Its lines are found in their sources by their text, since it may give no line numbers.
import { splitLines } from '../../text';
import type { DebugInfo, DebugSpan, DebugSymbol, SourcePlace } from '../debug-info';
import { MNEMONICS } from '../mnemonics';
import { bytesOfHex } from './hex';
import { readLabels } from './labels';

/** Gives the text of a source that the debug info names. 64tass lists no line numbers unless it is asked to. */
export type SourceText = (file: string) => string | undefined;

const FILE = /;\*{6} {2}(?:Processing input file|Processing file|Return to file): (.*)$/;
/** A line number, `.` for code or `>` for data, the address, another to run at, the bytes, and the rest. */
const ROW = /^(\d*)(?::\d+)?\s*([.>])([\da-f]{4,6})\s+(?:([\da-f]{4,6})\s+)?((?:[\da-f]{2}(?: (?! )|\t| +|$))*)(.*)$/;

/** The instruction as a monitor shows it. Tabs and spaces follow in any mixture, by the listing's tab size. */
const MONITOR = /^\s*[a-z]{3}(?: [#$(a]\S*)?(?:\s+|$)/;

const squeezed = (text: string): string => text.replace(/\s+/g, '');

class Finder {
  /** For each file, the lines that have each text, and the line that was found last. */
  private readonly files = new Map<string, { lines: Map<string, number[]>; last: number; macros: Set<number> }>();

  constructor(private readonly sourceText: SourceText) {}

  open(file: string): void {
    if (this.files.has(file)) return;
    const lines = new Map<string, number[]>();
    const macros = new Set<number>();
    let inMacro = false;
    splitLines(this.sourceText(file) ?? '').forEach((row, index) => {
      const same = lines.get(squeezed(row)) ?? [];
      lines.set(squeezed(row), same);
      same.push(index + 1);
      if (/^[^;]*\.(macro|segment|function)\b/i.test(row)) inMacro = true;
      else if (/^[^;]*\.(endm|endmacro|endsegment|endf|endfunction)\b/i.test(row)) inMacro = false;
      else if (inMacro) macros.add(index + 1);
    });
    this.files.set(file, { lines, last: 0, macros });
  }

  /** The next line with this text in the file; failing that, one in a macro or a loop. */
  find(file: string, text: string): SourcePlace | undefined {
    const own = this.files.get(file);
    const same = own?.lines.get(squeezed(text)) ?? [];
    const next = own && same.find((line) => line > own.last && !own.macros.has(line));
    const inMacro = [...this.files].flatMap(([name, { lines, macros }]) =>
      (lines.get(squeezed(text)) ?? []).filter((line) => macros.has(line)).map((line) => ({ file: name, line })),
    );
    if (own && next && (inMacro.length === 0 || !this.callsMacro(file, own.last, next)))
      return { file, line: (own.last = next) };
    const earlier = same.findLast((line) => line <= (own?.last ?? 0));
    return inMacro.at(0) ?? (earlier ? { file, line: earlier } : undefined);
  }

  /** Whether an instruction or a call that the listing has not shown lies between two lines. */
  private callsMacro(file: string, from: number, to: number): boolean {
    const { lines = new Map<string, number[]>(), macros } = this.files.get(file) ?? {};
    const isInstruction = (text: string): boolean => MNEMONICS.has(text.slice(0, 3).toLowerCase());
    return [...lines].some(
      ([text, at]) => isInstruction(text) && at.some((line) => line > from && line < to && !macros?.has(line)),
    );
  }
}

export function readTassListing(rows: readonly string[], sourceText: SourceText): DebugInfo {
  const finder = new Finder(sourceText);
  const spans: DebugSpan[] = [];
  const symbols: DebugSymbol[] = [];
  const hasMonitor = rows.some((row) => /^;.*;Monitor\b/.test(row));
  let file = '';
  for (const row of rows) {
    const named = FILE.exec(row);
    if (named) finder.open((file = named[1]));
    const constant = /^\S*\s*=(\$?[\da-f]+)\s+(\w+)\s*:?=/.exec(row);
    if (constant)
      symbols.push(...readLabels([`${constant[2]} = ${constant[1]}`]).map((each) => ({ ...each, isLabel: false })));
    const [, number, mark, stored, running, digits, rest] = ROW.exec(row) ?? [];
    if (!mark) continue;
    const bytes = bytesOfHex(digits);
    const address = parseInt(running ?? stored, 16);
    const columns = rest.replace(/^\t+ {0,7}(?=\S)|^\t+/, '');
    const text = hasMonitor && mark === '.' && bytes.length > 0 ? columns.replace(MONITOR, '') : columns;
    const last = spans.at(-1);
    const place = (text.trim() && finder.find(file, text)) || (number ? { file, line: Number(number) } : undefined);
    const label = /^([a-z_]\w*)/i.exec(text)?.[1];
    if (label && !MNEMONICS.has(label.toLowerCase()))
      symbols.push({ name: label, value: address, isLabel: true, isLocal: label.startsWith('_'), place });
    const at = text.trim() ? (place ?? last) : last;
    if (!at || bytes.length === 0) continue;
    const loadAddress = running ? parseInt(stored, 16) : undefined;
    spans.push({ file: at.file, line: at.line, address, size: bytes.length, bytes, loadAddress, isCode: mark === '.' });
  }
  return { spans, symbols };
}
