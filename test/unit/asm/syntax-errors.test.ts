import assert from 'node:assert/strict';
import { directiveSpelled } from '../../../core/asm/syntax/directive-table';
import { parseSource } from '../../../core/asm/syntax/parser';
import { assembled, assertReports, hexOf, itReports } from '../../support/assembly';

const END = 'Expected the end of the statement';

describe('a statement that cannot be read', () =>
  itReports([
    [' nop : «lad» #1', 'There is no instruction "lad".'],
    ['«lad» #1', 'There is no instruction "lad".'],
    [' «lad» value', 'There is no instruction "lad".'],
    ['start «lad» #1', 'There is no instruction "lad".'],
    ['start «.»x', 'There is no instruction ".".'],
    ['.x «lad» #1', 'There is no instruction "lad".'],
    ['.x «#»1', 'Expected an instruction or a directive, not "#".'],
    ['- «-»', 'Expected an instruction or a directive, not "-".'],
    ['- «=» 1', 'Expected an instruction or a directive, not "=".'],
    ['-«+»1', 'Expected an instruction or a directive, not "+".'],
    ['«123»', 'Expected an instruction or a directive, not "123".'],
    [' «lonely»', 'warning: "lonely" is taken as a label, though it is not in the first column.'],
    [' indented:\n .local\n other nop\nfirst\nelse\nifs'],
    ['!if 1 { }\n«else» { nop }', '"else" must follow the } on its line.'],
    ['!if 1 { }\n«else» if 1 { nop }', '"else" must follow the } on its line.'],
    ['«other» { nop }', 'There is no instruction "other".'],
    [' lda 1 «word»', `${END}, not "word".`],
    [' lda 1,«z»', 'Expected x or y, not "z".'],
    [' lda (1),«x»', 'Expected y, not "x".'],
    [' lda (1,«y»)', 'Expected x, not "y".'],
    [' lda (1,x«»', 'Expected ")".'],
    [' lda (1«»', 'Expected ")".'],
    [' lda #«;» none', 'Expected a value.'],
    [' lda #«?»', 'Expected a value, not "?".'],
    [' lda«+»0 1\n lda«+»4 1', 'A size is written +1, +2 or +3.', 'A size is written +1, +2 or +3.'],
    ['* «5»', 'Expected "=", not "5".'],
    ['* = 5, «hidden»', 'Expected overlay or invisible, not "hidden".'],
    ['«.» = 1', 'Expected a name, not ".".'],
    ['!set «1a» = 1', 'Expected a name, not "1a".'],
    ['!set a «1»', 'Expected "=", not "1".'],
    [' nop «}» nop', 'This } closes no block.'],
    ['!if 0 «{»\n nop', 'This { is never closed.'],
    ['!if 0 {\n!if 0 «{»', 'This { is never closed.'],
    ['!if 0 { what ever }'],
  ]));

describe('a directive that cannot be read', () =>
  itReports([
    ['!«»', 'Expected the name of a directive.'],
    [' «!Bytes» 1', 'There is no directive !Bytes.'],
    ['«!CBM»', '!CBM is obsolete. Use !convtab pet.'],
    ['«!subzone»', '!subzone is obsolete. Use !zone { }.'],
    ['«!sz»', '!sz is obsolete. Use !zone { }.'],
    ['«!realpc»', '!realpc is obsolete. Use !pseudopc { }.'],
    ['!source «name»', 'Expected a file name in quotes, not "name".'],
    ['!source «<»name', 'The closing > is missing.'],
    ['!to "a",«»', 'Expected a file format.'],
    ['!cpu«»', 'Expected a CPU.'],
    ['!hex 01 «2»', 'Expected a pair of hexadecimal digits, not "2".'],
    ['!fill 1, 2«,» 3', `${END}, not ",".`],
    ['!align 1, 2, 3«,» 4', `${END}, not ",".`],
    ...['skip', 'initmem', 'xor'].map((name) => [`!${name} 1«,» 2`, `${END}, not ",".`]),
    ['!pseudopc 1«,» 2 { }', 'Expected "{", not ",".'],
    ['!pseudopc 1«»', 'Expected "{".'],
    ['!align 1«»', 'Expected "," and another value.'],
    ['!scrxor 1«»', 'Expected "," and another value.'],
    ['!byte 1 «{» }', `${END}, not "{".`],
    ['!if 1 { } else { } «1»', `${END}, not "1".`],
    ['!if 1 { } else { } «else» { }', `${END}, not "else".`],
    ['!if 1 «nop»', 'Expected "{", not "nop".'],
    ['!if 0 { } else ifdef a «nop»', 'Expected "{", not "nop".'],
    ['!for i «1» { }', 'Expected ",", not "1".'],
    ['!for i, 1, 2«,» 3 { }', 'Expected "{", not ",".'],
    ['!for i in [1]«,» 2 { }', 'Expected "{", not ",".'],
  ]));

describe('an expression that cannot be read', () =>
  itReports([
    ['!byte «$»g', 'Expected digits after "$".'],
    ['!byte «0x»', 'Expected digits after "0x".'],
    ['!byte «%»2', 'Expected digits after "%".'],
    ['!byte «&»8', 'Expected digits after "&".'],
    ['a = «$»10000000000001000', 'The number does not fit in 64 bits.'],
    ['a = $ffffffffffffffff'],
    ["!byte «'ab'»", 'Single quotes hold one character of one byte.'],
    ["!byte «'é'»", 'Single quotes hold one character of one byte.'],
    ["!byte «''»", 'Single quotes hold one character of one byte.'],
    ['!text «"»open\n!text "shut"', 'The closing " is missing.'],
    ['!text «"»open\\', 'The closing " is missing.'],
    ['!text «"a\\qb"»', '\\q is not an escape. Write \\\\ for a backslash.'],
    ['!byte «Sqrt»(4)', 'There is no function "Sqrt".'],
    ['!byte [1 «2»]', 'Expected "," or "]", not "2".'],
    ['!byte [1][0«)»', 'Expected "]", not ")".'],
    ['!byte (1«]»', 'Expected ")", not "]".'],
    [`a = ${'1+'.repeat(499)}1\nb = ${'1+'.repeat(500)}«1»`, 'An expression can have 500 operators at most.'],
    [`a = [${'1+1,'.repeat(600)}1]`],
  ]));

describe('the parser', () => {
  it('goes on after a mistake, past strings and blocks', () => {
    const unknown = 'There is no directive !what.';
    for (const rest of ['"a:b"', "':'", '"a\\":b", 1', '"a\\\\"', '"a", \'"\'', '{ !error "a" } x { !error "b" }'])
      assertReports(`«!what» ${rest} : «!error "next"»`, [unknown, 'next']);
    assertReports('«!what» "a:\\\n«!error "next"»', [unknown, 'next']);
  });

  it('counts lines that end in any way', () =>
    assert.deepEqual(
      assembled('nop\r\nnop\rnop\n\n\tnop ; a\r\u00a0nop // b\nnop').info.spans.map(({ line }) => line),
      [1, 2, 3, 5, 6, 7],
    ));

  it('takes letters, digits, underscores and anything beyond ASCII in a name', () => {
    assert.equal(
      hexOf(assembled('AZ_az09 = 1\n_ = 2\nü = 3\n\x80 = 4\n!byte AZ_az09, _, ü, \x80\u00a0+ 1').bytes),
      '01020305',
    );
    for (const sign of '`{[@/') assert.equal(assembled(`a${sign}b = 1`).ok, false, sign);
  });

  it('nests blocks 100 deep', () => {
    const nested = (depth: number) => '!if 1 {\n'.repeat(depth) + '}'.repeat(depth);
    assertReports(`${nested(100)}\n${nested(100)}`, []);
    assertReports(`${'!if 1 {\n'.repeat(100)}«!if 1 {»\n!error "never read"`, [
      'Blocks can be nested 100 deep at most.',
    ]);
  });

  it('gives up after 10,000 mistakes', () => {
    const last = (count: number) => parseSource('?\n'.repeat(count)).statements.at(-1);
    const place = { kind: 'unreadable', column: 1, endColumn: 2 };
    assert.deepEqual(last(10_000), {
      ...place,
      line: 10_000,
      message: 'Expected an instruction or a directive, not "?".',
    });
    assert.deepEqual(last(10_005), { ...place, line: 10_001, message: 'The file does not read as ACME source.' });
  });

  it('knows how a directive is used, by any of its spellings', () =>
    assert.deepEqual(directiveSpelled('FI'), {
      name: 'fill',
      aliases: ['fi'],
      usage: 'COUNT [, VALUE]',
      description: 'One byte many times; zero if no value is given.',
    }));
});
