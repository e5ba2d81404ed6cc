import assert from 'node:assert/strict';
import { fit, Role } from '../../../../core/workbench/debug/source/fit';

/**
 * A letter for each byte: `o` an opcode and `a` an operand that memory holds, capitals for those that it does not, and
 * `.` for a free byte. The instruction is in brackets. It gives the score and the distance to the nearest difference.
 */
function fitted(picture: string, moved = false, base = 0x500) {
  const letters = [...picture.replace(/[[\]]/g, '')];
  const [offset, end] = [picture.indexOf('['), picture.indexOf(']') - 1];
  const roles = Uint8Array.from(letters, (letter) =>
    letter === '.' ? Role.Free : /o/i.test(letter) ? Role.Opcode : Role.Operand,
  );
  const bytes = Uint8Array.from(letters, (_, at) => (at % 255) + 1);
  const memory = new Uint8Array(0x10000);
  letters.forEach((letter, at) => (memory[(base + at) & 0xffff] = /[oa]/.test(letter) ? bytes[at] : 0));
  const stretch = { bytes, roles, evidence: letters.filter((letter) => letter !== '.').length };
  const found = fit(stretch, offset, end - offset, base + offset, moved, (address) => memory[address]);
  return found && [found.score, found.clear];
}

describe('how well memory holds a line', () => {
  const o = (count: number) => 'o'.repeat(count);
  const cases: [string, string, number[] | undefined, boolean?][] = [
    ['counts the agreeing bytes on both sides', 'oa[oaa]oao', [8, Infinity]],
    ['leaves free bytes out', 'o.[o.a].o', [4, Infinity]],
    ['is nothing if the opcode differs', `${o(20)}[Oa]${o(20)}`, undefined],
    ['does not mind an opcode that the program changes', 'oa[.a]o', [4, Infinity]],
    ['needs half of a short program at its own address', '[oa]OA', [2, 1]],
    ['is nothing with less than half', '[oa]OAA', undefined],
    ['needs six bytes of a long one', `[o]${o(5)}${'O'.repeat(20)}`, [6, 6]],
    ['is nothing with five', `[o]${o(4)}${'O'.repeat(20)}`, undefined],
    ['needs six bytes at another address', 'oo[o]ooo', [6, Infinity], true],
    ['is nothing there with five', 'oo[o]oo', undefined, true],
    ['forgives a changed operand amid sixteen bytes', `${o(7)}[oA]${o(8)}`, [16, 0]],
    ['does not amid fifteen', `${o(7)}[oA]${o(7)}`, undefined],
    ['takes one off for an operand and two for an opcode', `${o(9)}A.o[o]oooO${o(9)}`, [20, 3]],
    ['goes on past three lost points', `[o]${o(6)}OA${o(9)}`, [13, 7]],
    ['gives up after four', `[o]${o(6)}OO${o(9)}`, [7, 7]],
    ['looks 256 bytes to each side', `${o(300)}[o]${o(300)}`, [513, Infinity]],
  ];
  for (const [title, picture, wanted, moved] of cases)
    it(title, () => assert.deepEqual(fitted(picture, moved), wanted));

  it('goes round the end of memory', () => assert.deepEqual(fitted('o[oaa]ooo', true, 0xfffd), [7, Infinity]));
});
