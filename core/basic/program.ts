// The structure of a BASIC .prg: a load address, then lines of link, number, text and a zero, then a link of zero.
import { modeAfter, type Mode } from './tokens';

/** Bytes of a line besides its text: link, number and closing zero. */
export const LINE_OVERHEAD = 5;

export interface ProgramLine {
  /** Where its link lies in memory. */
  readonly address: number;
  readonly link: number;
  readonly number: number;
  readonly text: Uint8Array;
}

export interface Program {
  readonly loadAddress: number;
  /** Whether the file starts one byte early, with the zero that precedes a program in memory. */
  readonly lead: boolean;
  readonly lines: readonly ProgramLine[];
  /** How many closing bytes the file lacks: of the end marker, then the last line's zero or the load address. */
  readonly cut: number;
  /** Whatever follows the program, usually machine code. */
  readonly tail: Uint8Array;
  readonly tailAddress: number;
}

/** Where the 8-bit Commodores keep BASIC programs. */
export const BASIC_STARTS = [0x0401, 0x0801, 0x1001, 0x1201, 0x1c01, 0x2001, 0x4001];
const DEFAULT_LOAD_ADDRESS = 0x0801;
/** The most text that a line can have if LOAD is to relink it. */
export const LONGEST_LINE = 250;

export const addressAfter = (line: ProgramLine): number => line.address + line.text.length + LINE_OVERHEAD;

/** Whether a keyboard could have produced this text, so that it is a line whatever its link says. */
function looksTyped(text: Uint8Array): boolean {
  let mode: Mode = 'code';
  let odd = 0;
  for (const byte of text) {
    if (mode === 'code' && (byte < 0x20 || (byte > 0x64 && byte < 0x80))) odd++;
    mode = modeAfter(mode, byte);
  }
  return text.length <= LONGEST_LINE && odd * 8 <= text.length;
}

/**
 * Splits any bytes into lines and a tail. As after a LOAD, a line ends at its zero and not where its link points, and
 * the program ends at a link below $0100. It also ends where a false link heads something other than text.
 */
export function readProgram(prg: Uint8Array): Program {
  if (prg.length < 2)
    return { loadAddress: DEFAULT_LOAD_ADDRESS, lead: false, lines: [], cut: 4, tail: prg, tailAddress: 0 };
  const word = (at: number): number => prg[at] | (prg[at + 1] << 8);
  const loadAddress = word(0);
  const lead = BASIC_STARTS.includes(loadAddress + 1) && prg[2] === 0 && prg[4] > 0;
  const lines: ProgramLine[] = [];
  const endAt = (at: number, cut: number): Program => {
    return { loadAddress, lead, lines, cut, tail: prg.subarray(at), tailAddress: loadAddress + at - 2 };
  };
  let at = lead ? 3 : 2;
  let drift = 0;
  while (at + 4 <= prg.length && prg[at + 1] !== 0) {
    const zero = prg.indexOf(0, at + 4);
    const text = prg.subarray(at + 4, zero < 0 ? prg.length : zero);
    const line = { address: loadAddress + at - 2, link: word(at), number: word(at + 2), text };
    const error = line.link - addressAfter(line);
    if (addressAfter(line) > 0xfffe || (error !== 0 && error !== drift && !looksTyped(text))) break;
    lines.push(line);
    drift = error;
    if (zero < 0) return endAt(prg.length, 3);
    at = zero + 1;
  }
  const zeros = prg[at] !== 0 ? 0 : prg[at + 1] !== 0 ? 1 : 2;
  return endAt(at + zeros, 2 - zeros);
}
