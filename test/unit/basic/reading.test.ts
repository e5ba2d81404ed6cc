// How the text of a listing is read: its comments, case, labels and escapes, and what is reported.
import assert from 'node:assert/strict';
import { detokenize, tokenize, type DialectName, type ListingOptions } from '../../../core/basic';
import { DIRECTIVES, parseAddress } from '../../../core/basic/directives';
import { byteOfGlyph } from '../../../core/basic/foreign-text';
import { readListing } from '../../../core/basic/listing';
import { listingWarnings } from '../../../core/basic/warnings';
import { screenCode } from '../../../core/petscii/unicode';
import { hexOf, titleOf } from '../../support/assembly';
import { assertMarked } from '../../support/listings';
import { unmarked } from '../../support/marked-text';

const PARTS: Record<string, string> = {
  good: '; a\n5 end',
  bad: '\n5 é',
  self: '#include "self"',
  header: '#C64Studio.MetaData.BASIC:1025,BASIC 65',
};
const OPTIONS: ListingOptions = { includes: (name) => PARTS[name], symbol: (name) => ({ irq: 49152, clr: 1 })[name] };
const studio = (name: string, load = '') => `#C64Studio.MetaData.BASIC:${load},${name},x`;
const DIALECTS = '2.0, 3.5, 4.0, 7.0, simons, 65, laser';

describe('what is reported of a listing', () => {
  const taken = (dialect: string) =>
    `dialect: This is no statement of BASIC V2, which the listing is taken for. If it is in dialect ${dialect}, add the line ;@dialect ${dialect}.`;
  const CASE =
    'text: The keywords are in capitals, so "y" and "Y" become the same letter. To keep the case of strings, add the line ;@case keep. To say that this is meant, add ;@case fold.';
  for (const [text, ...messages] of [
    [
      ' «;@load $10000»\n«;@link»\n«;@links 1 2»',
      ...['load', 'link', 'links'].map((name) => `;@${name} needs an address from $0000 to $ffff.`),
    ],
    ['«;@case upper»', ';@case needs keep or fold.'],
    [';@cut 4\n«;@cut 5»\n«;@cut x»', ...Array(2).fill(';@cut needs a number from 0 to 4.')],
    ['«;@dialect 9»', `;@dialect needs one of ${DIALECTS}.`],
    ['«;@data 01 2»', ';@data needs bytes of two hexadecimal digits each.'],
    [';@other\n;xload\n; load\n1 rem ;@load'],
    [
      '1 «é»«{$00}»\n «end»\n«;@case»\n2 end',
      'PETSCII has no character "é" (U+00E9).',
      'A line cannot hold a zero byte, which would end it. Use chr$(0).',
      'A line starts with its number, or with ; if it is a comment.',
      ';@case needs keep or fold.',
    ],
    [`1 ${'«é»'.repeat(20)}é`, ...Array(20).fill('PETSCII has no character "é" (U+00E9).')],
    [' «65536» «{é}»', 'A line number cannot be above 65535.', '{é} is not the name of a PETSCII code.'],
    ['1 rem «{irq}»', '{irq} is not the name of a PETSCII code.'],
    ['1 «{»ab', 'This { has no closing }.'],
    [';@load $fff2\n1 a\n2 b\n«3 c»\n4 d', 'The program runs past $ffff, the end of memory, here.'],
    [';@load $fff3\n1 a\n«2 b»', 'The program runs past $ffff, the end of memory, here.'],
    [';@load $ffff\n;@lead\n«1 a»\n2 b', 'The program runs past $ffff, the end of memory, here.'],
    ['a:\n«a:»\nend\n«a:»', 'This label stands twice.', 'This label stands twice.'],
    ['goto «up»\non a gosub «one»,two\nif a then x=1', 'There is no label "up".', 'There is no label "one".'],
    ['a:\ngoto «b»:a=«é»', 'There is no label "b".', 'PETSCII has no character "é" (U+00E9).'],
    [';@load $fff9\n«1 a»\n2 b', 'The program runs past $ffff, the end of memory, here.'],
    [';@load $fffe\n«1 a»\n2 b', 'The program runs past $ffff, the end of memory, here.'],
    ['«#include "none"»', 'Cannot include none: it is not there.'],
    ['«#include "self"»', 'Cannot include self: a listing has at most 64 includes.'],
    [
      `${'#include "header"\n'.repeat(63)}«#include "none"»\n«#include "header"»`,
      'Cannot include none: it is not there.',
      'Cannot include header: a listing has at most 64 includes.',
    ],
    [`${'#include "header"\n'.repeat(64)}`],
    [' «#include "bad"»', 'bad:2: PETSCII has no character "é" (U+00E9).'],
    [`«${studio('ZX81 BASIC')}»`, "ZX81 BASIC is not one of Commodore's."],
    ['«#BinData "a"»', 'text: #BinData is not carried out, so its lines are missing.'],
    ['«1»', 'text: Line 1 is empty and is left out, as on a C64. To keep it, add the line ;@empty.'],
    ...['empty', 'data 00', 'link 1', 'cut 1'].map((directive) => [`;@${directive}\n1`]),
    ['1 PRINT "{clr}"\n«2 PRINT "y"»\n3 PRINT "y"', CASE],
    [';@case fold\n1 PRINT "y"'],
    [
      '2 a=1\n«1» a=1\n«3»\n63999 a=1\n «65535» a=1',
      'line: Line 1 is out of order, so a jump may not find it.',
      'text: Line 3 is empty and is left out, as on a C64. To keep it, add the line ;@empty.',
      'line: No jump can reach a line above 63999.',
    ],
    [`1 ${':'.repeat(250)}\n«2» ${':'.repeat(251)}`, 'line: A C64 cannot load a line of more than 250 bytes.'],
    ['1 A=1:«SCNCLR»:A=):A=):A=1', taken('7.0')],
    ['1 scnclr:a=):a=):a=)'],
    ['1 «fast»:border 1:border 2', taken('65')],
    ['1 «hires» 0,1', taken('simons')],
    ['1 «sidclr»', taken('laser')],
    ['1 place=):colour$ =1:+'],
    [';@dialect 2.0\n1 scnclr'],
    [
      '!-\n1 «scnclr»\n«2»',
      'text: This is no statement of BASIC V2, so the listing is taken as dialect 7.0. To settle that, add a line such as ;@dialect 7.0.',
      'text: Line 2 is empty and is left out, as on a C64. To keep it, add the line ;@empty.',
    ],
    ['!-\n;@dialect 2.0\n1 scnclr'],
    ['!-\n;@load $1c01\n1 scnclr'],
    [
      ';@load $1001\n1 go to 1:a=~:{$cc}{pi}\n2 «rgr»:do\n3 do',
      'dialect: This is taken for a keyword of BASIC 3.5, but a VIC-20 keeps its programs at $1001 too. Add the line ;@dialect 3.5 or ;@dialect 2.0.',
    ],
    [
      ';@load $1001\n1 a=«rgr»',
      'dialect: This is taken for a keyword of BASIC 3.5, but a VIC-20 keeps its programs at $1001 too. Add the line ;@dialect 3.5 or ;@dialect 2.0.',
    ],
  ])
    it(titleOf(text), () => {
      const listing = readListing(unmarked(text), OPTIONS);
      const warnings = listingWarnings(listing).map((each) => ({ ...each, message: `${each.code}: ${each.message}` }));
      assertMarked(text, [...listing.problems, ...warnings], messages);
    });

  it('reaches the caller with lines and columns from 1', () => {
    const places: number[][] = [];
    tokenize('2 a=1\n  1 a=1', { warn: (_, ...place) => places.push(place) });
    assert.deepEqual(places, [[2, 3]]);
    assert.throws(() => tokenize('\n1 {x y}\n2 é'), {
      name: 'ListingError',
      message: 'line 2, column 3: {x y} is not the name of a PETSCII code.',
    });
  });

  it('ends once repeats have made a megabyte', () => {
    const { lines } = readListing(`1 ${'{255 space}'.repeat(4200)}\n2 end`);
    assert.deepEqual(
      lines.map(({ bytes }) => bytes.length),
      [255 * Math.ceil(2 ** 20 / 255)],
    );
  });
});

describe("a listing's dialect and address", () => {
  const settings = (text: string, options?: ListingOptions) => {
    const { dialect, loadAddress, dialectKnown, warnings } = readListing(text, { ...OPTIONS, ...options });
    return [dialect.name, loadAddress, dialectKnown, ...warnings.map(({ message }) => message)];
  };

  for (const [name, dialect, address, whole] of [
    ['BASIC V2', '2.0', 0x801, true],
    ['BASIC V3.5', '3.5', 0x1001, true],
    ['BASIC V7.0', '7.0', 0x1c01, true],
    ['BASIC 65', '65', 0x2001, true],
    ["Simons' BASIC", 'simons', 0x801, true],
    ['BASIC Lightning', 'laser', 0x801, true],
    ['BASIC V10.0', '65', 0x2001, false],
    ['BASIC 8', '7.0', 0x1c01, false],
    ['Tuned Simons', 'simons', 0x801, false],
    ['Final Cartridge', '2.0', 0x801, false],
  ] as const)
    it(`follow C64Studio's ${name}`, () => {
      const warning = `Halftrack does not know the keywords of ${name}, and takes those of ${dialect}. Write any other as its bytes, such as {$ce}{$81}.`;
      assert.deepEqual(settings(studio(name)), [dialect, address, true, ...(whole ? [] : [warning])]);
    });

  for (const [text, options, ...wanted] of [
    [studio('BASIC V2', '65535'), {}, '2.0', 0xffff, true],
    [studio('BASIC V2', '65536'), {}, '2.0', 0x801, true],
    [studio('BASIC V2'), { dialect: '4.0' }, '4.0', 0x401, true],
    ['#include "header"', {}, '2.0', 0x801, false],
    [';@DIALECT V7 ; a C128', { dialect: '4.0' }, '7.0', 0x1c01, true],
    [';@load 0x4001', { loadAddress: 5 }, '7.0', 5, false],
    [' ;a.prg ==1C01==  ', {}, '7.0', 0x1c01, false],
  ] as [string, ListingOptions, DialectName, number, boolean][])
    it(`follow ${text} with ${JSON.stringify(options)}`, () => assert.deepEqual(settings(text, options), wanted));

  it('may be written in three ways', () =>
    assert.deepEqual(['$FFFF', '0x10', '10', '1e1', ''].map(parseAddress), [0xffff, 16, 10, undefined, undefined]));

  it('are explained with the names of the dialects', () =>
    assert.equal(DIRECTIVES.dialect, `The keywords to use: ${DIALECTS}.`));
});

describe('the bytes of a line', () => {
  for (const [text, hex, dialect] of [
    ['1 a=1:rem A', '41b2313a8f20c1'],
    ['1 data A,"B:",C:D', '8320c12c22c23a222cc33a44'],
    [';@case keep\n1 DATA A,"B":?"C":REM D', '8320412c22c2223a9922c3223a8f2044'],
    [';@case fold\n1 print"A"', '99224122'],
    [`${studio('BASIC V2')}\n!\n1 print"A"`, '99224122'],
    ['1 A"Z"', '41225a22'],
    ['1 a"ZZ"', '4122dada22'],
    ['1 zzA"Z"', '5a5a4122da22'],
    ['1 "Z"', '22da22'],
    ['1 Z"Z"\n2 print', '5a22da22'],
    ['1 @"Z"[', '4022da225b'],
    ['1 pO:goS:gO:prinT:Print:PO:pOKE', '973a8d3a893a983a993a504f3a974b45'],
    ['1 input#:gosub:go', '843a8d3acb'],
    ['1 rep.:to.:for.1:REP.', 'e73aa42e3a812e313ae7', 'laser'],
    ["1 rep.'to", 'e727544f', 'laser'],
    ["1 '{$41}:to", '27413a544f', 'laser'],
    ['1 next.', '822e', 'laser'],
    ["1 rep.'to", '5245502e27a4'],
    ['1 a\t\u00a0"\t\u00a0":data\t"\t', '41202022 09a0 223a 8320 2209'],
    ['1 {34}to{$8f}to', '22a48fa4'],
    ['1 sys{irq}:?"{irq}{clr}', '9e34393135323a9922343931353293'],
    ['1 "\ue041\uee01', '224141'],
    ['1 "{lower}{upper}{r5}{arrow up}{uparrow}{leftarrow}{arrowleft}', '220e8e875e5e5f5f'],
    ['1 "{ct :}{ctrl pound}{ct ;}{ct ^}{ct =}{ct 3}{ct 6}{ct 7}', '221b1c1d1e1f1c1e1f'],
    ['1 "{ 2 flon }{SH A * 2}{pink}', '228282c1c196'],
    ['1 "{ 2 }{*}', '22022a'],
    [';@dialect 3.5\n1 "{pink}', '2296'],
    ['1 "{red}{flon}', '221c82', '3.5'],
  ] as [string, string, DialectName?][])
    it(`are made of ${titleOf(text)}`, () => {
      const { lines, problems } = readListing(text, { ...OPTIONS, dialect });
      assert.deepEqual([hexOf(lines[0].bytes), problems], [hex.replaceAll(' ', ''), []]);
    });

  it('know their columns, unless they are included', () => {
    const { lines, composed } = readListing(' 12 pO{2 up}a\n#include "good"\x1a', OPTIONS);
    assert.deepEqual(
      [composed, ...lines.map(({ row, numberStart, numberEnd, columns }) => [row, numberStart, numberEnd, columns])],
      [true, [0, 1, 3, [4, 6, 6, 12, 13]], [1, 0, 0, [0, 0]]],
    );
  });

  it('are those that print as a glyph of C64 Pro', () => {
    for (let code = 0; code < 256; code++) {
      const byte = byteOfGlyph(0xee00 + code);
      assert.equal(byte === undefined ? undefined : screenCode(byte), code >= 0x80 && code & 0x20 ? undefined : code);
    }
    assert.deepEqual([0xdfff, 0xe000, 0xe1ff, 0xe200, 0xedff, 0xee5e, 0xef01, 0xf000].map(byteOfGlyph), [
      undefined,
      0,
      255,
      undefined,
      undefined,
      255,
      0x41,
      undefined,
    ]);
  });

  it('are not cut, whatever the listing asks', () => assert.equal(hexOf(tokenize(';@cut 4\n1 a')), '01080708010041'));
});

describe('a listing with labels', () => {
  for (const [text, listed, dialect] of [
    ['Top: a=1\n  goto TOP', '10 a=1|20 goto 10'],
    ['up\nhere:\non a goto up, here,out\nout:', '10 on a goto 10, 10,20'],
    [
      'a:\ngo to a:run a:if x then a\nlist a-b\nb:\nprint a-b,a',
      '10 go to 10:run 10:if x then 10|20 list 10-30|30 print a-b,a',
    ],
    ['a:\ngoto 1-a:goto 1+a:goto (a:for i=1 to a', '10 goto 1-a:goto 1+a:goto (a:for i=1 to a'],
    ['end:\nend\ngoto end\nstop:', '10 end|20 goto 10|30 stop:'],
    ['end:stop\nend\ngoto 1:rem goto end', '10 end:stop|20 end|30 goto 1:rem goto end'],
    ['printa\nprintb:\ngoto printb', '10 printa|20 goto 20'],
    ['x:a=1\nprint "goto x"', '10 x:a=1|20 print "goto x"'],
    ['a=1\n100 b=1\nc=1', '1 a=1|100 b=1|101 c=1'],
    ['a:\ntrap a:resume a:restore a:else a', '10 trap 10:resume 10:restore 10:else 10', '3.5'],
  ] as [string, string, DialectName?][])
    it(`is numbered: ${titleOf(text)}`, () =>
      assert.equal(
        detokenize(tokenize(text, { dialect }), { dialect })
          .replace(/^;.*\n/gm, '')
          .trimEnd()
          .replaceAll('\n', '|'),
        listed,
      ));
});
