// The eight shift registers that turn the sprites' rows into pixels. One starts when the beam meets its sprite's X, and
// runs until it is empty. While its next row is fetched it stands still, repeats its last pixel, and is then cut off.
import type { Timing } from '../standards';
import type { Collisions } from './collisions';
import { BUS_DELAY } from './graphics-fetch';
import { FOREGROUND, sourceOf, type Painter } from './painter';
import { VIC } from './registers';
import { pointerColumn, type SpriteDma } from './sprite-dma';

/** Pixels after the halt, which is in the fourth pixel of the column that has the sprite's pointer. */
const AFTER_HALT = { cut: 7, load: 9, release: 12 };
const NEVER = 0x400;
/** Each bit of a byte twice. */
const WIDENED = Uint16Array.from({ length: 256 }, (_, byte) => parseInt(byte.toString(2).replace(/./g, '$&$&'), 2));

export class SpriteSequencer {
  /** The registers, as they have reached the pixels. */
  behind = 0;
  wide = 0;
  private multicolour = 0;
  /** The sprites that may start in this line until the DMA decides anew, and those that are being shifted out. */
  armed = 0;
  running = 0;
  /** Bits for each sprite: it moves on in the next pixel, and it takes a new pair of bits when it next does. */
  private moves = 0;
  private pairBegins = 0;
  /** The pixel of a line at which each starts. */
  private readonly starts = new Int32Array(8);
  private readonly bits = new Int32Array(8);
  private readonly pixels = new Uint8Array(8);
  private readonly halts: Int32Array;
  private readonly lineLength: number;
  private readonly armedAt: number;

  constructor(
    private readonly timing: Timing,
    private readonly dma: SpriteDma,
    private readonly collisions: Collisions,
  ) {
    this.lineLength = timing.cyclesPerLine * 8;
    this.armedAt = (timing.spriteCheck + BUS_DELAY) * 8 + 4;
    this.halts = this.starts.map((_, sprite) => pointerColumn(timing, sprite) * 8 + 3);
    for (let sprite = 0; sprite < 8; sprite++) this.setX(sprite, 0);
  }

  /** On PAL no pixel has an X from $1F8 on. On NTSC, the eight from $180 come twice. */
  setX(sprite: number, x: number): void {
    const { firstX, lastX, repeatedX } = this.timing;
    const pixel = x >= firstX ? x - firstX : x + lastX + 1 - firstX + (x >= repeatedX + 8 ? 8 : 0);
    this.starts[sprite] = x > lastX ? NEVER : pixel;
  }

  setMulticolour(sprites: number): void {
    this.pairBegins &= ~(sprites ^ this.multicolour);
    this.multicolour = sprites;
  }

  endLine(): void {
    this.armed = this.dma.displayed;
  }

  /** Works out the pixels from `from` up to `to`. The last sprite painted is in front. */
  run(from: number, to: number, painter: Painter | undefined): void {
    const wanted = this.armed | this.running | this.dma.displayed;
    for (let sprite = 7; sprite >= 0; sprite--) if (wanted & (1 << sprite)) this.runOne(sprite, from, to, painter);
  }

  private runOne(sprite: number, from: number, to: number, painter: Painter | undefined): void {
    const bit = 1 << sprite;
    const halt = this.halts[sprite];
    const start = this.starts[sprite];
    const load = halt + AFTER_HALT.load - (halt + AFTER_HALT.load >= this.lineLength ? this.lineLength : 0);
    let at = this.running & bit ? this.shift(sprite, from, to, painter) : from;
    const armed = (start < this.armedAt ? this.armed : this.dma.displayed) & bit;
    if (armed && start >= at && start < to && this.sinceHalt(sprite, start) >= AFTER_HALT.release) {
      // A sprite that has only just been switched on shows what it took in while it was off.
      if ((load >= at && load < start) || (!(this.armed & bit) && load < this.armedAt))
        this.bits[sprite] = this.dma.rows[sprite];
      const end = start + (this.wide & bit ? 50 : 26);
      if (!painter && end <= to && (halt < start || halt >= end)) at = this.shiftAtOnce(sprite, start);
      else {
        this.running |= bit;
        this.moves |= bit;
        this.pairBegins |= bit;
        at = this.shift(sprite, start, to, painter);
      }
    }
    if (load >= at && load < to) this.bits[sprite] = this.dma.rows[sprite];
  }

  private sinceHalt(sprite: number, pixel: number): number {
    const since = pixel - this.halts[sprite];
    return since < 0 ? since + this.lineLength : since;
  }

  /** A whole row that nothing disturbs, for the collisions alone. */
  private shiftAtOnce(sprite: number, start: number): number {
    const { collisions } = this;
    const bit = 1 << sprite;
    const bits = this.bits[sprite];
    const pairs = (bits | (bits << 1)) & 0xaaaaaa;
    const opaque = this.multicolour & bit ? pairs | (pairs >> 1) : bits;
    this.bits[sprite] = 0;
    if (this.wide & bit) {
      const middle = WIDENED[(opaque >> 8) & 0xff];
      collisions.add(sprite, start, (WIDENED[opaque >> 16] << 8) | (middle >> 8));
      collisions.add(sprite, start + 24, ((middle & 0xff) << 16) | WIDENED[opaque & 0xff]);
    } else collisions.add(sprite, start, opaque);
    return start;
  }

  /** Pixel by pixel. Returns where the sprite has ended, or `to`. */
  private shift(sprite: number, from: number, to: number, painter: Painter | undefined): number {
    const bit = 1 << sprite;
    const [multicolour, wide] = [(this.multicolour & bit) !== 0, (this.wide & bit) !== 0];
    let bits = this.bits[sprite];
    let pixel = this.pixels[sprite];
    let moves = (this.moves & bit) !== 0;
    let pairBegins = (this.pairBegins & bit) !== 0;
    let [at, first, opaque] = [from, from, 0];
    for (; at < to; at++) {
      const sinceHalt = this.sinceHalt(sprite, at);
      if ((bits | pixel) === 0 || sinceHalt === AFTER_HALT.cut) break;
      if (sinceHalt > AFTER_HALT.cut) {
        if (moves) {
          if (!multicolour) pixel = (bits >> 22) & 2;
          else if (pairBegins) pixel = bits >> 22;
          if (multicolour) pairBegins = !pairBegins;
          bits = (bits << 1) & 0xffffff;
        }
        moves = !wide || !moves;
      }
      if (at - first === 24) {
        this.collisions.add(sprite, first, opaque);
        first = at;
        opaque = 0;
      }
      if (pixel === 0) continue;
      opaque |= 0x800000 >> (at - first);
      const register = pixel === 2 ? VIC.spriteColour + sprite : VIC.spriteMulticolour + (pixel >> 1);
      painter?.putSprite(at, sourceOf(register) | (this.behind & bit ? FOREGROUND : 0));
    }
    this.collisions.add(sprite, first, opaque);
    const goesOn = at === to;
    this.bits[sprite] = bits;
    this.pixels[sprite] = goesOn ? pixel : 0;
    this.running = goesOn ? this.running : this.running & ~bit;
    this.moves = goesOn && moves ? this.moves | bit : this.moves & ~bit;
    this.pairBegins = goesOn && pairBegins ? this.pairBegins | bit : this.pairBegins & ~bit;
    return at;
  }
}
