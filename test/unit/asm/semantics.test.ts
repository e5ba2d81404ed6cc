// What values, sizes and scopes come to. The bytes are worked out by hand, and ACME gives the same where it can.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assembled, hexOf, titleOf } from '../../support/assembly';
import { project } from '../../support/dap';
import { itWith, runPeer } from '../../support/peers';

const AS_IN_ACME: [text: string, hex: string][] = [
  [
    ' lda $ff : lda $100 : lda $0ff : lda %000000001 : lda %00000001 : lda &0001 : lda &001',
    'a5ff ad0001 adff00 ad0100 a501 ad0100 a501',
  ],
  [' lda $0100 - 1 : lda 1 + $0001 : lda <$0001 : lda $0001 = 1 : lda -(-$0001)', 'a5ff ad0200 a501 a501 ad0100'],
  ['a+2 = 1\nb = $0002\n!set c+2 = 3\n!set c = 4\n lda a : lda b : lda c : lda+1 b', 'ad0100 ad0200 ad0400 a502'],
  ['!pseudopc 8 {\na+2\nb\n}\n lda a : lda b', 'ad0800 a508'],
  [' lda <late : lda >late : lda late > 0 : lda late & 255\nlate', 'a509 a503 a501 ad0900'],
  ['low = <late\n lda low\nlate', 'a502'],
  [' lda late\nlate = 2\n lda late : lda 1 + late', 'ad0200 ad0200 ad0300'],
  ['a = b\nb = c\nc = d\nd = 7\n!byte a', '07'],
  [' stx late,y : lda 1,y : jmp 1 : lda+1 late\nlate = 2', '9602 b90100 4c0100 a502'],
  [' LDA (1,X) : Lda (1),Y : lda (1)+1,x : lda (1)+1,y : bne (*)', 'a101 b101 b502 b90200 d0fe'],
  [' lda +\n+', 'ad0303'],
  ['- !word -, (-), --1, ---1\n', '0003 0003 0100 ffff'],
  ['- nop\n- bne -\n bne +\n+ bne +\n nop\n+', 'ea d0fe d000 d001 ea'],
  ['top\njam = 2\nlax nop\nsax !byte jam\n!word top, lax, sax', 'ea 02 0003 0003 0103'],
  ['!macro m { nop }\ndcp +m\nisc+2 = 1\n lda isc', 'ea ad0100'],
  [
    '!cpu 6510\nzpx = 1\n lax zpx : dop #1 : dop 1 : dop 1,x : top $102 : top $102,x : alr #1',
    'a701 8001 0401 1401 0c0201 1c0201 4b01',
  ],
  ['!cpu 6510 { jam }\njam\n!word jam', '02 0103'],
  ['!text "\\0\\t\\n\\r\\"\\\'\\\\n"', '00090a0d22275c6e'],
  ['!pet "@AZ[`az{"\n!scr "?@AZ[_`az{"', '40c1da5b60415a7b 3f00415a1b1f40011a7b'],
  ['!pet \'a\', "a"\n!byte \'a\'\n!scrxor 1, "a", 1', '4141 61 0001'],
  ['!ct PET\n!byte "a", "ab"[1], [97][0]\n lda #"a"', '41 42 61 a941'],
  ['!byte [1, [2, 3]], []\n!text ["ab", 3]', '010203 616203'],
  [
    '!byte 1.9, -1.9, 7.5 div 2, 7.5 % 4, 1 / 0.5, 3 << 1.9, 7 >> 1.9, 3.0 << 1.9, 7.0 >> 1.9 * 1',
    '01 ff 03 03 02 06 03 06 03',
  ],
  ['!byte (7 >> 1.0) * 2, (7.0 >> 1) * 2, (1 + 0.5) * 2, (2 - 0.5) * 2, -1.5 * 2, 2 ^ 0.5 * 10', '06 07 03 03 fd 0e'],
  ['!byte [1] = [1], [1] = [2], [1] != [1, 2], "a" = "a", "ab" = "ac", "a" != "a"', '01 00 01 01 00 00'],
  ['!byte SIN(0), NOT 254 & 3, 7 MOD 4, -[1, 2][1], !0 + 2, not [1][0] & 3', '00 01 03 fe 01 02'],
  ['!byte 2 ^ 3 ^ 0, 8 - 2 - 1, <$1ff << 1, <$1ff > 254, -1 + 2, -2 * 3', '02 05 fe 01 01 fa'],
  ['!if 0 { !byte 1 } else ifdef none { !byte 2 } else ifndef none { !byte 3 } else { !byte 4 }', '03'],
  ['!if 0.5 { !byte 1 }\n!if -1 { !byte 2 }\n nop\n!if * = $0302 { !byte 3 }', '02 ea 03'],
  ['!if 0 { } else if 0 { !byte 1 } else if 1 { !byte 2 }', '02'],
  ['*=$0400\ndop\nalr = 1\n!word dop', '0004'],
  ['!do { nop } until * = $0302\n!do while * < $0304 { inx }', 'eaea e8e8'],
  ['!for i, 1, 2 { }\n!for j, 2, 1 { }\n!for k, 2 { }\n!for l, 0 { }\n!byte i, j, k, l', '03 00 02 00'],
  ['!for i+2, 1, 1 { lda i }', 'ad0100'],
  ['!macro m { .a bne .a\n@b bne @b }\n.a\n@b +m\n+m\n!word .a, @b', 'd0fe d0fe d0fe d0fe 0003 0003'],
  ['!macro m .a, .b { !byte .a, .b }\n+m 1, late\nlate = 2', '0102'],
  ['!zone { !macro .m { nop }\n+.m }\n!zone { !macro .m { inx }\n+.m }', 'ea e8'],
  ['a\n@x nop\n.y\n!zone\n!word @x', 'ea 0003'],
  ['a\n@x nop\n.y\n!word @x\nb\n@x !word @x', 'ea 0003 0303'],
  ['!byte [1 | 2, 4][0], (1 | 2), [5, 6, 7, 8][1 | 2], addr(1.5) * 2, --1.5 * 2', '03 03 08 03 03'],
  ['!pseudopc $10 {\n!pseudopc $80 { nop }\na\n}\n!word &a', 'ea 0103'],
  ['.y nop\na\n!word .y', 'ea 0003'],
  ['!pseudopc $10 {\n nop\na\n!pseudopc $80 {\nb !word &b, &&b, &*\n}\n}\n!word &a', 'ea 1100 0103 1100 0103'],
  ['!initmem $ff\n nop\n* = $0303\n nop\n!skip 1\n* = $0400\n!skip 0', 'ea ffff ea ff'],
  ['!xor 3\n!xor 1\n!fill 2, 1', '0303'],
  [' nop\n!align 3, 0\n!align 3, 0', 'eaeaeaea'],
];

const BEYOND_ACME: [text: string, hex: string][] = [
  [
    '!for c in "ab" { !byte c }\n!ct pet\n!for c in "a" { !byte c }\n!for n in [1, [2, 3]] { !byte n }',
    '6162 41 010203',
  ],
  ['!for .i, 1, 2 { !byte 9 : !zone }\n!zone { !for .j, 1, 2 { !byte .j } }', '0909 0102'],
  ['!zone {\n!for .i, 1, 2 { !zone\n.x = 1 }\n!byte .x\n}', '01'],
  ['!for i in [1, 2] { !byte i : !eof }\n nop', '01'],
  ['!while { nop : !eof }', 'ea'],
  [
    'big = (1 << 62) + 5\n!byte big & 255, big >> 60, big > big - 1, big == big - 1, big - (big - 3), (big | 2) % 8, (big xor 1) % 8',
    '05 04 01 00 03 07 04',
  ],
  [
    '!byte -1 >>> 60, (1 << 63) >> 62, 1 << 65, 4 >> 65, 4 >>> 65, $ffffffffffffffff, $7fffffffffffffff + 1 < 0',
    '0f fe 02 02 02 ff 01',
  ],
  [
    '!byte $7fffffff * $7fffffff & 255, $100000001 & $100000003 >> 0 > 0, ($100000000 | 1) >> 32, $20000000000001 & 1',
    '01 01 01 01',
  ],
  ['!byte 3 ^ 41 & 255, 2 ^ 64, 2 ^ 63 < 0, int(2.0 ^ 63) < 0, 3 ^ 39 % 10', '63 00 01 01 07'],
  [
    '!byte l[1], len(l), [5, 6][i], ("a" + s)[1], [i] = [1], [2] = [i], s = "b", int(f), -f * 2\nl = [1, 2]\ni = 1\ns = "b"\nf = 1.5',
    '02 02 06 62 01 00 01 01 fd',
  ],
  ['l = [late]\n!ifdef l { !byte 1 } else { !byte 1 }\n!byte l[0]\nlate = 4', '01 04'],
  ['a = 1\na = late\n!fill a, 7\nlate = 1', '07'],
  ['!set a = 1\n!set a = late\n lda a\nlate = $1234', 'ad3412'],
  ['!set a = $1234\n!set a = <late\n lda a\nlate = $1234', 'a534'],
  ['- !word [-][0]\n!if - { nop }', '0003 ea'],
  ['!text "é€😀"', 'c3a9 e282ac f09f9880'],
  ['!word &a\n!pseudopc $10 {\na\n}', '0203'],
  [
    '!set a = late\n!set a = 255\n lda a\n!set a = -128\n lda a\n!set a = 256\n lda a\n!set a = -129\n lda a\nlate',
    'a5ff a580 ad0001 ad7fff',
  ],
  ['!set a = "text"\n!set a = 1\n lda a', 'a501'],
  ['!byte (1 | $100000000) >> 32, (1 xor $100000000) >> 32', '01 01'],
  ['!if 1 { a = [1] = [late] }\n!byte a\nlate = 2', '00'],
  ['!initmem 1\n!initmem 2\n!skip 1', '01'],
];

describe('the assembler', () => {
  for (const [text, hex] of [...AS_IN_ACME, ...BEYOND_ACME])
    it(`makes ${titleOf(text)}`, () => {
      const { diagnostics, bytes } = assembled(text);
      assert.deepEqual(
        diagnostics.filter(({ severity }) => severity === 'error'),
        [],
      );
      assert.equal(hexOf(bytes), hex.replaceAll(' ', ''));
    });

  itWith('acme', 'agrees with acme on values, sizes and scopes', () => {
    const folder = project(Object.fromEntries(AS_IN_ACME.map(([text], i) => [`${i}.asm`, `* = $0300\n${text}\n`])));
    const byAcme = AS_IN_ACME.map(([text], i) => {
      runPeer(folder, 'acme', '-f', 'plain', '-o', 'a.bin', `${i}.asm`);
      return [text, readFileSync(join(folder, 'a.bin'), 'hex')];
    });
    assert.deepEqual(
      byAcme,
      AS_IN_ACME.map(([text, hex]) => [text, hex.replaceAll(' ', '')]),
    );
  });
});
