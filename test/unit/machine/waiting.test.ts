// Loops that wait for chips, on the fast core with its shortcuts and on the exact core with none.
import assert from 'node:assert/strict';
import { assemble } from '../../../core';
import { Rig } from '../../../core/workbench/rig/rig';
import { diskOf } from '../../support/disk/samples';
import { stateOf } from '../../support/machines';
import { randomFrom } from '../../support/random';

const BOOTED = 1_600_000;
const END = BOOTED + 500_000;
const LOG = 0x600;

type Random = ReturnType<typeof randomFrom>;

/** Each counts its turns in X. None waits for ever. */
const DRIVE_WAITS = [
  (random: Random) => `lda #${1 + random(40)}\n sta $1c05\n- inx\n lda $1c05\n beq +\n bit $1c00\n bmi -\n+`,
  (random: Random) => `lda #${0x80 + random(40)}\n sta $1805\n- inx\n bit $1805\n bpl +\n bit $1c00\n bpl -\n+`,
  (random: Random) => `lda #${1 + random(9)}\n sta $1c05\n- inx\n lda $1c05\n beq +\n lda $1800\n and #4\n bne -\n+`,
  (random: Random) => `lda #${2 + random(3)}\n sta $1805\n- inx\n cmp $1805\n beq -\n- inx\n lda $1805\n bne -`,
  () => 'lda $1800\n eor #2\n and #2\n sta $1800',
  () => 'ldy #9\n- lda $1c00\n eor #$20\n sta $1c00\n eor $1c00\n sta $10,y\n dey\n bpl -',
  () => 'clv\n- inx\n bit $1c0c\n lda $1c01\n bpl -',
];
const C64_WAITS = [
  () => '- lda $dd00\n cmp $dd00\n bne -\n asl\n bcs -\n- lda $dd00\n cmp $dd00\n bne -\n and #$80\n beq -',
  () => '- lda $d012\n cmp $d012\n bne -\n and #7\n bne -',
  () => 'lda $dd00\n eor #$10\n sta $dd00',
  () => '- lda $dd00\n asl\n bcs -\n- lda $dd00\n asl\n bcc -',
  (random: Random) => `ldy #${1 + random(99)}\n- lda $dc00\n and $dc01\n and $dc00\n dey\n bne -\n tax`,
  (random: Random) => `ldy #${1 + random(9)}\n- lda $dc00\n dey\n bne -\n inx\n stx $dc00\n ldx $dc00`,
];

/** It goes through its waits again and again, and sums up the turns of each and the time at its end. */
function programOf(start: number, setUp: string, waits: ((random: Random) => string)[], timer: string, random: Random) {
  const sum = (at: number) => `adc ${LOG + at}\n sta ${LOG + at}`;
  const parts = [...waits, ...waits.map(() => waits[random(waits.length)])].map(
    (wait, at) => ` ${wait(random)}\n txa\n ${sum(at * 2)}\n lda ${timer}\n ${sum(at * 2 + 1)}`,
  );
  const source = `* = ${start}\n sei\n ${setUp}\nagain\n${parts.join('\n')}\n jmp again`;
  const { bytes, diagnostics } = assemble('waits.asm', () => new TextEncoder().encode(source));
  assert.deepEqual(diagnostics, []);
  return bytes;
}

function runWaits(seed: number, exactly: boolean) {
  const random = randomFrom(`waits ${seed}`);
  const rig = new Rig({ image: diskOf([]).bytes, rpm: 295 + random(10), c64: { commands: [], prompt: true } });
  rig.runTo(rig.momentAt(BOOTED));
  const motorOn = 'lda #$ee\n sta $1c0c\n lda $1c00\n and #$9f\n ora #$44\n sta $1c00';
  const programs = [
    [rig.drive, 0x300, programOf(0x300, motorOn, DRIVE_WAITS, '$1804', random)],
    [rig.c64!, 0xc000, programOf(0xc000, 'nop', C64_WAITS, '$dc04', random)],
  ] as const;
  for (const [{ ram, cpu }, start, bytes] of programs) {
    ram.set(bytes, start);
    cpu.pc = start;
  }
  rig.machineChanged();
  if (exactly) for (const probes of [rig.c64Probes!, rig.units[0].probes]) probes.onStep(() => {});
  rig.runTo(rig.momentAt(END));
  assert.ok(new Set(rig.drive.ram.subarray(LOG, LOG + 28)).size > 14, 'the drive has gone through its waits');
  return stateOf(rig);
}

describe('loops that wait for chips', () => {
  for (let seed = 0; seed < 8; seed++)
    it(`take as many turns with the shortcuts as without, for seed ${seed}`, () =>
      assert.deepEqual(runWaits(seed, false), runWaits(seed, true)));
});
