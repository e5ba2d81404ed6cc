import assert from 'node:assert/strict';
import { disassemble, lineOfAddress, type DisassembleOptions } from '../../../core/asm/disassemble';

const bytesOf = (hex: string) => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

/** The rows after `!cpu`, without their comments and the origin. */
const rowsOf = (hex: string, options?: DisassembleOptions, origin = 0x300) =>
  disassemble(bytesOf(hex), origin, options)
    .text.split('\n')
    .slice(1)
    .map((row) => row.replace(/;.*|\* = .*/, '').trim())
    .filter(Boolean)
    .join(' | ');

/** For each byte, `C` at an instruction's start, `-` in the rest of it, and `.` in data. */
const mapOf = (hex: string, options?: DisassembleOptions) =>
  disassemble(bytesOf(hex), 0x300, options)
    .spans.map(({ isCode, size }) => (isCode ? 'C'.padEnd(size, '-') : '.'.repeat(size)))
    .join('');

describe('a disassembly', () => {
  const names: Record<number, string> = { 0x1c00: 'port', 0x12: 'disk_id', 0x300: 'start' };
  const { text, spans } = disassemble(bytesOf('ad001c 8512 eb01 4c0003 0102'), 0x300, {
    title: ['A title'],
    nameOf: (address) => names[address],
    describe: (address) => ({ 0x1c00: 'The motor.', 0x300: 'Buffer 0.' })[address],
    comment: (address) => (address === 0x303 ? 'A remark' : undefined),
  });

  it('has a title, names, labels, remarks and the bytes of each row', () =>
    assert.deepEqual(text.split('\n'), [
      '; A title',
      '        !cpu 6510',
      '',
      'disk_id = $12',
      'port = $1C00                            ; The motor.',
      '',
      '        * = $0300',
      'start                                   ; Buffer 0.',
      '        lda port                        ; 0300  AD 00 1C',
      '; A remark',
      '        sta disk_id                     ; 0303  85 12',
      '        !byte $EB, $01                  ; 0305  sbc #$01',
      '        jmp start                       ; 0307  4C 00 03',
      '',
      '        !byte $01, $02                  ; 030A',
      '',
    ]));

  it('has a span for each row of bytes', () =>
    assert.deepEqual(
      spans,
      (
        [
          [9, 0x300, 'ad001c', true],
          [11, 0x303, '8512', true],
          [12, 0x305, 'eb01', true],
          [13, 0x307, '4c0003', true],
          [15, 0x30a, '0102', false],
        ] as const
      ).map(([line, address, hex, isCode]) => ({
        file: '',
        line,
        address,
        size: hex.length / 2,
        bytes: bytesOf(hex),
        isCode,
      })),
    ));

  it('gives the line of an address', () =>
    assert.deepEqual(
      [0x2ff, 0x300, 0x302, 0x303, 0x400].map((address) => lineOfAddress(text, address)),
      [1, 9, 9, 11, 15],
    ));

  it('has one empty line before its origin if nothing outside is named', () =>
    assert.equal(
      disassemble(bytesOf('60'), 2).text,
      `        !cpu 6510\n\n        * = $0002\n${'        rts'.padEnd(40)}; 0002  60\n`,
    ));

  const named = (name: string) => ({ entries: [], hints: [0x300], nameOf: () => name });
  const only = (table: Record<number, string>) => (address: number) => table[address];
  const NONE = { entries: [] };
  const cases: [string, string, string, DisassembleOptions?, number?][] = [
    [
      'labels entries, code and data',
      'd003 ad0603 60 ff',
      'entry_0300 | bne code_0305 | lda data_0306 | code_0305 | rts | data_0306 | !byte $FF',
    ],
    [
      'counts from the start of an instruction',
      '8d0403 8d0503 60',
      'entry_0300 | sta code_0303 + 1 | code_0303 | sta code_0303 + 2 | rts',
    ],
    ['labels nothing outside its bytes', 'adff02 4c0603', 'entry_0300 | lda $02FF | jmp $0306'],
    ['labels nothing in page zero', 'd0fe f0fe 60', 'bne $00FE | code_0100 | beq code_0100 | rts', {}, 0xfe],
    ['labels no entry that is not an instruction', 'ad00', '!byte $AD, $00'],
    ['uses a name once', 'ea 4c0103', 'same | nop | code_0301 | jmp code_0301', named('same')],
    ['takes no name that could be a mnemonic', '4c0003', 'code_0300 | jmp code_0300', named('lda')],
    [
      'writes outside names in the size of their address',
      'a5ff ad0001 60',
      'last = $FF | page = $0100 | lda last | lda page | rts',
      { ...NONE, nameOf: only({ 0xff: 'last', 0x100: 'page' }) },
    ],
    [
      'names what it is asked to',
      'a900 60 0102',
      'inside = $0301 | beyond = $0400 | lda #$00 | rts | !byte $01 | table | !byte $02',
      {
        ...NONE,
        hints: [0x300],
        named: [0x301, 0x303, 0x304, 0x400],
        nameOf: only({ 0x301: 'inside', 0x304: 'table', 0x400: 'beyond' }),
      },
    ],
    ['fills 16 equal bytes', `${'02'.repeat(16)}03`, '!fill 16, $02 | !byte $03', NONE],
    [
      'writes fewer in rows of eight',
      '02'.repeat(15),
      `!byte ${'$02, '.repeat(7)}$02 | !byte ${'$02, '.repeat(6)}$02`,
      NONE,
    ],
    ['ends with memory', '02 02 02', '!byte $02, $02', NONE, 0xfffe],
    ['writes a branch around the end of memory as bytes', 'd080 60', '!byte $D0, $80 | rts', {}, 0],
  ];
  for (const [title, hex, wanted, options, origin] of cases)
    it(title, () => assert.equal(rowsOf(hex, options, origin), wanted));
});

describe('code is told from data', () => {
  const ran = (...offsets: number[]) => ({ executed: offsets.map((offset) => 0x300 + offset) });
  const cases: [string, string, string, DisassembleOptions?][] = [
    ['by following calls, branches and jumps', '200503 60 ff d002 60 ff 4c0d03 ff 60', 'C--C.C-C.C--.C'],
    ['with a jam only at an entry', '02 ea 02', 'CC.', { entries: [0x300, 0x301] }],
    ['with hints before entries', '2c a900 60', '.C-C', { hints: [0x301] }],
    ['with no instruction inside another', 'a960 4c0103', 'C-C--'],
    ['by guessing at three instructions that end in a return', '60 ff e8 e8 60 ff', 'C.CCC.'],
    ['by guessing at the very start', 'e8 e8 60', 'CCC', { entries: [] }],
    ['but not at two', '60 e8 60', 'C..'],
    ['nor at those that end in a break', '60 e8 e8 00', 'C...'],
    ['nor at undocumented ones', '60 e8 e8 02 e8 1a e8 60', 'C.......'],
    ['nor at those that run off the end', '60 e8 e8 e8', 'C...'],
    ['with no guess if it is known what ran', '60 e8 e8 60', 'C...', ran(0)],
    ['by what that runs into', 'e8 a900 60 e8 60', 'CC-C..', ran(0)],
    ['by what that branches to, and so on', 'd002 60 ff f002 60 ff 60', 'C-C.C-C.C', ran(0)],
    ['by what joins two that ran', 'e8 a900 c8', 'CC-C', ran(0, 3)],
    ['but not by what leads nowhere', 'e8 c8 c8', 'C..', ran(0)],
    ['nor by what leads to a break or a jam', 'd002 e8 00 e8 02', 'C-....', ran(0)],
    ['by hints beside what ran, if they are inside', '00 ff 60', 'C.C', { ...ran(2, 3, -1), hints: [0x300] }],
    ['with nothing over what ran', '2c a900 60', '.C-C', ran(1, 0)],
    ['with nothing inside what ran', 'a9 60 60', 'C-C', ran(0, 1)],
  ];
  for (const [title, hex, wanted, options] of cases) it(title, () => assert.equal(mapOf(hex, options), wanted));
});
