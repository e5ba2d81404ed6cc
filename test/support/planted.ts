// The example fastloader with a fault planted in it. Each passes on a nominal machine.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildManifest } from '../../platform/master';
import { project } from './dap';

type Change = [file: string, from: string | RegExp, to: string];

/** Code that runs once before the load, from a second page of drive code. */
const beforeLoad = (code: string): Change[] => [
  [
    'drive.asm',
    '        bne drive_failed\n        jsr find_entry',
    '        bne drive_failed\n        jsr planted\n        bne drive_failed\n        jsr find_entry',
  ],
  ['host.asm', /\n {8}\}\n {8}!if[^]*/, `\nplanted\n${code}\n}\n`],
  ['host.asm', /( {8}ldy #0\n@chunk[^]*?bne @chunk\n)/, '        jsr two_pages\n'],
  [
    'host.asm',
    '\ninitialize\n',
    '\ntwo_pages\njsr page\ninc source + 2\ninc page_number + 1\njsr page\ndec page_number + 1\nrts\npage ldy #0\n- lda #$57\njsr memory_command\nlda #CHUNK\njsr CHROUT\ntax\nsource lda drive_code,y\njsr CHROUT\niny\ndex\nbne source\njsr CLRCHN\ncpy #0\nbne -\nrts\ninitialize\n',
  ],
  ['host.asm', '        lda #>DRIVE_START', 'page_number lda #>DRIVE_START'],
];

export const FAULTS = {
  /** It times 19 sectors by counting, and takes a disk that is 2% slow for no disk. */
  speed: beforeLoad(`
        ldx #39
        jsr @sync
        lda #0
        sta $86
        sta $87
        dex
-       jsr @sync
        dex
        bne -
        lda $87
        cmp #$34
        lda #0
        rol
        rts
@sync   jsr @count
        bit $1c00
        bpl @sync
@wait   inc $86
        bne +
        inc $87
+       bit $1c00
        bmi @wait
@count  rts`),
  /** Its last read comes so soon after the drive's write that an NTSC machine, which is quicker, is too early. */
  video: [['host.asm', /( {8}nop +; 52\n) {8}nop +; 54\n/, '        bit pointer\n']] as Change[],
  /** It steps eight tracks away at 2 ms a half track and back at 8, and then counts on being where it was. */
  stepping: beforeLoad(`
        lda #1
        ldx #2
        jsr @seek
        lda #3
        ldx #8
        jsr @seek
        lda #$ee
        sta $1c0c
@header bit $1c00
        bmi @header
        lda $1c01
        clv
        bvc *
        lda $1c01
        cmp #$52
        bne @header
        ldy #4
-       clv
        bvc *
        lda $1c01
        dey
        bne -
        cmp #$72
        rts
@seek   sta $86
        stx $87
        lda #16
        sta $88
@step   lda $1c00
        and #3
        clc
        adc $86
        eor $1c00
        and #3
        eor $1c00
        sta $1c00
        ldx $87
--      ldy #199
-       dey
        bne -
        dex
        bne --
        dec $88
        bne @step
        rts`),
};

/** A folder with the example's sources, changed and built. */
export function exampleWith(changes: Change[]) {
  const folder = project({}, 'examples/fastloader');
  for (const [file, from, to] of changes) {
    const text = readFileSync(join(folder, file), 'utf8');
    assert.notEqual(
      text.replace(from, () => to),
      text,
      `${file} has no ${from}`,
    );
    writeFileSync(
      join(folder, file),
      text.replace(from, () => to),
    );
  }
  buildManifest(join(folder, 'disk.json'));
  return folder;
}
