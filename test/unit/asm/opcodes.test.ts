// The cycles are those of the 6502's data sheet, and for undocumented opcodes those of the same kind of access.
import assert from 'node:assert/strict';
import {
  decode,
  endsFlow,
  formatInstruction,
  isCanonical,
  namesAddress,
  targetOf,
} from '../../../core/asm/instruction';
import { OPCODES } from '../../../core/asm/opcodes';

const decoded = (address: number, ...bytes: number[]) => decode((at) => bytes[(at - address) & 0xffff], address);
const codes = (test: (opcode: (typeof OPCODES)[number]) => boolean) =>
  OPCODES.filter(test)
    .map(({ code }) => code.toString(16).padStart(2, '0'))
    .join(' ');

describe('the opcodes', () => {
  it('take their cycles, and one more across a page where a + stands', () => {
    const sheet = `
      7  6  -  8  3  3  5  5  3  2  2  2  4  4  6  6    2+ 5+ -  8  4  4  6  6  2  4+ 2  7  4+ 4+ 7  7
      6  6  -  8  3  3  5  5  4  2  2  2  4  4  6  6    2+ 5+ -  8  4  4  6  6  2  4+ 2  7  4+ 4+ 7  7
      6  6  -  8  3  3  5  5  3  2  2  2  3  4  6  6    2+ 5+ -  8  4  4  6  6  2  4+ 2  7  4+ 4+ 7  7
      6  6  -  8  3  3  5  5  4  2  2  2  5  4  6  6    2+ 5+ -  8  4  4  6  6  2  4+ 2  7  4+ 4+ 7  7
      2  6  2  6  3  3  3  3  2  2  2  2  4  4  4  4    2+ 6  -  6  4  4  4  4  2  5  2  5  5  5  5  5
      2  6  2  6  3  3  3  3  2  2  2  2  4  4  4  4    2+ 5+ -  5+ 4  4  4  4  2  4+ 2  4+ 4+ 4+ 4+ 4+
      2  6  2  8  3  3  5  5  2  2  2  2  4  4  6  6    2+ 5+ -  8  4  4  6  6  2  4+ 2  7  4+ 4+ 7  7
      2  6  2  8  3  3  5  5  2  2  2  2  4  4  6  6    2+ 5+ -  8  4  4  6  6  2  4+ 2  7  4+ 4+ 7  7`;
    assert.deepEqual(
      OPCODES.map(({ mnemonic, cycles, pagePenalty }) =>
        mnemonic === 'jam' ? '-' : `${cycles}${pagePenalty ? '+' : ''}`,
      ),
      sheet.trim().split(/\s+/),
    );
  });

  it('are 151 documented ones, of 56 mnemonics', () => {
    const documented = OPCODES.filter(({ documented }) => documented);
    assert.deepEqual([documented.length, new Set(documented.map(({ mnemonic }) => mnemonic)).size], [151, 56]);
  });

  it('write in the row from $80, and modify in the columns of the shifts', () => {
    for (const { code, mode, access } of OPCODES) {
      const touches = !/imp|acc|imm|rel/.test(mode) && ![0x20, 0x4c, 0x6c].includes(code);
      const row = code >> 5;
      assert.equal(
        access,
        !touches ? 'none' : row === 4 ? 'write' : row !== 5 && code & 2 ? 'modify' : 'read',
        `${code}`,
      );
    }
  });

  it('end the flow at a jump, a return, a break or a jam', () =>
    assert.equal(codes(endsFlow), '00 02 12 22 32 40 42 4c 52 60 62 6c 72 92 b2 d2 f2'));

  it('are not written for their text if they have a twin', () =>
    assert.equal(
      codes((opcode) => !isCanonical(opcode) && !/nop|jam/.test(opcode.mnemonic)),
      '2b eb',
    ));
});

describe('an instruction in memory', () => {
  for (const [bytes, text, named, target] of [
    [[0x0a], 'asl', 'asl'],
    [[0xa9, 5], 'lda #$05', 'lda #$05'],
    [[0xa5, 5], 'lda $05', 'lda it'],
    [[0xb5, 5], 'lda $05,x', 'lda it,x'],
    [[0xb6, 5], 'ldx $05,y', 'ldx it,y'],
    [[0xa1, 5], 'lda ($05,x)', 'lda (it,x)'],
    [[0xb1, 5], 'lda ($05),y', 'lda (it),y'],
    [[0xad, 0xff, 0], 'lda $00FF', 'lda $00FF'],
    [[0xbd, 0, 1], 'lda $0100,x', 'lda it,x'],
    [[0xb9, 0x34, 0x12], 'lda $1234,y', 'lda it,y'],
    [[0x6c, 0x34, 0x12], 'jmp ($1234)', 'jmp (it)'],
    [[0x20, 0x34, 0x12], 'jsr $1234', 'jsr it', 0x1234],
    [[0xd0, 0x7f], 'bne $0080', 'bne it', 0x80],
    [[0xd0, 0x80], 'bne $FF81', 'bne it', 0xff81],
  ] as const)
    it(`reads as ${text}, across the end of memory`, () => {
      const found = decoded(0xffff, ...bytes);
      assert.deepEqual(
        [
          found.bytes,
          formatInstruction(found),
          formatInstruction(found, () => 'it'),
          targetOf(found),
          namesAddress(found.opcode),
        ],
        [bytes, text, named, target, /\s[$(]/.test(text)],
      );
    });
});
