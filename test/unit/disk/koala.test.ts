import assert from 'node:assert/strict';
import { assemble, Debugger, encodePng, looseFile, readContents } from '../../../core';
import { decodePng } from '../../support/pictures';
import { randomFrom } from '../../support/random';

const VIEWER = `* = $4000
 ldx #0
- !for page, 0, 3 {
 lda $7f40 + page * 256,x
 sta $4400 + page * 256,x
 lda $8328 + page * 256,x
 sta $d800 + page * 256,x
 }
 inx
 bne -
 !for setting in [[$d011, $3b], [$d016, $18], [$d018, $18], [$dd00, $96]] {
 lda #setting[1]
 sta setting[0]
 }
 lda $8710
 sta $d021
 jmp *
* = $6000
 !binary "picture",, 2
`;
/** Where a frame has the display's first pixel. */
const [LEFT, TOP] = [32, 35];

describe('a Koala picture', () => {
  it('is the same as a PNG and on the screen of the C64', () => {
    const random = randomFrom('koala');
    const koala = Uint8Array.from({ length: 10003 }, (_, i) => [0x00, 0x60][i] ?? random(256));
    const { bytes } = assemble('a.asm', (path) => (path === 'picture' ? koala : VIEWER));
    const machine = new Debugger({ host: { prg: Uint8Array.of(0x00, 0x40, ...bytes) } });
    machine.run(2000);
    const { width, pixels } = decodePng(machine.screenshot());
    const png = decodePng(encodePng(readContents(looseFile('a.kla', koala).file, { kind: 'koala' }).picture!));
    assert.deepEqual([png.width, png.height], [320, 200]);
    const shown = (i: number) => pixels[(TOP + Math.floor(i / 320)) * width + LEFT + (i % 320)];
    assert.equal(Array.from(png.pixels).filter((colour, i) => colour !== shown(i)).length, 0);
  });
});
