// Kick Assembler's debug dump (-debugdump): XML whose elements hold rows of comma-separated values.
import type { DebugInfo, DebugSpan, DebugSymbol } from '../debug-info';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const unescaped = (text: string): string =>
  text.replace(/&(amp|lt|gt|quot|apos);/g, (_, name: string) => ENTITIES[name]);
const number = (text = ''): number => (text === '' ? NaN : Number(text.replace('$', '0x')));

export function readKick(rows: readonly string[]): DebugInfo {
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
      const [address, end, , line] = values.map(number);
      const file = files.get(values[2]);
      if (file !== undefined) spans.push({ file, line, address, size: end - address + 1 });
    } else if (section === 'Labels') {
      const file = values.length >= 8 ? files.get(values[values.length - 5]) : undefined;
      const place = file === undefined ? undefined : { file, line: number(values.at(-4)) };
      symbols.push({ name: values[2] ?? '', value: number(values[1]), isLabel: true, place });
    }
  }
  return { spans, symbols };
}
