// ACME's report (-r). It gives each line's first eight bytes, and where they are stored rather than where they run.
import type { DebugInfo, DebugSpan } from '../debug-info';
import { bytesOfHex } from './hex';

const SOURCE = /^; \*{8} Source: (.*)$/;
const ROW = /^ *(\d{1,9}) {2}([\da-f]{4}) ([\da-f]+)(\.\.\.)?/;

export function readAcmeReport(rows: readonly string[]): DebugInfo {
  const spans: DebugSpan[] = [];
  let file = '';
  let cut = false;
  for (const row of rows) {
    file = SOURCE.exec(row)?.[1] ?? file;
    const [, line, start, digits, more] = ROW.exec(row) ?? [];
    if (!line) continue;
    const address = parseInt(start, 16);
    const last = spans.at(-1);
    if (cut && last && address > last.address) spans[spans.length - 1] = { ...last, size: address - last.address };
    const bytes = bytesOfHex(digits);
    const isData = /!(by|8|08|wo|16|te|tx|pet|scr|raw|fi|bin|h|al|24|32|be|le)/i.test(row.split(';')[0]);
    spans.push({ file, line: Number(line), address, size: bytes.length, bytes, isCode: !isData });
    cut = more !== undefined;
  }
  return { spans, symbols: [] };
}
