// Kick Assembler's debug dump (-debugdump): XML whose elements hold rows of comma-separated values.
import { splitLines } from '../../text';
import type { DebugInfo, DebugSpan, DebugSymbol } from '../debug-info';
import { writtenInstruction } from '../foreign';
import type { SourceText } from './tass';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const unescaped = (text: string): string =>
  text.replace(/&(amp|lt|gt|quot|apos);/g, (_, name: string) => ENTITIES[name]);
const number = (text = ''): number => (text === '' ? NaN : Number(text.replace('$', '0x')));

/**
 * The dump has no bytes, and the program may be packed or on a disk. So the source gives each instruction's opcode, and
 * its operand if that is a plain number, which is enough to know the code in memory by.
 */
function madeBy(text: string | undefined, size: number): Pick<DebugSpan, 'bytes' | 'isCode'> {
  if (!text) return {};
  const { opcodes: [opcode] = [], operand } = writtenInstruction(text, undefined, size) ?? {};
  if (!opcode) return text.startsWith('.') ? { isCode: false } : {};
  const rest = operand === undefined || opcode.mode === 'rel' ? [] : [operand, operand >> 8];
  return { bytes: Uint8Array.from([opcode.code, ...rest].slice(0, size)), isCode: true };
}

export function readKick(rows: readonly string[], sourceText: SourceText): DebugInfo {
  const texts = new Map<string, string[]>();
  const textAt = (file: string, line: number, column: number): string | undefined => {
    if (!texts.has(file)) texts.set(file, splitLines(sourceText(file) ?? ''));
    return texts.get(file)?.[line - 1]?.slice(column - 1);
  };
  const files = new Map<string, string>();
  const spans: DebugSpan[] = [];
  const symbols: DebugSymbol[] = [];
  let section = '';
  for (const row of rows) {
    section = /<(Sources|Segment|Labels|Breakpoints|Watchpoints)\b/.exec(row)?.[1] ?? section;
    if (row.includes('<')) continue;
    const values = unescaped(row.trim()).split(',');
    if (values.length < 2) continue;
    // The macros in its own jar, such as BasicUpstart, have no file to show.
    if (section === 'Sources' && !values[1].startsWith('KickAss.jar:')) files.set(values[0], values.slice(1).join());
    else if (section === 'Segment') {
      const [address, end, , line, column] = values.map(number);
      const file = files.get(values[2]);
      const size = end - address + 1;
      if (file !== undefined) spans.push({ file, line, address, size, ...madeBy(textAt(file, line, column), size) });
    } else if (section === 'Labels') {
      const file = values.length >= 8 ? files.get(values[values.length - 5]) : undefined;
      const place = file === undefined ? undefined : { file, line: number(values.at(-4)) };
      symbols.push({ name: values[2] ?? '', value: number(values[1]), isLabel: true, place });
    }
  }
  return { spans, symbols };
}
