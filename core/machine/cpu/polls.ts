// Recognises the loops with which programs wait for a chip: a read, perhaps a mask, a shift or a comparison, and a branch
// back. The read may be made twice until both agree. A further turn of such a loop changes nothing for as long as the read
// gives the same.
import type { Board } from './types';

/** BIT, LDY, LDA, LDX, CPY, CMP and CPX of an absolute address. */
const READS = [0x2c, 0xac, 0xad, 0xae, 0xcc, 0xcd, 0xec];
const LDA = 0xad;
const CMP = 0xcd;
const BNE = 0xd0;
/** By their length: ASL and LSR of A, and AND and CMP with a constant. */
const TESTS = [[], [0x0a, 0x4a], [0x29, 0xc9]];
const IS_READ = Uint8Array.from({ length: 256 }, (_, opcode) => Number(READS.includes(opcode)));
/** The bytes of one read, and of LDA, CMP and BNE. */
const LENGTH = { once: 3, twice: 8 };
const CYCLES_OF_A_READ = 4;

const wordAt = (board: Board, address: number): number => board.peek(address) | (board.peek(address + 1) << 8);

/** The cycles from a loop's first read to its last. */
export const secondReadAfter = (start: number, branch: number): number =>
  branch - start >= LENGTH.twice ? CYCLES_OF_A_READ : 0;

/** The address that a loop from `start` to the branch at `branch` polls, or -1 if it does anything else. */
export function polledAddress(board: Board, start: number, branch: number): number {
  const opcode = board.peek(start);
  const address = wordAt(board, start + 1);
  if (branch === start + LENGTH.once) return IS_READ[opcode] ? address : -1;
  const isTwice = secondReadAfter(start, branch) > 0;
  const test = start + (isTwice ? LENGTH.twice : LENGTH.once);
  if (opcode !== LDA || (branch !== test && !TESTS[branch - test]?.includes(board.peek(test)))) return -1;
  if (!isTwice) return address;
  const checks = board.peek(start + 3) === CMP && wordAt(board, start + 4) === address;
  return checks && board.peek(start + 6) === BNE && board.peek(start + 7) === 0x100 - LENGTH.twice ? address : -1;
}
