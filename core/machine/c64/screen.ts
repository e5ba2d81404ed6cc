// The C64's text, as a person would read it.
import { isControlCode, petsciiToUnicode, screenCodeToUnicode, type Charset } from '../../petscii/unicode';
import type { C64 } from './c64';
import { VIC } from './vic/registers';

const COLUMNS = 40;
const ROWS = 25;
const PRINTED_CONTROLS: Partial<Record<number, string>> = { 0x0d: '\n', 0x8d: '\n', 0x1d: ' ' };

function charsetOf({ vic }: C64): Charset {
  return (vic.registers[VIC.memory] & 0x0e) === 0x06 ? 'lower' : 'upper';
}

/** The 25 rows that the VIC is set to show, without the spaces at their ends. */
export function screenRows(c64: C64): string[] {
  const start = ((~c64.cia2.outputA & 3) << 14) | ((c64.vic.registers[VIC.memory] & 0xf0) << 6);
  const charset = charsetOf(c64);
  return Array.from({ length: ROWS }, (_, row) => {
    const codes = c64.ram.subarray(start + row * COLUMNS, start + (row + 1) * COLUMNS);
    return Array.from(codes, (code) => screenCodeToUnicode(code, charset))
      .join('')
      .trimEnd();
  });
}

/** What a byte that is sent to the screen adds to a transcript. */
export function printedText(c64: C64, byte: number): string {
  return isControlCode(byte) ? (PRINTED_CONTROLS[byte] ?? '') : petsciiToUnicode([byte], charsetOf(c64));
}
