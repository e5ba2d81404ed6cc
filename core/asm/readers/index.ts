// Other assemblers' debug info. The kind of a file is told by its contents.
import { HalftrackError } from '../../errors';
import { splitLines } from '../../text';
import type { DebugInfo } from '../debug-info';
import { readAcmeReport } from './acme';
import { readCa65 } from './ca65';
import { readDasmListing, readDasmSymbols } from './dasm';
import { readKick } from './kick';
import { readLabels } from './labels';
import { readTassListing, type SourceText } from './tass';

export type { SourceText };

/** Files are named as the debug info has them. */
export function readDebugInfo(text: string, sourceText: SourceText = () => undefined): DebugInfo {
  const rows = splitLines(text);
  const head = text.slice(0, 2000);
  if (/^version\s+major=/m.test(head)) return sound(readCa65(rows));
  if (/<C64debugger\b/i.test(head)) return sound(readKick(rows, sourceText));
  if (/^; \*{8} Source: /m.test(head)) return sound(readAcmeReport(rows));
  if (/^; 64tass .*listing/m.test(head)) return sound(readTassListing(rows, sourceText));
  if (/^------- FILE /m.test(head)) return sound(readDasmListing(rows));
  const symbols = head.startsWith('--- Symbol List') ? readDasmSymbols(rows) : readLabels(rows);
  if (symbols.length > 0 || text.trim() === '') return sound({ spans: [], symbols });
  throw new HalftrackError(
    'it is not a .dbg of ca65 or Kick Assembler, an ACME report, a listing of 64tass or DASM, or a list of labels.',
  );
}

/** Leaves out what cannot be in a 6502's memory. */
function sound({ spans, symbols }: DebugInfo): DebugInfo {
  return {
    spans: spans.filter(
      ({ address, size, line }) => address >= 0 && size > 0 && address + size <= 0x10000 && line >= 1,
    ),
    symbols: symbols.filter(({ name, value }) => name !== '' && Number.isSafeInteger(value)),
  };
}
