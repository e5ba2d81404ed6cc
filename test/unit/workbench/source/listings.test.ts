import assert from 'node:assert/strict';
import { builtInDos } from '../../../../core/machine/firmware/built-in';
import { sourceBreakpoint } from '../../../../core/workbench/debug/breakpoints/source';
import { Debugger } from '../../../../core/workbench/debug/debugger';
import { instructionsAround } from '../../../../core/workbench/debug/source/instructions';
import type { Note } from '../../../../core/workbench/debug/source/notes';
import type { Side } from '../../../../core/workbench/rig/side';
import { pattern } from '../../../support/disk/samples';
import { Bench, code, inDrive, poweredOn, refuses, times } from '../../../support/workbench';

const head = ({ session }: Bench, side: Side, address: number) => {
  const { path, served } = session.code.anyLineAt(side, address)!.place.source;
  return `${path}${served!.text.split('\n')[0]}`;
};
/** The rows of a listing, without their comments and the data. */
const rowsOf = (text: string) =>
  text
    .split('\n')
    .map((row) => row.replace(/ +;.*/, '').trim())
    .filter((row) => row && !row.startsWith('!'));

describe('a disassembly of memory', () => {
  it("covers a drive's RAM or its ROM", () => {
    const rom = new Uint8Array(0x4000).fill(0x60);
    const bench = new Bench({ rom, drives: [{ device: 9 }] });
    assert.deepEqual(
      [
        head(bench, 'drive', 0x7fe),
        head(bench, 'drive9', 0x2100),
        head(bench, 'drive', 0xc000),
        head(bench, 'drive', 0x8000),
      ],
      [
        "Drive RAM.asm; $0000-$07FF of drive 8's RAM, disassembled.",
        "Drive 9 RAM.asm; $2000-$27FF of drive 9's RAM, disassembled.",
        'Drive ROM.asm; $C000-$FFFF of unrecognised drive ROM, disassembled.',
        'Drive RAM (2).asm; $8000-$87FF of unrecognised drive ROM, disassembled.',
      ],
    );
    assert.deepEqual(
      ['Drive 9 RAM.asm', 'a.asm'].map((path) => bench.session.code.sideListedIn(path)),
      ['drive9', undefined],
    );
  });

  it("covers 4 KB of the C64's memory, within one kind of it", () => {
    const addresses = [0x100, 0x4321, 0xcf00, 0xd000, 0xe000, 0xff00];
    const roms = {
      kernal: new Uint8Array(0x2000).fill(0x60),
      basic: new Uint8Array(0x2000),
      characters: new Uint8Array(0x1000),
    };
    const bench = new Bench({ c64: { commands: [], roms } });
    assert.deepEqual(
      addresses.map((address) => head(bench, 'c64', address)),
      ['$0000-$0FFF', '$3B00-$4AFF', '$C700-$CFFF', '$D000-$DFFF', '$E000-$EFFF', '$F700-$FFFF'].map(
        (range) => `C64 ${range.slice(0, 5)}.asm; ${range} of the C64's memory, disassembled.`,
      ),
    );
  });

  it('is made anew for a changed operand, however much code around it is the same', () => {
    const bench = inDrive(`*=$0500 / lda #1${' / nop'.repeat(30)} / rts`, { programs: [] });
    const line = () => bench.session.code.anyLineAt('drive', 0x500);
    const before = line();
    bench.write(0x501, [2]);
    assert.notEqual(line(), before);
  });

  it('is kept until its code changes or a note is made', () => {
    const bench = inDrive('*=$0500 / lda #1 / ldx #2 / jmp $0500', { programs: [] });
    const { code: map } = bench.session;
    const path = () => map.anyLineAt('drive', 0x500)!.place.source.path;
    assert.deepEqual(
      [path(), path(), (bench.write(0x501, [2]), path()), (map.annotate('drive', 0x500, { label: 'begin' }), path())],
      ['Drive RAM.asm', 'Drive RAM.asm', 'Drive RAM (2).asm', 'Drive RAM (3).asm'],
    );
    const { source, line } = map.anyLineAt('drive', 0x502)!.place;
    assert.deepEqual(
      [source.served!.origin, source.served!.language, rowsOf(source.served!.text.split('\n')[line - 1])],
      ['disassembled', 'asm', ['ldx #$02']],
    );
    bench.set(sourceBreakpoint(bench.session, source.path, line, {}));
    assert.deepEqual([bench.run(1).reason, bench.write(0x503, [9]).run(1).reason], ['breakpoint', 'pause']);
  });
});

describe('the listing of uploaded code', () => {
  const listed = (text: string, ms: number, prepare?: (machine: Debugger) => void) => {
    const machine = new Debugger({ program: { prg: code(text).prg } });
    machine.breakOn('execute');
    machine.run();
    machine.run(ms);
    prepare?.(machine);
    return machine.listing();
  };
  const LOOP =
    '*=$0500 / sei / - inc $0f / inc $12 / lda $22 / sta $80 / sta $18 / lda $18 / lda $1800 / jmp - / lda #1 / ldx #2 / rts';

  it("has the DOS's names, but not on its own variables, and takes what has not run for data", () => {
    const text = listed(LOOP, 1);
    assert.deepEqual(rowsOf(text), [
      "; $0300-$07FF of the drive's RAM, disassembled.",
      'job_4_sector = $0F',
      'head_track = $22',
      'track = $80',
      'via1_serial_bus = $1800',
      '* = $0300',
      'entry_0500',
      'sei',
      'code_0501',
      'inc job_4_sector',
      'inc $12',
      'lda head_track',
      'sta track',
      'sta $18',
      'lda $18',
      'lda via1_serial_bus',
      'jmp code_0501',
    ]);
    assert.match(text, /^track = \$80 +; The track in hand\.$/m);
  });

  it("has none of the DOS's names for RAM once the code has run for half a second, but has the user's", () => {
    const text = listed(LOOP, 600, (machine) => {
      machine.annotate(0x22, { label: 'counter' });
      machine.annotate(0x503, { comment: 'Counts.' });
      machine.annotate(0x513, { label: 'table' });
    });
    assert.deepEqual(
      rowsOf(text)
        .filter((row) => /=|^;|table/.test(row))
        .slice(1),
      ['counter = $22', 'via1_serial_bus = $1800', '* = $0300', '; Counts.', 'table'],
    );
    assert.match(text, /^counter = \$22$/m);
  });

  it("names the ROM's entry points, and a register in its mirror", () =>
    assert.deepEqual(
      rowsOf(listed('*=$0500 / jsr $f24b / lda $1810 / jmp *', 1)).filter((row) => row.includes(' = ')),
      ['via1_serial_bus = $1810', 'sectors_on_track = $F24B', '* = $0300'],
    ));

  it('starts at the page of the lowest code', () =>
    assert.equal(listed('*=$0500 / lda #$60 / sta $0150 / jsr $0150 / jmp *', 1).slice(0, 13), '; $0100-$07FF'));
});

describe("a user's note", () => {
  it('has the bytes at its code, or for a variable those at the program counter', () => {
    const bench = inDrive('*=$0150 / inx / jmp $0500').write(0x500, [0x4c, 0, 5, ...times(14, (at) => at)]);
    const { code: map } = bench.session;
    bench.run(1);
    const noted = (address: number, note: object) => (
      map.annotate('drive', address, note),
      JSON.parse(JSON.stringify(map.knowledge.notes.at(-1)))
    );
    const [atPc, zeros] = ['4C0005000102030405060708090A0B0C', '00'.repeat(16)];
    assert.deepEqual(
      [
        noted(0x1ff, { label: 'below', comment: '' }),
        noted(0x200, { label: '', comment: 'a' }),
        noted(0x151, { label: 'runs' }),
      ],
      [
        { side: 'drive', address: 0x1ff, anchor: 0x500, bytes: atPc, label: 'below' },
        { side: 'drive', address: 0x200, bytes: zeros, comment: 'a' },
        { side: 'drive', address: 0x151, bytes: '4C0005'.padEnd(32, '0'), label: 'runs' },
      ],
    );
    map.annotate('drive', 0x1ff, { label: 'other' });
    map.annotate('drive', 0x200, {});
    assert.deepEqual(
      map.knowledge.notes.map(({ label }) => label),
      ['runs', 'other'],
    );
    map.anyLineAt('drive', 0x120);
    assert.deepEqual(
      [noted(0x120, { label: 'shown' }).anchor, noted(0x110, { label: 'data' }).anchor],
      [undefined, 0x500],
    );
  });

  it('is kept to its side, and checked when it is given', () => {
    const { code: map } = poweredOn({ prompt: true })
      .write(0xc000, pattern(16), 'c64')
      .write(0x300, pattern(16)).session;
    map.annotate('c64', 0xc000, { label: 'there' });
    assert.deepEqual(
      [map.knowledge.notes[0].side, [...map.knowledge.placed('c64').keys()], map.knowledge.placed('drive').size],
      ['c64', [0xc000], 0],
    );
    refuses(
      () => poweredOn({ prompt: true, notes: [{} as Note] }),
      'A note needs a side, an address, and its bytes in hexadecimal.',
    );
  });
});

describe('the instructions around an address', () => {
  const shown = ({ session }: Bench, anchor: number, skip: number, count: number) =>
    instructionsAround(session, 'drive', anchor, skip, count).map(({ address, bytes, text, label, place }) =>
      [address.toString(16), bytes, label, text, place?.line].filter(Boolean).join(' | '),
    );
  const TEXT =
    '*=$0500 / start lda $1800 / jsr $f969 / !byte $ad / next jmp start / !byte $ad, 0 / inx / lda $0300 / lda $0300';

  it('have their bytes, labels and rows, and never cover a line of source', () => {
    const bench = inDrive(TEXT);
    const wanted = [
      '500 | AD 00 18 | start | lda via1_serial_bus | 2',
      '503 | 20 69 F9 | jsr $F969 | 3',
      '506 | AD | !byte $AD | 4',
      '507 | 4C 00 05 | next | jmp start | 5',
      '50a | AD | !byte $AD | 6',
      '50b | 00 | brk',
      '50c | E8 | inx | 7',
    ];
    assert.deepEqual(
      [shown(bench, 0x500, 0, 7), shown(bench, 0x507, -3, 5), shown(bench, 0x500, 3, 2)],
      [wanted, wanted.slice(0, 5), wanted.slice(3, 5)],
    );
    assert.match(shown(bench, builtInDos.addressOf('report_error'), 0, 1)[0], /\| report_error \|/);
  });

  it('may cover another instruction where both are lines of source', () => {
    const programs = ['*=$0500 / bit $01a9 / rts', '*=$0501 / lda #1 / rts'].map((text) => code(text));
    assert.deepEqual(shown(inDrive('*=$0500 / bit $01a9 / rts', { programs }), 0x500, 0, 1), [
      '500 | 2C A9 01 | bit $01A9 | 2',
    ]);
  });

  it('fall into step from far back, and always start at the anchor and at the program counter', () => {
    const bench = new Bench({})
      .write(
        0x400,
        times(300, (at) => [0xad, 0xea, 0xea][at % 3]),
      )
      .start(Uint8Array.of(1, 4));
    const starts = (anchor: number, skip: number, count: number) =>
      instructionsAround(bench.session, 'drive', anchor, skip, count).map(({ address }) => address - 0x400);
    assert.deepEqual(
      [starts(0x400, 0, 2), starts(0x400 + 240, -40, 2), starts(0x400 + 241, -2, 3)],
      [
        [0, 1],
        [120, 123],
        [237, 240, 241],
      ],
    );
  });

  it('are empty outside memory', () => {
    const bench = new Bench({ rom: new Uint8Array(0x4000).fill(0xad) });
    assert.deepEqual(
      [shown(bench, 0, -2, 3), shown(bench, 0xffff, 0, 3)],
      [
        ['-2', '-1', '0 | 00 | brk'],
        ['ffff | AD | !byte $AD', '10000', '10001'],
      ],
    );
  });
});
