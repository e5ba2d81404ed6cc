// The places that other assemblers' debug info gives. The lines are counted in the sources beside each fixture.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDebugInfo, type DebugSpan, type SourcePlace } from '../../../core/asm';
import { withBytes } from '../../../core/asm/with-bytes';
import { hexOf } from '../../support/assembly';

const fixture = (name: string) => readFileSync(join(__dirname, '../../fixtures/debug-info', name), 'utf8');
const hex = (value: number) => value.toString(16);
/** A line, with its file unless that is the main one. */
const at = ({ file, line }: SourcePlace) => (/^(dasm|64tass|ca65|main)\./.test(file) ? `${line}` : `${file}:${line}`);

function read(text: string, sources: (file: string) => string | undefined = fixture) {
  const { spans, symbols } = readDebugInfo(text, sources);
  return {
    spans: spans.map((span) =>
      [
        `${at(span)} ${hex(span.address)}+${span.size}`,
        span.isCode === undefined ? '' : span.isCode ? 'code' : 'data',
        span.bytes && hexOf(span.bytes),
        span.loadAddress !== undefined && `stored ${hex(span.loadAddress)}`,
        span.output && `${span.output.file}@${span.output.offset}`,
        span.callers && `from ${span.callers.map(at)}`,
      ]
        .filter(Boolean)
        .join(' '),
    ),
    symbols: symbols.map(
      ({ name, value, isLabel, isLocal, place }) =>
        `${name}${isLabel ? ':' : '='}${hex(value)}${isLocal ? ' local' : ''}${place ? ` ${at(place)}` : ''}`,
    ),
  };
}

describe("DASM's debug info", () => {
  const listing = fixture('dasm.lst');

  it('follows macros, loops, includes and moved code', () =>
    assert.deepEqual(read(listing).spans, [
      '10 300+1 code ca from 25',
      '6 301+1 code e8 from 11,25',
      '7 302+1 code c8 from 11,25',
      '12 303+1 code 88 from 25',
      '16 304+1 code 0a from 26',
      '16 305+1 code 0a from 26',
      '27 306+3 code ad8000',
      'dasm-part.s:1 309+1 code 18',
      '6 30a+1 code e8 from dasm-part.s:2',
      '7 30b+1 code c8 from dasm-part.s:2',
      'dasm-part.s:3 30c+1 code 38',
      '6 30d+1 code e8 from 32',
      '7 30e+1 code c8 from 32',
      '6 30f+1 code e8 from 33',
      '7 310+1 code c8 from 33',
      '35 1234+6 data 01020304 stored 311',
      '37 317+4 data 01020304',
    ]));

  it('has the symbols whose values the listing tells', () =>
    assert.deepEqual(read(listing).symbols, [
      'FAR=1234 2',
      'count=2 3',
      'twice=4 4',
      'ptr:80 21',
      'start:300 24',
      '.wait:300 local 25',
      'far:1234 35',
      'back:317 37',
    ]));

  it('leaves out a variable whose value is not a plain number', () =>
    assert.deepEqual(read(listing.replace('set\t2', 'set\t1+1')).symbols.slice(0, 2), ['FAR=1234 2', 'twice=4 4']));

  it('keeps the length of a macro after an endm that ends none', () =>
    assert.deepEqual(read(listing.replace('seg\tcode', 'endm')).spans, read(listing).spans));

  it('leaves code where it is stored if it is not told where it runs', () =>
    assert.equal(read(listing.replace('rorg\tFAR', 'rorg\tFAR+1')).spans.at(-2), '35 311+6 data 01020304'));

  it('leaves a macro that ends in a loop at the line after its call', () => {
    const row = (number: number, address: string, bytes: string, word: string) =>
      `${`${number}`.padStart(7)}  ${address}`.padEnd(31) + bytes.padEnd(23) + word;
    const body = [
      row(2, '0000', '', 'repeat 1'),
      row(3, '0000', '', 'asl'),
      row(4, '0000', '', 'repend'),
      row(5, '0000', '', 'endm'),
    ];
    const call = [
      row(0, '0300', '', 'spin'),
      row(1, '0300', '', 'repeat 1'),
      row(2, '0300', '0a', 'asl'),
      row(3, '0301', '', 'repend'),
    ];
    const rows = [
      '------- FILE m.s LEVEL 1 PASS 1',
      row(1, '0000', '', 'mac spin'),
      ...body,
      '------- FILE main.s LEVEL 2 PASS 1',
      ...call,
      row(2, '0301', '60', 'rts'),
    ];
    assert.deepEqual(read(rows.join('\n')).spans, ['m.s:3 300+1 code 0a from 1', '2 301+1 code 60']);
  });

  it('is that of the last pass', () =>
    assert.deepEqual(read(listing.replaceAll('03', '04') + listing.replaceAll('PASS 1', 'PASS 2')), read(listing)));

  it('has the defined numbers of the last list of symbols', () =>
    assert.deepEqual(read(`--- Symbol List\nold 0001\n${fixture('dasm.sym')}part.s 0300`).symbols, [
      '.wait:300 local',
      'back:317',
      'count:2',
      'far:1234',
      'FAR:1234',
      'ptr:80',
      'start:300',
    ]));
});

describe("64tass's debug info", () => {
  for (const name of ['64tass.lst', '64tass-numbers.lst', '64tass-plain.lst'])
    it(`follows macros, loops, includes and moved code in ${name}`, () =>
      assert.deepEqual(read(fixture(name)), {
        spans: [
          '8 300+1 code ea',
          '4 301+1 code e8',
          '5 302+1 code ea',
          '10 303+1 code 88',
          '11 304+1 code ea',
          '12 305+3 code ad0018',
          '14 308+1 code 0a',
          '14 309+1 code 0a',
          '64tass-part.asm:1 30a+1 code 18',
          '4 30b+1 code e8',
          '5 30c+1 code ea',
          '64tass-part.asm:3 30d+1 code 38',
          '18 500+3 code 4c0005 stored 30e',
          '21 311+2 data 0102',
          '22 313+1 code e8',
        ],
        symbols: ['PORT=1800', 'tries=3', 'start:300 8', '_again:305 local 12', 'moved:500 18', 'table:311 20'],
      }));

  it('goes by its own line numbers, or the last place, where there is no source', () =>
    assert.deepEqual(
      read(fixture('64tass-numbers.lst'), () => undefined)
        .spans.slice(0, 4)
        .map((span) => span.split('+')[0]),
      ['64tass-part.asm:1 30a', '64tass-part.asm:1 30b', '64tass-part.asm:1 30c', '64tass-part.asm:3 30d'],
    ));

  it('takes a line for its own, though a macro above has the same', () => {
    const text = ['; 64tass listing', ';******  Processing input file: main.s', '.0300\te8\t\tinx'].join('\n');
    assert.deepEqual(read(text, () => 'm .macro\ninx\n.endm\ninx').spans, ['4 300+1 code e8']);
  });

  it('takes equal lines in their order, and the last of them again in a loop', () => {
    const rows = [0, 1, 2].map((i) => `.030${i}\te8\t\tINX`);
    const text = ['; 64tass listing', ';******  Processing input file: main.s', ...rows].join('\n');
    assert.deepEqual(
      read(text, () => 'INX\n.rept 2\nINX\n.next'),
      { spans: ['1 300+1 code e8', '3 301+1 code e8', '3 302+1 code e8'], symbols: [] },
    );
  });
});

describe("ca65's debug info", () => {
  const text = fixture('ca65.dbg');

  it('follows macros within macros, in the segments that are written', () =>
    assert.deepEqual(read(text), {
      spans: [
        '2 300+1 ca65.bin@0 from 6,12',
        '3 301+1 ca65.bin@1 from 6,12',
        '7 302+1 ca65.bin@2 from 12',
        '13 303+2 ca65.bin@3',
        '16 305+2 data ca65.bin@5',
        '2 307+1 ca65.bin@7 from 17',
        '3 308+1 ca65.bin@8 from 17',
      ],
      symbols: ['table:305 16', '@wait:303 local 13', 'start:300 12', 'buffer:500 10'],
    }));

  it('leaves out lines of C, and what names no file or span', () => {
    const more =
      'line\tid=20,file=0,line=1,type=1,span=6\nline\tid=21,file=9,line=1,span=6\nline\tid=22,file=0,line=1,span=99\n';
    assert.deepEqual(read(text + more), read(text));
  });

  it("takes each of a line's spans, and the first of a symbol's lines", () => {
    const changed = read(
      text
        .replace('line=13,span=6', 'line=13,span=6+7')
        .replace('line=16,span=7', 'line=16')
        .replace('def=6,', 'def=6+7,'),
    );
    assert.deepEqual([changed.spans[4], changed.symbols[0]], ['13 305+2 data ca65.bin@5', 'table:305 16']);
  });

  it('keeps both of two lines that make the same bytes', () =>
    assert.deepEqual(read(`${text}line\tid=20,file=0,line=1,span=6`).spans.slice(3, 5), [
      '13 303+2 ca65.bin@3',
      '1 303+2 ca65.bin@3',
    ]));

  it('takes a macro line with no count for the first level', () =>
    assert.deepEqual(read(text.replaceAll('count=1,', '')), read(text)));
});

describe("Kick Assembler's debug info", () => {
  const file = `a,&<>"'.asm`;
  const dump = `<C64debugger>\n<Sources values="INDEX,FILE">\n0,KickAss.jar:/a\n1,a,&amp;&lt;&gt;&quot;&apos;.asm\n2,main.asm\n\n</Sources>
    <Segment values="START,END">
    $0300,$0300,0,1,1,1,1\n$0301,$0303,2,1,4,1,6\n$0304,$0305,2,2,1,2,3\n$0306,$0306,2,3,1,3,3\n$0307,$0307,2,4,1,4,3\n$0308,$0308,1,1,1,1,1
    $0309,$030a,2,5,1,5,3\n,$030b,2,1,1,1,1
    <Labels values="SEGMENT,ADDRESS">
    Default,$0301,go,2,1,1,1,2\nDefault,$0302,old\nDefault,$0303,inJar,0,7,1,7,2\nDefault,$0304\nDefault,$0305,short,2,9,1,1
    <Breakpoints>\nDefault,$0301,no`;

  it('has the bytes that each statement of the source tells', () =>
    assert.deepEqual(
      read(dump, (name) => (name === 'main.asm' ? 'go:lda $1234\nbne $0300\n.byte 1\nmacro()\nlda #5' : undefined)),
      {
        spans: [
          '1 301+3 code ad3412',
          '2 304+2 code d0',
          '3 306+1 data',
          '4 307+1',
          `${file}:1 308+1`,
          '5 309+2 code a905',
        ],
        symbols: ['go:301 1', 'old:302', 'inJar:303', 'short:305'],
      },
    ));
});

describe("ACME's report", () => {
  const report = (...rows: string[]) => read(['; ******** Source: main.a', ...rows].join('\n')).spans;

  it('sizes a cut row by the next, unless that lies before it', () =>
    assert.deepEqual(
      report(
        '  1  0300 01...  !fill 9',
        '; ******** Source: b.a',
        '  2  0309 02...  !fill 9',
        '  3  0309 60  rts ; !byte',
        '  4  0400 60  rts',
      ),
      ['1 300+9 data 01', 'b.a:2 309+1 data 02', 'b.a:3 309+1 code 60', 'b.a:4 400+1 code 60'],
    ));

  it('leaves out what cannot be in memory', () =>
    assert.deepEqual(report('  1  0000 60', '  0  0001 60', '  2  ffff 60', '  3  ffff a900', '  4  0300 6'), [
      '1 0+1 code 60',
      '2 ffff+1 code 60',
    ]));
});

describe('debug info', () => {
  it('may be one label', () => assert.deepEqual(read('a = 1').symbols, ['a=1']));

  it('may be empty', () => assert.deepEqual(readDebugInfo(' \n'), { spans: [], symbols: [] }));

  it('gets missing bytes from an output file, or else from the program that agrees with it', () => {
    const programs = [
      { address: 0x302, bytes: Uint8Array.of(9, 9, 9, 9) },
      { address: 0x300, bytes: Uint8Array.of(1, 2, 3) },
      { address: 0x300, bytes: Uint8Array.of(4, 5, 6) },
    ];
    const output = (file: string) => (file === 'out' ? Uint8Array.of(0xa0, 0xa1, 0xa2) : undefined);
    const cases: [Partial<DebugSpan>, string?][] = [
      [{}, '0102'],
      [{ address: 0x301 }, '0203'],
      [{ address: 0x2fd }],
      [{ address: 0x305 }],
      [{ address: 0x500, loadAddress: 0x301 }, '0203'],
      [{ bytes: Uint8Array.of(4) }, '0405'],
      [{ bytes: Uint8Array.of(7) }, '07'],
      [{ bytes: Uint8Array.of(7, 8), output: { file: 'out', offset: 0 } }, '0708'],
      [{ output: { file: 'out', offset: 1 } }, 'a1a2'],
      [{ output: { file: 'out', offset: 2 } }, '0102'],
      [{ output: { file: 'none', offset: 0 } }, '0102'],
    ];
    const spans = cases.map(([span]) => ({ file: 'a', line: 1, address: 0x300, size: 2, ...span }));
    assert.deepEqual(
      withBytes({ spans, symbols: [] }, programs, output).spans.map(({ bytes }) => bytes && hexOf(bytes)),
      cases.map(([, wanted]) => wanted),
    );
  });
});
