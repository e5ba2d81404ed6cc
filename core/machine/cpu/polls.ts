// Recognises the loops with which programs wait for a chip: one read, perhaps a mask, a shift or a comparison, and a branch back.
// A further turn of such a loop changes nothing for as long as the read gives the same.
import type { Board } from './types';

/** BIT, LDY, LDA, LDX, CPY, CMP and CPX of an absolute address. */
const READS = [0x2c, 0xac, 0xad, 0xae, 0xcc, 0xcd, 0xec];
const LDA = 0xad;
/** AND and CMP with a constant. */
const TESTS = [0x29, 0xc9];
/** ASL and LSR of A. */
const SHIFTS = [0x0a, 0x4a];
const IS_READ = Uint8Array.from({ length: 256 }, (_, opcode) => Number(READS.includes(opcode)));

/** The address that a loop from `start` to the branch at `branch` polls, or -1 if it does anything else. */
export function polledAddress(board: Board, start: number, branch: number): number {
  const opcode = board.peek(start);
  const between = branch === start + 5 ? TESTS : branch === start + 4 ? SHIFTS : undefined;
  const isTested = opcode === LDA && between?.includes(board.peek(start + 3));
  if (!IS_READ[opcode] || (branch !== start + 3 && !isTested)) return -1;
  return board.peek(start + 1) | (board.peek(start + 2) << 8);
}
