import assert from 'node:assert/strict';
import { assemble, Debugger, Disk, Workbench, type WorkbenchOptions } from '../../../core';
import { joinRom } from '../../../core/machine/firmware/rom';
import { builtInDos } from '../../../core/machine/firmware/built-in';
import { at, diskOf, file, namesOn, pattern } from '../../support/disk/samples';

const DISK = diskOf([file('one', 600)]);
const code = (text: string) => assemble('test', () => `!cpu 6510\n* = $0500\n${text.replaceAll(' / ', '\n ')}`);

/** Runs code to its RTS, and gives the drive. */
function ran(text: string, options: WorkbenchOptions = {}) {
  const machine = new Debugger({ image: DISK.bytes, ...options, program: code(` ${text}\nend rts`) });
  machine.runTo('end');
  return machine;
}

describe('the drive', () => {
  it('has mirrors, and an open bus where nothing answers', () => {
    const machine = ran('lda #$5a / sta $2600 / ldx $4600 / lda $1234 / ldy $3802');
    assert.deepEqual(
      ['X', 'A', 'Y'].map((name) => machine.evaluate(name)),
      [0x5a, 0x12, 0x1a],
    );
  });

  it("counts a VIA's timers down, and flags them", () => {
    const machine = ran(
      'sei / lda #10 / sta $1808 / lda #0 / sta $1809 / ldx $1808 / ldy $180d / nop / nop / lda $180d',
    );
    assert.deepEqual(
      ['X', 'Y & $20', 'A & $20'].map((name) => machine.evaluate(name)),
      [7, 0, 0x20],
    );
  });

  it('gives a byte every 26 to 32 cycles, by the zone', () => {
    for (const [track, cycles] of [
      [1, 26],
      [18, 28],
      [25, 30],
      [31, 32],
    ]) {
      const wait = `lda #${track} / sta $06 / lda #$b0 / sta $00\n- lda $00 / bmi - / sei / lda #$ee / sta $1c0c\n- bit $1c00 / bmi -\n- bit $1c00 / bpl - / ldy #9`;
      const machine = new Debugger({
        image: DISK.bytes,
        program: code(` ${wait}\nnext clv / bvc *\ngot dey / bne next\nend rts`),
      });
      machine.runTo('got');
      assert.ok(Math.abs(machine.runTo('end') / 8 - cycles) <= 1.5, `track ${track}`);
    }
  });

  it('answers as device 9, and as no other', () => {
    const bench = new Workbench({ device: 9 });
    assert.match(bench.status(), /^73,/);
    bench.device = 8;
    assert.equal(bench.command('I') & 0x80, 0x80);
  });

  it('notices a swap by the write-protect sensor', () => {
    const bench = new Workbench({ image: DISK.bytes });
    bench.command('I');
    bench.status();
    bench.swapDisk(diskOf([file('two', 9)], { id: 'zz' }).bytes);
    bench.wait(2000);
    bench.open(2, 'TWO');
    assert.deepEqual([bench.read(2).bytes.length, bench.status()], [9, '00, OK,00,00']);
  });

  it('blinks its LED after an error', () => {
    const bench = new Workbench();
    bench.command('X');
    assert.equal(new Set(Array.from({ length: 20 }, () => (bench.wait(50), bench.led))).size, 2);
  });

  for (const format of ['d64', 'g64'] as const) {
    for (const rpm of [294, 306]) {
      it(`formats, writes and reads a ${format} at ${rpm} rpm`, () => {
        const bench = new Workbench({ image: diskOf([], { format }).bytes, rpm });
        bench.command('N:NEW,XY');
        bench.open(1, 'FILE');
        bench.write(1, pattern(3000));
        bench.close(1);
        bench.open(0, 'FILE');
        assert.deepEqual(bench.read(0).bytes, pattern(3000));
        const disk = Disk.open(bench.image());
        assert.deepEqual([disk.format, namesOn(disk), bench.losses()], [format, ['file'], []]);
      });
    }
  }

  it('says when it has written what a D64 cannot hold, and gives a G64', () => {
    const bench = new Workbench({ image: DISK.bytes });
    const write =
      'sei / lda #$ce / sta $1c0c / lda #$ff / sta $1c03 / ldx #32\n- sty $1c01 / bvc * / clv / iny / bne - / dex / bne - / lda #$ee / sta $1c0c / inc $1c03 / cli / rts';
    bench.command('I');
    bench.upload(0x500, code(` ${write}`).bytes);
    bench.execute(0x500);
    bench.wait(1000);
    assert.match(bench.losses().join(), /Track 18/);
    assert.deepEqual(Disk.open(bench.image('g64')).sector(at(17, 0)), DISK.sector(at(17, 0)));
  });

  it('throws when it never answers, and names where it is', () => {
    const bench = new Workbench({ timeoutMs: 2000 });
    bench.upload(0x500, code(' sei / jmp *').bytes);
    bench.execute(0x500);
    assert.throws(() => bench.status(), /2 s .* \$0501/);
  });

  it('takes a ROM in halves of either order, and refuses another size', () => {
    const { bytes } = builtInDos;
    assert.deepEqual(joinRom([bytes.subarray(0x2000), bytes.subarray(0, 0x2000)]), bytes);
    assert.throws(() => new Workbench({ rom: bytes.subarray(0x2000) }), /8192 bytes/);
  });
});
