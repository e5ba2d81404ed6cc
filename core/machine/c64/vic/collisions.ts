// Finds where sprites meet each other and the foreground, from strips of 24 pixels.
import type { GraphicsSequencer } from './graphics-sequencer';

export const NO_PIXEL = 0x400;
/** A sprite can run out twice in one line, and a wide one takes three strips. */
const MOST_STRIPS = 8 * 6;

export class Collisions {
  /** The two registers. */
  sprites = 0;
  graphics = 0;
  /** After `check`: the first pixel that set a register which was 0, or NO_PIXEL. */
  firstSpriteHit = NO_PIXEL;
  firstGraphicsHit = NO_PIXEL;
  private count = 0;
  /** Not state: for each strip since the last check, its sprite's bit, its first pixel and its opaque pixels. */
  readonly #strips = new Int32Array(MOST_STRIPS * 3);

  add(sprite: number, start: number, opaque: number): void {
    if (opaque === 0) return;
    const strips = this.#strips;
    strips[this.count] = 1 << sprite;
    strips[this.count + 1] = start;
    strips[this.count + 2] = opaque;
    this.count += 3;
  }

  /** Takes the strips of one run. `graphics` has made the same run, if there are any graphics. */
  check(graphics: GraphicsSequencer | undefined): void {
    const { count } = this;
    const strips = this.#strips;
    const [knownSprites, knownGraphics] = [this.sprites, this.graphics];
    this.count = 0;
    this.firstSpriteHit = this.firstGraphicsHit = NO_PIXEL;
    for (let one = 0; one < count; one += 3) {
      const bit = strips[one];
      const start = strips[one + 1];
      const opaque = strips[one + 2];
      const shared = graphics && !(knownGraphics & bit) ? opaque & graphics.foregroundAt(start) : 0;
      if (shared !== 0) {
        this.graphics |= bit;
        if (knownGraphics === 0)
          this.firstGraphicsHit = Math.min(this.firstGraphicsHit, start + Math.clz32(shared) - 8);
      }
      if (knownSprites & bit) continue;
      for (let other = 0; other < count; other += 3) {
        const apart = strips[other + 1] - start;
        if (apart >= 24 || apart <= -24 || strips[other] === bit) continue;
        const both = opaque & (apart < 0 ? strips[other + 2] << -apart : strips[other + 2] >> apart);
        if (both === 0) continue;
        this.sprites |= bit;
        if (knownSprites === 0) this.firstSpriteHit = Math.min(this.firstSpriteHit, start + Math.clz32(both) - 8);
      }
    }
  }
}
