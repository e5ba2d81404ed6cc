import assert from 'node:assert/strict';
import { readActions, writeActions } from '../../../../core/machine/bus/transfers';
import { builtInDos, builtInKernal } from '../../../../core/machine/firmware/built-in';
import { typeText } from '../../../../core/workbench/debug/keys';
import type { Setup } from '../../../../core/workbench/debug/session';
import type { Fault } from '../../../../core/workbench/rig/fault';
import type { Side } from '../../../../core/workbench/rig/side';
import { ascii } from '../../../../core/workbench/rig/upload';
import { Bench, BOOTED, code, inDrive, once, poweredOn } from '../../../support/workbench';

const REMEDY = 'in the launch configuration, or with';
const DRIVE = [
  "the drive's ROM, where the built-in DOS differs from Commodore's",
  `the genuine 1541 ROM: name your ROM file in the setting halftrack.rom, with "rom" ${REMEDY} --rom`,
];
const C64 = [
  "the C64's ROM, where the built-in KERNAL and BASIC differ from Commodore's",
  `the genuine ROMs: name their folder in the setting halftrack.c64Roms, with "c64Roms" ${REMEDY} --c64-roms`,
];
const calls = ([where, remedy]: string[], address: string, by?: string) =>
  `This program calls ${address} in ${where}. ${by ? `It does so by ${by}. ` : ''}It needs ${remedy} on the command line.`;
const reads = ([where, remedy]: string[], address: string, by: string) =>
  `This program reads ${address} in ${where}. It does so by ${by}. If it relies on those bytes, or copies and patches them, it needs ${remedy} on the command line.`;

/** The faults of a short run, up to the first that is fatal. */
function faultsOf({ rig }: Bench, cycles = 50_000) {
  const faults: Fault[] = [];
  const release = rig.signals.fault.listen((fault) => (faults.push(fault), fault.fatal && rig.halt()));
  rig.runTo(rig.momentAt(rig.cycles + cycles));
  release();
  return faults;
}
const fault = (side: Side, kind: Fault['kind'], text: string, fatal: boolean) => ({ side, kind, text, fatal });

describe('drive code with the built-in DOS', () => {
  const running = (text: string, setup?: Setup) => faultsOf(inDrive(`*=$0500 / ${text} / jmp *`, setup), 1000);

  it('may call the entry points, read the tables, write anywhere and skip with BIT', () =>
    assert.deepEqual(
      running('lda #1 / jsr $f24b / lda $fed1 / sta $d000 / bit $d000 / !byte $0c, 0, $d0 / lda $eaea / lda $7fff'),
      [],
    ));

  it('is stopped by a call of anything else', () =>
    assert.deepEqual(running('nop / jsr $d000'), [
      fault('drive', 'rom', calls(DRIVE, '$D000', 'jsr $D000 at $0501'), true),
    ]));

  it('is stopped by a return to where it was not called from', () =>
    assert.deepEqual(running('lda #$cf / pha / lda #$ff / pha / rts'), [
      fault('drive', 'rom', calls(DRIVE, '$D000', 'rts at $0506'), true),
    ]));

  it('is told of its first read of anything else', () => {
    assert.deepEqual(running('ldx #0 / lda $8000,x / lda $d000'), [
      fault('drive', 'rom', reads(DRIVE, '$8000', 'lda $8000,x at $0502'), false),
    ]);
    assert.deepEqual(
      running('ldx #0 / lda $eaea,x').map(({ kind }) => kind),
      ['rom'],
    );
  });

  it('is stopped by a JAM in the ROM as by a call, and names its drive', () => {
    const bench = new Bench({ drives: [{ device: 9 }] });
    const address = builtInDos.bytes.lastIndexOf(2) + 0xc000;
    bench.start(Uint8Array.of(address & 0xff, address >> 8), 'drive9');
    assert.deepEqual(faultsOf(bench), [
      fault('drive9', 'rom', calls(DRIVE, `$${address.toString(16).toUpperCase()}`), true),
    ]);
  });

  it('may do all that with another ROM, where a JAM is a JAM', () => {
    const rom = new Uint8Array(0x4000).fill(2);
    assert.deepEqual(running('lda $d000 / jsr $d000', { rom }), [
      fault('drive', 'jam', "The drive's processor has met a JAM at $D000. Only a reset would start it again.", true),
    ]);
  });

  it('has the first M-R reported that is neither in a table nor just after one', () => {
    const bench = new Bench({});
    bench.run(BOOTED);
    const read = (address: number, count = 1) => {
      bench.rig.play([
        ...writeActions(8, 15, [...ascii('M-R'), address & 0xff, address >> 8, count]),
        ...readActions(8, 15, count),
      ]);
      return faultsOf(bench, 100_000);
    };
    assert.deepEqual(
      [read(0x7fff), read(0xc002, 2), read(0xc002, 3), read(0xd000)],
      [[], [], [fault('drive', 'M-R', reads(DRIVE, '$C004', 'M-R'), false)], []],
    );
  });
});

describe('a program with the built-in KERNAL and BASIC', () => {
  const ready = once(() => {
    const bench = poweredOn({ prompt: true });
    bench.run(1_800_000);
    return { bench, start: bench.session.position };
  });
  const fresh = () => (ready().bench.session.goTo(ready().start), ready().bench);
  const running = (text: string) => faultsOf(fresh().start(code(`*=$c000 / ${text} / jmp *`).prg, 'c64'));
  const typed = (text: string) => (typeText(fresh().session, `${text}\n`), faultsOf(ready().bench, 900_000));

  it('may call the jump table, write below the ROM, skip with BIT, and run in the RAM below', () =>
    assert.deepEqual(
      running(
        'lda #65 / jsr $ffd2 / lda #$60 / sta $e290 / sta $b001 / bit $e290 / lda $fffc / lda $9fff / sei / lda #$35 / sta 1 / lda $e290 / jsr $e290 / jsr $b001',
      ),
      [],
    ));

  for (const address of ['$E291', '$B001'])
    it(`is stopped by a call of ${address}`, () =>
      assert.deepEqual(running(`lda #$35 / sta 1 / lda #$37 / sta 1 / jsr ${address}`), [
        fault('c64', 'rom', calls(C64, address, `jsr ${address} at $C008`), true),
      ]));

  it('is stopped by a SYS or a vector that leads there', () => {
    assert.deepEqual(typed('sys 58001'), [fault('c64', 'rom', calls(C64, '$E291', 'SYS'), true)]);
    assert.deepEqual(typed('7 sys 58001\nrun'), [fault('c64', 'rom', calls(C64, '$E291', 'SYS in line 7'), true)]);
    assert.deepEqual(running('lda #$91 / sta $0326 / lda #$e2 / sta $0327 / jsr $ffd2'), [
      fault('c64', 'rom', calls(C64, '$E291', 'the vector at $0326'), true),
    ]);
  });

  it('is told of its first read of the ROM', () => {
    assert.deepEqual(running('lda $e290 / lda $b001'), [
      fault('c64', 'notice', reads(C64, '$E290', 'lda $E290 at $C000'), false),
    ]);
    assert.deepEqual(typed('7 a=peek(58000)\nrun'), [
      fault('c64', 'notice', reads(C64, '$E290', 'PEEK in line 7'), false),
    ]);
    const [{ text }, ...more] = running('lda #$90 / ldy #$e2 / jsr $bba2');
    assert.deepEqual(
      [text.replace(/at \$[AB]\w{3}\./, 'at it.').replace(/\$E29\d/, '$E290'), more],
      [reads(C64, '$E290', "way of BASIC's routine at it"), []],
    );
  });

  it('is stopped by a JAM, which in the ROM is a call that is not served', () => {
    assert.deepEqual(running('!byte 2'), [fault('c64', 'jam', "The C64's processor has met a JAM at $C000.", true)]);
    assert.deepEqual(
      running('lda #$35 / sta 1 / lda #2 / sta $ffd2 / jmp $ffd2').map(({ kind }) => kind),
      ['jam'],
    );
    const address = builtInKernal.bytes.lastIndexOf(2, 0x1e00) + 0xe000;
    assert.deepEqual(faultsOf(fresh().start(Uint8Array.of(address & 0xff, address >> 8), 'c64')), [
      fault('c64', 'rom', calls(C64, `$${address.toString(16).toUpperCase()}`), true),
    ]);
  });
});

describe('a program with other ROMs for the C64', () => {
  /** BASIC's error routine is called with an error's number, after a line has been typed. */
  const failing = (line: string, error: number, port = 0x37) => {
    const loop = (size: number) => Uint8Array.from({ length: size }, (_, at) => [0xd0, 0xfe][at & 1]);
    const bench = new Bench({
      c64: {
        commands: [],
        roms: { kernal: loop(0x2000), basic: loop(0x2000).fill(0xea, 0x437, 0x438), characters: loop(0x1000) },
      },
    });
    bench
      .write(0x200, [...ascii(line), 0], 'c64')
      .write(0x39, [0xff, 0xff], 'c64')
      .write(0x7a, [1, 2], 'c64');
    bench.rig.c64!.ram.set([0xd0, 0xfe], 0xa437);
    bench.start(
      code(`*=$c000 / lda #$2f / sta 0 / lda #${port} / sta 1 / lda $e290 / ldx #${error} / jmp $a437`).prg,
      'c64',
    );
    return faultsOf(bench, BOOTED + 2000);
  };

  it('is told at a syntax error that a disk statement is not one of theirs', () => {
    const text = `DIRECTORY is a statement of BASIC 3.5. The built-in BASIC runs it, but the C64's genuine ROM does not know it. Run without halftrack.c64Roms, "c64Roms" or --c64-roms, or use OPEN and PRINT#.`;
    assert.deepEqual(
      [failing('DIRECTORY', 11), failing('DIRECTORY', 12), failing('LUNCH', 11), failing('DIRECTORY', 11, 0x36)],
      [[fault('c64', 'notice', text, false)], [], [], []],
    );
  });
});
