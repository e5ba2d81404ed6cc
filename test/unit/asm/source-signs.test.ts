// What the text of a source tells without an assembler.
import assert from 'node:assert/strict';
import {
  assemblerOf,
  constantsOf,
  instructionOnLine,
  is6502Source,
  writtenInstruction,
} from '../../../core/asm/foreign';
import { titleOf } from '../../support/assembly';

describe("a source's assembler", () => {
  for (const [text, wanted] of [
    ...[' .byte 1', '.endproc', '#import "a"', ' org $1000', ' subroutine'].map((text) => [text, 'other']),
    ['loop !BYTE 1', 'acme'],
    ['!nothing 1', undefined],
    ['BNE !for', undefined],
    ['; !byte 1\n// .byte 1', undefined],
    [`!to "a"\n${' .byte 1\n'.repeat(3)}`, 'acme'],
    [`!to "a"\n${' .byte 1\n'.repeat(4)}`, 'other'],
    [' .text ";"', 'other'],
    [`${' '.repeat(297)}!by`, 'acme'],
    [`${' '.repeat(298)}!by`, undefined],
    [`;${'x'.repeat(199_995)}\n!by`, 'acme'],
    [`;${'x'.repeat(199_996)}\n!by`, undefined],
  ])
    it(`is ${wanted} for ${titleOf(text!)} (${text!.length})`, () => assert.equal(assemblerOf(text!), wanted));
});

describe("a source's processor", () => {
  for (const [text, wanted] of [
    [' lda #1', true],
    ['!byte 1', true],
    ['words', false],
    [' rts ; done', true],
    [' rts\n; <?php', false],
    [' lda #1\n mov ax, 1', false],
    [' lda #1\n sta 2\n mov ax, 1', true],
  ] as const)
    it(`is ${wanted ? 'a' : 'no'} 6502 in ${titleOf(text)}`, () => assert.equal(is6502Source(text), wanted));
});

describe('a written instruction', () => {
  const constants = constantsOf('low = 255\nhigh = $100\nsum = 1 + 2\nname = low\n nop');

  it('knows only constants that are plain numbers', () =>
    assert.deepEqual(Object.fromEntries(constants), { low: 255, high: 256 }));

  for (const [text, codes, operand, size] of [
    ['RTS', [0x60]],
    ['asl a', [0x0a]],
    ['lda#%11', [0xa9], 3],
    ['lda value: #7', [0xa9], 7],
    ['lda low }', [0xa5], 255],
    ['lda high', [0xad], 256],
    ['lda.w low', [0xa5, 0xad], 255],
    ['lda low', [0xad], 255, 3],
    ['lda far , x', [0xb5, 0xbd]],
    ['ldx far,y', [0xb6, 0xbe]],
    ['lda 1,y', [0xb9], 1],
    ['jmp 1', [0x4c], 1],
    ['bne $1000', [0xd0], 0x1000],
    ['lda (far)', [0xa5, 0xad]],
    ['lda #1', undefined, undefined, 3],
    ['inx 1', undefined],
    ['mov 1', undefined],
  ] as [string, number[]?, number?, number?][])
    it(`is read from ${text}${size ? ` in ${size} bytes` : ''}`, () => {
      const found = writtenInstruction(text, constants, size);
      assert.deepEqual([found?.opcodes.map(({ code }) => code), found?.operand], [codes, operand]);
    });

  it('may follow a label', () => assert.equal(instructionOnLine('- lda low', constants)?.operand, 255));
});
