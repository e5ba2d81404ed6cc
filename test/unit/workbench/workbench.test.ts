import assert from 'node:assert/strict';
import { Disk } from '../../../core/disk/disk';
import { ascii, uploadActions } from '../../../core/workbench/rig/upload';
import { Workbench, type WorkbenchOptions } from '../../../core/workbench/workbench';
import { diskOf, file, namesOn, pattern, pokeEntry } from '../../support/disk/samples';
import { assertNear, BLANK, BOOTED, code, inDrive, job, refuses } from '../../support/workbench';

const bytesOf = (text: string) => code(`*=$0500 / ${text}`).prg.subarray(2);
function started(text: string, options: WorkbenchOptions = {}) {
  const bench = new Workbench(options);
  bench.device = options.drives?.[0].device ?? 8;
  assert.deepEqual([bench.upload(0x500, bytesOf(text)), bench.execute(0x500)], [0, 0]);
  return bench;
}

describe('the workbench', () => {
  it('writes a file and reads it back', () => {
    const bench = new Workbench({ image: BLANK });
    assert.deepEqual(
      [bench.open(2, 'F,S,W'), bench.write(2, 'AB\xff'), bench.led, bench.close(2), bench.status(), bench.led],
      [0, 0, true, 0, '00, OK,00,00', false],
    );
    bench.open(0, Uint8Array.from(ascii('F,S')));
    assert.deepEqual(
      [bench.read(0, 1), bench.read(0)],
      [
        { bytes: Uint8Array.of(65), st: 0 },
        { bytes: Uint8Array.of(66, 255), st: 0x40 },
      ],
    );
    assert.deepEqual(
      [
        namesOn(Disk.open(bench.image())),
        Disk.open(bench.image()).format,
        Disk.open(bench.image('g64')).format,
        bench.losses(),
      ],
      [['f'], 'd64', 'g64', []],
    );
  });

  it('lets time pass, and gives the drive its self-test before the first word', () => {
    const bench = new Workbench({ printer: true });
    bench.wait(0);
    bench.wait(2.5);
    assertNear(bench.cycles, 2503, 4);
    bench.device = 4;
    bench.write(0, 'HI\r');
    assertNear(bench.cycles, BOOTED + 20_000, 19_000);
    assert.deepEqual([bench.paper(), new Workbench().paper()], ['HI\n', '']);
  });

  it('uploads in pieces up to the end of the RAM', () => {
    const bench = new Workbench();
    bench.upload(0x800 - 65, pattern(65));
    bench.wait(10);
    assert.deepEqual([bench.memory(0x800 - 65, 65), bench.memory(0xffff, 2)[1]], [pattern(65), bench.memory(0, 1)[0]]);
    const sent = uploadActions(8, { address: 0x3f0, bytes: pattern(64) }).flatMap((action) =>
      action.kind === 'send' ? [Array.from(action.bytes)] : [],
    );
    assert.deepEqual(sent, [
      [...ascii('M-W'), 0xf0, 3, 32, ...pattern(64).subarray(0, 32)],
      [...ascii('M-W'), 0x10, 4, 32, ...pattern(64).subarray(32)],
    ]);
    refuses(() => bench.upload(0x7ff, pattern(2)), "The code lies at $07FF-$0800, but the drive's RAM ends at $07FF.");
  });

  it('is about the drive that answers to its device number', () => {
    const bench = new Workbench({ rpm: 290, drives: [{ device: 9, rpm: 310 }] });
    const rpmOf = (device: number) => ((bench.device = device), bench.rpm);
    bench.device = 9;
    bench.upload(0x77, Uint8Array.of(0x2c, 0x4c));
    bench.wait(10);
    assert.deepEqual([12, 9, 8, 11].map(rpmOf), [310, 310, 290, 290]);
    bench.rpm = 200;
    assert.deepEqual([bench.rpm, bench.command('I') & 0x80], [200, 0x80]);
  });

  it('changes disks', () => {
    const bench = new Workbench();
    refuses(() => bench.image(), 'There is no disk in the drive.', 'refused');
    assert.deepEqual(bench.losses(), []);
    const notch = () => (bench.wait(1300), bench.memory(0x1c00, 1)[0] & 0x10);
    assert.deepEqual(
      [(bench.swapDisk(BLANK, { writeProtect: true }), notch()), (bench.swapDisk(BLANK), notch()), bench.image()],
      [0, 0x10, BLANK],
    );
  });

  it('says what a D64 cannot hold of what the drive has written, and a G64 holds it', () => {
    const scribble =
      'sei / lda #$ff / sta $1c03 / lda #$6b / sta $1c01 / lda #$ce / sta $1c0c / lda #$46 / sta $1c00 / - dex / bne - / dey / bne - / - stx $1c01 / dex / bne - / dey / bne - / lda #$ee / sta $1c0c / jmp *';
    const bench = started(scribble, { image: BLANK });
    bench.wait(1200);
    assert.match(bench.losses().join(), /^Track \d+ holds data that is in none of its sectors\.$/);
    const { rig } = inDrive(`*=$0500 / ${scribble}`, { image: BLANK, after: BOOTED });
    rig.runDrivesTo(BOOTED + 1_200_000);
    assert.deepEqual([rig.unit().disk()?.losses, rig.unit().disk('g64')?.losses], [bench.losses(), []]);
  });

  it('refuses what cannot be on the bus', () => {
    const bench = new Workbench();
    for (const channel of [-1, 16, 1.5])
      refuses(() => bench.close(channel), `A channel is a number from 0 to 15, not ${channel}.`);
    for (const ms of [-1, NaN, Infinity]) refuses(() => bench.wait(ms), `Cannot wait for ${ms} ms.`);
    refuses(() => bench.command('a€'), '"€" is not a byte. Each character for the bus must have a code below 256.');
    assert.equal(bench.timeoutMs, 600_000);
  });

  it('gives up on a drive that does not answer, and says where it is', () => {
    const bench = started('sei / jmp *', { timeoutMs: 200 });
    const { cycles } = bench;
    refuses(
      () => bench.status(),
      'The drive has not answered in 0.2 s of emulated time. Its program counter is at $0501.',
      'refused',
    );
    assertNear(bench.cycles - cycles, 250_000, 5000);
    const jammed = started('!byte 2', { timeoutMs: 20, drives: [{ device: 9 }] });
    refuses(
      () => jammed.status(),
      'Drive 9 has not answered in 0.02 s of emulated time. Its program counter is at $0500, on a JAM.',
      'refused',
    );
  });

  it('throws once for a read of the ROM, and for good after a call', () => {
    const DELAY = 'ldy #9 / - dex / bne - / dey / bne -';
    const reading = started(`${DELAY} / lda $d000 / rts`);
    assert.throws(() => reading.status(), { kind: 'refused', message: /^This program reads \$D000/ });
    reading.wait(1);
    const calling = started(`${DELAY} / jmp $d000`);
    assert.throws(() => calling.wait(1000), /calls \$D000/);
    const { cycles } = calling;
    assert.throws(() => calling.wait(1000), /calls \$D000/);
    assert.deepEqual([calling.cycles, cycles < 2e6], [cycles, true]);
  });
});

describe('unfinished work on a disk', () => {
  const [SECTOR, MORE, FILE] = [
    'in the middle of writing a sector',
    'in the middle of a command, and had more to write',
    'writing a file that had not been closed',
  ].map((text) => `The drive was ${text}.`);
  const image = diskOf([file('old', 300)]).bytes;

  for (const name of ['NEW,S,W', '@0:OLD,P,W'])
    it(`is a file ${name} until it is closed`, () => {
      const bench = new Workbench({ image });
      assert.equal(bench.unfinished(), undefined);
      bench.open(2, name);
      bench.write(2, pattern(300));
      bench.wait(1500);
      const { cycles } = bench;
      assert.deepEqual([bench.unfinished(), bench.cycles], [FILE, cycles]);
      bench.close(2);
      bench.status();
      assert.equal(bench.unfinished(), undefined);
    });

  it('is a sector while the head writes, and then the rest of the command', () => {
    const bench = new Workbench({ image });
    bench.command('S:OLD');
    const writing = () => (bench.memory(0x1c0c, 1)[0] & 0x20) === 0;
    while (!writing()) bench.wait(2);
    bench.wait(2);
    assert.deepEqual([bench.unfinished(), (bench.wait(20), bench.unfinished())], [SECTOR, MORE]);
  });

  it("is a write that the drive's own code makes within three seconds", () => {
    const after = (rounds: number) => {
      const bench = new Workbench({ image });
      bench.command('I');
      bench.upload(
        0x500,
        bytesOf(
          `${job(0x90, 18, 9)} / inc $05f0 / lda #${rounds} / sta $05f1 / - dex / bne - / dey / bne - / dec $05f1 / bne - / ${job(0x90, 18, 10)} / jmp *`,
        ),
      );
      bench.upload(0x300, Uint8Array.of(1));
      bench.execute(0x500);
      while (bench.memory(0x5f0, 1)[0] === 0) bench.wait(20);
      return bench.unfinished();
    };
    assert.deepEqual([after(7), after(10)], [MORE, undefined]);
  });

  for (const [title, type] of [
    ['not closed', 0x02],
    ['being replaced', 0xa2],
  ] as const)
    it(`is an entry that has come to be marked as ${title}, though the drive is at rest`, () => {
      const bench = new Workbench({ image });
      bench.open(2, '#');
      bench.command('U1 2 0 18 1');
      bench.command('B-P 2 2');
      bench.write(2, Uint8Array.of(type));
      bench.command('U2 2 0 18 1');
      bench.close(2);
      bench.status();
      assert.equal(bench.unfinished(), FILE);
    });

  it('is new damage while the drive is in use, and not an open file that the disk came with', () => {
    const splat = pokeEntry(Disk.open(image), 'old', 2, 0x02).bytes;
    const bench = new Workbench({ image: splat });
    bench.open(2, '#');
    bench.command('U1 2 0 17 0');
    bench.command('U2 2 0 1 0');
    bench.close(2);
    bench.status();
    assert.equal(bench.unfinished(), undefined);
    const damaged = new Workbench({ image });
    damaged.open(2, '#');
    damaged.command('B-P 2 0');
    damaged.write(2, Uint8Array.of(99, 0));
    damaged.command('U2 2 0 17 0');
    damaged.close(2);
    damaged.status();
    assert.equal(damaged.unfinished(), undefined);
    damaged.open(3, '$');
    assert.equal(damaged.unfinished(), FILE);
  });
});
