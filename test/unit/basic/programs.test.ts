// The structure of a .prg, its dialect, and the questions that an editor asks of it.
// keywords.json has what VICE 3.10's petcat lists for runs of tokens, by the first token of each run.
import assert from 'node:assert/strict';
import {
  detokenize,
  isBasicProgram,
  movedMachineCode,
  printedListing,
  sysEntry,
  tokenize,
  type DialectName,
} from '../../../core/basic';
import { guessDialect } from '../../../core/basic/detokenize';
import { dialectNamed, DIALECTS, dialectsAt } from '../../../core/basic/dialects';
import { readProgram } from '../../../core/basic/program';
import petcat from '../../fixtures/basic/keywords.json';
import { hexOf, titleOf } from '../../support/assembly';
import { bytesOf } from '../../support/listings';

describe('a dialect', () => {
  for (const [name, runs] of Object.entries(petcat))
    it(`has petcat's tokens: ${name}`, () => {
      const wanted = Object.entries(runs).flatMap(([first, words]) =>
        words
          .split(',')
          .flatMap((word, i) =>
            word ? `${(parseInt(first, 16) + i).toString(16).padStart(first.length, '0')} ${word}` : [],
          ),
      );
      const own = DIALECTS[name as DialectName].keywords.map(({ bytes, text }) => `${hexOf(bytes)} ${text}`);
      assert.deepEqual(
        wanted.filter((each) => !own.includes(each)),
        [],
      );
    });

  it('leaves unused tokens alone', () =>
    assert.deepEqual(
      [DIALECTS['7.0'].keywordAt([0xfe, 0x20], 0), DIALECTS['7.0'].keywordAt([0xce, 0], 0)],
      [undefined, undefined],
    ));

  it("is named in a user's or petcat's way", () =>
    assert.deepEqual("V2 3 35 4 40 7 70 simon Simons' 10 65 lightning v3.5 8".split(' ').map(dialectNamed), [
      '2.0',
      '3.5',
      '3.5',
      '4.0',
      '4.0',
      '7.0',
      '7.0',
      'simons',
      'simons',
      '65',
      '65',
      'laser',
      '3.5',
      undefined,
    ]));

  it('is one that exists, at any address', () => {
    for (const address of [0x401, 0x801, 0x1001, 0x1c01, 0x2001, 0x4001, 0xc000])
      for (const name of dialectsAt(address)) assert.equal(DIALECTS[name]?.name, name);
  });

  for (const [address, written, text, guessed] of [
    [0x801, '2.0', 'print "{$cc}":rem {$cc}', '2.0'],
    [0x801, 'laser', 'else:else:else', '2.0'],
    [0x801, 'laser', 'else:else:else:else', 'laser'],
    [0x801, 'simons', 'hires:{$60}', '2.0'],
    [0x801, 'simons', 'hires:hires:{$60}', 'simons'],
    [0x401, '4.0', 'dclose', '4.0'],
    [0x1001, '2.0', 'end', '2.0'],
    [0x1001, '3.5', 'do', '3.5'],
    [0x1001, '7.0', 'fast', '7.0'],
    [0x1c01, '2.0', 'end', '7.0'],
    [0x4001, '3.5', 'rlum', '3.5'],
    [0x2001, '2.0', 'end', '65'],
    [0xc000, '7.0', 'do', '7.0'],
  ] as const)
    it(`is guessed to be ${guessed} for ${text} at ${address}`, () =>
      assert.equal(
        guessDialect(readProgram(tokenize(`1 ${text}`, { dialect: written, loadAddress: address }))),
        guessed,
      ));

  it('is guessed from where the lines start', () =>
    assert.equal(guessDialect(readProgram(tokenize(';@load $1c00\n;@lead\n1 end'))), '7.0'));
});

describe('the parts of a .prg', () => {
  const letters = (count: number) => '41'.repeat(count);
  const parts = (hex: string) => {
    const { lead, lines, cut, tail, tailAddress } = readProgram(bytesOf(hex));
    return `${lead ? 'lead, ' : ''}lines ${lines.map(({ number }) => number)}, cut ${cut}, ${tail.length} at ${tailAddress.toString(16)}`;
  };
  for (const [hex, wanted] of [
    ['01', 'lines , cut 4, 1 at 0'],
    ['0108', 'lines , cut 2, 0 at 801'],
    ['0108 00', 'lines , cut 1, 0 at 802'],
    ['0108 0000 60', 'lines , cut 0, 1 at 803'],
    ['0108 0500 0100 4100', 'lines , cut 2, 6 at 801'],
    ['0108 0608 01', 'lines , cut 2, 3 at 801'],
    ['0108 0608 0102', 'lines 513, cut 3, 0 at 805'],
    ['0008 00 0708 0100 4100 0000', 'lead, lines 1, cut 0, 0 at 809'],
    ['0008 00 0701 0100 4100 0000', 'lead, lines 1, cut 0, 0 at 809'],
    ['0008 00 0000', 'lines , cut 0, 1 at 802'],
    ['0008 0608 0100 4100 0000', 'lines 1, cut 0, 0 at 808'],
    ['0009 0009 0100 4100 0000', 'lines 1, cut 0, 0 at 908'],
    ['f8ff feff 0100 4100', 'lines 1, cut 2, 0 at fffe'],
    ['f9ff ffff 0100 4100', 'lines , cut 2, 6 at fff9'],
    ['0108 0708 0100 0100 0101 0200 0100', 'lines 1, cut 2, 6 at 807'],
    ['0108 0808 0100 0100', 'lines , cut 2, 6 at 801'],
    ['0108 0709 0100 4100 0d09 0200 0100', 'lines 1,2, cut 2, 0 at 80d'],
    ['0108 0709 0100 4100 0d08 0200 0100', 'lines 1,2, cut 2, 0 at 80d'],
  ])
    it(`are found in ${hex}`, () => assert.equal(parts(hex), wanted));

  it('have a line with a false link only if it could have been typed', () => {
    const isLine = (text: string) => readProgram(bytesOf(`0108 0101 0100 ${text} 00`)).lines.length === 1;
    assert.deepEqual(
      ['20', '64', '80', '2201', `01${letters(7)}`, letters(250)].filter((text) => !isLine(text)),
      [],
    );
    assert.deepEqual(['1f', '65', '7f', `01${letters(6)}`, letters(251)].filter(isLine), []);
  });
});

describe('a listing of a .prg', () => {
  for (const [text, dialect] of [
    [`1 a=~\n;@data${' 01'.repeat(16)}\n;@data 02\n`],
    [';@link $0907\n1 a\n'],
    [';@links $0100\n1 a\n2 b\n'],
    [';@load $0801\n;@dialect 7.0\n1 fast\n', '7.0'],
    [';@load $1001\n;@dialect 3.5\n1 print"{lred}{$97}{$9b}{pur}"\n', '3.5'],
    ['1 print"{gry1}"\n;@cut 1\n'],
    [';@cut 4\n'],
  ] as [string, DialectName?][])
    it(`is written as it was read: ${titleOf(text)}`, () =>
      assert.equal(detokenize(tokenize(text), { dialect }), text));

  it('prints tokens of two bytes, in the dialect that is given or guessed', () => {
    const prg = tokenize('1 fast"{$99}"end', { dialect: '7.0' });
    const printed = (dialect?: DialectName) => Buffer.from(printedListing(prg, { dialect })[0]).toString('latin1');
    assert.deepEqual([printed(), printed('2.0')], ['1 FAST"\x99"END', '1 \xfe%"\x99"END']);
  });
});

describe('a BASIC program', () => {
  const [ELSEWHERE, FALSE] = [';@load $c000\n;@dialect 2.0\n', ';@link $0101\n'];
  for (const [text, wanted] of [
    ...['$0401', '$1001', '$1201', '$1c01', '$2001', '$4001'].map((address) => [`;@load ${address}`, true]),
    [ELSEWHERE, false],
    [';@cut 1', false],
    [';@data 60', false],
    ['1 5\n;@data 60', true],
    [';@load $0800\n;@lead\n1 5', true],
    ...['end', 'a', 'z', ':', '"', '{$64}', '{$20}', '{$20}a'].map((line) => [`${ELSEWHERE}1 ${line}`, true]),
    ...['5', '@', '[', '{$7f}'].map((line) => [`${ELSEWHERE}1 ${line}`, false]),
    [`${ELSEWHERE};@links $1001\n1 5\n2 5`, true],
    [`${ELSEWHERE}${FALSE}1 sys 1`, false],
    [`${FALSE}1 sys 1\n;@data 60`, true],
    [`${FALSE}1 a\n2 b`, true],
    [`${FALSE}1 a\n2 5`, false],
    [`${FALSE}1 a\n1 b`, false],
    [`${FALSE}1 a\n;@cut 1`, false],
    [`${FALSE}1 a\n2 b\n;@data 60`, false],
    [`${FALSE}1 a\n2 b\n3 c\n;@data 60`, true],
  ] as [string, boolean][])
    it(`is ${wanted ? '' : 'not '}seen in ${titleOf(text)}`, () =>
      assert.equal(isBasicProgram(tokenize(text)), wanted));

  it('has the entry of its first SYS with a plain address', () =>
    assert.deepEqual(
      ['1 sys 6 5535:end', '1 sys 65536', '1 5\n2 sys a\n3 sys 1+1\n4 sys 90,1', '1 sys'].map((text) =>
        sysEntry(tokenize(text)),
      ),
      [65535, undefined, 90, undefined],
    ));

  it('moves no code if only padding follows it, or nothing does any more', () => {
    const moved = (before: string, after: string) =>
      movedMachineCode(tokenize(`1 a\n;@data ${before}`), tokenize(`1 ab\n;@data ${after}`));
    assert.deepEqual(
      [moved('00 00', '60'), moved('60', ''), moved('00 60 00', '00 60'), moved('60', '00')],
      [undefined, undefined, { from: 0x80a, to: 0x80b, length: 2 }, { from: 0x809, to: 0x80a, length: 1 }],
    );
  });
});
