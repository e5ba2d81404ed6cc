import assert from 'node:assert/strict';
import { builtInC64Roms } from '../../../../core/machine/c64/roms';
import { builtInDos } from '../../../../core/machine/firmware/built-in';
import { LabelBreakpoint } from '../../../../core/workbench/debug/breakpoints/label';
import { sourceBreakpoint } from '../../../../core/workbench/debug/breakpoints/source';
import { runBack } from '../../../../core/workbench/debug/motion/back';
import { runOn } from '../../../../core/workbench/debug/motion/run';
import type { Setup } from '../../../../core/workbench/debug/session';
import type { CodeLine } from '../../../../core/workbench/debug/source/program';
import type { Side } from '../../../../core/workbench/rig/side';
import { pattern } from '../../../support/disk/samples';
import { atEntry, Bench, BOOTED, code, inDrive, once, poweredOn } from '../../../support/workbench';

const FIRST = '*=$0300 / first lda #1 / ldx #2 / ldy #3 / inside clc / rts';
const SECOND = '*=$0300 / second lda #1 / sta $10 / sta $11 / sec / rts';
const bytesOf = (text: string) => code(text).prg.subarray(2);
const named = (line?: CodeLine) => line && `${line.place.source.path}:${line.place.line}`;
const overlays = (setup: Setup = {}) =>
  new Bench({ programs: [code(FIRST, 'first.asm'), code(SECOND, 'second.asm')], ...setup });

describe('a line of source', () => {
  it('is where memory holds its code, and only then', () => {
    const bench = overlays();
    const map = bench.session.code;
    const found = () => [0x300, 0x302, 0x600, 0x606].map((address) => named(map.lineAt('drive', address)));
    assert.deepEqual(found(), [undefined, undefined, undefined, undefined]);
    bench.write(0x300, bytesOf(SECOND)).write(0x600, bytesOf(FIRST));
    assert.deepEqual(found(), ['second.asm:2', 'second.asm:3', 'first.asm:2', 'first.asm:5']);
    assert.deepEqual(
      map.own.map(({ lines }) => map.addressOf('drive', lines[1])),
      [0x602, 0x302],
    );
    assert.deepEqual(
      [0x302, 0x604, 0x607, 0x700].map((address) => map.routineAt('drive', address)),
      ['second', 'first', 'inside', '$0700'],
    );
  });

  it('is the one whose code agrees furthest, and then with most bytes', () => {
    const nops = (count: number) => ' / nop'.repeat(count);
    const winner = (memory: string, ...texts: string[]) => {
      const bench = new Bench({ programs: texts.map((text, at) => code(text, String(at))) }).write(
        0x300,
        bytesOf(`*=$0300 / ${memory}`),
      );
      return bench.session.code.lineAt('drive', 0x300)?.place.source.path;
    };
    const [long, short] = [`inx${nops(30)}`, `inx${nops(8)}`];
    const wrongAt = (distance: number) => `*=$0300 / inx${nops(distance - 1)} / clc${nops(30 - distance)}`;
    assert.deepEqual(
      [
        winner(long, wrongAt(9), `*=$0300 / ${short}`),
        winner(long, `*=$0300 / ${short}`, wrongAt(9)),
        winner(long, `*=$0300 / ${short}`, `*=$0300 / ${long}`),
        winner(long, `*=$0300 / ${long}`, `*=$0300 / ${long}`),
        winner(long, wrongAt(15), `*=$0400 / ${long}`),
        winner(long, wrongAt(16), `*=$0400 / ${long}`),
      ],
      ['1', '0', '1', '0', '1', '0'],
    );
  });

  it("is found in the C64's RAM, wherever it was assembled for", () => {
    const bench = overlays({ c64: { commands: [] } }).write(0xc100, bytesOf(FIRST), 'c64');
    assert.deepEqual(
      [named(bench.session.code.lineAt('c64', 0xc102)), bench.session.code.routineAt('c64', 0xc102)],
      ['first.asm:3', 'first'],
    );
  });

  it('belongs only to the drive that it is meant for', () => {
    const bench = new Bench({ drives: [{ device: 9 }], programs: [{ ...code(FIRST), owner: 'drive9' }] });
    bench.write(0x300, bytesOf(FIRST)).write(0x300, bytesOf(FIRST), 'drive9');
    assert.deepEqual(
      bench.session.sides.map((side) => named(bench.session.code.lineAt(side, 0x300))),
      [undefined, 'a.asm:2'],
    );
  });

  it('has its breakpoint wherever its code is copied to, also for a moment and on the way back', () => {
    const mover =
      'ldx #7 / - lda $0700,x / sta $0600,x / dex / bpl - / jsr $0600 / inc $0600 / jsr $0300 / dec $0600 / jmp *';
    const bench = overlays()
      .write(0x300, bytesOf(SECOND))
      .write(0x700, bytesOf(FIRST))
      .start(code(`*=$0500 / ${mover}`).prg);
    const stop = () => [bench.run(1).reason, bench.value('PC')];
    const { position } = bench.session;
    bench.set(sourceBreakpoint(bench.session, 'first.asm', 2, {}));
    assert.deepEqual([stop(), stop()[0]], [['breakpoint', 0x600], 'pause']);
    bench.session.goTo(position);
    bench.set().run(1);
    bench.set(new LabelBreakpoint(bench.session, 'inside', {}));
    assert.deepEqual([bench.move(runBack(bench.session)).reason, bench.value('PC')], ['function breakpoint', 0x606]);
  });

  it('has its breakpoint in code that an M-E starts and that is gone soon after', () => {
    const text = 'lda #0 / ldx #9 / ldy #3 / sta $0500 / sta $0502 / sta $0504 / rts';
    const machine = () =>
      poweredOn({ program: { prg: code(`*=$0500 / ${text}`).prg }, symbols: [code(`*=$c000 / ${text}`)] });
    const [forwards, backwards] = [machine(), machine()];
    backwards.run();
    for (const [bench, motion] of [
      [forwards, runOn],
      [backwards, runBack],
    ] as const) {
      bench.set(sourceBreakpoint(bench.session, 'a.asm', 3, {}));
      assert.deepEqual([bench.move(motion(bench.session)).reason, bench.value('PC')], ['breakpoint', 0x502]);
    }
  });
});

describe('the map of code', () => {
  it('finds a source by any spelling, with the rows that have code', () => {
    const text = '!macro twice { / nop / nop / } / *=$0300 / +twice / !byte 1 / +twice';
    const map = new Bench({ programs: [code(text, 'A.asm')], canonicalPath: (path) => path.toLowerCase() }).session
      .code;
    assert.deepEqual(
      [map.source('a.ASM'), map.source('b.asm'), map.rowsWithCode('a.asm')],
      [{ path: 'A.asm' }, undefined, [2, 3, 6, 8]],
    );
    assert.deepEqual(
      [1, 3, 4, 7, 9].map((row) => map.codeFrom('a.asm', row)?.lines.map(({ address }) => address)),
      [[0x300, 0x303], [0x301, 0x304], [0x300], [0x303], undefined],
    );
  });

  it('finds the instruction after a label', () => {
    const { info } = code(
      '!macro m { / .in nop / } / *=$0300 / size = $0300 / +m / +m / outer / !pseudopc $0500 { / inx / } / table !byte 1',
    );
    const symbols = [...info.symbols, ...[0x301, 0x303].map((value) => ({ name: 'bare', value, isLabel: true }))];
    const map = new Bench({ programs: [{ info: { ...info, symbols } }, code(`*=$0600${' /'.repeat(9)} nop`)] }).session
      .code;
    assert.deepEqual(
      ['.in', 'outer', 'size', 'bare'].map((name) => map.linesLabelled(name).map(({ address }) => address)),
      [[0x300, 0x301], [0x500], [], [0x301]],
    );
  });

  it("takes the nearest of the user's symbols of one name, and else the ROM's", () => {
    const bench = inDrive('*=$0300 / !zone / .a nop / *=$0480 / !zone / .a nop / *=$0580 / !zone / .a nop / idle nop');
    const { code: map } = bench.start(Uint8Array.of(0, 5)).session;
    assert.deepEqual(
      ['.a', 'idle', 'report_error', 'none'].map((name) => map.symbol('drive', name)?.value),
      [0x480, 0x581, builtInDos.addressOf('report_error'), undefined],
    );
  });

  it('takes the nearer of two symbols of one name', () => {
    const bench = inDrive('*=$0300 / !zone / .a nop / *=$0480 / !zone / .a nop');
    assert.deepEqual([bench.value('.a'), bench.start(Uint8Array.of(0, 5)).value('.a')], [0x300, 0x480]);
  });

  it("names an address by a label of the user's, on the side that has such memory", () => {
    const programs = [code('constant = $07fe / *=$07fe / .local nop / low nop / high nop')];
    const labels = ({ session }: Bench, side: Side) =>
      [0x7fe, 0x7ff, 0x800].map((address) => session.code.labelAt(side, address));
    const both = new Bench({ programs, c64: { commands: [] } });
    assert.deepEqual(
      [labels(new Bench({ programs }), 'drive'), labels(both, 'drive'), labels(both, 'c64')],
      [
        [undefined, 'low', 'high'],
        [undefined, 'low', undefined],
        [undefined, undefined, 'high'],
      ],
    );
  });

  it('names a routine by a note within 128 bytes, a label file, or an entry point', () => {
    const bench = overlays().write(0x300, bytesOf(FIRST)).write(0x400, pattern(32));
    const map = bench.session.code;
    for (const [address, label] of [
      [0x410, 'later'],
      [0x400, 'noted'],
      [0x418, undefined],
      [0x300, 'hidden'],
    ] as const)
      map.annotate('drive', address, { label, comment: 'a' });
    assert.deepEqual(
      [0x300, 0x3ff, 0x400, 0x40f, 0x410, 0x48f, 0x490, 0xf969].map((address) => map.routineAt('drive', address)),
      ['first', '$03FF', 'noted', 'noted', 'later', 'later', '$0490', 'end_job'],
    );
    const labelled = new Bench({
      rom: new Uint8Array(0x4000),
      programs: [{ info: { spans: [], symbols: [{ name: 'listed', value: 0xbf00, isLabel: true }] } }],
    }).session.code;
    assert.deepEqual(
      [0xbfff, 0xc000, 0xf969].map((address) => labelled.routineAt('drive', address)),
      ['listed', '$C000', 'end_job'],
    );
  });
});

describe("the built-in ROMs' source", () => {
  const machine = once(() => poweredOn({ prompt: true }));
  const rowAt = (side: Side, address: number) => {
    const { source, line } = machine().session.code.lineAt(side, address)!.place;
    return [
      source.path.split('/', 2).join('/'),
      source.served!.origin,
      source.served!.language,
      /\bjmp\b/.test(source.served!.text.split('\n')[line - 1]),
    ];
  };

  it('is served for the DOS and the KERNAL', () => {
    const { code: map } = machine().session;
    const jump = map
      .rom('drive')!
      .lines.find(
        ({ stretch, offset, isCode, callers }) => isCode && callers.length === 0 && stretch.bytes[offset] === 0x4c,
      )!;
    assert.deepEqual(
      [rowAt('drive', jump.address), rowAt('c64', 0xffd2)],
      [
        ['firmware/dos', 'built-in DOS', 'asm', true],
        ['firmware/kernal', 'built-in KERNAL', 'asm', true],
      ],
    );
    assert.equal(map.source(jump.place.source.path), jump.place.source);
    assert.ok(
      map.sources().every(({ path, served }) => path.startsWith('firmware/') && served) &&
        map.sources().includes(jump.place.source),
    );
  });

  it("has no lines for BASIC's interpreter, or for other ROMs", () => {
    const { code: map } = machine().session;
    assert.deepEqual(
      [0x9fff, 0xa000, 0xe000, 0xffd2].map((address) => map.isInterpreter('c64', address)),
      [false, true, true, false],
    );
    assert.deepEqual([map.isInterpreter('drive', 0xa000), map.anyLineAt('c64', 0xa000)], [false, undefined]);
    const other = new Bench({ rom: new Uint8Array(0x4000), c64: { commands: [], roms: builtInC64Roms() } }).session
      .code;
    assert.deepEqual(
      [other.sources(), other.rom('drive'), other.rom('c64'), other.isInterpreter('c64', 0xa000)],
      [[], undefined, undefined, false],
    );
  });

  it("gives way to the user's code in the RAM below", () => {
    const bench = atEntry({
      host: code('*=$c000 / sei / lda #$35 / sta 1 / jmp *'),
      symbols: [code('*=$ffd2 / inx / iny / rts', 'below.asm')],
    });
    bench.run(1);
    bench.write(0xffd2, [0xe8, 0xc8, 0x60], 'c64');
    assert.deepEqual(
      [named(bench.session.code.lineAt('c64', 0xffd2)), bench.session.code.isInterpreter('c64', 0xa000)],
      ['below.asm:2', false],
    );
  });

  it('takes breakpoints', () => {
    const bench = new Bench({});
    bench.run(BOOTED);
    const idle = bench.value('PC');
    const { source, line } = bench.session.code.lineAt('drive', idle)!.place;
    assert.deepEqual(
      [bench.set(sourceBreakpoint(bench.session, source.path, line, {})).run().reason, bench.value('PC')],
      ['breakpoint', idle],
    );
  });
});
