import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sources } from '../../../../core/disk/master/master';
import { setupFor } from '../../../../core/workbench/debug/setup';
import { stress } from '../../../../core/workbench/lab';
import type { StressRun } from '../../../../core/workbench/lab/stress';
import { runTrial, type Script, type Trial } from '../../../../core/workbench/lab/trial';
import { tune } from '../../../../core/workbench/lab/tune';
import { ascii } from '../../../../core/workbench/rig/upload';
import { diskOf, file, pattern } from '../../../support/disk/samples';
import { assertNear, basic, BOOTED, code, refuses, times } from '../../../support/workbench';

const prg = (bytes: Uint8Array) => Uint8Array.of(0, 0x20, ...bytes);
/** A block of many values, and then one of zeros. */
const image = diskOf([file('f', prg(Uint8Array.of(...pattern(252), ...new Uint8Array(254))))]).bytes;
const LOAD = 'lda #1 / ldx #8 / ldy #1 / jsr $ffba / lda #1 / ldx #<name / ldy #>name / jsr $ffbd / lda #0 / jsr $ffd5';
const loading = (then: string) => setupFor({ image, host: code(`*=$c000 / ${LOAD} / ${then} / name !text "F"`) });
const readingsOf = ({ readings }: Trial) =>
  readings.map(({ block, arrived, stayed }) => `${block}${arrived ? ' arrived' : ''}${stayed ? ' stayed' : ''}`);

describe('a trial', () => {
  const endingOf = (text: string) => {
    const { ending, exitCode, loads, margin } = runTrial(setupFor({ host: code(`*=$c000 / ${text}`) }), {
      cycles: 1e6,
    });
    assert.deepEqual([loads, margin], [[], undefined]);
    return [ending, exitCode];
  };

  it('says how it ended', () =>
    assert.deepEqual(['lda #3 / sta $d7ff', 'rts', '!byte 2', 'jmp $e291', 'jmp *'].map(endingOf), [
      ['exit', 3],
      ['end', 0],
      ['fault', undefined],
      ['needs a ROM', undefined],
      ['time', undefined],
    ]));

  it("counts its cycles from the end of the drive's self-test, and goes on after a read of the ROM", () => {
    const { length, ending } = runTrial(setupFor({ program: code('*=$0500 / lda $d000 / jmp *') }), {
      cycles: 2_950_000,
    });
    assert.deepEqual([Math.round(length / 1000), ending], [4500, 'time']);
  });

  it('does what its script says in the order of time', () => {
    const host = basic('10 get a$:if a$="" goto 10 / 20 poke 55295,asc(a$)');
    const { exitCode, length } = runTrial(setupFor({ host }), {
      cycles: 3e6,
      script: {
        presses: [
          { at: 2e6, key: 'A' },
          { at: 1e6, key: 'B' },
        ],
      },
    });
    assert.equal(exitCode, 66);
    assertNear(length, BOOTED + 1_080_000, 80_000);
  });

  it('follows each sector into the C64, and ends as soon as it has met its goal', () => {
    const nominal = runTrial(loading('jmp *'), { cycles: 4e6 });
    assert.deepEqual(
      [readingsOf(nominal), nominal.loads.length],
      [['18/0', '18/1', '17/0 arrived stayed', '17/10'], 1],
    );
    const [whole, short] = [nominal.readings, nominal.readings.slice(0, 2)].map((goal) =>
      runTrial(loading('jmp *'), { cycles: 4e6, goal }),
    );
    assert.deepEqual(readingsOf(whole), ['18/0', '18/1', '17/0 arrived', '17/10']);
    assertNear(short.length - nominal.readings[1].time, 50_000, 50_000);
  });

  it('does not take a sector for having stayed if it is soon overwritten, and does not look for it if only times are wanted', () => {
    const wiping = `lda #0 / sta $a2 / - lda $a2 / cmp #9 / bne - / inc $2080 / jmp *`;
    const oneBlock = diskOf([file('f', prg(pattern(252)))]).bytes;
    const after = (then: string, timesOnly = false) =>
      readingsOf(runTrial({ ...loading(then), image: oneBlock }, { cycles: 3.5e6, timesOnly })).at(-1);
    assert.deepEqual([after(wiping), after('jmp *', true)], ['17/0 arrived', '17/0']);
  });

  it('knows a sector by its bytes from 4 to 251, if they have more than sixteen values', () => {
    const cycling = (values: number, first: number) => times(254, (at) => first + (at % values));
    const blocks = [cycling(17, 1), cycling(16, 20), cycling(17, 40), cycling(17, 60), cycling(17, 80).fill(0, 0, 9)];
    const copies = blocks.map((block) => block.slice(2, 250));
    copies[2][0] = copies[3][247] = 0xaa;
    const disk = diskOf([file('f', Uint8Array.from(blocks.flat()))]);
    // The copies are in the C64 from the start, and VERIFY stores nothing.
    const host = code(`*=$2000 / ${copies.map((copy) => `!byte $55, ${copy}`).join(' / ')}`);
    const trial = runTrial(
      { image: disk.bytes, c64: { commands: [{ prg: host.prg, line: 'VERIFY"F",8,1' }] } },
      { cycles: 9e6 },
    );
    assert.deepEqual(
      trial.readings.slice(2).map(({ arrived }) => arrived),
      [true, false, false, false, true],
    );
  });

  it('types, presses keys and swaps disks as its script says', () => {
    const host = basic('10 input a / 20 get a$:if a$="" goto 20 / 30 open2,9,2,"f":get#2,b$:poke 55295,a+asc(a$)');
    const script: Script = {
      keys: Uint8Array.from(ascii('2\r')),
      presses: [{ at: 2e6, key: 'A' }],
      swaps: [{ at: 100_000, image, device: 9 }],
    };
    const trial = runTrial(setupFor({ host, drives: [{ device: 9 }] }), { cycles: 9e6, script });
    assert.deepEqual([trial.exitCode, trial.readings[0].block], [67, '18/0 of disk 2 in drive 9']);
    assertNear(trial.loads[0].start, BOOTED + 2_300_000, 800_000);
  });

  it("has the tightest margin of a fast loader's transfer", () => {
    const disk = readFileSync(join(__dirname, '../../../../examples/fastloader/disk.d64'));
    const { exitCode, margin } = runTrial(setupFor({ image: disk }), { cycles: 20e6 });
    // Its pairs of bits are 8 cycles apart, so no read can be more than 4 from both edges.
    assert.deepEqual([exitCode, margin! > 1 && margin! <= 4, margin], [0, true, Number(margin!.toFixed(1))]);
  });
});

describe("the library's lab", () => {
  it('holds each stress run against the first, and tells of each as it ends', () => {
    const heard: StressRun[] = [];
    const { runs } = stress(
      { host: code('*=$c000 / jmp *'), cycles: 1e5, rpms: [], phases: 0, videos: ['pal'] },
      (run) => heard.push(run),
    );
    assert.deepEqual(
      [runs, runs.slice(0, 2).map(({ reason }) => reason)],
      [heard, ['The others are held against this run.', 'It made the same loads.']],
    );
  });

  it('runs the disk that it is to tune, on the machine that is given', () => {
    const sources = { files: () => [file('f', 10)] } as unknown as Sources;
    refuses(
      () => tune({ files: [{ source: 'f' }] }, sources, { host: code('*=$c000 / lda #4 / sta $d7ff') }),
      'The disk does not run as it is. Its exit code is 4.',
      'refused',
    );
  });
});
