import assert from 'node:assert/strict';
import { escapeName } from '../../../core/petscii/escapes';
import { fromHostStem, toHostStem, withoutPadding } from '../../../core/petscii/host-names';
import { linesToPetscii, petsciiToLines } from '../../../core/petscii/lines';
import { COLOUR_CODES } from '../../../core/petscii/screen';
import {
  byteOfCharacter,
  foldCase,
  petsciiToText,
  petsciiToTyped,
  readPetscii,
  textToPetscii,
  typedToPetscii,
  unshift,
} from '../../../core/petscii/text';
import { hexOf } from '../../support/assembly';
import { bytesOf } from '../../support/listings';

const range = (first: number, last: number) => Uint8Array.from({ length: last - first + 1 }, (_, i) => first + i);
const read = (text: string) => hexOf(textToPetscii(text));

describe('PETSCII as text', () => {
  // What VICE 3.10's petcat writes for these bytes in a string.
  for (const [bytes, text] of [
    [bytesOf('03050809 0a0e 11121314'), '{stop}{wht}{dish}{ensh}{$0a}{swlc}{down}{rvon}{home}{del}'],
    [
      range(0x1b, 0x61),
      '{esc}{red}{rght}{grn}{blu} !"#$%&\'()*+,-./0123456789:;<=>?@abcdefghijklmnopqrstuvwxyz[\\]^_{$60}{$61}',
    ],
    [range(0x7f, 0x8f), '{$7f}{$80}{orng}{$82}{$83}{$84}{f1}{f3}{f5}{f7}{f2}{f4}{f6}{f8}{sret}{swuc}{$8f}'],
    [
      range(0x90, 0xa0),
      '{blk}{up}{rvof}{clr}{inst}{brn}{lred}{gry1}{gry2}{lgrn}{lblu}{gry3}{pur}{left}{yel}{cyn}{$a0}',
    ],
    [
      range(0xa1, 0xac),
      '{CBM-K}{CBM-I}{CBM-T}{CBM-@}{CBM-G}{CBM-+}{CBM-M}{CBM-POUND}{SHIFT-POUND}{CBM-N}{CBM-Q}{CBM-D}',
    ],
    [range(0xad, 0xb9), '{CBM-Z}{CBM-S}{CBM-P}{CBM-A}{CBM-E}{CBM-R}{CBM-W}{CBM-H}{CBM-J}{CBM-L}{CBM-Y}{CBM-U}{CBM-O}'],
    [range(0xba, 0xda), '{SHIFT-@}{CBM-F}{CBM-C}{CBM-X}{CBM-V}{CBM-B}{SHIFT-*}ABCDEFGHIJKLMNOPQRSTUVWXYZ'],
    [bytesOf('dbdcdd df e0 feff'), '{SHIFT-+}{CBM--}{SHIFT--}{CBM-*}{$e0}{$fe}~'],
  ] as const)
    it(`is petcat's from $${bytes[0].toString(16)}`, () => assert.equal(petsciiToText(bytes), text));

  it('gives every byte back', () => {
    assert.deepEqual(textToPetscii(petsciiToText(range(0, 255))), range(0, 255));
    assert.deepEqual([petsciiToText([0x0d, 0xde]), escapeName(0xff)], ['{$0d}{SHIFT-^}', 'CBM-^']);
  });

  it('names the colours, in the order of their numbers', () => {
    const colours = `black,white,red,cyan,purple,green,blue/dblu,yellow,orange,brown,pink/lt red/lig.red/light red,
      gray1/grey1/dark gray/dark grey,gray2/grey2/gray/grey,lt green/lig.green/light green,lt blue/lig.blue/light blue,
      gray3/grey3/light gray/light grey`.split(/,\s*/);
    assert.deepEqual(
      colours.map((names) => [...new Set(names.split('/').map((name) => textToPetscii(`{${name}}`)[0]))]),
      COLOUR_CODES.map((code) => [code]),
    );
  });

  for (const [names, plain, shifted] of [
    ['return/cr', '0d', 'shift return'],
    ['lower case', '0e', 'upper case'],
    ['crsr down/cursor down', '11', 'crsr up/cursor up'],
    ['rvs on/reverse on/rvs', '12', 'rvs off/reverse off/off'],
    ['home', '13', 'clear'],
    ['delete', '14', 'insert'],
    ['right/crsr right/cursor right', '1d', 'crsr left/cursor left'],
    ['space', '20', 'shift-space'],
  ])
    it(`names the key ${names}, and with SHIFT ${shifted}`, () => {
      for (const name of names.split('/')) assert.equal(read(`{${name}}`), plain, name);
      for (const name of shifted.split('/'))
        assert.equal(textToPetscii(`{${name}}`)[0], parseInt(plain, 16) + 0x80, name);
    });

  for (const [text, hex] of [
    ['{run/stop}{lock}{up/lo lock on}{unlock}{up/lo lock off}{tab}{escape}', '0308080909091b'],
    ['{pound}{up arrow}{left arrow}{pi}{cbm-up arrow}£↑←π', '5c5e5fffff5c5e5fff'],
    ['{CTRL-A}{ctrl-z}{shift-a}{SHIFT-Z}{ Rvs On }', '011ac1da12'],
    ['{$A}{ $ff }{0}{255}', '0aff00ff'],
    ['{2 spaces}{up*2}{1*down}{red : 2}{2 65}', '20209191111c1c4141'],
    ['{255 up}', '91'.repeat(255)],
    [`{${'up'.padEnd(30)}}`, '91'],
  ])
    it(`reads ${text}`, () => assert.equal(read(text), hex));

  for (const [text, message] of [
    ...['{256}', '{2 none}', '{ctrl-[}', '{ctrl-@}', '{cbm-}', '{}'].map((text) => [
      text,
      `${text} is not the name of a PETSCII code.`,
    ]),
    ...['{0 up}', '{256 up}'].map((text) => [text, 'A code can be repeated 1 to 255 times.']),
    ...['{up', `{${'up'.padEnd(31)}}`].map((text) => [text, 'This { has no closing }.']),
    ['`', 'PETSCII has no character "`" (U+0060).'],
    ['😀', 'PETSCII has no character "😀" (U+1F600).'],
    ['\x1f', 'PETSCII has no character (U+001F).'],
  ])
    it(`refuses ${JSON.stringify(text)}`, () => assert.throws(() => read(text), { name: 'HalftrackError', message }));

  it('goes on after the brace of an escape that is not closed', () => assert.equal(readPetscii('a{b', 1).end, 2));

  it('has no character for a brace', () =>
    assert.deepEqual([...'z{}'].map(byteOfCharacter), [0x5a, undefined, undefined]));

  it('folds letters and nothing else', () => {
    assert.deepEqual([unshift(0xc1), foldCase(0xda)], [0x41, 0x5a]);
    const edges = bytesOf('60617a7b c0c1dadb');
    assert.deepEqual([hexOf(edges.map(unshift)), hexOf(edges.map(foldCase))], ['60617a7bc0415adb', '60415a7bc0415adb']);
  });

  it('is unshifted if it is typed wholly in capitals', () =>
    assert.deepEqual(
      ['AZ{clr}{$c1}♠', 'Az'].map((text) => hexOf(typedToPetscii(text))),
      ['415a93c1c1', 'c15a'],
    ));

  it('shows shifted letters as escapes where they would be taken for that', () =>
    assert.deepEqual(
      ['c131', 'c15a'].map((hex) => petsciiToTyped(bytesOf(hex))),
      ['{$c1}1', 'Az'],
    ));
});

describe('a SEQ file as lines', () => {
  it('has a line break for each carriage return', () => {
    assert.equal(petsciiToLines(bytesOf('410d0dc20a')), 'a\n\nB{$0a}');
    assert.equal(hexOf(linesToPetscii('a\r\n\tb\rc\n')), '410d09420d430d');
  });

  it('names the line that it cannot hold', () =>
    assert.throws(() => linesToPetscii('a\n{'), { message: 'Line 2: This { has no closing }.' }));
});

describe('a name on the host', () => {
  for (const [name, stem, keepCapitals] of [
    ['', '%A0'],
    ['Game 1.x', 'Game 1.x'],
    ['a/b*%{clr}', 'a%2Fb%2A%25%93'],
    ['ab ', 'ab%20'],
    ['ab.', 'ab%2E'],
    ['-ab', '%2Dab'],
    ['con.x', '%43on.x'],
    ['cons', 'cons'],
    ['AB', '%C1B'],
    ['1 AB', '1 %C1B'],
    ['AB/', 'AB%2F'],
    ['12', '12'],
    ['AB', 'AB', true],
  ] as [string, string, boolean?][])
    it(`is ${stem} for "${name}"`, () => {
      assert.equal(toHostStem(textToPetscii(name), keepCapitals), stem);
      assert.equal(petsciiToText(fromHostStem(stem, keepCapitals)), name);
    });

  it('may be in capitals, or have what PETSCII lacks', () =>
    assert.deepEqual(
      ['GAME', 'Café|😀%2f%g'].map((stem) => petsciiToText(fromHostStem(stem))),
      ['game', 'Cafe--/%g'],
    ));

  it('loses only the padding at its end', () => assert.equal(hexOf(withoutPadding(bytesOf('41a042a0a0'))), '41a042'));
});
