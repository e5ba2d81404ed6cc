import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { assemble, disassemble } from '../../../core';
import { project } from '../../support/dap';
import { itWith, runPeer } from '../../support/peers';

const OTHERS = { 'inc.asm': 'included = 7\n lda #included\n', 'data.bin': Uint8Array.of(1, 2, 3, 4, 5) };
const assembled = (text: string) => assemble('a.asm', (path) => (path === 'a.asm' ? text : OTHERS[path as 'inc.asm']));

/** Each source, after `* = $0300`, with its bytes. */
const SOURCES: Record<string, [string, string]> = {
  modes: [
    ' lda #1 : lda 2 : lda $0002 : lda+2 2 : lda 2,x : ldx 2,y : lda (2,x) : lda (2),y : jmp (2) : lda (1+1)*2 : asl',
    'a901a502ad0200ad0200b502b602a102b1026c0200a5040a',
  ],
  'a zero-page name defined late': [' lda late\nlate = 2', 'ad0200'],
  'zones and local labels': [
    '!zone a\n.x bne .x\n!zone b\n.x bne .x\nouter\n@y beq @y\nother\n@y beq @y',
    'd0fed0fef0fef0fe',
  ],
  'anonymous labels': ['- bne +\n-- bne ++\n+ bne -\n++ bne --', 'd002d002d0fad0fa'],
  macros: ['!macro set ~.to, .v { .to = .v }\n!macro pair .a { !byte .a, .a + 1 }\n+set ~n, 5\n+pair n', '0506'],
  conditionals: [
    '!if 1 > 2 { !byte 1 } else if 2 { !byte 2 } else { !byte 3 }\n!ifdef none { !byte 4 }\n!ifndef none !byte 5',
    '0205',
  ],
  loops: ['!for i, 3, 1 { !byte i }\n!set n = 0\n!do while n < 2 { !byte n : !set n = n + 1 }', '0302010001'],
  includes: ['!source "inc.asm"\n!binary "data.bin", 2, 1', 'a9070203'],
  'a new address inside pseudopc': [
    '!pseudopc $0200 {\n!word *\n* = $0208\n!word *\n}\n!word *',
    '000200000000000008020a03',
  ],
  pseudopc: ['!pseudopc $0500 {\nhere jmp here\n}\n!word *', '4c00050303'],
  data: [
    '!word $1234\n!24 $123456\n!fill 2, 9\n!align 3, 0, 0\n!text "aB", 0\n!pet "aB"\n!scr "aB"\n!hex 0a0b',
    '3412563412090900614200' + '41c201420a0b',
  ],
  expressions: [
    '!byte <$1234, >$1234 + 1, 7 / 2, 7 % 4, 2 ^ 3, 1 << 3 | 1, !0 & 15, %1.#., 6 XOR 3, int(sin(1.0) * 100)',
    '3412030308090f0a0554',
  ],
  'undocumented opcodes': [
    '!cpu 6510\n lax 1 : sax 1,y : dcp (1),y : sbx #1 : asr #1 : arr #1 : anc #1 : dop : top : jam',
    'a7019701d301cb014b016b010b01800c02',
  ],
};

describe('the assembler', () => {
  for (const [title, [body, hex]] of Object.entries(SOURCES)) {
    const text = `* = $0300\n${body}\n`;
    it(`has ${title}`, () => {
      const { ok, bytes, diagnostics } = assembled(text);
      assert.ok(ok, JSON.stringify(diagnostics));
      assert.equal(Buffer.from(bytes).toString('hex'), hex);
    });
    itWith('acme', `has them as acme does: ${title}`, () => {
      const folder = project({ ...OTHERS, 'a.asm': text });
      runPeer(folder, 'acme', '-f', 'plain', '-o', 'a.bin', 'a.asm');
      assert.equal(readFileSync(join(folder, 'a.bin'), 'hex'), hex);
    });
  }

  for (const [body, line, message] of [
    [' nop\n lda nothing', 3, /"nothing" is not defined/],
    ['a nop\na nop', 3, /already defined/],
    [' bne * + 200', 2, /too far/],
    [' lda #256', 2, /256/],
    [' stx $1234,x', 2, /cannot take/],
    ['!source "none.asm"', 2, /none\.asm/],
    ['!source "a.asm"', 2, /64 deep/],
    ['!macro m { +m }\n+m', 2, /64 deep/],
    ['!do while 1 { }', 2, /never end/],
    ['!if 1 {', 2, /never closed/],
  ] as const) {
    it(`refuses ${JSON.stringify(body)} at its line`, () => {
      const [error] = assembled(`* = $0300\n${body}\n`).diagnostics.filter(({ severity }) => severity === 'error');
      assert.equal(error.line, line);
      assert.match(error.message, message);
    });
  }
});

describe('the disassembler', () => {
  it('writes source that assembles to the same bytes, whatever they are', () => {
    const origins = fc.constantFrom(0, 0x80, 0x300, 0xfe00);
    const property = fc.property(
      fc.uint8Array({ minLength: 1, maxLength: 400, size: 'max' }),
      origins,
      fc.array(fc.nat(400)),
      (bytes, origin, offsets) => {
        const { text } = disassemble(bytes, origin, { entries: offsets.map((offset) => origin + offset) });
        const again = assembled(text);
        assert.ok(again.ok, JSON.stringify(again.diagnostics));
        assert.deepEqual(again.bytes, bytes);
      },
    );
    fc.assert(property, { seed: 1541, numRuns: 200, endOnFailure: true });
  });
});
